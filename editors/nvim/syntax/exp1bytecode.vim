" exp1bytecode
if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,$
syntax keyword exp1bytecodeStatement print store input jumpt jumpf jumpT jumpF jump stop noop
syntax match exp1bytecodeFunction /\<\K\k*\ze\s*:/
syntax match exp1bytecodeNumber /\<\d\+/
syntax match exp1bytecodeOperator "==\|=<\|<=\|[-+*/!]"
syntax match exp1bytecodeComment "\%(#\).*" contains=exp1bytecodeSpecialComment,@Spell
syntax match exp1bytecodeSpecialComment "\Clectern:" contained

highlight default link exp1bytecodeStatement Statement
highlight default link exp1bytecodeFunction Function
highlight default link exp1bytecodeNumber Number
highlight default link exp1bytecodeOperator Operator
highlight default link exp1bytecodeComment Comment
highlight default link exp1bytecodeSpecialComment SpecialComment

let b:current_syntax = 'exp1bytecode'
