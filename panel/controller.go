package panel

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/lcdimg/lcdimg/pack"
)

// Controller names a display controller.
type Controller string

// chip is all that this package knows of one controller. Each controller's file
// declares one and registers it, so that no other file has to name it.
type chip struct {
	name Controller
	// rank is the place of its modules in All, the lowest first.
	rank int

	// ram and icons describe a graphic controller's memory and its icon line.
	ram   pack.RAM
	icons bool
	// emits says that a driven dot is light.
	emits bool

	drive      driveRange
	interfaces Interfaces

	// Exactly one of these holds its commands.
	graphic *graphicSet
	text    *textSet

	// modules are the known panels. Their Controller is filled in, and so is what
	// their Drive leaves to the defaults.
	modules []Panel
}

// Interfaces says how a controller can be connected, and how fast. The limits
// hold over its whole supply range.
type Interfaces struct {
	// FourWire is SPI with a D/C pin. ThreeWire has none, and announces data with
	// a command. Serial has none either, and wraps each byte in three.
	FourWire, ThreeWire, Serial bool
	// SerialHighFirst says that the serial protocol starts with a byte's highest bit,
	// and that chip select is high while it does (ST7920).
	SerialHighFirst bool
	// SPIMode is the clock's polarity and phase, 0 to 3.
	SPIMode int
	// MinHz and MaxHz bound the SPI clock. MinHz is zero if any slower clock will do.
	MinHz, MaxHz int

	I2C bool
	// Backpack says that its modules get onto I2C through a PCF8574 port expander.
	Backpack bool

	// Parallel6800 is strobed by E, and Parallel8080 by WR. FourBit says that four
	// data pins are enough.
	Parallel6800, Parallel8080, FourBit bool
	// Cycle is the shortest time for one word on a parallel bus.
	Cycle time.Duration

	// ResetPulse is how long to hold the reset pin low. It is zero if there is none.
	ResetPulse time.Duration
}

// chips are the registered controllers, by rank.
var chips []*chip

func register(c *chip) {
	chips = append(chips, c)
	slices.SortStableFunc(chips, func(a, b *chip) int { return cmp.Compare(a.rank, b.rank) })
}

// unknownChip stands for any name that is not registered.
var unknownChip chip

func (c Controller) chip() *chip {
	for _, known := range chips {
		if known.name == c {
			return known
		}
	}
	return &unknownChip
}

// IsCharacter reports whether the controller shows characters, not graphics.
func (c Controller) IsCharacter() bool { return c.chip().text != nil }

// IsOLED reports whether a driven dot is light, not dark.
func (c Controller) IsOLED() bool { return c.chip().emits }

// HasGrayRegisters reports whether a [Gray] sets the controller's shades. Any other
// with more than two levels has even ones.
func (c Controller) HasGrayRegisters() bool {
	set := c.chip().graphic
	return set != nil && set.gray != nil
}

// RAM describes a graphic controller's memory. It is zero for any other.
func (c Controller) RAM() pack.RAM { return c.chip().ram }

// Interfaces describes the controller's buses. It is zero for an unknown controller.
func (c Controller) Interfaces() Interfaces { return c.chip().interfaces }

// driveRange is what a controller's commands can set of a Drive. A setting with
// no values has no command.
type driveRange struct {
	defaults Drive
	// contrasts and ratios count the values, which start at 0.
	contrasts, ratios int
	biases, boosters  []int
}

func (r *driveRange) check(d Drive) error {
	return cmp.Or(
		checkBelow("contrast", d.Contrast, r.contrasts),
		checkBelow("regulator ratio", d.Ratio, r.ratios),
		checkAmong("bias", d.Bias, r.biases),
		checkAmong("booster", d.Booster, r.boosters),
	)
}

func checkBelow(setting string, value, count int) error {
	if count == 0 {
		return checkUnset(setting, value)
	}
	if value < 0 || value >= count {
		return fmt.Errorf("%s %d is outside 0 to %d", setting, value, count-1)
	}
	return nil
}

func checkAmong(setting string, value int, values []int) error {
	if len(values) == 0 {
		return checkUnset(setting, value)
	}
	if !slices.Contains(values, value) {
		return fmt.Errorf("%s %d is not one of %v", setting, value, values)
	}
	return nil
}

func checkUnset(setting string, value int) error {
	if value != 0 {
		return fmt.Errorf("no command sets its %s", setting)
	}
	return nil
}
