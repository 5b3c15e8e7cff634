package job

import (
	"github.com/lcdimg/lcdimg"
	"github.com/lcdimg/lcdimg/charset"
)

// Substitutions returns the text of a job for a character panel, and those of its
// characters that the panel shows as something else.
func (j *Job) Substitutions(fonts *Fonts) (text string, all []charset.Substitution, err error) {
	o, err := j.withFonts(fonts)
	if err != nil {
		return "", nil, err
	}
	if _, err := j.loadGlyphs(o); err != nil {
		return "", nil, err
	}
	text, err = j.composeText(o)
	if err != nil {
		return "", nil, err
	}
	encoder, err := lcdimg.NewEncoder(o)
	if err != nil {
		return "", nil, err
	}
	return text, encoder.Encode(text).Substitutions, nil
}
