package main

import (
	"bufio"
	"cmp"
	"fmt"
	"image"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/lcdimg/lcdimg/cmd/lcdimg/internal/job"
	"github.com/lcdimg/lcdimg/internal/input"
	"github.com/lcdimg/lcdimg/internal/marker"
	"github.com/lcdimg/lcdimg/internal/srgb"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/raster"
	"github.com/lcdimg/lcdimg/sink/emulator"
	"github.com/lcdimg/lcdimg/sink/file"
)

func emulateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "emulate TRACE", Short: "Play a trace on the emulator", Args: cobra.ExactArgs(1),
		Long: `Play a trace (- is standard input) on an emulated controller, show the glass, and
say why it is blank or wrong. -o takes .png, .gif or, for a character panel, .txt.
lcdimg's own traces name their panel; any other needs --panel.`,
		Example: `  lcdimg emulate boot.trace --panel ssd1850 --explain --show
  lcdimg emulate boot.trace --panel ssd1306 --strict --expect splash.png`,
	}
	values := addSettings(cmd, job.Emulate)
	cmd.RunE = func(_ *cobra.Command, args []string) error { return emulate(values, args[0]) }
	return cmd
}

// loadTrace returns the trace's text, and a job for the panel that the flags or the trace name.
func loadTrace(values job.Values, path string) (j *job.Job, trace string, err error) {
	var base *panel.Panel
	trace, err = job.Read(path, func(r io.Reader) (string, error) {
		text, err := input.ReadText(r, values.Word("encoding"))
		if err != nil || values.Has("panel") {
			return text, err
		}
		markers, err := marker.Find(text)
		if len(markers) > 0 {
			base = new(panel.Panel)
			*base, err = markers[0].Panel()
		}
		return text, err
	})
	if err != nil {
		return nil, "", err
	}
	if base == nil && !values.Has("panel") {
		return nil, "", usage("%s does not say which panel it is for: give --panel", path)
	}
	j, err = job.New(job.Emulate, values, nil, []string{path}, base)
	return j, trace, err
}

func emulate(values job.Values, path string) error {
	j, trace, err := loadTrace(values, path)
	if err != nil {
		return err
	}
	explanation, film := bufio.NewWriter(os.Stdout), new(film)
	o := &emulator.Options{Framing: emulator.Framing(j.Word("framing")), IconLine: j.On("icon-line"), OnWait: film.wait}
	if j.On("explain") {
		o.Explain = explanation
	}
	if film.emulator, err = emulator.New(*j.Options.Panel, o); err != nil {
		return &job.SettingError{Err: err}
	}
	e := film.emulator
	if err := cmp.Or(e.Play(strings.NewReader(trace), ""), explanation.Flush()); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	frames, delays := film.finish()
	outputs, err := emulatorOutputs(j, e, frames, delays)
	if err != nil {
		return err
	}
	var warnings []string
	for _, w := range e.Warnings() {
		warnings = append(warnings, path+": "+w.String())
	}
	// The outputs are written even on failure, since they show what went wrong.
	verdict := warn(warnings, j.On("strict"))
	if j.Has("expect") {
		verdict = cmp.Or(expect(j, e), verdict)
	}
	if _, err := save(outputs, &file.SaveOptions{Inputs: job.Inputs(j)}); err != nil {
		return err
	}
	switch idle := len(outputs) == 0 && !j.On("explain") && !j.Has("expect"); {
	case j.On("show") || idle && e.Text() == "":
		err = terminal(j).Play(frames, delays)
	case idle:
		_, err = os.Stdout.WriteString(e.Text())
	}
	return cmp.Or(verdict, err)
}

func emulatorOutputs(j *job.Job, e *emulator.Emulator, frames []image.Image, delays []time.Duration) (outputs []file.Output, err error) {
	for _, f := range j.Files() {
		out := file.Output{Path: f.Path, Data: []byte(e.Text())}
		switch format, _ := f.ResolvedFormat(); { // the job has checked it
		case format == file.GIF:
			out.Data, err = f.Look.Encode(frames, delays, format)
		case e.Text() != "" && (format == file.Text || filepath.Ext(f.Path) == ""):
		case format == file.PNG || filepath.Ext(f.Path) == "":
			out.Data, err = f.Look.Encode([]image.Image{e.Image()}, nil, file.PNG)
		default:
			return nil, usage("%s: the emulator writes .png, .gif or, for a character panel, .txt", f.Path)
		}
		if outputs = append(outputs, out); err != nil {
			return nil, fmt.Errorf("%s: %w", f.Path, err)
		}
	}
	return outputs, nil
}

// film takes a frame whenever the glass stands still long enough to be seen.
type film struct {
	emulator *emulator.Emulator
	frames   []image.Image
	delays   []time.Duration
}

const (
	visibleWait = 10 * time.Millisecond
	blinkPeriod = 370 * time.Millisecond
	mostFrames  = 4096
)

func (f *film) wait(d time.Duration) {
	if d < visibleWait || len(f.frames) >= mostFrames || !f.emulator.IsOn() && len(f.frames) == 0 {
		return
	}
	f.add(f.emulator.Image(), d)
}

func (f *film) add(m image.Image, d time.Duration) {
	if last := len(f.frames) - 1; last >= 0 && reflect.DeepEqual(f.frames[last], m) {
		f.delays[last] += d
		return
	}
	f.frames, f.delays = append(f.frames, m), append(f.delays, d)
}

func (f *film) finish() ([]image.Image, []time.Duration) {
	if f.add(f.emulator.Image(), 0); len(f.frames) == 1 {
		f.delays[0] = blinkPeriod
		f.add(f.emulator.BlinkImage(), blinkPeriod)
	}
	return f.frames, f.delays
}

func expect(j *job.Job, e *emulator.Emulator) error {
	path := j.Word("expect")
	if strings.EqualFold(filepath.Ext(path), ".txt") {
		want, err := j.ReadText(path)
		if err != nil {
			return err
		}
		if !e.Shows(want) {
			return fmt.Errorf("%s: the text differs; the glass shows:\n%s", path, e.Text())
		}
		return nil
	}
	picture, err := j.ReadPicture(path)
	if err != nil {
		return err
	}
	got := e.Image()
	if size := picture.Bounds().Size(); size != got.Bounds().Size() {
		return fmt.Errorf("%s: it is %dx%d, but the glass is %dx%d", path, size.X, size.Y, got.Bounds().Dx(), got.Bounds().Dy())
	}
	want, err := raster.Prepare(picture, &raster.Options{Background: j.Options.Panel.Shade(0)})
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	var wrong int
	var first image.Point
	for i := range want.Rect.Dx() * want.Rect.Dy() {
		p := image.Pt(i%want.Rect.Dx(), i/want.Rect.Dx())
		// Programs round a duty's shade differently.
		if d := int(srgb.Gray(got.At(p.X, p.Y), 0)) - int(want.Gray16At(p.X, p.Y).Y); max(d, -d) > 257 {
			if wrong++; wrong == 1 {
				first = p
			}
		}
	}
	if wrong > 0 {
		return fmt.Errorf("%s: %d dots differ from the glass, the first at %d,%d", path, wrong, first.X, first.Y)
	}
	return nil
}
