// Package job defines every setting once, for both the flags and the manifest,
// and makes the assets that a set of them describes.
package job

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Kind is a set of commands.
type Kind int

// The commands that take settings.
const (
	Image Kind = 1 << iota
	Text
	Font
	Decode
	Emulate

	drawn  = Image | Text
	assets = Image | Text | Font
	all    = assets | Decode | Emulate
	wired  = drawn | Decode | Emulate
)

// Trait is a set of facts about a setting.
type Trait int

// The traits.
const (
	// List may be given more than once.
	List Trait = 1 << iota
	// Path names a file. In a manifest it is relative to the manifest.
	Path
	// Input is a Path that is read, not written.
	Input
	// Delivery says where the result goes, and does not change it.
	Delivery
	// CommandLine has no meaning in a manifest.
	CommandLine
	needsPanel
	graphicOnly
	characterOnly
)

// Setting is a flag, and a key of the manifest.
type Setting struct {
	// Value names the value in help. It is empty for a switch.
	Name, Value string
	Kinds       Kind
	Traits      Trait
	Group, Help string
}

// Has reports whether the setting has the trait.
func (s Setting) Has(t Trait) bool { return s.Traits&t != 0 }

const (
	target   = "Target"
	wiring   = "Wiring and registers"
	drive    = "Drive"
	picture  = "Picture"
	frames   = "Frames"
	typeface = "Type"
	table    = "Glyph table"
	reading  = "Reading"
	output   = "Output"

	onGraphic   = needsPanel | graphicOnly
	onCharacter = needsPanel | characterOnly
)

