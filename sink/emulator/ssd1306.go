package emulator

import (
	"fmt"

	"github.com/lcdimg/lcdimg/panel"
)

func init() { models[panel.SSD1306] = newSSD1306 }

var kindScroll = newKind("scroll", "a continuous scroll spoils the picture")

// ssd1306 takes the page and column commands in every addressing mode. The
// datasheet gives them for page mode only, but widely used drivers send them in
// horizontal mode too.
type ssd1306 struct {
	oled
	ssd1306Registers
}

type ssd1306Registers struct {
	addressing      byte
	columns, pages  span // the window
	chargePump      bool
	scrolling, zoom bool
}

// The addressing modes, by their codes.
const (
	horizontally = 0
	vertically   = 1
	byPage       = 2
)

// span is a counter's first and last value.
type span struct{ first, last int }

// step moves on a counter that has count values, and reports whether it went back to the first.
func (s span) step(counter *int, count int) (wrapped bool) {
	if *counter == s.last {
		*counter = s.first
		return true
	}
	*counter = (*counter + 1) % count
	return false
}

func newSSD1306(p panel.Panel, l *log) chip {
	c := new(ssd1306)
	c.paged = newPaged(c, pagedShape{segs: 128, rows: 64, planes: 1, remapsOnWrite: true}, p, l)
	c.commands = append(c.oledCommands(), []command{
		{0x20, 0x20, 1, c.setAddressing},
		{0x21, 0x21, 2, c.setColumns},
		{0x22, 0x22, 2, c.setPages},
		{0x23, 0x23, 1, valued("fade and blink setting %02X", 0x3f)},
		{0x26, 0x27, 6, noted("set up a horizontal scroll")},
		{0x29, 0x2a, 5, noted("set up a diagonal scroll")},
		{0x2e, 0x2f, 0, switched("continuous scroll", 1, &c.scrolling)},
		{0x8d, 0x8d, 1, switched("charge pump", 4, &c.chargePump)},
		{0xa3, 0xa3, 2, noted("vertical scroll area")},
		{0xad, 0xad, 1, c.harmless("selects the current reference of the SSD1306B and SSD1315")},
		{0xd6, 0xd6, 1, switched("zoom", 1, &c.zoom)},
	}...)
	c.reset()
	return c
}

func (c *ssd1306) reset() {
	c.oled.reset()
	c.ssd1306Registers = ssd1306Registers{addressing: byPage, columns: span{0, 127}, pages: span{0, 7}}
}

func (c *ssd1306) setAddressing(b []byte) string {
	mode := b[1] & 3
	if mode > byPage {
		return c.reserved(b)
	}
	c.addressing = mode
	return [...]string{horizontally: "horizontal", vertically: "vertical", byPage: "page"}[mode] + " addressing"
}

func (c *ssd1306) setColumns(b []byte) string {
	c.columns = span{int(b[1] & 0x7f), int(b[2] & 0x7f)}
	c.column = c.columns.first
	return fmt.Sprintf("columns %d to %d", c.columns.first, c.columns.last)
}

func (c *ssd1306) setPages(b []byte) string {
	c.pages = span{int(b[1] & 7), int(b[2] & 7)}
	c.page = c.pages.first
	return fmt.Sprintf("pages %d to %d", c.pages.first, c.pages.last)
}

func (c *ssd1306) nextColumn() (wrapped bool) {
	switch c.addressing {
	case byPage:
		return c.columns.step(&c.column, c.segs)
	case horizontally:
		if c.columns.step(&c.column, c.segs) {
			c.pages.step(&c.page, len(c.ram))
		}
	case vertically:
		if c.pages.step(&c.page, len(c.ram)) {
			c.columns.step(&c.column, c.segs)
		}
	}
	return false
}

func (c *ssd1306) read(data bool) byte {
	if data {
		return c.readRAM(true)
	}
	return c.status()
}

func (c *ssd1306) lineOn(row int) (line int, driven bool) {
	com, driven := c.comOn(row)
	if c.zoom { // each line shows twice
		com /= 2
	}
	return c.lineOf(com), driven
}

func (c *ssd1306) whyDark() string {
	if !c.chargePump {
		return "the power is off: the charge pump was never started (8D 14 starts it)"
	}
	return ""
}

func (c *ssd1306) diagnose(f *findings) {
	c.paged.diagnose(f)
	if c.scrolling {
		f.add(kindScroll, "a continuous scroll is running (2E stops it); the picture is shown as it was at the start")
	}
	c.diagnoseCOMPins(f)
}
