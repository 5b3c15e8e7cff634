package lcdimg

import (
	"errors"
	"fmt"
	"image"
	"unicode/utf8"

	"github.com/lcdimg/lcdimg/raster/text"
	"github.com/lcdimg/lcdimg/sink"
)

// Text draws a string. With neither a panel nor a size, the result is tight
// around the ink. On a character panel the string is encoded as by package
// charset, and each substitution is among the asset's warnings.
func Text(s string, o *Options) (*sink.Asset, error) {
	t, err := newTarget(o)
	switch {
	case err != nil:
		return nil, err
	case !utf8.ValidString(s):
		return nil, errors.New("the text is not UTF-8")
	case t.isCharacter():
		return t.characterText(s)
	case t.FitGray || t.Mask:
		return nil, errors.New("fitted grays and masks need a picture")
	}
	result, err := text.Render(s, t.textOptions())
	if err != nil {
		return nil, err
	}
	for i := 0; t.Invert && i < len(result.Picture.Pix); i++ {
		result.Picture.Pix[i] ^= uint8(t.Levels - 1)
	}
	return t.textAsset(result.Picture, result)
}

// TextOver draws a string over a picture on a graphic display, with a clear
// outline around the letters. Invert applies to the picture alone.
func TextOver(s string, picture image.Image, o *Options) (*sink.Asset, error) {
	t, err := newTarget(o)
	if err != nil {
		return nil, err
	}
	if t.isCharacter() || t.Mask {
		return nil, errors.New("text over a picture needs a graphic display, and has no mask")
	}
	levels, err := t.levels([]image.Image{picture})
	if err != nil {
		return nil, err
	}
	options := t.textOptions()
	options.Size = levels[0].Rect.Size()
	result, err := text.Render(s, options)
	if err == nil {
		err = result.Over(levels[0])
	}
	if err != nil {
		return nil, err
	}
	return t.textAsset(levels[0], result)
}

func (t *target) textOptions() *text.Options {
	o := t.Text
	o.Size, o.Palette = t.Size, t.palette()
	return &o
}

func (t *target) textAsset(picture *image.Paletted, result *text.Result) (*sink.Asset, error) {
	a, err := t.asset(picture)
	if err != nil {
		return nil, err
	}
	if asked := t.Text.Px; asked > 0 && asked != result.Px && len(t.Text.Fonts) > 0 {
		a.Warnings = append(a.Warnings, fmt.Sprintf("the font is a bitmap font, so it is drawn at %d px, not %d", result.Px, asked))
	}
	warnOfCut(a, result.Cut)
	return a, nil
}

func warnOfCut(a *sink.Asset, n int) {
	if n > 0 {
		a.Warnings = append(a.Warnings, fmt.Sprintf("the text does not fit: %d characters are cut off", n))
	}
}

// Font makes a glyph table of the characters. Of the options it uses Levels,
// Gray, the panel's levels and shades, and the type settings in Text.
func Font(characters []rune, table *text.TableOptions, o *Options) (*sink.Asset, error) {
	t, err := newTarget(o)
	if err != nil {
		return nil, err
	}
	if t.isCharacter() || t.FitGray {
		return nil, errors.New("a glyph table is for a graphic display, with a fixed palette")
	}
	r, err := text.NewRenderer(t.textOptions())
	if err != nil {
		return nil, err
	}
	font, err := r.Table(characters, table)
	if err != nil {
		return nil, err
	}
	return &sink.Asset{Font: font, Gray: t.Gray}, nil
}
