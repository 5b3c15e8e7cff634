package job

import (
	"errors"
	"slices"

	"github.com/lcdimg/lcdimg/internal/input"
	"github.com/lcdimg/lcdimg/internal/limit"
	"github.com/lcdimg/lcdimg/sink/emulator"
	"github.com/lcdimg/lcdimg/sink/file"
)

var readingSettings = []Setting{
	{
		Name: "array", Arg: "NAME",
		Help:     "the array to read, in a file with several",
		Commands: Decode, Main: Decode,
		store: verbatim(func(j *Job) *string { return &j.array.Array }),
	},
	{
		Name: "skip", Type: Integer, Arg: "N",
		Help:     "leave out this many bytes at the start of the array",
		Commands: Decode, Main: Decode,
		store: into(between(0, limit.FileBytes, ""), func(j *Job) *int { return &j.array.Skip }),
	},
	{
		Name: "compressed", Type: Switch,
		Help:     "the bytes are run-length coded by lcdimg",
		Commands: Decode,
		store:    toggle(func(j *Job) *bool { return &j.array.Compressed }),
	},
	{
		Name: "framing", Type: Choice, Arg: "NAME", Default: "bytes",
		Choices:  listOf(emulator.Bytes, emulator.Serial, emulator.Nibbles, emulator.I2C),
		Help:     "what the trace's bytes are",
		Commands: Emulate, Main: Emulate,
		store: verbatim(func(j *Job) *emulator.Framing { return &j.emulation.Framing }),
	},
	{
		Name: "encoding", Arg: "NAME",
		Help:     "the code page of text files and of a bitmap font that names none, such as windows-1252",
		Commands: Every &^ Image,
		store:    (*Job).storeEncoding,
		idle:     needsFileToDecode,
	},
	{
		Name: "max-megapixels", Type: Integer, Arg: "N", Default: "128",
		Help:     "the largest picture or animation to read",
		Commands: drawn, Delivery: true,
		store: into(between(1, 16000, ""), func(j *Job) *int { return &j.decoding.MaxMegapixels }),
		idle:  either(needsPicture, needs("glyphs")),
	},
}

