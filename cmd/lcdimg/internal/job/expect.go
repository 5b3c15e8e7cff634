package job

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"path/filepath"
	"strings"

	"github.com/lcdimg/lcdimg/cgromfont"
	"github.com/lcdimg/lcdimg/raster"
	"github.com/lcdimg/lcdimg/sink/emulator"
	"github.com/lcdimg/lcdimg/sink/file"
)

func isTextFile(path string) bool { return strings.EqualFold(filepath.Ext(path), ".txt") }

// compareGlass says how the glass differs from the file that --expect names.
func (e *Emulation) compareGlass() error {
	if isTextFile(e.Job.expected) {
		return e.compareText()
	}
	picture, _, err := e.Job.readStill(e.Job.expected) // any damage shows in the comparison
	if err != nil {
		return err
	}
	if err := e.compareDots(picture); err != nil {
		return fmt.Errorf("%s: %w", e.Job.expected, err)
	}
	return nil
}

func (e *Emulation) compareText() error {
	j := e.Job
	want, err := ReadText(j.inputs, j.expected, j.encoding)
	if err != nil {
		return err
	}
	if e.display.Shows(want) {
		return nil
	}
	cause := e.blameROM(func(other *emulator.Emulator) bool { return other.Shows(want) })
	return fmt.Errorf("%s: the text differs%s; the glass shows:\n%s", j.expected, cause, e.display.Text())
}

func (e *Emulation) compareDots(picture image.Image) error {
	size, glassSize := picture.Bounds().Size(), e.display.Image().Bounds().Size()
	if size != glassSize {
		return fmt.Errorf("it is %dx%d, but the glass is %dx%d", size.X, size.Y, glassSize.X, glassSize.Y)
	}
	want, err := raster.Prepare(picture, &raster.Options{Background: e.Job.Options.Panel.Shade(0)})
	if err != nil {
		return err
	}
	d, err := e.display.Compare(want)
	if err != nil {
		return err
	}
	if err := e.writeDiff(d, size); err != nil || d == nil {
		return err
	}
	cause := ""
	if d.Cause == "" {
		cause = e.blameROM(func(other *emulator.Emulator) bool {
			rest, err := other.Compare(want)
			return rest == nil && err == nil
		})
	}
	return fmt.Errorf("%s%s", withView(d.String()), cause)
}

// writeDiff writes a white picture if nothing differs, so that none from an earlier run stays.
func (e *Emulation) writeDiff(d *emulator.Difference, size image.Point) error {
	if !e.Job.Has("diff") {
		return nil
	}
	white := bytes.Repeat([]byte{0xff}, size.X*size.Y)
	var picture image.Image = &image.Gray{Pix: white, Stride: size.X, Rect: image.Rectangle{Max: size}}
	if d != nil {
		picture = d.Picture
	}
	var b bytes.Buffer
	if err := png.Encode(&b, picture); err != nil {
		return err
	}
	e.Outputs = append(e.Outputs, file.Output{Path: e.Job.playing.diff, Data: b.Bytes()})
	return nil
}

// blameROM returns a clause that names the ROM with which a character display would be right, or "".
func (e *Emulation) blameROM(isRight func(*emulator.Emulator) bool) string {
	if !e.Job.isCharacter() {
		return ""
	}
	setting, _ := Lookup("rom")
	for _, name := range setting.Choices() {
		p := *e.Job.Options.Panel
		blank, _ := p.NewScreen()                // the panel has been checked
		p.Text.ROM, _ = cgromfont.ParseROM(name) // it is one of the choices
		other := e.replay(p, e.Job.framing())
		if other != nil && isRight(other) {
			return fmt.Sprintf("; the letters are wrong, since the bytes are for the ROM %s: make them with --rom %s",
				name, blank.ROM)
		}
	}
	return ""
}
