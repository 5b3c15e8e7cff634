package job

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"maps"
	"strings"
	"time"

	"github.com/lcdimg/lcdimg"
	"github.com/lcdimg/lcdimg/dither"
	"github.com/lcdimg/lcdimg/internal/input"
	"github.com/lcdimg/lcdimg/internal/limit"
	"github.com/lcdimg/lcdimg/internal/names"
	"github.com/lcdimg/lcdimg/pack"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/raster"
	"github.com/lcdimg/lcdimg/raster/text"
	"github.com/lcdimg/lcdimg/sink/file"
)

// Job is one command's settings, checked and typed.
type Job struct {
	Values
	Kind Kind
	// Sources are the files that the command names, or the lines of a text.
	Sources []string
	Options lcdimg.Options
	Look    file.Look
	// Place says where in a manifest the job stands.
	Place string
	// Shared says that other assets may go to the same outputs, which then do not name this one.
	Shared bool

	notes    []string
	decoding raster.DecodeOptions
	grid     raster.Grid
	frame    int
	delay    time.Duration
	bars     []float64
	ranges   [][2]int
}

// New checks the settings, and reads no file. A default that does not suit the
// panel is dropped; a given setting that does not is an error. base, if set,
// stands in for a missing --panel.
func New(kind Kind, given, defaults Values, sources []string, base *panel.Panel) (*Job, error) {
	r := &reader{Values: Values{}}
	maps.Copy(r.Values, defaults)
	maps.Copy(r.Values, given)
	if r.Word("panel") != "" {
		p, err := panel.Lookup(r.Word("panel"))
		if err != nil {
			return nil, &SettingError{"panel", err}
		}
		base = &p
	}
	for _, s := range Settings {
		if err := s.suits(kind, base); err != nil && given.Has(s.Name) {
			r.fail(s.Name, err)
		} else if err != nil {
			delete(r.Values, s.Name)
		}
	}
	j := &Job{Values: r.Values, Kind: kind, Sources: sources}
	j.readTarget(r, base)
	j.readPicture(r)
	j.readType(r)
	j.readDelivery(r)
	if r.err == nil {
		r.fail("", j.check())
	}
	return j, r.err
}

func (s Setting) suits(kind Kind, p *panel.Panel) error {
	switch isCharacter := p != nil && p.Controller.IsCharacter(); {
	case s.Kinds&kind == 0:
		return errors.New("it does not apply here")
	case s.Has(needsPanel) && p == nil:
		return errors.New("it needs --panel")
	case s.Has(graphicOnly) && isCharacter:
		return fmt.Errorf("it is for graphic displays, and the %s shows characters", p.Controller)
	case s.Has(characterOnly) && !isCharacter:
		return fmt.Errorf("it is for character displays, and the %s is graphic", p.Controller)
	}
	return nil
}

func (j *Job) readTarget(r *reader, base *panel.Panel) {
	o := &j.Options
	var note string
	if o.Gray, o.FitGray, note = r.gray(); note != "" {
		j.notes = append(j.notes, note)
	}
	if base != nil {
		if o.Panel = r.panel(*base); r.Has("shades") {
			o.Panel.Shades = r.shades(o.Gray)
		}
	}
	switch {
	case r.Has("at") && !r.Has("size"):
		r.fail("at", errors.New("it needs --size"))
	case base != nil && base.Controller.IsCharacter():
	case j.Kind == Emulate && base != nil:
		set(r, "size", &o.Panel.Wiring.Size, parseSize)
	default:
		set(r, "size", &o.Size, parseSize)
		set(r, "at", &o.At, parsePoint)
		r.fail("size", limit.Result(image.Pt(max(o.Size.X, 1), max(o.Size.Y, 1))))
	}
	set(r, "levels", &o.Levels, choice("number of levels", "2 4", 2, 4))
	set(r, "layout", &o.Layout, pack.ParseLayout)
	set(r, "icons", &o.Icons, parseIcons)
	set(r, "blink-icons", &o.BlinkIcons, parseIcons)
	o.Invert, o.FullRAM, o.Mask = r.On("invert"), r.On("full-ram"), r.On("mask")
}

