package emulator

import "fmt"

// ranged sets a register from a 7-bit parameter. A value outside its range changes nothing.
func ranged(what string, register func(g *graphic) (v *int, lo, hi int)) func(*graphic, []byte) string {
	return func(g *graphic, c []byte) string {
		v, lo, hi := register(g)
		if n := int(c[1] & 0x7f); n >= lo && n <= hi {
			*v = n
		} else {
			g.warn("%s %d is outside %d to %d: is the parameter of %02X missing?", what, n, lo, hi, c[0])
		}
		return fmt.Sprintf("%s %d", what, c[1]&0x7f)
	}
}

func oneTime(g *graphic, c []byte) string {
	g.warn("%02X is a one-time-programming (OTP) command: it can change the chip for good", c[0])
	return "one-time programming: " + either(c[0] == 0x82, "contrast offset", "burn")
}

var grayScale = []command{
	{0x10, 0x17, 0, highColumn},
	{0x40, 0x43, 1, ranged("start line", func(g *graphic) (*int, int, int) { return &g.startLine, 0, g.rows - 1 })},
	{0x44, 0x47, 1, ranged("display offset", func(g *graphic) (*int, int, int) { return &g.offset, 0, g.rows - 1 })},
	{0x48, 0x4b, 1, ranged("multiplex ratio", func(g *graphic) (*int, int, int) { return &g.mux, 16, g.rows })},
	{0x4c, 0x4f, 1, valued("n-line inversion register %d", 0x1f)},
	{0x50, 0x56, 0, func(g *graphic, c []byte) string { return fmt.Sprintf("bias 1/%d", min(4+int(c[0]&7), 5+g.rows/16)) }},
	{0x64, 0x67, 0, func(g *graphic, c []byte) string {
		return "booster " + [4]string{"2x or 3x", "4x", "5x", either(g.rows == 80, "6x", "5x")}[c[0]&3]
	}},
	{0x82, 0x82, 1, oneTime},
	{0x83, 0x83, 0, oneTime},
	{0x88, 0x8f, 1, func(g *graphic, c []byte) string {
		level, frame := c[0]>>1&3, c[0]&1*2
		g.widths[level][frame], g.widths[level][frame+1] = int(c[1]&15), int(c[1]>>4)
		g.widthsSent[level], g.grayLine = true, g.line
		return fmt.Sprintf("%s: pulse widths %d and %d in frames %d and %d", [4]string{"white", "light gray", "dark gray", "black"}[level], c[1]&15, c[1]>>4, frame+1, frame+2)
	}},
	{0x90, 0x97, 0, func(g *graphic, c []byte) string {
		g.frames, g.depth, g.grayLine = 4-int(c[0]>>2&1), [4]int{9, 9, 12, 15}[c[0]&3], g.line
		return fmt.Sprintf("%d frames (FRC), PWM depth %d", g.frames, g.depth)
	}},
	{0xa2, 0xa3, 0, switched("icon line", 1, func(g *graphic) *bool { return &g.icons })},
	{0xa8, 0xa9, 0, func(g *graphic, c []byte) string {
		g.saving = true
		return "power save: " + either(c[0]&1 == 0, "standby", "sleep")
	}},
	{0xab, 0xab, 0, switched("oscillator", 1, func(g *graphic) *bool { return &g.oscillator })},
	{0xe1, 0xe1, 0, func(g *graphic, _ []byte) string { g.saving = false; return "exit power save" }},
	{0xe2, 0xe2, 0, func(g *graphic, _ []byte) string {
		g.page, g.column, g.plane, g.startLine, g.contrast = 0, 0, 0, 0, 32
		return "software reset: address, start line and regulator ratio to 0, contrast to 32"
	}},
	{0xe4, 0xe4, 0, noted("exit n-line inversion")},
	{0xe8, 0xe8, 1, func(g *graphic, c []byte) string {
		g.announced = int(c[1]) + 1
		return fmt.Sprintf("3-wire SPI: %d data bytes follow", g.announced)
	}},
	{0xf0, 0xf0, 1, valued("VL6 noise reduction %d", 3)},
	{0xf1, 0xf1, 1, valued("temperature coefficient %d", 7)},
	{0xf2, 0xf2, 1, valued("oscillator adjustment %d", 7)},
	{0xf6, 0xf6, 1, valued("frame frequency setting %02X", 0x1f)},
	{0xf7, 0xf7, 1, func(g *graphic, c []byte) string {
		g.oscillator = g.oscillator || c[1]&1 != 0
		return "oscillator source: " + either(c[1]&1 == 0, "internal", "the CL pin")
	}},
	{0xfd, 0xfd, 1, func(g *graphic, c []byte) string {
		if c[1]&0x0b != 0x02 {
			return reserved(g, c)
		}
		g.locked = c[1]&4 != 0
		return either(g.locked, "lock", "unlock") + " the interface"
	}},
}

func ssd185x(rows int, id byte) *graphicModel {
	return &graphicModel{
		segs: 128, rows: rows, planes: 2, iconPage: true, wraps: true,
		powerOn: registers{
			mux: rows, contrast: 32, lastColumn: 127,
			frames: 4, depth: 9, widths: [4][4]int{2: {15, 15, 15, 15}, 3: {15, 15, 15, 15}},
		},
		commands: [][]command{shared, liquidCrystal, grayScale},
		scanned:  func(g *graphic, row int) int { return (row + g.rows - g.offset) % g.rows },
		status:   func(g *graphic) byte { return flag(g.on, 0x40) | 0x08 | id },
		dark: func(g *graphic) string {
			switch {
			case !g.oscillator && g.power != 7:
				return "the oscillator was never started (AB starts it), and " + unpowered(g)
			case !g.oscillator:
				return "the oscillator was never started (AB starts it)"
			case g.saving:
				return "the chip is in power save (E1 ends it)"
			}
			return unpowered(g)
		},
	}
}
