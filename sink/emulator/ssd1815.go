package emulator

import (
	"fmt"

	"github.com/lcdimg/lcdimg/panel"
)

var graphicModels = map[panel.Controller]*graphicModel{
	panel.SSD1815: &ssd1815, panel.ST7565: &st7565,
	panel.SSD1850: ssd185x(64, 0), panel.SSD1851: ssd185x(80, 1),
	panel.SSD1306: &ssd1306, panel.SH1106: &sh1106,
}

// noted is a command that does not change the picture.
func noted(words string) func(*graphic, []byte) string {
	return func(*graphic, []byte) string { return words }
}

// valued is noted, with the masked last byte of the command in its words.
func valued(format string, mask byte) func(*graphic, []byte) string {
	return func(_ *graphic, c []byte) string { return fmt.Sprintf(format, c[len(c)-1]&mask) }
}

// switched sets a flag from a bit of the opcode.
func switched(what string, mask byte, flag func(*graphic) *bool) func(*graphic, []byte) string {
	return func(g *graphic, c []byte) string {
		*flag(g) = c[len(c)-1]&mask != 0
		return what + " " + onOff(*flag(g))
	}
}

func highColumn(g *graphic, c []byte) string {
	g.column, g.plane = int(c[0]&0x0f)<<4|g.column&0x0f, 0
	return fmt.Sprintf("column %d (high nibble)", g.column)
}

func setPage(g *graphic, c []byte) string {
	g.page = int(c[0] & 0x0f)
	return fmt.Sprintf("page %d", g.page)
}

func contrast(mask byte) func(*graphic, []byte) string {
	return func(g *graphic, c []byte) string {
		if g.contrast = int(c[1] & mask); c[1] > mask {
			g.warn("contrast %02X has more than 6 bits: is the parameter of 81 missing?", c[1])
		}
		return fmt.Sprintf("contrast %d", g.contrast)
	}
}

// shared are the commands of every graphic controller here.
var shared = []command{
	{0x00, 0x0f, 0, func(g *graphic, c []byte) string {
		g.column, g.plane = g.column&0xf0|int(c[0]), 0
		return fmt.Sprintf("column %d (low nibble)", g.column)
	}},
	{0xa0, 0xa1, 0, switched("segment remap", 1, func(g *graphic) *bool { return &g.segRemap })},
	{0xa4, 0xa5, 0, switched("entire display", 1, func(g *graphic) *bool { return &g.allOn })},
	{0xa6, 0xa7, 0, switched("reverse display", 1, func(g *graphic) *bool { return &g.reverse })},
	{0xae, 0xaf, 0, switched("display", 1, func(g *graphic) *bool { g.onLine = g.line; return &g.on })},
	{0xc0, 0xcf, 0, switched("COM remap", 8, func(g *graphic) *bool { return &g.comRemap })},
}

// liquidCrystal are the commands of the controllers with an LCD supply.
var liquidCrystal = []command{
	{0x20, 0x27, 0, valued("regulator resistor ratio %d", 7)},
	{0x28, 0x2f, 0, func(g *graphic, c []byte) string {
		g.power = c[0] & 7
		return fmt.Sprintf("power: booster %s, regulator %s, buffers %s", onOff(g.power&4 != 0), onOff(g.power&2 != 0), onOff(g.power&1 != 0))
	}},
	{0x81, 0x81, 1, contrast(0x3f)},
	{0xb0, 0xbf, 0, setPage},
}

// sixBitStartLine are the commands of the controllers with 64 lines and one plane.
var sixBitStartLine = []command{
	{0x10, 0x1f, 0, highColumn},
	{0x40, 0x7f, 0, func(g *graphic, c []byte) string {
		g.startLine = int(c[0] & 0x3f)
		return fmt.Sprintf("start line %d", g.startLine)
	}},
	{0xe3, 0xe3, 0, noted("no operation")},
}

var readModifyWrite = []command{
	{0xe0, 0xe0, 0, func(g *graphic, _ []byte) string {
		g.modifying, g.savedColumn = true, g.column
		return "read-modify-write mode"
	}},
	{0xee, 0xee, 0, func(g *graphic, _ []byte) string {
		if g.modifying {
			g.modifying, g.column = false, g.savedColumn
		}
		return "end of read-modify-write mode"
	}},
}

