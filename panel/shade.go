package panel

import (
	"errors"
	"image/color"
)

// Shade is one measurement of a glass: the sRGB gray that it shows at a duty from 0 to 1.
type Shade struct {
	Duty float64
	Gray uint8
}

// How glass is taken to look when nobody has measured it.
var (
	lcdShades  = []Shade{{Duty: 0, Gray: 255}, {Duty: 1, Gray: 0}}
	oledShades = []Shade{{Duty: 0, Gray: 0}, {Duty: 1, Gray: 255}}
)

func checkShades(shades []Shade) error {
	if len(shades) == 1 {
		return errors.New("measured shades need at least two points")
	}
	for i, s := range shades {
		rises := i == 0 || units(s.Duty) > units(shades[i-1].Duty)
		if !rises || !isDuty(s.Duty) {
			return errors.New("the duties of the measured shades must rise, within 0 to 1")
		}
	}
	return nil
}

// Shade returns how a dot looks at a duty from 0 to 1. Between measured shades it
// is interpolated; without any it is 255·(1−duty), or 255·duty on an OLED.
func (p Panel) Shade(duty float64) color.Gray {
	shades := p.shades()
	for len(shades) > 2 && duty > shades[1].Duty {
		shades = shades[1:]
	}
	below, above := shades[0], shades[1]
	// Whole units round alike on every CPU.
	span := max(units(above.Duty)-units(below.Duty), 1)
	part := min(max(units(duty)-units(below.Duty), 0), span)
	sum := int(below.Gray)*(span-part) + int(above.Gray)*part
	return color.Gray{Y: uint8((sum + span/2) / span)}
}

func (p Panel) shades() []Shade {
	switch {
	case len(p.Shades) >= 2:
		return p.Shades
	case p.Controller.IsOLED():
		return oledShades
	}
	return lcdShades
}
