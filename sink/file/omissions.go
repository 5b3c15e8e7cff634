package file

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/sink"
)

// part is something that only some assets have, and only some formats keep.
type part struct {
	// words complete "... has no place for".
	words    string
	isIn     func(*sink.Asset) bool
	isKeptBy func(FormatInfo) bool
}

var parts = []part{
	{
		words:    "the init sequence",
		isIn:     func(a *sink.Asset) bool { return a.Storage.Init },
		isKeptBy: func(f FormatInfo) bool { return f.Init },
	},
	{
		words:    "compression",
		isIn:     func(a *sink.Asset) bool { return a.Storage.Compress || a.Storage.Delta },
		isKeptBy: func(f FormatInfo) bool { return f.Compression },
	},
	{
		words:    "the mask",
		isIn:     func(a *sink.Asset) bool { return len(a.Frames) > 0 && a.Frames[0].Mask != nil },
		isKeptBy: func(f FormatInfo) bool { return f.Mask },
	},
	{
		words:    "the frames' delays",
		isIn:     hasOwnDelays,
		isKeptBy: func(f FormatInfo) bool { return f.Delays },
	},
	{
		words:    "the kerning pairs",
		isIn:     func(a *sink.Asset) bool { return a.Font != nil && len(a.Font.Kerning) > 0 },
		isKeptBy: func(f FormatInfo) bool { return f.Kerning },
	},
	{
		words:    "the icons",
		isIn:     hasIcons,
		isKeptBy: func(f FormatInfo) bool { return f.Icons },
	},
	{
		words:    "the gray commands",
		isIn:     hasOwnGrays,
		isKeptBy: func(f FormatInfo) bool { return f.Gray },
	},
	{
		words:    "the custom glyphs",
		isIn:     hasNamelessCells,
		isKeptBy: func(f FormatInfo) bool { return f.Format != Text },
	},
}

// Omissions returns a warning for each part of an asset, such as its mask or its
// kerning, that none of the files keeps. Give it all the files that the asset
// goes to: a PNG beside a header loses nothing. Previews do not count.
func Omissions(a *sink.Asset, files ...File) []string {
	var formats []FormatInfo
	var written []string
	for _, f := range files {
		d, err := f.declaration()
		if err == nil && f.Look == nil && !slices.Contains(formats, d.FormatInfo) {
			formats = append(formats, d.FormatInfo)
			written = append(written, string(d.Format))
		}
	}
	if len(formats) == 0 || a.Check() != nil {
		return nil
	}
	subject := "the format " + written[0] + " has"
	if len(written) > 1 {
		subject = "the formats " + strings.Join(written, " and ") + " have"
	}
	var warnings []string
	for _, p := range parts {
		if !slices.ContainsFunc(formats, p.isKeptBy) && p.isIn(a) {
			warnings = append(warnings, fmt.Sprintf("%s: %s no place for %s, unlike source code such as a .h file",
				Identifier(a.Name), subject, p.words))
		}
	}
	return warnings
}

// usualDelay is what a frame gets when neither its file nor the user gave it one.
const usualDelay = 100 * time.Millisecond

func hasOwnDelays(a *sink.Asset) bool {
	isOwn := func(f sink.Frame) bool { return f.Delay > 0 && f.Delay != usualDelay }
	return len(a.Frames) > 1 && slices.ContainsFunc(a.Frames, isOwn)
}

func hasIcons(a *sink.Asset) bool {
	isLit := func(b byte) bool { return b != 0 }
	for _, f := range a.Frames {
		if f.Screen != nil && slices.ContainsFunc(f.Screen.Icons[:], isLit) {
			return true
		}
	}
	return slices.ContainsFunc(a.Icons, isLit)
}

// hasOwnGrays reports whether the asset needs other grays than the even ones, and has no init table to set them.
func hasOwnGrays(a *sink.Asset) bool {
	if !usesGrayRegisters(a) || a.Storage.Init {
		return false
	}
	return !slices.Equal(a.Gray.Commands(), panel.Gray{}.Commands())
}
