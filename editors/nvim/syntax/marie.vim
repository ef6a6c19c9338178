" MARIE assembly. A line is: [label,] mnemonic [operand] [/ comment]
if exists('b:current_syntax')
  finish
endif

syntax case ignore
" A word ends only at a blank, a comma or a slash.
syntax iskeyword 33-43,45-46,48-126,161-255

" Words get their meaning from their place, since a label may be spelled like a mnemonic.
syntax match marieInstruction /\v<%(addi=|clear|halt|input|jns|jumpi=|load%(i|immi)=|output|skipcond|storei=|subt)>/ nextgroup=marieAddress,marieName skipwhite
syntax match marieDirective /\v<%(adr|end)>/ nextgroup=marieAddress,marieName skipwhite
syntax match marieDirective /\v<%(dec|hex|oct|org)>/ nextgroup=marieNumber skipwhite
syntax match marieLabel /\v^\s*\zs\k+\ze,/

syntax match marieName /\k\+/ contained
syntax match marieAddress /\d\x*\>/ contained
syntax match marieNumber /[-+]\=\x\+\>/ contained

syntax match marieComment +/.*+ contains=marieOptions,@Spell
syntax match marieOptions "\C\%(^\s*/\+\s*\)\@80<=lectern:" contained

highlight default link marieInstruction Statement
highlight default link marieDirective Type
highlight default link marieLabel Function
highlight default link marieName Identifier
highlight default link marieAddress Number
highlight default link marieNumber Number
highlight default link marieComment Comment
highlight default link marieOptions SpecialComment

let b:current_syntax = 'marie'
