package job

import (
	"fmt"
	"image"
	"io"
	"path/filepath"
	"strings"
	"time"

	"github.com/lcdimg/lcdimg/internal/input"
	"github.com/lcdimg/lcdimg/sink/emulator"
	"github.com/lcdimg/lcdimg/sink/file"
)

// Emulation is what came of playing a trace.
type Emulation struct {
	Job *Job
	// Frames are the pictures that stood on the glass long enough to be seen.
	Frames   []image.Image
	Delays   []time.Duration
	Outputs  []file.Output
	Warnings []string
	// Mismatch says why the glass is not what --expect names, or is nil.
	Mismatch error
}

// Play does an emulate job. It takes a request, since the trace may be what names
// the panel. If --explain is on, the commands go to explanation in words.
func Play(r Request, explanation io.Writer) (*Emulation, error) {
	j, trace, err := loadTrace(r)
	if err != nil {
		return nil, err
	}
	camera := new(film)
	o := j.emulation
	o.OnWait = camera.wait
	if j.explain {
		o.Explain = explanation
	}
	display, err := emulator.New(*j.Options.Panel, &o)
	if err != nil {
		return nil, &SettingError{Err: err}
	}
	camera.display = display
	name := nameOf(j.Sources[0])
	if err := display.Play(strings.NewReader(trace), ""); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	camera.finish()

	e := &Emulation{Job: j, Frames: camera.frames, Delays: camera.delays}
	for _, f := range j.files() {
		data, err := e.encode(f, display)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", f.Path, err)
		}
		e.Outputs = append(e.Outputs, file.Output{Path: f.Path, Data: data})
	}
	for _, w := range display.Warnings() {
		e.Warnings = append(e.Warnings, name+": "+w.String())
	}
	if j.Has("expect") {
		e.Mismatch = j.compareGlass(display)
	}
	return e, nil
}

// loadTrace returns the trace's text, and a job for the panel that the settings or the trace name.
func loadTrace(r Request) (j *Job, trace string, err error) {
	if len(r.Sources) != 1 {
		return nil, "", Misuse("name one trace, not %d", len(r.Sources))
	}
	path, encoding := r.Sources[0], r.Given.Word("encoding")
	if _, err := input.Encoding(encoding); err != nil {
		return nil, "", &SettingError{Name: "encoding", Err: err}
	}
	trace, err = ReadText(orDisk(r.Files), path, encoding)
	if err != nil {
		return nil, "", err
	}
	if r.Given.Word("panel") == "" {
		r.panel, err = file.TracePanel(trace)
		if err != nil {
			return nil, "", fmt.Errorf("%s: %w", nameOf(path), err)
		}
		if r.panel == nil {
			return nil, "", Misuse("%s does not say which panel it is for: give --panel", nameOf(path))
		}
	}
	r.Kind = Emulate
	j, err = New(r)
	return j, trace, err
}

// encode returns an output's content. Without an extension, that is the text if there is any.
func (e *Emulation) encode(f file.File, display *emulator.Emulator) ([]byte, error) {
	format, _ := f.ResolvedFormat() // the job has checked it
	isBare := filepath.Ext(f.Path) == ""
	switch {
	case format == file.GIF:
		return f.Look.Encode(e.Frames, e.Delays, file.GIF)
	case e.Job.isCharacter() && (format == file.Text || isBare):
		return []byte(display.Text()), nil
	case format == file.PNG || isBare:
		return f.Look.Encode([]image.Image{display.Image()}, nil, file.PNG)
	}
	return nil, Misuse("the emulator writes .png, .gif or, for a character panel, .txt")
}
