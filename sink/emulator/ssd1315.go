package emulator

import (
	"slices"

	"github.com/lcdimg/lcdimg/panel"
)

func init() { models[panel.SSD1315] = newSSD1315 }

// newSSD1315 is an SSD1306 with a current reference of its own, and scrolls that can keep to some columns.
func newSSD1315(p panel.Panel, l *log) chip {
	c := &ssd1306{hertz: 688_000, driveClocks: 99}
	c.scroll.scrollKind = scrollKind{
		intervals:          [8]int{6, 32, 64, 128, 3, 4, 5, 2},
		sidewaysParameters: 6, diagonalParameters: 7, hasColumns: true,
	}
	c.assemble(c, p, l)
	c.commands = slices.Concat(c.commands, c.pumpAndEffects(), []command{
		{0xad, 0xad, 1, valued("current reference %02X", 0x30)},
	})
	return c
}
