package paint

import (
	"image"
	"image/draw"
)

// Mode is a way to combine two paints, numbered as in COLR.
type Mode int

// The modes that are drawn exactly.
const (
	modeClear Mode = iota
	modeSource
	modeBackdrop
	modeSourceOver
	modeBackdropOver
	modeSourceIn
	modeBackdropIn
	modeSourceOut
	modeBackdropOut
	modeSourceAtop
	modeBackdropAtop
	modeXor
	modePlus
	modeScreen
	modeDarken   Mode = 15
	modeLighten  Mode = 16
	modeMultiply Mode = 23
)

// Composite combines two paints. The other modes of blending only shade what
// lies below, as on a waving flag, and a few grays are better off without that.
type Composite struct {
	Source, Backdrop Paint
	Mode             Mode
}

func (c Composite) bounds() image.Rectangle { return c.Source.bounds().Union(c.Backdrop.bounds()) }

func (c Composite) draw(dst *image.RGBA, b *budget) {
	if !b.allows(dst.Rect) {
		return
	}
	source, result := image.NewRGBA(dst.Rect), image.NewRGBA(dst.Rect)
	c.Source.draw(source, b)
	c.Backdrop.draw(result, b)
	for i := range result.Pix {
		alpha := i | 3 // the last of its pixel, so it is overwritten last
		v := c.Mode.mix(int(source.Pix[i]), int(result.Pix[i]), int(source.Pix[alpha]), int(result.Pix[alpha]))
		result.Pix[i] = uint8(min((v+0x7f)/0xff, 0xff))
	}
	draw.Draw(dst, dst.Rect, result, dst.Rect.Min, draw.Over)
}

// mix takes a premultiplied channel of the source and the backdrop, and their alphas. Its result is times 255.
func (m Mode) mix(s, b, alphaS, alphaB int) int {
	// Each lies partly on the other, and partly beside it.
	sIn, sOut, bIn, bOut := s*alphaB, s*(0xff-alphaB), b*alphaS, b*(0xff-alphaS)
	switch m {
	case modeClear:
		return 0
	case modeSource:
		return sIn + sOut
	case modeBackdrop:
		return bIn + bOut
	case modeSourceOver:
		return sIn + sOut + bOut
	case modeSourceIn:
		return sIn
	case modeBackdropIn:
		return bIn
	case modeSourceOut:
		return sOut
	case modeBackdropOut:
		return bOut
	case modeSourceAtop:
		return sIn + bOut
	case modeBackdropAtop:
		return bIn + sOut
	case modeXor:
		return sOut + bOut
	case modePlus:
		return (s + b) * 0xff
	case modeScreen:
		return (s+b)*0xff - s*b
	case modeDarken:
		return sOut + bOut + min(sIn, bIn)
	case modeLighten:
		return sOut + bOut + max(sIn, bIn)
	case modeMultiply:
		return sOut + bOut + s*b
	case modeBackdropOver:
	}
	return bIn + bOut + sOut
}
