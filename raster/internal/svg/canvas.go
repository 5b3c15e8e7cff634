package svg

import (
	"errors"
	"image"
	"image/color"
	"slices"

	"github.com/lcdimg/lcdimg/raster/internal/rgba"
)

// canvas is the state of one drawing.
type canvas struct {
	natural  matrix // from the picture's natural size to pixels
	rowShift int
	margin   int // how many pixels the scanner may move an edge
	scanner  scanner
	colours  []color.RGBA // of one run
	spare    []polyline

	steps       int64 // that are left
	layerPixels int
	err         error
}

// layer is pixels at a place in the drawing.
type layer struct {
	*rgba.Picture
	area image.Rectangle
}

func newLayer(area image.Rectangle) layer { return layer{rgba.New(area.Size()), area} }

func (l layer) run(x, y, n int) []color.RGBA { return l.Row(y - l.area.Min.Y)[x-l.area.Min.X:][:n] }

func (c *canvas) fail(err error) {
	if c.err == nil {
		c.err = err
	}
}

// spend reports whether the drawing may go on.
func (c *canvas) spend(steps int) bool {
	c.steps -= int64(steps)
	if c.steps < 0 && c.err == nil {
		c.err = errors.New("the SVG is over the limit of drawing work: simplify it, or export it as PNG")
	}
	return c.err == nil
}

// borrow returns a transparent layer, which must be given back.
func (c *canvas) borrow(area image.Rectangle) (l layer, ok bool) {
	pixels := int64(area.Dx()) * int64(area.Dy())
	if pixels > int64(mostLayerPixels-c.layerPixels) {
		c.fail(overLimit(mostLayerPixels, "pixels in layers at one time"))
		return l, false
	}
	if !c.spend(int(pixels)) {
		return l, false
	}
	c.layerPixels += int(pixels)
	return newLayer(area), true
}

func (c *canvas) giveBack(l layer) { c.layerPixels -= len(l.Pix) }

// draw paints a node. m leads from its parent's space to pixels.
func (c *canvas) draw(dst layer, n *node, m matrix) { c.drawFaded(dst, n, m, 0xff) }

func (c *canvas) drawFaded(dst layer, n *node, m matrix, opacity uint8) {
	if n == nil || !n.reach.exists() || !c.spend(32) {
		return
	}
	m, opacity = m.times(n.transform), share(opacity, n.opacity)
	// A curve may bulge a little beyond the samples that its bounds were taken from.
	reach := n.reach.through(m).pixels().Inset(-1 - c.margin)
	area := reach.Intersect(dst.area)
	if area.Empty() || opacity == 0 {
		return
	}
	fadesAsWhole := opacity != 0xff && len(n.children) > 1
	if fadesAsWhole || len(n.masks) > 0 || n.blur != (point{}) {
		c.drawInLayer(dst, reach, n, m, opacity)
		return
	}
	c.drawContent(dst, area, n, m, opacity)
}

func (c *canvas) drawContent(dst layer, area image.Rectangle, n *node, m matrix, opacity uint8) {
	if n.shape != nil {
		c.drawShape(dst, area, n.shape, m, opacity)
	}
	for _, child := range n.children {
		c.drawFaded(dst, child, m, opacity)
	}
}

func (c *canvas) drawInLayer(dst layer, reach image.Rectangle, n *node, m matrix, opacity uint8) {
	area, blur := reach.Intersect(dst.area), blurOf(n.blur, m)
	content, ok := c.borrow(blur.source(area).Intersect(reach))
	if !ok {
		return
	}
	defer c.giveBack(content)
	c.drawContent(content, content.area, n, m, 0xff)
	blur.apply(c, content.Picture)
	for _, mask := range n.masks {
		c.applyMask(content, mask, m)
	}
	for y := area.Min.Y; y < area.Max.Y; y++ {
		blend(dst.run(area.Min.X, y, area.Dx()), content.run(area.Min.X, y, area.Dx()), opacity)
	}
}

func blend(dst, colours []color.RGBA, part uint8) {
	for i, colour := range colours {
		if colour.A != 0 {
			dst[i] = over(dst[i], colour, part)
		}
	}
}

func (c *canvas) applyMask(content layer, mask mask, m matrix) {
	stencil, ok := c.borrow(content.area)
	if !ok {
		return
	}
	defer c.giveBack(stencil)
	c.draw(stencil, mask.node, m)
	for i, colour := range stencil.Pix {
		part := colour.A
		if mask.byLuminance { // the weights of Rec. 709, in 256ths
			part = uint8((54*int(colour.R) + 183*int(colour.G) + 19*int(colour.B) + 128) >> 8)
		}
		if part != 0xff {
			content.Pix[i] = faded(content.Pix[i], part)
		}
	}
}

func (c *canvas) drawShape(dst layer, area image.Rectangle, s *shape, m matrix, opacity uint8) {
	if _, isVisible := m.inverse(); !isVisible {
		return
	}
	// The shader comes first, since a pattern needs the scanner to draw its tile.
	shade := s.paint.shader(c, m)
	if shade == nil {
		return
	}
	c.trace(area, s, m)
	if c.scanner.isFull() {
		c.fail(overLimit(mostEdges, "edges in one shape"))
	}
	if !c.spend(16 * c.scanner.traced) {
		return
	}
	plain, isSolid := s.paint.(solid)
	c.colours = slices.Grow(c.colours[:0], area.Dx())
	c.scanner.scan(s.isEvenOdd, c.spend, func(x, y, n int, cover uint8) {
		run, part := dst.run(x, y, n), share(cover, opacity)
		c.spend(n)
		if isSolid && plain.A == 0xff && part == 0xff {
			shade(run, x, y)
			return
		}
		c.spend(3 * n)
		shade(c.colours[:n], x, y)
		blend(run, c.colours[:n], part)
	})
}

// trace gives the scanner a shape's polygon.
func (c *canvas) trace(area image.Rectangle, s *shape, m matrix) {
	c.scanner.reset(area, c.rowShift)
	if s.pen != nil {
		c.stroke(s.path, s.pen, m)
		return
	}
	for _, line := range c.flatten(s.path, m, tolerance) {
		for _, v := range line.vertices {
			c.scanner.lineTo(v.point)
		}
		c.scanner.close()
	}
}
