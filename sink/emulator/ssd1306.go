package emulator

import "fmt"

// organic are the commands of both OLED controllers.
var organic = []command{
	{0x81, 0x81, 1, contrast(0xff)},
	{0xa8, 0xa8, 1, setMux},
	{0xb0, 0xb7, 0, setPage},
	{0xd3, 0xd3, 1, setOffset},
	{0xd5, 0xd5, 1, valued("clock setting %02X", 0xff)},
	{0xd9, 0xd9, 1, valued("pre-charge period %02X", 0xff)},
	{0xda, 0xda, 1, func(g *graphic, c []byte) string {
		g.comPins = c[1]
		return fmt.Sprintf("COM pins: %s, left-right remap %s", either(c[1]&0x10 != 0, "alternating", "sequential"), onOff(c[1]&0x20 != 0))
	}},
	{0xdb, 0xdb, 1, valued("VCOMH level %02X", 0xff)},
}

// scannedOLED goes from a row of the glass to the pin that it is bonded to, and
// from there, by the COM pin setting, to the scan.
func scannedOLED(g *graphic, row int) int {
	if g.panel.Interleaved {
		row = row%2*32 + row/2
	}
	if g.comPins&0x20 != 0 {
		row ^= 32
	}
	if g.comPins&0x10 != 0 {
		row = row%32*2 + row/32
	}
	if g.comRemap {
		return (row - g.offset) & 63
	}
	return (row + g.offset) & 63
}

func supply(what string, mask byte) func(*graphic, []byte) string {
	return func(g *graphic, c []byte) string {
		g.power = c[1] & mask
		return what + " " + onOff(g.power != 0)
	}
}

func unsupplied(reason string) func(*graphic) string {
	return func(g *graphic) string { return either(g.power == 0, reason, "") }
}

func statusOLED(g *graphic) byte { return flag(!g.on, 0x40) }

// The datasheet gives the page and column commands for page mode only. Widely
// used drivers send them in horizontal mode too, so they count in every mode.
var ssd1306 = graphicModel{
	segs: 128, rows: 64, planes: 1, remapsOnWrite: true, wraps: true,
	powerOn: registers{mux: 64, contrast: 0x7f, comPins: 0x12, lastColumn: 127, lastPage: 7},
	commands: [][]command{shared, sixBitStartLine, organic, {
		{0x20, 0x20, 1, func(g *graphic, c []byte) string {
			if c[1]&3 == 3 {
				return reserved(g, c)
			}
			g.addressing = [3]int{horizontally, vertically, byPage}[c[1]&3]
			return [3]string{"horizontal", "vertical", "page"}[c[1]&3] + " addressing"
		}},
		{0x21, 0x21, 2, func(g *graphic, c []byte) string {
			g.firstColumn, g.lastColumn, g.column = int(c[1]&0x7f), int(c[2]&0x7f), int(c[1]&0x7f)
			return fmt.Sprintf("columns %d to %d", g.firstColumn, g.lastColumn)
		}},
		{0x22, 0x22, 2, func(g *graphic, c []byte) string {
			g.firstPage, g.lastPage, g.page = int(c[1]&7), int(c[2]&7), int(c[1]&7)
			return fmt.Sprintf("pages %d to %d", g.firstPage, g.lastPage)
		}},
		{0x23, 0x23, 1, valued("fade and blink setting %02X", 0x3f)},
		{0x26, 0x27, 6, noted("set up a horizontal scroll")},
		{0x29, 0x2a, 5, noted("set up a diagonal scroll")},
		{0x2e, 0x2f, 0, switched("continuous scroll", 1, func(g *graphic) *bool { return &g.scrolling })},
		{0x8d, 0x8d, 1, supply("charge pump", 4)},
		{0xa3, 0xa3, 2, noted("vertical scroll area")},
		{0xd6, 0xd6, 1, switched("zoom", 1, func(g *graphic) *bool { return &g.zoom })},
	}},
	scanned: scannedOLED, status: statusOLED,
	dark: unsupplied("the power is off: the charge pump was never started (8D 14 starts it)"),
}

var sh1106 = graphicModel{
	segs: 132, rows: 64, planes: 1, remapsOnWrite: true,
	powerOn: registers{mux: 64, contrast: 0x80, comPins: 0x12, power: 1},
	commands: [][]command{shared, sixBitStartLine, readModifyWrite, organic, {
		{0x30, 0x33, 0, valued("pump voltage %d", 3)},
		{0xad, 0xad, 1, supply("DC-DC converter", 1)},
	}},
	scanned: scannedOLED, status: statusOLED,
	dark: unsupplied("the power is off: the converter is stopped (AD 8B starts it)"),
}
