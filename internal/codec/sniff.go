package codec

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/lcdimg/lcdimg/internal/input"
)

type format struct {
	name   string
	magics []string // "?" matches any byte
	decode func(*io.SectionReader, Options) (*Result, error)
	advice string // for a format that we only recognise
}

const (
	magick = "convert it first, such as with: magick FILE out.png"
	isFont = "give it to --font or to lcdimg font"
)

var formats = []format{
	{name: "PNG", magics: []string{"\x89PNG"}, decode: decodePNG},
	{name: "JPEG", magics: []string{"\xff\xd8\xff"}, decode: decodeJPEG},
	{name: "GIF", magics: []string{"GIF8"}, decode: decodeGIF},
	{name: "BMP", magics: []string{"BM"}, decode: decodeBMP},
	{name: "TIFF", magics: []string{"II*\x00", "MM\x00*"}, decode: decodeTIFF},
	{name: "WebP", magics: []string{"RIFF????WEBP"}, decode: decodeWebP},
	{name: "Netpbm", magics: []string{"P1", "P2", "P3", "P4", "P5", "P6", "P7"}, decode: decodeNetpbm},

	{name: "AVIF", magics: []string{"????ftypavi", "????ftypmif1????????avif", "????ftypmif1????avif"}, advice: "convert it first, such as with: avifdec FILE out.png"},
	{name: "HEIC", magics: []string{"????ftyphe", "????ftypmif1", "????ftypmsf1"}, advice: "convert it first, such as with: heif-convert FILE out.png"},
	{name: "PSD", magics: []string{"8BPS"}, advice: "export it as PNG, or convert it with: magick 'FILE[0]' out.png"},
	{name: "PDF", magics: []string{"%PDF"}, advice: "convert it first, such as with: pdftoppm -png -singlefile FILE out"},
	{name: "JPEG XL", magics: []string{"\xff\x0a", "\x00\x00\x00\x0cJXL "}, advice: "convert it first, such as with: djxl FILE out.png"},
	{name: "JPEG 2000", magics: []string{"\x00\x00\x00\x0cjP  "}, advice: magick},
	{name: "BigTIFF", magics: []string{"II+\x00", "MM\x00+"}, advice: magick},
	{name: "XCF", magics: []string{"gimp xcf"}, advice: "export it from GIMP as PNG"},
	{name: "XPM", magics: []string{"/* XPM */"}, advice: magick},
	{name: "ICO", magics: []string{"\x00\x00\x01\x00"}, advice: magick},
	{name: "WOFF2", magics: []string{"wOF2"}, advice: "it is a font: unpack it with woff2_decompress FILE, and " + isFont},
	{name: "a font", magics: []string{"wOFF", "OTTO", "ttcf", "\x00\x01\x00\x00\x00", "STARTFONT"}, advice: isFont},
}

// textFormats are tried on the decoded start of a file that has no magic number.
var textFormats = []format{
	{name: "SVG", magics: []string{"<svg"}, advice: "convert it first, such as with: rsvg-convert -w 512 FILE -o out.png"},
	{name: "XBM", magics: []string{"#define"}, decode: decodeXBM},
	{name: "Netpbm", magics: []string{"\x00P1", "\x00P2", "\x00P3"}, decode: decodeNetpbmText},
}

func sniff(f *io.SectionReader) (format, error) {
	head, err := slice(f, 0, min(f.Size(), 4096))
	if err != nil {
		return format{}, input.Cause(err)
	}
	if len(head) == 0 {
		return format{}, errors.New("the file is empty")
	}
	found, ok := find(formats, func(magic string) bool { return hasMagic(head, magic) })
	if !ok {
		text, _ := input.Source(head, "") // not text, so no match
		found, ok = find(textFormats, func(magic string) bool { return strings.Contains("\x00"+text, magic) })
	}
	switch {
	case !ok:
		return found, errors.New("not a picture that lcdimg reads (PNG, JPEG, GIF, BMP, TIFF, WebP, Netpbm or XBM)")
	case found.decode == nil:
		return found, fmt.Errorf("this is %s, which is not read as a picture: %s", found.name, found.advice)
	}
	return found, nil
}

func find(formats []format, matches func(magic string) bool) (format, bool) {
	for _, f := range formats {
		for _, magic := range f.magics {
			if matches(magic) {
				return f, true
			}
		}
	}
	return format{}, false
}

func hasMagic(head []byte, magic string) bool {
	if len(head) < len(magic) {
		return false
	}
	for i := range len(magic) {
		if magic[i] != '?' && magic[i] != head[i] {
			return false
		}
	}
	return true
}
