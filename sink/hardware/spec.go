package hardware

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"periph.io/x/conn/v3/physic"
	"periph.io/x/conn/v3/spi"

	"github.com/lcdimg/lcdimg/internal/names"
	"github.com/lcdimg/lcdimg/panel"
)

// spec is a parsed device description: KIND:PORT,KEY=VALUE,...
type spec struct {
	kind, port string
	values     map[string]string
}

var specKeys = map[string][]string{
	"spi":  {"dc", "reset", "hz", "mode"},
	"i2c":  {"addr", "reset", "backlight"},
	"6800": {"data", "dc", "e", "rw", "cs", "reset"},
	"8080": {"data", "dc", "wr", "rd", "cs", "reset"},
}

func parseSpec(text string) (spec, error) {
	kind, rest, _ := strings.Cut(text, ":")
	kind, err := names.Match("bus", kind, []string{"spi", "i2c", "6800", "8080"})
	if err != nil {
		return spec{}, fmt.Errorf("%w; a device looks like spi:SPI0.0,dc=GPIO25,reset=GPIO24", err)
	}
	s := spec{kind: kind, values: map[string]string{}}
	fields := strings.Split(rest, ",")
	hasPort := kind == "spi" || kind == "i2c"
	if hasPort && !strings.Contains(fields[0], "=") {
		s.port = strings.TrimSpace(fields[0])
		fields = fields[1:]
	}
	for _, field := range fields {
		if err := s.set(field); err != nil {
			return spec{}, err
		}
	}
	return s, nil
}

// set reads one KEY=VALUE.
func (s spec) set(field string) error {
	key, value, _ := strings.Cut(field, "=")
	key = names.Fold(key)
	if key == "rs" { // as character modules label the pin
		key = "dc"
	}
	key, err := names.Match("setting", key, specKeys[s.kind])
	if err != nil {
		return err
	}
	value = strings.TrimSpace(value)
	if value == "" {
		return fmt.Errorf("%s has no value", key)
	}
	s.values[key] = value
	return nil
}

// usualClock is safe on jumper wires.
const usualClock = 4 * physic.MegaHertz

func (s spec) clock(has panel.Interfaces) (physic.Frequency, error) {
	slowest := max(physic.Frequency(has.MinHz)*physic.Hertz, physic.KiloHertz)
	fastest := physic.Frequency(has.MaxHz) * physic.Hertz
	text, given := s.values["hz"]
	if !given {
		return min(fastest, usualClock), nil
	}
	number, unit := splitUnit(text)
	v, err := strconv.ParseFloat(number, 64)
	if err != nil {
		return 0, fmt.Errorf("hz=%s is no frequency: write it like 400k or 4M", text)
	}
	// Compared as floats, since a huge number or NaN is no Frequency.
	clock := v * float64(unit)
	inRange := clock >= float64(slowest) && clock <= float64(fastest)
	if !inRange {
		return 0, fmt.Errorf("hz=%s is outside the controller's range of %s to %s", text, slowest, fastest)
	}
	return physic.Frequency(clock), nil
}

// splitUnit takes the unit off a frequency such as 2.5MHz or 400k.
func splitUnit(text string) (number string, unit physic.Frequency) {
	number = strings.TrimSuffix(strings.ToLower(text), "hz")
	switch {
	case strings.HasSuffix(number, "k"):
		return strings.TrimSuffix(number, "k"), physic.KiloHertz
	case strings.HasSuffix(number, "m"):
		return strings.TrimSuffix(number, "m"), physic.MegaHertz
	}
	return number, physic.Hertz
}

func (s spec) mode(has panel.Interfaces) (spi.Mode, error) {
	text, given := s.values["mode"]
	if !given {
		return spi.Mode(has.SPIMode), nil
	}
	mode, err := strconv.ParseUint(text, 10, 2)
	if err != nil {
		return 0, fmt.Errorf("mode=%s is no SPI mode: use 0 to 3", text)
	}
	return spi.Mode(mode), nil
}

func (s spec) address(has panel.Interfaces) (uint16, error) {
	usual, advice := uint16(0x3c), "0x3c or 0x3d, which modules often print as 0x78 and 0x7A"
	if has.Backpack {
		usual, advice = 0x27, "0x20 to 0x27 for a PCF8574, or 0x38 to 0x3f for a PCF8574A"
	}
	text, given := s.values["addr"]
	if !given {
		return usual, nil
	}
	address, err := strconv.ParseUint(strings.TrimPrefix(strings.ToLower(text), "0x"), 16, 8)
	if err != nil || address < 0x08 || address > 0x77 {
		return 0, fmt.Errorf("addr=%s is no 7-bit address: use %s", text, advice)
	}
	return uint16(address), nil
}

// backlight reports whether a backpack's is to be on.
func (s spec) backlight(has panel.Interfaces) (bool, error) {
	text, given := s.values["backlight"]
	if !given {
		return true, nil
	}
	if !has.Backpack {
		return false, errors.New("backlight is only for a character display with a PCF8574 backpack")
	}
	state, err := names.Match("backlight", text, []string{"on", "off"})
	return state == "on", err
}
