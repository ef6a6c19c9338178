" Stack bytecode
if exists('b:current_syntax')
  finish
endif

syntax case ignore
syntax match stackcodeNumber /[-+]\=\<\d\+/
syntax match stackcodeFunction /\<\w\+\ze:/
syntax keyword stackcodeStatement add sub mul div load store pushb print println exit pushw beq bne blt bgt ble bge bra aload astore swap
syntax match stackcodeComment "\%(#\).*" contains=stackcodeSpecialComment,@Spell
syntax match stackcodeSpecialComment "lectern:" contained

highlight default link stackcodeNumber Number
highlight default link stackcodeFunction Function
highlight default link stackcodeStatement Statement
highlight default link stackcodeComment Comment
highlight default link stackcodeSpecialComment SpecialComment

let b:current_syntax = 'stackcode'
