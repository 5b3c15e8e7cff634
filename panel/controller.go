package panel

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lcdimg/lcdimg/pack"
)

// Controller names a display controller.
type Controller string

// The controllers.
const (
	SSD1815  Controller = "SSD1815"
	SSD1850  Controller = "SSD1850"
	SSD1851  Controller = "SSD1851"
	SSD1803  Controller = "SSD1803"
	SSD1803A Controller = "SSD1803A"
	ST7565   Controller = "ST7565"
	SSD1306  Controller = "SSD1306"
	SH1106   Controller = "SH1106"
)

// chip holds all that differs between controllers. Exactly one of graphic and text is set.
type chip struct {
	name  Controller
	ram   pack.RAM
	emits bool // a driven dot is light
	icons bool // a graphic controller with an icon line

	drive            Drive // the defaults
	contrasts        int
	ratios           int
	biases, boosters []int

	graphic *graphicSet
	text    *textSet
}

var chips = []chip{
	{
		name: SSD1815, ram: pack.RAM{Columns: 132, Lines: 64, Levels: 2, MinMux: 1, Offset: pack.OffsetFromCenter}, icons: true,
		drive: Drive{Contrast: 32, Ratio: 4, Bias: 9}, contrasts: 64, ratios: 8, biases: []int{4, 5, 6, 7, 8, 9}, graphic: &ssd1815Set,
	},
	{
		name: ST7565, ram: pack.RAM{Columns: 132, Lines: 64, Levels: 2}, icons: true,
		drive: Drive{Contrast: 32, Ratio: 4, Bias: 9, Booster: 4}, contrasts: 64, ratios: 8, biases: []int{7, 9}, boosters: []int{2, 3, 4, 5, 6}, graphic: &st7565Set,
	},
	{
		// Contrast and ratio are those of the datasheet's example program. They make
		// about 9.8 V, which the 3x booster of the reset state cannot reach from 3 V.
		name: SSD1850, ram: pack.RAM{Columns: 128, Lines: 64, Levels: 4, MinMux: 16, Offset: pack.OffsetToROW}, icons: true,
		drive: Drive{Contrast: 45, Ratio: 4, Bias: 9, Booster: 4}, contrasts: 64, ratios: 8, biases: []int{4, 5, 6, 7, 8, 9}, boosters: []int{2, 3, 4, 5}, graphic: &ssd1850Set,
	},
	{
		name: SSD1851, ram: pack.RAM{Columns: 128, Lines: 80, Levels: 4, MinMux: 16, Offset: pack.OffsetToROW}, icons: true,
		drive: Drive{Contrast: 45, Ratio: 4, Bias: 10, Booster: 4}, contrasts: 64, ratios: 8, biases: []int{4, 5, 6, 7, 8, 9, 10}, boosters: []int{2, 3, 4, 5, 6}, graphic: &ssd1850Set,
	},
	{
		name: SSD1306, ram: pack.RAM{Columns: 128, Lines: 64, Levels: 2, MinMux: 16, Offset: pack.OffsetAgainstScan}, emits: true,
		drive: Drive{Contrast: 0x7f}, contrasts: 256, graphic: &ssd1306Set,
	},
	{
		name: SH1106, ram: pack.RAM{Columns: 132, Lines: 64, Levels: 2, MinMux: 1, Offset: pack.OffsetAgainstScan}, emits: true,
		drive: Drive{Contrast: 0x80}, contrasts: 256, graphic: &sh1106Set,
	},
	// A bias of zero leaves the choice to the line mode, as a reset does.
	{name: SSD1803, biases: []int{0, 4, 5, 6, 7}, text: &ssd1803Set},
	{name: SSD1803A, drive: Drive{Contrast: 0x32, Ratio: 6, Bias: 6}, contrasts: 64, ratios: 8, biases: []int{4, 5, 6, 7}, text: &ssd1803aSet},
}

// chip returns a zero chip for an unknown name.
func (c Controller) chip() *chip {
	if i := slices.IndexFunc(chips, func(known chip) bool { return known.name == c }); i >= 0 {
		return &chips[i]
	}
	return &chip{}
}

// IsCharacter reports whether the controller shows characters, not graphics.
func (c Controller) IsCharacter() bool { return c.chip().text != nil }

// IsOLED reports whether a driven dot is light, not dark.
func (c Controller) IsOLED() bool { return c.chip().emits }

// RAM describes a graphic controller's memory. It is zero for any other.
func (c Controller) RAM() pack.RAM { return c.chip().ram }

func (c *chip) checkDrive(d Drive) error {
	below := func(what string, v, n int) error {
		switch {
		case v >= 0 && v < max(n, 1):
			return nil
		case n == 0:
			return fmt.Errorf("no command sets its %s", what)
		}
		return fmt.Errorf("%s %d is outside 0 to %d", what, v, n-1)
	}
	among := func(what string, v int, all []int) error {
		switch {
		case len(all) == 0:
			return below(what, v, 0)
		case slices.Contains(all, v):
			return nil
		}
		return fmt.Errorf("%s %d is not one of %v", what, v, all)
	}
	return cmp.Or(below("contrast", d.Contrast, c.contrasts), below("regulator ratio", d.Ratio, c.ratios), among("bias", d.Bias, c.biases), among("booster", d.Booster, c.boosters))
}
