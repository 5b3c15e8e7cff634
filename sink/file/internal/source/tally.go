package source

import "fmt"

// An AVR with more than 64 KiB of flash links arrays beyond the reach of
// pgm_read_byte without a word, and then reads other bytes. Only the linker knows
// which arrays a program keeps, and how many copies of each, so helpers/tally.h
// has the linker add them up:
//
//   - The compiler copies a section's name into its assembly as it is, and only
//     for an array that it keeps. So the directives travel in that name.
//   - They add a word for every 16 bytes of the array to the section
//     .lcdimg_tally, which takes no flash. The words are a group of their own that
//     only the array refers to, so --gc-sections drops both or neither.
//   - No relocation checks a 16-bit address, but that of rjmp checks a distance of
//     4096 bytes either way. The last word is one, to 4032, so it overflows once the
//     section passes 8128 bytes. That stands for 64 KiB less 512 bytes, which are left
//     for the vectors and trampolines that come first.
//   - The linker's message quotes the jump's target, whose name is the explanation.
//     Being weak and undefined, it stands at 0.
//   - The source file's name, in a comment, keeps apart the copies that link-time
//     optimisation brings into one assembly file.
//
// Firmware that defines LCDIMG_PROGMEM itself chooses where the arrays go, and gets
// no tally. helpers/flash.h is then skipped, so LCDIMG_EXTERN is missing.

// PROGMEM would override the section that LCDIMG_TALLY gives, so it is empty between these two.
const (
	beginTally = `
#ifdef LCDIMG_TALLIES
#pragma push_macro("PROGMEM")
#undef PROGMEM
#define PROGMEM
#endif
`
	endTally = `
#ifdef LCDIMG_TALLIES
#pragma pop_macro("PROGMEM")
#endif
`
)

// Tally returns the line that goes before the definition of an object in flash.
func Tally(name string, size int) string { return fmt.Sprintf("LCDIMG_TALLY(%q, %d)\n", name, size) }

// Tallied surrounds definitions with what their Tally lines need.
func Tallied(definitions []byte) []byte {
	return surrounded(tally.code()+beginTally, definitions, endTally)
}
