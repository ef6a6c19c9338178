" PL/0 p-code
if exists('b:current_syntax')
  finish
endif

syntax case ignore
syntax match pcodeNumber /[-+]\=\<\d\+/
syntax match pcodeFunction /@[^ \t,;#]\+/
syntax keyword pcodeStatement lit opr lod sto cal ret int ing jmp jmc jpc rea wri opf rti itr new del lda sta pld pst
syntax match pcodeComment "\%(#\|;\|//\).*" contains=pcodeSpecialComment,@Spell
syntax match pcodeSpecialComment "lectern:" contained

highlight default link pcodeNumber Number
highlight default link pcodeFunction Function
highlight default link pcodeStatement Statement
highlight default link pcodeComment Comment
highlight default link pcodeSpecialComment SpecialComment

let b:current_syntax = 'pcode'
