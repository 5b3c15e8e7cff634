package job

import (
	"errors"

	"github.com/lcdimg/lcdimg/sink/emulator"
	"github.com/lcdimg/lcdimg/sink/file"
)

var emulatorSettings = []Setting{
	{
		Name: "framing", Type: Choice, Arg: "NAME", Default: "bytes",
		Choices:  listOf(emulator.Bytes, emulator.Serial, emulator.Nibbles, emulator.I2C),
		Help:     "what the trace's bytes are",
		Commands: Emulate, Main: Emulate,
		store: verbatim(func(j *Job) *emulator.Framing { return &j.emulation.Framing }),
	},
	{
		Name: "icon-line", Type: Switch,
		Help:     "show the icon line under the picture",
		Commands: Emulate, Delivery: true,
		store: toggle(func(j *Job) *bool { return &j.emulation.IconLine }),
		idle:  needsIconsToShow,
	},
	{
		Name: "explain", Type: Switch,
		Help:     "list each command in words",
		Commands: Emulate, Main: Emulate, Delivery: true,
		store: toggle(func(j *Job) *bool { return &j.explain }),
	},
	{
		Name: "expect", Type: InputFile, Arg: "FILE",
		Help:     "fail unless the glass equals this picture or .txt",
		Commands: Emulate, Main: Emulate, Delivery: true,
		store: verbatim(func(j *Job) *string { return &j.expected }),
	},
}

func needsIconsToShow(j *Job) error {
	p := j.Options.Panel
	if !j.isCharacter() {
		if _, err := p.IconLine(nil); err != nil {
			return err
		}
	}
	isPicture := func(f file.FormatInfo) bool { return f.Format != file.Text }
	expectsPicture := j.Has("expect") && !isTextFile(j.expected)
	if j.Show || j.Has("preview") || expectsPicture || j.writes(isPicture) {
		return nil
	}
	return errors.New("it needs a picture: --show, --preview, or a .png or .gif output")
}
