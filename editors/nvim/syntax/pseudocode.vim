" 7-digit pseudocode
if exists('b:current_syntax')
  finish
endif

syntax case ignore
syntax match pseudocodeNumber /[-+]\=\<\d\+/
syntax match pseudocodeStatement /[-+][1-9]\ze\d\{6}\>/ nextgroup=pseudocodeIdentifier
syntax match pseudocodeIdentifier /\d\{6}/ contained
syntax match pseudocodeType /+9999999\>/
syntax match pseudocodeComment "\%(//\).*" contains=pseudocodeSpecialComment,@Spell
syntax match pseudocodeSpecialComment "lectern:" contained

highlight default link pseudocodeNumber Number
highlight default link pseudocodeStatement Statement
highlight default link pseudocodeIdentifier Identifier
highlight default link pseudocodeType Type
highlight default link pseudocodeComment Comment
highlight default link pseudocodeSpecialComment SpecialComment

let b:current_syntax = 'pseudocode'
