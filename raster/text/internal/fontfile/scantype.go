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
	if t.hasShortOffsets() {
		probe["loca"] = []byte{0, 0, 0, byte(len(probeGlyph) / 2)}
	}
	for _, tag := range []string{"fpgm", "prep"} {
		probe[tag] = withScanTypeKept(t[tag])
	}
	return probe
}

// withScanTypeKept returns a program in which only SCANTYPE sets the minimum distance.
func withScanTypeKept(program []byte) []byte {
	code := slices.Clone(program)
	for i := 0; i < len(code); i += 1 + operandBytes(code[i:]) {
		switch code[i] {
		case opScanType:
			code[i] = opSetMinimumDistance
		case opSetMinimumDistance:
			code[i] = opPop
		}
	}
	return code
}

// operandBytes returns how much data follows the first instruction. Only pushes have any.
func operandBytes(code []byte) int {
	switch op := code[0]; {
	case op == opPushBytes && len(code) > 1:
		return 1 + int(code[1])
	case op == opPushWords && len(code) > 1:
		return 1 + 2*int(code[1])
	case op&^7 == opPushByte:
		return int(op&7) + 1
	case op&^7 == opPushWord:
		return 2 * (int(op&7) + 1)
	}
	return 0
}
