package marie

import "lectern/vm/marie"

// tools is a set of the assemblers in use.
type tools uint8

const (
	marieJS tools = 1 << iota
	marieSim
	classicSim

	anySim = marieSim | classicSim
)

// A dialect follows one tool, or with none accepts what any of them does.
type dialect struct {
	tool  tools
	model marie.Model
}

func dialectNamed(name string) dialect {
	switch name {
	case "mariejs":
		return dialect{marieJS, marie.JS}
	case "mariesim":
		return dialect{marieSim, marie.Sim}
	case "classic":
		return dialect{classicSim, marie.Classic}
	}
	return dialect{}
}

// A cause is one way in which the tools part.
type cause struct {
	refusedBy tools // none where all assemble it, but run it differently
	message   string
	fix       string // the title of the fix
	moves     bool   // whether the fix changes the assembled words
}

var (
	byteOrderMark = &cause{anySim, "MarieSim refuses a file that starts with a byte-order mark (BOM)", "remove the byte-order mark", false}
	oddBlank      = &cause{anySim, "MarieSim refuses a no-break space, or any blank but a space or a tab, outside a comment", "use plain spaces", false}
	tightComma    = &cause{anySim, "MarieSim needs a blank after a label's comma", "add a blank after the comma", false}
	adrDirective  = &cause{anySim, "MarieSim has no Adr; JnS gives the same word", "change Adr to JnS", false}
	loadZero      = &cause{anySim, "MarieSim has no LoadImmi; Clear gives the same word", "change it to Clear", false}
	loadImmediate = &cause{anySim, "MarieSim has no LoadImmi", "load a declared constant", true}
	endPastMemory = &cause{anySim, "MarieSim needs a free address for END", "", false}
	memoryFull    = &cause{anySim, "MarieSim cannot load a program of 4,095 words or more", "", false}
	indirect      = &cause{classicSim, "MarieSim 1.x has no LoadI or StoreI", "", false}

	loneComma    = &cause{marieJS, "MARIE.js refuses a comma that has no label before it", "remove the comma", false}
	surplusWords = &cause{marieJS, "MARIE.js refuses extra words after an instruction", "turn the extra words into a comment", false}
	tightComment = &cause{marieJS, "MARIE.js takes this comment for an operand, and refuses the line", "start the comment with one slash and a blank", false}
	originDigits = &cause{marieJS, "MARIE.js needs exactly three hex digits after ORG", "write three digits", false}
	secondOrigin = &cause{marieJS, "MARIE.js refuses a second ORG", "comment out the first ORG", false}
	signedNumber = &cause{marieJS, "MARIE.js refuses this sign: it takes only a minus, and only after DEC", "write the same word without a sign", false}
	lostSign     = &cause{marieJS, "MARIE.js refuses a number below -32768, and MarieSim silently drops its minus", "write the word that MarieSim makes", false}
	acrossCall   = &cause{0, "this call counts on JnS to keep AC, as MARIE.js does; MarieSim's JnS overwrites it", "pass AC through a word of memory", true}
	skipNonZero  = &cause{0, "MarieSim has no Skipcond 0C00, and stops with an error when it gets here", "test with Skipcond 400 and a Jump", true}
)
