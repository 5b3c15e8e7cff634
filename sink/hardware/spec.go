package hardware

import (
	"fmt"
	"strconv"
	"strings"

	"periph.io/x/conn/v3/physic"

	"github.com/lcdimg/lcdimg/internal/names"
)

// spec is a parsed device description: KIND:PORT,KEY=VALUE,...
type spec struct {
	kind, port string
	values     map[string]string
}

var specKeys = map[string][]string{
	"spi":  {"dc", "reset", "hz"},
	"i2c":  {"addr", "reset"},
	"6800": {"data", "dc", "e", "rw", "cs", "reset"},
	"8080": {"data", "dc", "wr", "rd", "cs", "reset"},
}

func parseSpec(text string) (s spec, err error) {
	kind, rest, _ := strings.Cut(text, ":")
	if s.kind, err = names.Match("bus", kind, []string{"spi", "i2c", "6800", "8080"}); err != nil {
		return s, fmt.Errorf("%w; a device looks like spi:SPI0.0,dc=GPIO25,reset=GPIO24", err)
	}
	s.values = map[string]string{}
	for i, field := range strings.Split(rest, ",") {
		key, value, isPair := strings.Cut(field, "=")
		if !isPair && i == 0 && (s.kind == "spi" || s.kind == "i2c") {
			s.port = strings.TrimSpace(field)
			continue
		}
		if key = names.Fold(key); key == "rs" {
			key = "dc"
		}
		if key, err = names.Match("setting", key, specKeys[s.kind]); err != nil {
			return s, err
		}
		if s.values[key] = strings.TrimSpace(value); s.values[key] == "" {
			return s, fmt.Errorf("%s has no value", key)
		}
	}
	return s, nil
}

// usualClock is safe on jumper wires.
const usualClock = 4 * physic.MegaHertz

func (s spec) clock(p pinout) (physic.Frequency, error) {
	text, given := s.values["hz"]
	if !given {
		return min(p.fastest, usualClock), nil
	}
	number, unit := strings.TrimSuffix(strings.ToLower(text), "hz"), physic.Hertz
	if n, ok := strings.CutSuffix(number, "k"); ok {
		number, unit = n, physic.KiloHertz
	} else if n, ok := strings.CutSuffix(number, "m"); ok {
		number, unit = n, physic.MegaHertz
	}
	v, err := strconv.ParseFloat(number, 64)
	if slowest := max(p.slowest, physic.KiloHertz); err != nil || !(v*float64(unit) >= float64(slowest) && v*float64(unit) <= float64(p.fastest)) {
		return 0, fmt.Errorf("hz=%s is outside the controller's range of %s to %s", text, slowest, p.fastest)
	}
	return physic.Frequency(v * float64(unit)), nil
}

func (s spec) address() (uint16, error) {
	text, given := s.values["addr"]
	if !given {
		return 0x3c, nil
	}
	address, err := strconv.ParseUint(strings.TrimPrefix(strings.ToLower(text), "0x"), 16, 8)
	if err != nil || address < 0x08 || address > 0x77 {
		return 0, fmt.Errorf("addr=%s is no 7-bit address: use 0x3c or 0x3d, which modules often print as 0x78 and 0x7A", text)
	}
	return uint16(address), nil
}
