package dither

import (
	"fmt"
	"image"
	"sync"
)

// canvases saves memory from one call of Frames for the next: a build converts
// hundreds of small pictures, each with a Ditherer of its own.
var canvases = sync.Pool{New: func() any { return new(canvas) }}

// Frames dithers an animation so that it does not shimmer: a pixel that is the
// same as in the frame before, or in the first frame, keeps the dot that it had
// there. All frames must have one size.
func Frames(frames []image.Image, o *Options) ([]*image.Paletted, error) {
	d, err := New(o)
	if err != nil {
		return nil, err
	}
	c := canvases.Get().(*canvas)
	c.scale, d.canvas = d.canvas.scale, c
	defer func() {
		c.progress = progress{}
		if len(c.gray) < parallelDots { // a large canvas is better freed for the stages that follow
			canvases.Put(c)
		}
	}()

	var first, previous pastFrame
	results := make([]*image.Paletted, len(frames))
	for n, frame := range frames {
		if err := d.load(frame); err != nil {
			return nil, fmt.Errorf("frame %d: %w", n+1, err)
		}
		size, want := frame.Bounds().Size(), frames[0].Bounds().Size()
		if size != want {
			return nil, fmt.Errorf("frame %d is %dx%d, but the first is %dx%d", n+1, size.X, size.Y, want.X, want.Y)
		}
		first.hold(c)
		previous.hold(c)
		d.choose(n, len(frames))
		switch n {
		case len(frames) - 1: // no frame follows that could use it
		case 0:
			first.remember(c)
		default:
			previous.remember(c)
		}
		results[n] = &image.Paletted{Palette: d.result.Palette}
		c.store(results[n], frame.Bounds())
	}
	return results, nil
}

// pastFrame is a frame's pixels, and the levels that they got.
type pastFrame struct {
	gray  []uint16
	level []uint8
}

func (p *pastFrame) remember(c *canvas) {
	p.gray = append(p.gray[:0], c.gray...)
	p.level = append(p.level[:0], c.level...)
}

// hold gives the pixels that have not changed their dots again.
func (p *pastFrame) hold(c *canvas) {
	for i, v := range p.gray {
		if c.gray[i] == v {
			c.level[i], c.held[i] = p.level[i], true
		}
	}
}