func (j *Job) readPicture(r *reader) {
	o, d := &j.Options.Raster, &j.Options.Dither
	o.Fit, o.Filter, o.AutoLevels = raster.Fit(names.Fold(r.Word("fit"))), raster.Filter(r.Word("filter")), r.On("auto-levels")
	if j.Kind == Text {
		set(r, "align", &j.Options.Text.Align, raster.ParseAlign)
	} else {
		set(r, "align", &o.Align, raster.ParseAlign)
	}
	set(r, "crop", &o.Crop, parseCrop)
	set(r, "rotate", &o.Rotate, between(-360, 360, "°"))
	var flip int
	set(r, "flip", &flip, choice("flip", "x y xy h v hv horizontal vertical both none", 1, 2, 3, 1, 2, 3, 1, 2, 3, 0))
	o.FlipX, o.FlipY = flip&1 != 0, flip&2 != 0
	set(r, "background", &o.Background, parseColor)
	set(r, "brightness", &o.Brightness, parsePercent)
	set(r, "contrast", &o.Contrast, parsePercent)
	set(r, "gamma", &o.Gamma, positive)
	set(r, "sharpen", &o.Sharpen, parseFloat)
	var threshold int
	set(r, "dither", &d.Method, dither.ParseMethod)
	set(r, "threshold", &threshold, between(1, 255, ""))
	set(r, "strength", &d.Strength, positive)
	d.Tone, d.Threshold, d.NoSerpentine = dither.Tone(r.Word("tone")), uint8(threshold), r.On("no-serpentine")
	set(r, "max-megapixels", &j.decoding.MaxMegapixels, between(1, 16000, ""))
	set(r, "grid", &j.grid.Cell, parseSize)
	set(r, "grid-margin", &j.grid.Margin, between(0, 8192, ""))
	set(r, "grid-gap", &j.grid.Gap, between(0, 8192, ""))
	set(r, "frame", &j.frame, between(0, limit.Frames, ""))
	set(r, "delay", &j.delay, parseDelay)
}

func (j *Job) readType(r *reader) {
	o := &j.Options.Text
	if o.Px = text.Largest; names.Fold(r.Word("px")) != "fit" {
		o.Px = 0
		set(r, "px", &o.Px, between(1, 1000, "px"))
	}
	if r.Has("replacement") { // which may be a space
		var err error
		o.Replacement, err = parseCharacter(r.Word("replacement"))
		r.fail("replacement", err)
	}
	set(r, "letter-spacing", &o.LetterSpacing, between(-1000, 1000, ""))
	set(r, "line-spacing", &o.LineSpacing, between(-1000, 1000, ""))
	set(r, "overflow", &o.Overflow, text.ParseOverflow)
	o.NoKerning, o.NoWrap = r.On("no-kerning"), r.On("no-wrap")
	for _, word := range r.Values["bar"] {
		percent, err := parsePercent(word)
		if err == nil && (percent < 0 || percent > 100) {
			err = fmt.Errorf("%g is outside 0 to 100", percent)
		}
		r.fail("bar", err)
		j.bars = append(j.bars, percent/100)
	}
	for _, word := range r.Values["range"] {
		spans, err := parseCodePoints(word)
		r.fail("range", err)
		j.ranges = append(j.ranges, spans...)
	}
	_, err := input.Encoding(r.Word("encoding"))
	r.fail("encoding", err)
}

func (j *Job) readDelivery(r *reader) {
	set(r, "preview-scale", &j.Look.Scale, between(1, 64, ""))
	set(r, "preview-glass", &j.Look.Glass, choice("glass colour", "green gray grey amber oled", file.Green, file.Gray, file.Gray, file.Amber, file.OLED))
	if p := j.Options.Panel; p != nil && p.Controller.IsOLED() {
		j.Look.Glass = cmp.Or(j.Look.Glass, file.OLED)
	}
	for _, f := range j.Files() {
		format, err := f.ResolvedFormat()
		switch {
		case err != nil && r.Has("format"):
			r.fail("format", err)
		case f.Look != nil && format != file.PNG && format != file.GIF:
			r.fail("preview", fmt.Errorf("%s: a preview is a .png or a .gif", f.Path))
		case f.Path == "":
			r.fail("output", errors.New("the path is empty"))
		case format == file.Trace && j.Options.Panel == nil:
			r.fail("output", fmt.Errorf("%s: a trace needs --panel", f.Path))
		default:
			r.fail("output", err)
		}
	}
	if r.Has("compare") && !strings.HasSuffix(strings.ToLower(r.Word("compare")), ".png") {
		r.fail("compare", errors.New("a contact sheet is a .png"))
	}
}

// check finds impossible combinations before any file is read.
func (j *Job) check() error {
	if err := j.Options.Check(); err != nil {
		return err
	}
	switch given := len(j.Sources) > 0; {
	case j.Kind == Image && given == j.On("test-pattern"):
		return errors.New("name a picture, or - for standard input, or else give --test-pattern")
	case j.Kind == Text && given && j.Has("file"):
		return errors.New("give either the text or --file, not both")
	case j.Kind == Text && !given && !j.Has("file") && !j.Has("bar"):
		return errors.New("give the text, or --file")
	}
	return nil
}