var outputSettings = []Setting{
	{
		Name: "output", Short: "o", Type: OutputFile, Arg: "FILE", List: true,
		Help:     "write here; the extension picks the format; - is standard output",
		Commands: Every, Main: Every, Delivery: true,
		store: collect(func(j *Job) *[]string { return &j.outputs }),
	},
	{
		Name: "format", Type: Choice, Arg: "NAME", Choices: formatNames,
		Help:     "h, c, go, rs, py, bin, hex, xbm, png, gif, trace, txt, bdf or gfx, whatever the extension",
		Commands: assets | Decode, Main: Font, Delivery: true,
		store: verbatim(func(j *Job) *file.Format { return &j.format }),
		idle:  needsOutputOfFormat,
	},
	{
		Name: "name", Arg: "NAME",
		Help:     "the identifier in source code",
		Commands: assets, Main: assets, Delivery: true,
		store: verbatim(func(j *Job) *string { return &j.name }),
		idle:  needsUseForName,
	},
	{
		Name: "package", Arg: "NAME",
		Help:     "the package of a Go file",
		Commands: assets, Delivery: true,
		store: verbatim(func(j *Job) *string { return &j.goPackage }),
		idle:  needsGoFile,
	},
	{
		Name: "init", Type: Switch,
		Help:     "add the init sequence",
		Commands: drawn, For: AnyPanel,
		store: toggle(func(j *Job) *bool { return &j.storage.Init }),
		idle:  either(needsDriver, keptBy("an init sequence", func(f file.FormatInfo) bool { return f.Init })),
	},
	{
		Name: "compress", Type: Switch,
		Help:     "run-length code each frame",
		Commands: drawn,
		store:    toggle(func(j *Job) *bool { return &j.storage.Compress }),
		idle:     needsCompression,
	},
	{
		Name: "delta", Type: Switch,
		Help:     "compress, storing each frame as its difference from the last",
		Commands: Image,
		store:    toggle(func(j *Job) *bool { return &j.storage.Delta }),
		idle:     needsCompression,
	},
	{
		Name: "preview", Type: OutputFile, Arg: "FILE",
		Help:     "write a .png or .gif that looks like the glass",
		Commands: Every, Main: Every, Delivery: true,
		store: verbatim(func(j *Job) *string { return &j.preview }),
	},
	{
		Name: "preview-glass", Type: Choice, Arg: "NAME",
		Choices:  listOf(file.Green, file.Gray, file.Amber, file.OLED),
		Help:     "the colours of --preview and --show",
		Commands: Every, Delivery: true,
		field: "Glass",
		store: into(parseGlass, func(j *Job) *file.Glass { return &j.Look.Glass }),
		idle:  needsGlassToShow,
	},
	{
		Name: "preview-scale", Type: Integer, Arg: "N",
		Help:     "pixels from dot to dot, if not 4",
		Commands: Every, Delivery: true,
		field: "Scale",
		store: into(between(1, 64, ""), func(j *Job) *int { return &j.Look.Scale }),
		idle:  needs("preview"),
	},
	{
		Name: "compare", Type: OutputFile, Arg: "FILE",
		Help:     "write a .png of the picture as every kind of content and under every dither method",
		Commands: Image, For: Dots, Delivery: true,
		store: verbatim(func(j *Job) *string { return &j.contactSheet }),
		idle:  needsPicture,
	},
	{
		Name: "show", Type: Switch,
		Help:     "draw the result in the terminal",
		Commands: Every, Main: Every, Delivery: true, CommandLine: true,
		store: toggle(func(j *Job) *bool { return &j.Show }),
	},
	{
		Name: "device", Arg: "SPEC",
		Help:     "send to hardware, such as spi:SPI0.0,dc=GPIO25,reset=GPIO24 or i2c:1",
		Commands: drawn, For: AnyPanel, Delivery: true, CommandLine: true,
		store: verbatim(func(j *Job) *string { return &j.Device }),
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
	{
		Name: "strict", Type: Switch,
		Help:     "fail on any warning or substitution",
		Commands: assets | Emulate, Main: Emulate, Delivery: true,
		store: toggle(func(j *Job) *bool { return &j.Strict }),
	},
}

var parseGlass = oneOf("glass colour",
	[]string{"green", "gray", "grey", "amber", "oled"},
	file.Green, file.Gray, file.Gray, file.Amber, file.OLED)

func formatNames() []string {
	var all []string
	for _, info := range file.Formats() {
		all = append(all, string(info.Format))
	}
	return all
}

func (j *Job) storeEncoding(value string) error {
	j.encoding = value
	_, err := input.Encoding(value)
	return err
}

var needsCompression = keptBy("compressed bytes", func(f file.FormatInfo) bool { return f.Compression })

func needsFileToDecode(j *Job) error {
	readsText := j.Has("file") || j.Has("font") || j.Has("glyphs") || j.Has("chars-from")
	if j.Kind&assets != 0 && !readsText {
		return errors.New("it is for text files and fonts, and none is read")
	}
	return nil
}

func needsOutputOfFormat(j *Job) error {
	hasFormat := func(f file.File) bool { return f.Format != "" }
	switch {
	case len(j.outputs) == 0:
		return errors.New("it needs --output; -o - is standard output")
	case j.format != "" && !slices.ContainsFunc(j.files(), hasFormat):
		return errors.New("it is a kind of .h file, and no output is one")
	}
	return nil
}

func needsUseForName(j *Job) error {
	switch {
	case j.inManifest: // where it tells the assets apart
		return nil
	case j.writes(func(f file.FormatInfo) bool { return f.Name }):
		return nil
	case slices.ContainsFunc(slices.Concat(j.outputs, []string{j.preview, j.contactSheet}), hasPlaceholder):
		return nil
	}
	return harmless{errors.New("no output is source code, or has " + Placeholder + " in its path")}
}

func needsGoFile(j *Job) error {
	if !j.writes(func(f file.FormatInfo) bool { return f.Package }) {
		return errors.New("no output is a .go file")
	}
	return nil
}

func needsGlassToShow(j *Job) error {
	if !j.Has("preview") && !j.Show {
		return errors.New("it needs --preview or --show")
	}
	return nil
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
