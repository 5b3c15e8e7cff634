package raster

import (
	"image"

	"github.com/lcdimg/lcdimg/raster/internal/logo"
	"github.com/lcdimg/lcdimg/raster/internal/rgba"
	"github.com/lcdimg/lcdimg/raster/internal/survey"
	"github.com/lcdimg/lcdimg/raster/internal/svg"
)

// vector returns the view's picture if that is made of paths, and otherwise nil.
func (v *view) vector() *svg.Picture {
	picture, _ := v.stored.(*svg.Picture)
	return picture
}

// place is Options.place for a view. A vector picture has no resolution to protect, so the default fit enlarges it.
func (p *Preparer) place(v view) (size image.Point, picture image.Rectangle) {
	source, vector := v.Bounds().Max, v.vector()
	if vector == nil {
		return p.options.place(source)
	}
	o := p.options
	if p.hasDefaultFit {
		o.Fit = FitContain
	}
	size, picture = o.place(source)
	isScaledWhole := picture.Size() != source && v.area == vector.Bounds()
	if !isScaledWhole {
		return size, picture
	}
	// The bounds are rounded to whole pixels, and enlarging that error would change the shape.
	shape := vector.Shape()
	if v.turn.transpose {
		shape = transposed(shape)
	}
	return o.place(shape)
}

// drawVector draws a part of a view, as it is when the whole is scaled to a size, with some pixels to a dot.
func drawVector(v view, size image.Point, part image.Rectangle, perDot int) (*rgba.Picture, error) {
	return v.vector().Draw(svg.View{
		Area: v.area, Transpose: v.turn.transpose, FlipX: v.turn.flipX, FlipY: v.turn.flipY,
		Size: size, Part: part, PerDot: perDot,
	})
}

// pixelsPerDot returns the wanted number, or as many as the memory allows for so many dots.
func pixelsPerDot(wanted int, dots image.Point) int {
	for wanted > 1 && wanted*wanted > logo.MostDots/(dots.X*dots.Y) {
		wanted--
	}
	return wanted
}

// rasterized draws what is visible of a vector picture, with one pixel to a dot unless a filter is to resample it.
func (l layout) rasterized(filter Filter) (layout, error) {
	visible, perDot := l.picture.Intersect(image.Rectangle{Max: l.size}), 1
	if filter != FilterAuto {
		perDot = pixelsPerDot(4, visible.Size())
	}
	drawn, err := drawVector(l.view, l.picture.Size(), visible.Sub(l.picture.Min), perDot)
	if err != nil {
		return l, err
	}
	return layout{viewOf(drawn.RGBA()), l.size, visible}, nil
}

// renderVectors is render for vector pictures.
func (r *Renderer) renderVectors(c clip) error {
	t, o := &r.treatment, &r.preparer.options
	switch {
	case t.Content == ContentPixels: // its own pixels are the cells
		natural, err := c.drawn(c.source(), image.Rectangle{Max: c.source()}, 1)
		if err != nil {
			return err
		}
		return r.renderCells(natural, r.forceCells(natural))
	case t.Content == ContentPhoto:
		r.result.Content = ContentPhoto
		return r.resample(c, t.enhancement(o))
	case t.Faithful:
		return r.resample(c, t.enhancement(o))
	}
	if t.Content == ContentAuto {
		isPhoto, err := r.showsPhotograph(c)
		if err != nil {
			return err
		}
		if isPhoto {
			r.result.Content = ContentPhoto
			return r.resample(c, t.enhancement(o))
		}
	}
	r.result.Content = ContentLogo
	strokes := logo.DetectStrokes
	switch t.Content {
	case ContentLogo:
		strokes = logo.NeverStrokes
	case ContentLines:
		r.result.Content, strokes = ContentLines, logo.AlwaysStrokes
	}
	visible := c.visible()
	if o.Filter != FilterAuto || o.adjustsTones() || visible.Dx()*visible.Dy() > logo.MostDots {
		return r.resample(c, 0)
	}
	return r.drawVectors(c, logo.Drawer{Strokes: strokes})
}

// drawVectors hands the drawer one frame at a time, with enough pixels to a dot to trace its strokes.
func (r *Renderer) drawVectors(c clip, d logo.Drawer) error {
	const fineSide = 384 // the pixels along a small icon's side
	visible := c.visible()
	perDot := pixelsPerDot(min(max(fineSide/max(visible.Dx(), visible.Dy()), 4), 32), visible.Size())
	for n, v := range c.views {
		fine, err := drawVector(v, c.picture.Size(), visible.Sub(c.picture.Min), perDot)
		if err != nil {
			return err
		}
		r.drawFrame(&d, fine.Reader(), c.size, visible, n == 0)
	}
	return nil
}

// drawn returns the clip with drawVector's pixels in the place of its paths.
func (c clip) drawn(size image.Point, part image.Rectangle, perDot int) (clip, error) {
	vectors := c.views
	c.views, c.readers = nil, nil
	for _, v := range vectors {
		m, err := drawVector(v, size, part, perDot)
		if err != nil {
			return c, err
		}
		c.views, c.readers = append(c.views, viewOf(m)), append(c.readers, m.Reader())
	}
	return c, nil
}

// showsPhotograph surveys the frames that can have continuous tones. Flat colours are artwork, however fine.
func (r *Renderer) showsPhotograph(c clip) (bool, error) {
	const side, mostFrames = 256, 12
	for i := 0; i < len(c.views); i += (len(c.views) + mostFrames - 1) / mostFrames {
		vector := c.views[i].vector()
		if !vector.HasBitmaps && !vector.HasGradients {
			continue
		}
		size := image.Pt(side, side)
		m, err := drawVector(c.views[i], size, image.Rectangle{Max: size}, 1)
		if err != nil {
			return false, err
		}
		if r.surveyor.Judge(new(m.Reader())) == survey.Photograph {
			return true, nil
		}
	}
	return false, nil
}
