package codec

import (
	"fmt"
	"image"
	"io"
	"strings"

	"github.com/lcdimg/lcdimg/internal/arrays"
)

func decodeXBM(f *io.SectionReader, o Options) (*Result, error) {
	text, err := readSource(f)
	if err != nil {
		return nil, err
	}
	source, err := arrays.Parse(text, arrays.C)
	if err != nil {
		return nil, err
	}
	var w, h int
	for _, d := range source.Defines {
		switch name := strings.ToLower(d.Name); {
		case strings.HasSuffix(name, "width") && w == 0:
			w = d.Value
		case strings.HasSuffix(name, "height") && h == 0:
			h = d.Value
		}
	}
	if w == 0 || h == 0 || len(source.Arrays) == 0 || strings.Contains(text, arrays.Mark) {
		return nil, refusal("this is C source but not XBM: to turn an array into a picture, use lcdimg decode")
	}
	if err := o.allow(w, h, 1); err != nil {
		return nil, err
	}
	array, unit := source.Arrays[0], 8
	if array.Short { // the X10 form
		unit = 16
	}
	stride := (w + unit - 1) / unit
	if len(array.Values) != stride*h {
		return nil, fmt.Errorf("%dx%d needs %d values, but the array has %d (for other layouts, use lcdimg decode)", w, h, stride*h, len(array.Values))
	}
	m := image.NewGray(image.Rect(0, 0, w, h))
	for y := range h {
		for x := range w {
			if array.Values[y*stride+x/unit]>>(x%unit)&1 == 0 {
				m.Pix[y*w+x] = 0xff
			}
		}
	}
	return still(m, 0, nil)
}