var indicator = []command{
	{0xac, 0xac, 0, noted("static indicator off")},
	{0xad, 0xad, 1, valued("static indicator on, mode %d", 3)},
}

func softReset(contrast int) func(*graphic, []byte) string {
	return func(g *graphic, _ []byte) string {
		g.startLine, g.column, g.page, g.comRemap, g.modifying, g.contrast = 0, 0, 0, false, false, contrast
		return fmt.Sprintf("software reset: start line, address and COM remap to 0, contrast to %d", contrast)
	}
}

func setOffset(g *graphic, c []byte) string {
	g.offset = int(c[1] & 0x3f)
	return fmt.Sprintf("display offset %d", g.offset)
}

func setMux(g *graphic, c []byte) string {
	g.mux = int(c[1]&0x3f) + 1
	return fmt.Sprintf("multiplex ratio: %d rows", g.mux)
}

func unpowered(g *graphic) string {
	if g.power != 7 {
		return "the power is off: booster, regulator and buffers must all run (2F starts them)"
	}
	return ""
}

func flag(on bool, mask byte) byte {
	if on {
		return mask
	}
	return 0
}

var ssd1815 = graphicModel{
	segs: 132, rows: 64, planes: 1, iconPage: true,
	powerOn: registers{mux: 64, contrast: 0x20, icons: true},
	commands: [][]command{shared, liquidCrystal, sixBitStartLine, readModifyWrite, indicator, {
		{0xa2, 0xa3, 0, func(_ *graphic, c []byte) string {
			return "bias: the pair's " + either(c[0]&1 == 0, "first (1/9 after reset)", "second (1/7 after reset)")
		}},
		{0xa8, 0xa8, 1, setMux},
		{0xa9, 0xa9, 1, func(g *graphic, c []byte) string {
			pair, tc := c[1]&3, c[1]>>2&7
			if pair == 3 || tc%2 == 1 && tc != 7 || tc == 6 {
				return reserved(g, c)
			}
			return fmt.Sprintf("bias pair %s, temperature coefficient %d, oscillator %d", [3]string{"1/8 and 1/6", "1/6 and 1/5", "1/9 and 1/7"}[pair], tc, c[1]>>5)
		}},
		{0xaa, 0xab, 0, func(_ *graphic, c []byte) string { return "fixed 1/4 bias " + onOff(c[0]&1 != 0) }},
		{0xd2, 0xd2, 1, func(_ *graphic, c []byte) string {
			return fmt.Sprintf("%d phases a frame", [4]int{3, 5, 7, 16}[c[1]>>5&3])
		}},
		{0xd3, 0xd3, 1, func(g *graphic, c []byte) string {
			words := setOffset(g, c)
			if room := 64 - g.mux; g.offset > room/2 && 64-g.offset > (room+1)/2 {
				g.warn("display offset %d moves rows off the chip at a multiplex ratio of %d", g.offset, g.mux)
			}
			return words
		}},
		{0xe2, 0xe2, 0, softReset(0)},
	}},
	scanned: func(g *graphic, row int) int { return (row - (64-g.mux)/2 + g.offset) & 63 },
	status:  func(g *graphic) byte { return flag(!g.segRemap, 0x40) | flag(!g.on, 0x20) | 0x0a },
	dark:    unpowered,
}

var st7565 = graphicModel{
	segs: 132, rows: 64, planes: 1, iconPage: true,
	powerOn: registers{mux: 64, contrast: 0x20, icons: true},
	commands: [][]command{shared, liquidCrystal, sixBitStartLine, readModifyWrite, indicator, {
		{0xa2, 0xa3, 0, func(_ *graphic, c []byte) string { return "bias " + either(c[0]&1 == 0, "1/9", "1/7") }},
		{0xe2, 0xe2, 0, softReset(0x20)},
		{0xf8, 0xf8, 1, func(_ *graphic, c []byte) string {
			return "booster " + [4]string{"2x to 4x", "5x", "reserved", "6x"}[c[1]&3]
		}},
	}},
	scanned: func(_ *graphic, row int) int { return row },
	status:  func(g *graphic) byte { return flag(!g.segRemap, 0x40) | flag(!g.on, 0x20) },
	dark:    unpowered,
}
