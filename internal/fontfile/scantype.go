package fontfile

import "slices"

// TrueType instructions.
const (
	opSetMinimumDistance = 0x1a
	opPop                = 0x21
	opPushBytes          = 0x40
	opPushWords          = 0x41
	opScanType           = 0x8d
	opPushByte           = 0xb0 // to B7, for 1 to 8 of them
	opPushWord           = 0xb8
)

// probeGlyph has two points at the origin, and a program that moves the second
// right by the minimum distance.
const probeGlyph = "\x00\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x01" + "\x00\x04\x01\xb0\x01\xc8" + "\x31\x31"

// ScanTypeProbe returns a font for the hinter in which, once hinted, the second
// point of glyph 0 has the font's scan type at that size as its x.
//
// A font's set-up program chooses the dropout rule with SCANTYPE, which the
// hinter throws away. The probe's copy sets the minimum distance in its place,
// which the hinter keeps.
func (t Tables) ScanTypeProbe() Tables {
	probe := t.ForHinter()
	probe["glyf"], probe["hmtx"] = []byte(probeGlyph), make([]byte, len(probe["hmtx"]))
	probe["loca"] = []byte{0, 0, 0, 0, 0, 0, 0, byte(len(probeGlyph))}
	if newCursor(t["head"]).at(50).u16() == 0 {
		probe["loca"] = []byte{0, 0, 0, byte(len(probeGlyph) / 2)}
	}
	for _, tag := range []string{"fpgm", "prep"} {
		code := slices.Clone(t[tag])
		for i := 0; i < len(code); i++ {
			switch op := code[i]; {
			case op == opScanType:
				code[i] = opSetMinimumDistance
			case op == opSetMinimumDistance:
				code[i] = opPop
			case (op == opPushBytes || op == opPushWords) && i+1 < len(code):
				i += 1 + int(code[i+1])*int(op-opPushBytes+1)
			case op&0xf8 == opPushByte:
				i += int(op&7) + 1
			case op&0xf8 == opPushWord:
				i += 2 * (int(op&7) + 1)
			}
		}
		probe[tag] = code
	}
	return probe
}
