package lcdimg

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/color"
	"slices"
	"time"

	"github.com/lcdimg/lcdimg/dither"
	"github.com/lcdimg/lcdimg/internal/limit"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/raster"
	"github.com/lcdimg/lcdimg/sink"
)

// Image converts a picture. On a character panel it becomes a mosaic.
//
// A picture that would vanish into the default background, such as white on
// transparent, is laid on the opposite shade. That, or a result that is blank
// all the same, is among the asset's warnings.
func Image(src image.Image, o *Options) (*sink.Asset, error) {
	return Animation(&raster.Animation{Frames: []image.Image{src}}, o)
}

// usualDelay is what browsers give a frame with none.
const usualDelay = 100 * time.Millisecond

// Animation is Image for several frames. They share one palette, and what does
// not change in the source keeps its dots. A frame with no delay gets 100 ms.
func Animation(src *raster.Animation, o *Options) (*sink.Asset, error) {
	t, err := newTarget(o)
	if err != nil {
		return nil, err
	}
	if src == nil || len(src.Frames) == 0 {
		return nil, errors.New("there are no frames")
	}
	a, err := t.frames(src.Frames)
	if err != nil {
		return nil, err
	}
	if isBlank(a) {
		a = t.explainBlank(a, src.Frames)
	}
	for i := 0; i < len(a.Frames) && len(a.Frames) > 1; i++ {
		if a.Frames[i].Delay = usualDelay; i < len(src.Delays) {
			a.Frames[i].Delay = cmp.Or(max(src.Delays[i], 0), usualDelay)
		}
	}
	return a, nil
}

// prepare scales the frames, and reports whether any changed its size.
func prepare(frames []image.Image, o *raster.Options) (grays []image.Image, resized bool, err error) {
	p, err := raster.NewPreparer(o)
	if err != nil {
		return nil, false, err
	}
	for _, frame := range frames {
		gray, err := p.Prepare(frame)
		if err != nil {
			return nil, false, err
		}
		if len(frames) > 1 {
			if size := gray.Rect.Size(); len(frames) > min(limit.Frames, limit.Pixels/(size.X*size.Y)) {
				return nil, false, fmt.Errorf("%d frames of %dx%d are over the limit of %d frames or %d megapixels", len(frames), size.X, size.Y, limit.Frames, limit.Pixels/1_000_000)
			}
			gray = &image.Gray16{Pix: slices.Clone(gray.Pix), Stride: gray.Stride, Rect: gray.Rect}
		}
		grays, resized = append(grays, gray), resized || p.Resized()
	}
	return grays, resized, nil
}

// grays is prepare for the target. It settles FitGray.
func (t *target) grays(frames []image.Image) (grays []image.Image, resized bool, err error) {
	if grays, resized, err = prepare(frames, t.rasterOptions()); err == nil && t.FitGray {
		err = t.fitGray(grays)
	}
	return grays, resized, err
}

// levels takes frames as far as their levels.
func (t *target) levels(frames []image.Image) ([]*image.Paletted, error) {
	grays, resized, err := t.grays(frames)
	if err != nil {
		return nil, err
	}
	return dither.Frames(grays, t.ditherOptions(resized))
}

func (t *target) fitGray(grays []image.Image) error {
	settings, glass := panel.Grays(), t.glass()
	candidates := make([][4]uint8, len(settings))
	for i, g := range settings {
		for level, duty := range g.Duties() {
			candidates[i][level] = t.sourceShade(glass.Shade(duty)).Y
		}
	}
	best, err := dither.Fit(grays, candidates, t.Dither.Tone)
	t.Gray = settings[best]
	return err
}

func (t *target) frames(frames []image.Image) (*sink.Asset, error) {
	if t.isCharacter() {
		return t.mosaics(frames)
	}
	pictures, err := t.levels(frames)
	if err != nil {
		return nil, err
	}
	var masks []*image.Paletted
	for i := 0; t.Mask && i < len(frames); i++ {
		alpha, err := raster.Mask(frames[i], t.rasterOptions())
		if err != nil {
			return nil, err
		}
		mask := &image.Paletted{Pix: alpha.Pix, Stride: alpha.Stride, Rect: alpha.Rect, Palette: t.palette()}
		for n, opacity := range mask.Pix {
			mask.Pix[n] = opacity >> 7 * uint8(t.Levels-1)
			pictures[i].Pix[n] &= mask.Pix[n]
		}
		masks = append(masks, mask)
	}
	a, err := t.asset(pictures...)
	for i := 0; i < len(masks) && err == nil; i++ {
		a.Frames[i].Mask, err = t.pack(masks[i])
	}
	return a, err
}

func isEven(pix []byte, size int) bool { return slices.Equal(pix[size:], pix[:len(pix)-size]) }

func isBlank(a *sink.Asset) bool {
	for _, f := range a.Frames {
		if f.Screen != nil && !isEven(f.Screen.Codes, 1) || f.Screen == nil && (f.Mask != nil || !isEven(f.Picture.Pix, 1)) {
			return false
		}
	}
	return true
}

// explainBlank returns a better asset, or this one with a warning if the source has content.
func (t *target) explainBlank(blank *sink.Asset, frames []image.Image) *sink.Asset {
	other, o := *t, t.rasterOptions()
	opposite, name := color.Gray{}, "black"
	if color.GrayModel.Convert(o.Background).(color.Gray).Y < 0x80 {
		opposite, name = color.Gray{Y: 0xff}, "white"
	}
	// Margins would look like content on another background, so the source is judged without them.
	hasContent := func(background color.Color) bool {
		grays, _, err := prepare(frames, &raster.Options{Size: image.Pt(64, 64), Fit: raster.FitStretch, Crop: o.Crop, Background: background})
		return err == nil && slices.ContainsFunc(grays, func(m image.Image) bool { return !isEven(m.(*image.Gray16).Pix, 2) })
	}
	switch {
	case hasContent(o.Background):
		blank.Warnings = append(blank.Warnings, "the result is blank, although the picture is not: try Options.Raster.AutoLevels, Options.Dither.Method otsu or another Options.Raster.Background")
	case !hasContent(opposite):
	case t.Raster.Background != nil:
		blank.Warnings = append(blank.Warnings, "the result is blank, because the picture has the colour of its background: try Options.Raster.Background "+name)
	default:
		other.Raster.Background = opposite
		a, err := other.frames(frames)
		if err != nil {
			return blank
		}
		if !t.Invert {
			a.Warnings = append(a.Warnings, fmt.Sprintf("the picture would be blank on unlit dots, so it is laid on %s: Options.Invert lights the shape instead, and Options.Raster.Background %[1]s silences this", name))
		}
		return a
	}
	return blank
}
