" Postfix code
if exists('b:current_syntax')
  finish
endif

syntax case ignore
syntax match postfixNumber /[-+]\=\<\d\+/
syntax keyword postfixStatement ta tc dr st ju ifj plus minus time div neg and or not rel od read write csub par bbeg fpar ret stop
syntax keyword postfixType lt le eq ge gt ne const var
syntax match postfixComment "\%(//\|#\).*" contains=postfixSpecialComment,@Spell
syntax match postfixSpecialComment "lectern:" contained

highlight default link postfixNumber Number
highlight default link postfixStatement Statement
highlight default link postfixType Type
highlight default link postfixComment Comment
highlight default link postfixSpecialComment SpecialComment

let b:current_syntax = 'postfix'
