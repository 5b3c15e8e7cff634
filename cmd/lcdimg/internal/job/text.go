package job

import (
	"fmt"
	"io"
	"maps"
	"strings"

	"github.com/lcdimg/lcdimg"
	"github.com/lcdimg/lcdimg/cgromfont"
	"github.com/lcdimg/lcdimg/charset"
	"github.com/lcdimg/lcdimg/raster"
	"github.com/lcdimg/lcdimg/sink"
)

func (j *Job) makeText(fonts *Fonts) (m Made, err error) {
	o, err := j.withFonts(fonts)
	if err != nil {
		return m, err
	}
	m.Notes, err = j.checkEncoding(o.Text.Fonts)
	if err != nil {
		return m, err
	}
	m.Asset, err = j.textAsset(o)
	return m, err
}

func (j *Job) textAsset(o *lcdimg.Options) (*sink.Asset, error) {
	if j.isCharacter() {
		o.Raster = raster.Options{} // left by a manifest, and the library would warn of them
	}
	warnings, err := j.loadGlyphs(o)
	if err != nil {
		return nil, err
	}
	s, err := j.composeText(o)
	if err != nil {
		return nil, err
	}
	a, err := j.drawText(s, o)
	if err != nil {
		return nil, err
	}
	a.Warnings = append(a.Warnings, warnings...)
	if j.Has("file") && strings.TrimSpace(s) == "" {
		a.Warnings = append(a.Warnings, nameOf(j.textFile)+" holds no text, so the result is blank")
	}
	return a, nil
}

// composeText returns the lines to show, with big digits and bar graphs as characters.
func (j *Job) composeText(o *lcdimg.Options) (s string, err error) {
	s = strings.Join(j.Sources, "\n")
	if j.Has("file") {
		s, err = ReadText(j.inputs, j.textFile, j.encoding)
		if err != nil {
			return "", err
		}
	}
	if j.bigDigits {
		s, err = charset.BigDigits(strings.TrimSuffix(s, "\n"))
		if err != nil {
			return "", err
		}
	}
	for _, fraction := range j.bars {
		encoder, err := lcdimg.NewEncoder(o)
		if err != nil {
			return "", err
		}
		if s != "" && !strings.HasSuffix(s, "\n") {
			s += "\n"
		}
		s += encoder.Bar(fraction, o.Panel.Wiring.Size.X)
	}
	return s, nil
}

func (j *Job) drawText(s string, o *lcdimg.Options) (*sink.Asset, error) {
	if !j.Has("over") {
		a, err := lcdimg.Text(s, o)
		return a, j.blameTextFile(err)
	}
	picture, warnings, err := j.readBackdrop()
	if err != nil {
		return nil, err
	}
	a, err := lcdimg.TextOver(s, picture, o)
	if err != nil {
		return nil, j.blameTextFile(err)
	}
	a.Warnings = append(a.Warnings, warnings...)
	return a, nil
}

func (j *Job) blameTextFile(err error) error {
	if err == nil || !j.Has("file") {
		return err
	}
	return fmt.Errorf("%s: %w", nameOf(j.textFile), err)
}

// loadGlyphs puts the user's own glyphs into the options. The first to bind a character wins.
func (j *Job) loadGlyphs(o *lcdimg.Options) (warnings []string, err error) {
	for _, value := range j.glyphFiles {
		glyphs, more, err := j.readGlyphs(value)
		if err != nil {
			return nil, err
		}
		maps.Copy(glyphs, o.Glyphs)
		o.Glyphs = glyphs
		warnings = append(warnings, more...)
	}
	return warnings, nil
}

func (j *Job) readGlyphs(value string) (glyphs map[rune]cgromfont.Glyph, warnings []string, err error) {
	binding, path, _ := splitGlyphs(j.inputs, value)
	if binding == "" {
		glyphs, err = read(j.inputs, path, func(r io.Reader) (map[rune]cgromfont.Glyph, error) {
			return charset.ReadGlyphs(r, j.encoding)
		})
		return glyphs, nil, err
	}
	picture, warnings, err := j.readStill(path)
	if err != nil {
		return nil, nil, err
	}
	glyph, err := charset.GlyphOf(picture)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", nameOf(path), err)
	}
	character, _ := parseCharacter(strings.TrimSuffix(binding, "=")) // splitGlyphs has checked it
	return map[rune]cgromfont.Glyph{character: glyph}, warnings, nil
}
