package job

import (
	"bytes"
	"cmp"
	"fmt"
	"image"
	"io"
	"path/filepath"
	"time"

	"github.com/lcdimg/lcdimg/internal/limit"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/sink/emulator"
	"github.com/lcdimg/lcdimg/sink/file"
)

// Emulation is what came of playing a trace or a recording.
type Emulation struct {
	Job *Job
	// Frames are the pictures that stood on the glass long enough to be seen.
	Frames  []image.Image
	Delays  []time.Duration
	Outputs []file.Output
	// Warnings fail --strict, and Notes do not.
	Warnings, Notes []string
	// Mismatch says why the glass is not what --expect names, or is nil.
	Mismatch error

	source  *source
	display *emulator.Emulator
	trace   boundedBuffer
}

// Play does an emulate job. It takes a request, since the trace may be what names
// the panel. If --explain is on, the commands go to explanation in words.
func Play(r Request, explanation io.Writer) (*Emulation, error) {
	s, err := openSource(r)
	if err != nil {
		return nil, err
	}
	defer s.close()
	j, err := s.newJob(r)
	if err != nil {
		return nil, err
	}
	e := &Emulation{Job: j, source: s}
	framingNote := e.findFraming()
	if err := e.play(explanation); err != nil {
		return nil, err
	}
	for _, f := range j.files() {
		data, err := e.encode(f)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", f.Path, err)
		}
		e.Outputs = append(e.Outputs, file.Output{Path: f.Path, Data: data})
	}
	if framingNote != "" {
		e.Notes = append(e.Notes, framingNote)
	}
	e.gatherWarnings()
	if j.Has("expect") {
		e.Mismatch = e.compareGlass()
	}
	return e, nil
}

func (e *Emulation) play(explanation io.Writer) (err error) {
	j, camera := e.Job, new(film)
	o := j.emulation
	isMoving := func(f file.FormatInfo) bool { return f.Format == file.GIF }
	if j.Show || j.Has("preview") || j.writes(isMoving) {
		o.OnWait = camera.wait
	}
	if j.explain {
		o.Explain = explanation
	}
	e.display, err = emulator.New(*j.Options.Panel, &o)
	if err != nil {
		return &SettingError{Err: err}
	}
	camera.display = e.display
	if j.writes(func(f file.FormatInfo) bool { return f.Format == file.Trace }) {
		e.trace.WriteString(file.TracePanelLine(*j.Options.Panel))
		e.display.CopyTo(file.TraceBus(&e.trace))
	}
	if err := e.source.playOn(e.display, j); err != nil {
		return fmt.Errorf("%s: %w", e.source.name, err)
	}
	camera.finish()
	e.Frames, e.Delays = camera.frames, camera.delays
	return nil
}

// replay plays the source on another display, or returns nil if it cannot.
func (e *Emulation) replay(p panel.Panel, framing emulator.Framing) *emulator.Emulator {
	display, err := emulator.New(p, &emulator.Options{Framing: framing, IconLine: e.Job.emulation.IconLine})
	if err != nil || e.source.playOn(display, e.Job) != nil {
		return nil
	}
	return display
}

// encode returns an output's content. Without an extension, that is the text if there is any.
func (e *Emulation) encode(f file.File) ([]byte, error) {
	format, _ := f.ResolvedFormat() // the job has checked it
	isBare := filepath.Ext(f.Path) == ""
	switch {
	case format == file.GIF:
		return f.Look.Encode(e.Frames, e.Delays, file.GIF)
	case format == file.Trace:
		return e.trace.Bytes(), nil
	case e.Job.isCharacter() && (format == file.Text || isBare):
		return []byte(e.display.Text()), nil
	case format == file.PNG || isBare:
		return f.Look.Encode([]image.Image{e.display.Image()}, nil, file.PNG)
	}
	return nil, Misuse("the emulator writes .png, .gif, .trace or, for a character panel, .txt")
}

// boundedBuffer refuses a trace that would be too large to read again.
type boundedBuffer struct{ bytes.Buffer }

func (b *boundedBuffer) Write(p []byte) (int, error) {
	if b.Len()+len(p) > limit.FileBytes {
		return 0, fmt.Errorf("its trace would be larger than %d MiB: record a shorter time", limit.FileBytes>>20)
	}
	return b.Buffer.Write(p)
}

// framing is the one that the job plays a trace in.
func (j *Job) framing() emulator.Framing { return cmp.Or(j.emulation.Framing, emulator.Bytes) }