// Settings lists them all, in the order of the help.
var Settings = []Setting{
	{"panel", "NAME", all, 0, target, "the display, from lcdimg panels"},
	{"size", "WxH", wired, 0, target, "the result's size; 64x or x32 keeps the shape; cells on a character panel"},
	{"at", "X,Y", drawn, needsPanel, target, "where a result of --size lies on the panel"},
	{"levels", "2|4", assets | Decode, graphicOnly, target, "shades of gray (default: the panel's, or 2)"},
	{"palette", "DUTIES", assets, graphicOnly, target, "the SSD1850/51's grays: even (default), fit, or four duties such as 0,5/9,7/9,1"},
	{"shades", "LIST", assets | Emulate, onGraphic, target, "how the glass really looks, as grays from unlit to fully driven, such as 255,190,110,0"},
	{"layout", "NAME", drawn | Decode, graphicOnly, target, "pages (default), pages-msb, rows, rows-lsb or columns"},
	{"invert", "", drawn | Decode, 0, target, "swap dark and light"},
	{"full-ram", "", drawn, onGraphic, target, "all of the controller's RAM, not only the visible window"},
	{"icons", "LIST", drawn, needsPanel, target, "icons to switch on, such as 0,4-7"},
	{"blink-icons", "LIST", drawn, onCharacter, target, "icons that blink"},
	{"rom", "m1|m2", wired, onCharacter, target, "the character ROM; a and b mean the same (default m1)"},

	{"glass", "WxH", wired, needsPanel, wiring, "the visible glass, in dots or cells"},
	{"first-seg", "N", wired, needsPanel, wiring, "the lowest SEG that the glass uses; on a character panel, the cell"},
	{"first-row", "N", wired, needsPanel, wiring, "the lowest ROW that the glass uses"},
	{"mirror-x", "", wired, needsPanel, wiring, "the first SEG is on the right"},
	{"mirror-y", "", wired, needsPanel, wiring, "the first ROW is at the bottom"},
	{"interleaved", "", wired, onGraphic, wiring, "an OLED's rows alternate between the chip's sides"},
	{"view", "bottom|top", wired, needsPanel, wiring, "top is the glass turned by 180 degrees"},
	{"seg-remap", "", wired, onGraphic, wiring, "segment remap (A1) is on"},
	{"com-remap", "", wired, onGraphic, wiring, "COM remap (C8) is on"},
	{"start-line", "N", wired, onGraphic, wiring, "the display start line"},
	{"display-offset", "N", wired, onGraphic, wiring, "the display offset register"},
	{"mux", "N", wired, onGraphic, wiring, "the multiplex ratio: rows in use, without the icon line"},
	{"lines", "N", wired, onCharacter, wiring, "the line mode that the glass is made for (default: by its rows)"},
	{"dots", "5|6", wired, onCharacter, wiring, "the width of a cell (default 5)"},
	{"ie", "high|low", wired, onCharacter, wiring, "the SSD1803's IE pin (default high)"},
	{"four-bit", "", drawn, onCharacter, wiring, "the commands are for a 4-bit bus"},

	{"lcd-contrast", "N", drawn, needsPanel, drive, "the contrast register: 0 to 63, or to 255 on an OLED"},
	{"ratio", "N", drawn, needsPanel, drive, "the regulator's resistor ratio, 0 to 7"},
	{"bias", "1/N", drawn | Emulate, needsPanel, drive, "the bias ratio"},
	{"booster", "N", drawn, onGraphic, drive, "the voltage multiplier"},

	{"fit", "MODE", drawn, 0, picture, "shrink (default), contain, cover, stretch or none"},
	{"align", "WHERE", drawn, 0, picture, "center, left, top, top-left and so on (default: center; text: top-left)"},
	{"filter", "NAME", drawn, 0, picture, "auto (default), nearest, box, linear, mitchell, catmull-rom or lanczos"},
	{"crop", "WxH+X+Y", drawn, 0, picture, "the part of the upright picture to use"},
	{"rotate", "DEGREES", drawn, 0, picture, "90, 180 or 270, clockwise"},
	{"flip", "x|y|xy", drawn, 0, picture, "x swaps left and right, y top and bottom"},
	{"background", "COLOUR", drawn, 0, picture, "behind transparency and in margins: white, black, 0-255 or #RRGGBB (default: an unlit dot)"},
	{"auto-levels", "", drawn, 0, picture, "stretch the tones from black to white"},
	{"brightness", "PERCENT", drawn, 0, picture, "-100 to 100"},
	{"contrast", "PERCENT", drawn, 0, picture, "-100 to 100"},
	{"gamma", "N", drawn, 0, picture, "above 1 lightens the middle tones"},
	{"sharpen", "AMOUNT", drawn, 0, picture, "0 to 10; 1 is strong"},
	{"dither", "NAME", drawn, 0, picture, "auto (default), best, none, otsu, floyd-steinberg, blue-noise, bayer and more"},
	{"tone", "srgb|linear", drawn, 0, picture, "the space in which dots average (default: srgb for 2 levels, linear for 4)"},
	{"threshold", "1-255", drawn, 0, picture, "no dithering: a darker gray than this is dark"},
	{"strength", "0-1", drawn, 0, picture, "how much of the error or pattern to use (default 1)"},
	{"no-serpentine", "", drawn, 0, picture, "diffuse errors left to right on every row"},
	{"test-pattern", "", Image, graphicOnly, picture, "in place of a file: a pattern that shows wiring faults and measures shades"},

	{"grid", "WxH", Image, 0, frames, "cut a sprite sheet into frames of this size"},
	{"grid-margin", "N", Image, 0, frames, "the border around the sheet"},
	{"grid-gap", "N", Image, 0, frames, "the space between its cells"},
	{"frame", "N", Image, 0, frames, "keep only this frame, counted from 0"},
	{"delay", "MS", Image, 0, frames, "how long each frame shows (default: the file's, or 100)"},
	{"mask", "", Image, graphicOnly, frames, "add a mask made from the transparency"},
	{"separate", "", Image, CommandLine | Delivery, frames, "make each file an asset of its own, not a frame"},

	{"file", "FILE", Text, Path | Input, typeface, "read the text from a file; - is standard input"},
	{"font", "FILE", Text | Font, Path | Input | List, typeface, "TTF, OTF, TTC, WOFF, BDF or PCF; repeat for fallbacks; FILE#1 picks from a collection"},
	{"px", "N|fit", Text | Font, graphicOnly, typeface, "pixels per em, or the largest that fits (default 12, or a bitmap font's own)"},
	{"replacement", "CHAR", Text | Font, graphicOnly, typeface, "draw this for a character that no font has"},
	{"letter-spacing", "N", Text | Font, graphicOnly, typeface, "pixels to add between letters"},
	{"line-spacing", "N", Text | Font, graphicOnly, typeface, "pixels to add between lines"},
	{"no-kerning", "", Text, graphicOnly, typeface, "ignore the font's kerning"},
	{"no-wrap", "", Text, 0, typeface, "break lines only at newlines"},
	{"overflow", "MODE", Text, 0, typeface, "for text that does not fit: error (default), ellipsis or clip"},
	{"over", "FILE", Text, Path | Input | graphicOnly, typeface, "draw the text over this picture"},
	{"glyphs", "FILE", Text, Path | Input | List | onCharacter, typeface, "your own glyphs: a file of drawings, or CHAR=PICTURE"},
	{"big", "", Text, onCharacter, typeface, "show the text as big digits"},
	{"bar", "PERCENT", Text, List | onCharacter, typeface, "add a row with a bar graph"},

	{"range", "LIST", Font, List, table, "code points, such as 0x20-0x7e,U+20AC (default: ASCII)"},
	{"chars", "TEXT", Font, List, table, "these characters"},
	{"chars-from", "FILE", Font, Path | Input | List, table, "the characters used in this text file"},
	{"skip-missing", "", Font, 0, table, "leave out characters that no font has"},
	{"fixed", "", Font, 0, table, "give all glyphs the same cell"},
	{"kerning", "", Font, 0, table, "add kerning pairs"},

	{"array", "NAME", Decode, 0, reading, "the array to read, in a file with several"},
	{"compressed", "", Decode, 0, reading, "the bytes are run-length coded by lcdimg"},
	{"framing", "NAME", Emulate, 0, reading, "what the trace's bytes are: bytes (default), serial, 4-bit or i2c"},
	{"encoding", "NAME", all &^ Image, 0, reading, "the legacy code page of text files, such as windows-1252"},
	{"max-megapixels", "N", drawn, Delivery, reading, "the largest picture or animation to read (default 128)"},

	{"output", "FILE", all, Path | List | Delivery, output, "write here; the extension picks the format; - is standard output"},
	{"format", "NAME", assets | Decode, Delivery, output, "h, c, go, rs, py, bin, hex, xbm, png, gif, trace, txt, bdf or gfx, whatever the extension"},
	{"name", "NAME", assets, Delivery, output, "the identifier in source code"},
	{"package", "NAME", assets, Delivery, output, "the package of a Go file"},
	{"init", "", drawn, needsPanel, output, "add the init sequence"},
	{"compress", "", drawn, 0, output, "run-length code each frame"},
	{"delta", "", Image, 0, output, "compress, storing each frame as its difference from the last"},
	{"preview", "FILE", all, Path | Delivery, output, "write a .png or .gif that looks like the glass"},
	{"preview-glass", "NAME", all, Delivery, output, "green, gray, amber or oled"},
	{"preview-scale", "N", all, Delivery, output, "pixels from dot to dot (default 4)"},
	{"compare", "FILE", Image, Path | Delivery | graphicOnly, output, "write a .png of the picture under every dither method"},
	{"show", "", all, CommandLine | Delivery, output, "draw the result in the terminal"},
	{"device", "SPEC", drawn, CommandLine | Delivery | needsPanel, output, "send to hardware, such as spi:SPI0.0,dc=GPIO25,reset=GPIO24 or i2c:1"},
	{"icon-line", "", Emulate, Delivery, output, "show the icon line under the picture"},
	{"explain", "", Emulate, Delivery, output, "list each command in words"},
	{"expect", "FILE", Emulate, Path | Input | Delivery, output, "fail unless the glass equals this picture or .txt"},
	{"strict", "", assets | Emulate, Delivery, output, "fail on any warning or substitution"},
}

