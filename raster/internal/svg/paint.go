package svg

import (
	"image/color"
	"strings"
)

// paint is what a shape is filled or stroked with.
type paint interface {
	// shader prepares for a drawing in which m leads from the shape's space to pixels.
	// It returns nil if nothing would show.
	shader(c *canvas, m matrix) shader
}

// shader gives the colours of a run of pixels, from (x,y) rightwards.
type shader func(run []color.RGBA, x, y int)

func centreOf(x, y int) point { return point{float64(x) + 0.5, float64(y) + 0.5} }

type solid color.NRGBA

func (s solid) shader(*canvas, matrix) shader {
	colour := premultiplied(color.NRGBA(s))
	return func(run []color.RGBA, _, _ int) {
		for i := range run {
			run[i] = colour
		}
	}
}

// cutURL splits a value such as "url(#a) red".
func cutURL(value string) (address, rest string, isURL bool) {
	inside, isURL := strings.CutPrefix(value, "url(")
	address, rest, _ = strings.Cut(inside, ")")
	return strings.Trim(address, space+`"'`), strings.TrimSpace(rest), isURL
}

// paintOf resolves a fill or a stroke for a shape with these bounds. It returns nil for none.
func (b *builder) paintOf(value string, s *style, bounds box) paint {
	switch {
	case value == "context-fill" && s.context != nil:
		return b.paintOf(s.context.fill, s.context, bounds)
	case value == "context-stroke" && s.context != nil:
		return b.paintOf(s.context.stroke, s.context, bounds)
	}
	if address, fallback, isURL := cutURL(value); isURL {
		server := b.find(address)
		switch {
		case server == nil:
		case server.name == "linearGradient" || server.name == "radialGradient":
			return b.gradientOf(b.withTemplates(server), s, bounds)
		case server.name == "pattern":
			return b.patternOf(server, s, bounds)
		default:
			b.skip("the paint " + server.name)
		}
		value = fallback
	}
	if colour, ok := parseColour(value, s.colour); ok && colour.A != 0 {
		return solid(colour)
	}
	return nil
}

func (b *builder) notePaint(p paint) {
	if b.firstPaint == nil {
		b.firstPaint = p
	}
	if p != nil && p != b.firstPaint {
		b.picture.HasColours = true
	}
}

// withTemplates returns a gradient or a pattern with all that it takes over from those that it refers to.
func (b *builder) withTemplates(e *element) *element {
	if e.attributes["href"] == "" {
		return e
	}
	merged := &element{name: e.name, parent: e.parent, attributes: map[string]string{}}
	for range mostDepth { // which also ends a ring
		if e == nil || !b.spend(e.weight) {
			break
		}
		for name, value := range e.attributes {
			if merged.attributes[name] == "" {
				merged.attributes[name] = value
			}
		}
		if len(merged.children) == 0 {
			merged.children = e.children
		}
		e = b.find(e.attributes["href"])
	}
	return merged
}

// unitsOf returns the style in which to measure a paint's or a mask's lengths, and the way from those to
// the shape's space. Lengths that are parts of a shape's bounds need a shape with an area.
func unitsOf(isRelative bool, s *style, bounds box) (measure *style, toShape matrix, ok bool) {
	if !isRelative {
		return s, identity, true
	}
	return &style{viewport: point{1, 1}}, bounds.fromUnit(), bounds.hasArea()
}
