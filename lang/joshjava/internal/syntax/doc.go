// Package syntax turns JoshJava's text into a tree.
//
// The scanner splits the whole file into tokens. The parser then descends
// through the grammar, with one function for each rule. The rule stands above
// its function: | separates choices, [ ] is optional and { } repeats.
//
// Students' files are often broken, so the parser recovers at ;, at } and at
// the start of a line. A line gets one syntax error at most, since any other
// would follow from it. The parser also knows Java that JoshJava lacks, so
// that it can name the construct once and skip it.
//
// The tree has fields for what the names and types turn out to be, which
// package resolve fills in. It holds nothing about MARIE.
package syntax
