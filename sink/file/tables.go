package file

import (
	"fmt"
	"image"
	"slices"
	"time"

	"github.com/lcdimg/lcdimg/internal/marker"
	"github.com/lcdimg/lcdimg/internal/source"
	"github.com/lcdimg/lcdimg/internal/srgb"
	"github.com/lcdimg/lcdimg/pack"
	"github.com/lcdimg/lcdimg/sink"
)

// tables is an asset as constants and arrays, which every language and the binary share.
type tables struct {
	source.Unit
	marker   marker.Marker
	warnings []string
}

func (t *tables) constant(suffix string, value int) {
	t.Constants = append(t.Constants, source.Constant{Suffix: suffix, Value: value})
}

func (t *tables) bytes(suffix, comment string, data []byte) {
	t.Arrays = append(t.Arrays, source.Array{Suffix: suffix, Comment: comment, Bytes: data})
}

// FlashSize returns the bytes that an asset's arrays take in firmware as C, Go,
// Rust or Python. [Output.Flash] has the figure for any format.
func FlashSize(a *sink.Asset) (size int, err error) {
	if err := a.Check(); err != nil {
		return 0, err
	}
	t, err := tablesOf(a)
	if err != nil {
		return 0, err
	}
	return t.Size(), nil
}

func tablesOf(a *sink.Asset) (t *tables, err error) {
	t = &tables{Unit: source.Unit{Name: source.Identifier(a.Name), Constants: make([]source.Constant, 0, 4)}}
	t.marker = marker.Marker{"name": t.Name}
	switch {
	case a.Font != nil:
		err = t.addFont(a.Font)
	case a.Frames[0].Screen != nil:
		err = t.addScreens(a)
	default:
		err = t.addPictures(a)
	}
	if err != nil {
		return nil, err
	}
	if len(a.Frames) > 1 {
		delays := make([]int, len(a.Frames))
		for i, f := range a.Frames {
			delays[i] = int(max(min(f.Delay, time.Hour), 0).Milliseconds())
		}
		t.constant("frames", len(a.Frames))
		t.marker.SetInts("frames", len(a.Frames))
		t.Arrays = append(t.Arrays, source.Array{Suffix: "delays", Comment: "How long each frame shows, in milliseconds.", Numbers: delays})
	}
	if a.Storage.Init {
		err = t.addInit(a)
	}
	return t, err
}

// addFrames stores the main array, compressed if that was asked for and pays.
func (t *tables) addFrames(frames [][]byte, s sink.Storage) {
	t.constant("size", len(frames[0]))
	plain := slices.Concat(frames...)
	if !s.Compress && !s.Delta {
		t.bytes("", "", plain)
		return
	}
	var packed, previous []byte
	offsets := source.Array{Suffix: "offsets", Comment: "Where each frame starts."}
	for _, frame := range frames {
		if s.Delta {
			packed, previous = append(packed, pack.Compress(frame, previous)...), frame
			continue
		}
		if len(frames) > 1 {
			offsets.Numbers = append(offsets.Numbers, len(packed))
		}
		packed = append(packed, pack.Compress(frame, nil)...)
	}
	smaller := len(packed)+offsets.Size() < len(plain)
	t.constant("compressed", marker.Flag(smaller))
	if t.Helpers = append(t.Helpers, source.Unpack); !smaller {
		t.warnings = append(t.warnings, fmt.Sprintf("%s would not be smaller compressed (%d bytes against %d), so it is stored as it is", t.Name, len(packed)+offsets.Size(), len(plain)))
		t.bytes("", "", plain)
		return
	}
	t.marker.SetInts("compressed", 1)
	if t.bytes("", "Run-length coded.", packed); offsets.Numbers != nil {
		t.Arrays = append(t.Arrays, offsets)
	}
}

func (t *tables) addPictures(a *sink.Asset) error {
	first, size := a.Frames[0].Buffer, a.Frames[0].Picture.Rect.Size()
	var frames, masks [][]byte
	for _, f := range a.Frames {
		if frames = append(frames, f.Buffer.Pix); f.Mask != nil {
			masks = append(masks, f.Mask.Pix)
		}
	}
	t.constant("width", size.X)
	t.constant("height", size.Y)
	t.constant("bits", len(first.Palette)/2)
	layout, err := pack.ParseLayout(string(first.Layout))
	if err != nil {
		return err
	}
	var shades []int
	for _, c := range first.Palette {
		shades = append(shades, int(srgb.To8(srgb.Gray(c, 0xffff))))
	}
	t.marker["kind"], t.marker["layout"] = "picture", string(layout)
	t.marker.SetInts("size", size.X, size.Y)
	t.marker.SetInts("shades", shades...)
	if a.Panel != nil {
		if err := t.addWindow(a, first.Rect); err != nil {
			return err
		}
	}
	if t.addFrames(frames, a.Storage); masks != nil {
		t.bytes("mask", "Laid out like the frames, uncompressed. A set bit is opaque.", slices.Concat(masks...))
	}
	if len(first.Palette) == 4 {
		t.bytes("gray", "SSD1850/51 commands. Without them the chip shows only two shades.", a.Gray.Commands())
	}
	if len(a.Icons) > 0 {
		t.bytes("icons", "The icon page, from column 0.", a.Icons)
	}
	return nil
}

// addWindow says where in RAM the bytes go, and how to get the upright picture back from them.
func (t *tables) addWindow(a *sink.Asset, window image.Rectangle) error {
	m, err := a.Panel.Map()
	if err != nil {
		return err
	}
	t.constant("column", window.Min.X)
	t.constant("columns", window.Dx())
	t.constant("page", window.Min.Y/8)
	t.constant("pages", (window.Dy()+7)/8)
	shown := image.Rectangle{Min: a.At, Max: a.At.Add(a.Frames[0].Picture.Rect.Size())}.Intersect(m.Visible())
	corner, _ := m.Locate(shown.Min)
	sign := func(flipped bool) int { return 1 - 2*marker.Flag(flipped) }
	w, r := a.Panel.Wiring, a.Panel.Registers
	t.marker.SetInts("window", window.Min.X, window.Min.Y, window.Dx(), window.Dy())
	t.marker.SetInts("place", corner.X, sign(w.MirrorX != r.SegRemap), corner.Y, sign(w.MirrorY != r.COMRemap),
		a.Panel.Controller.RAM().Lines, shown.Min.Y-a.At.Y, shown.Dy())
	return nil
}

func (t *tables) addScreens(a *sink.Asset) error {
	addresses, err := a.Panel.RowAddresses()
	if err != nil {
		return err
	}
	var frames [][]byte
	var glyphs, icons []byte
	for _, f := range a.Frames {
		frames, icons = append(frames, f.Screen.Codes), append(icons, f.Screen.Icons[:]...)
		for _, g := range f.Screen.CGRAM {
			glyphs = append(glyphs, g[:]...)
		}
	}
	s := a.Frames[0].Screen
	t.constant("columns", s.Columns)
	t.constant("rows", s.Rows)
	t.marker["kind"], t.marker["rom"] = "screen", string(s.ROM)
	t.marker.SetInts("size", s.Columns, s.Rows, s.CellWidth())
	t.addFrames(frames, a.Storage)
	t.bytes("cgram", "The eight custom glyphs, from CGRAM address 0.", glyphs)
	t.bytes("addresses", "The DDRAM address of each row.", addresses)
	if slices.Max(icons) > 0 {
		t.bytes("icons", "SEGRAM, from address 0.", icons)
	}
	return nil
}
