package job

import (
	"fmt"
	"image"
	"path/filepath"
	"strings"

	"github.com/lcdimg/lcdimg/internal/srgb"
	"github.com/lcdimg/lcdimg/raster"
	"github.com/lcdimg/lcdimg/sink/emulator"
)

func isTextFile(path string) bool { return strings.EqualFold(filepath.Ext(path), ".txt") }

// compareGlass says how the glass differs from the file that --expect names.
func (j *Job) compareGlass(display *emulator.Emulator) error {
	if isTextFile(j.expected) {
		want, err := ReadText(j.inputs, j.expected, j.encoding)
		if err != nil {
			return err
		}
		if !display.Shows(want) {
			return fmt.Errorf("%s: the text differs; the glass shows:\n%s", j.expected, display.Text())
		}
		return nil
	}
	picture, _, err := j.readStill(j.expected) // any damage shows in the comparison
	if err != nil {
		return err
	}
	if err := j.compareDots(display.Image(), picture); err != nil {
		return fmt.Errorf("%s: %w", j.expected, err)
	}
	return nil
}

func (j *Job) compareDots(glass, picture image.Image) error {
	size, glassSize := picture.Bounds().Size(), glass.Bounds().Size()
	if size != glassSize {
		return fmt.Errorf("it is %dx%d, but the glass is %dx%d", size.X, size.Y, glassSize.X, glassSize.Y)
	}
	want, err := raster.Prepare(picture, &raster.Options{Background: j.Options.Panel.Shade(0)})
	if err != nil {
		return err
	}
	const tolerance = 257 // one step of 8 bits, because programs round a duty's shade differently
	var wrong []image.Point
	for y := range size.Y {
		for x := range size.X {
			difference := int(srgb.Gray(glass.At(x, y), 0)) - int(want.Gray16At(x, y).Y)
			if max(difference, -difference) > tolerance {
				wrong = append(wrong, image.Pt(x, y))
			}
		}
	}
	if len(wrong) > 0 {
		return fmt.Errorf("%d dots differ from the glass, the first at %d,%d", len(wrong), wrong[0].X, wrong[0].Y)
	}
	return nil
}