// Lookup finds a setting by name.
func Lookup(name string) (Setting, bool) {
	if i := slices.IndexFunc(Settings, func(s Setting) bool { return s.Name == name }); i >= 0 {
		return Settings[i], true
	}
	return Setting{}, false
}

// Values are settings as they were typed, by name.
type Values map[string][]string

// describe returns the settings that shape the result as a command line, with no
// folders in it, so that it is the same on every machine.
func (v Values) describe(verb string, sources []string) string {
	words := append([]string{"lcdimg", verb}, sources...)
	for _, s := range Settings {
		for _, value := range v[s.Name] {
			switch {
			case s.Has(Delivery):
			case s.Value == "" && value == "true":
				words = append(words, "--"+s.Name)
			case s.Value == "":
				words = append(words, "--"+s.Name+"="+value)
			case s.Has(Path):
				words = append(words, "--"+s.Name, quoted(filepath.Base(value)))
			default:
				words = append(words, "--"+s.Name, quoted(value))
			}
		}
	}
	return strings.Join(words, " ")
}

func quoted(word string) string {
	if runes := []rune(word); len(runes) > 60 {
		word = string(runes[:57]) + "..."
	}
	if word == "" || strings.ContainsAny(word, " \t\n\"'") {
		return strconv.Quote(word)
	}
	return word
}

// SettingError is a wrong value or combination, as opposed to a wrong file.
type SettingError struct {
	// Name is the setting at fault, if one is.
	Name string
	Err  error
}

func (e *SettingError) Error() string {
	if e.Name == "" {
		return e.Err.Error()
	}
	return fmt.Sprintf("--%s: %v", e.Name, e.Err)
}

func (e *SettingError) Unwrap() error { return e.Err }
