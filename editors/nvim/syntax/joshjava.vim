" JoshJava
if exists('b:current_syntax')
  finish
endif

syntax keyword joshjavaStatement if else switch case default while do for break continue return new import package
syntax keyword joshjavaStorageClass public private protected static final class
syntax keyword joshjavaType int boolean char void String Scanner
syntax keyword joshjavaBoolean true false null
syntax match joshjavaFunction /\<\K\k*\ze\s*(/
syntax match joshjavaNumber /\<\d\w*/
syntax match joshjavaSpecialChar /\\./ contained
syntax match joshjavaCharacter /'\%(\\.\|[^'\\]\)*'/
syntax region joshjavaString start=/"/ skip=/\\./ end=/"\|$/ contains=joshjavaSpecialChar
syntax region joshjavaComment start="/\*" end="\*/" contains=@Spell
syntax match joshjavaComment "\%(//\).*" contains=joshjavaSpecialComment,@Spell
syntax match joshjavaSpecialComment "\Clectern:" contained

highlight default link joshjavaStatement Statement
highlight default link joshjavaStorageClass StorageClass
highlight default link joshjavaType Type
highlight default link joshjavaBoolean Boolean
highlight default link joshjavaFunction Function
highlight default link joshjavaNumber Number
highlight default link joshjavaSpecialChar SpecialChar
highlight default link joshjavaCharacter Character
highlight default link joshjavaString String
highlight default link joshjavaComment Comment
highlight default link joshjavaSpecialComment SpecialComment

let b:current_syntax = 'joshjava'
