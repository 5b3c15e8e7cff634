package raster_test

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"slices"
	"strings"
	"testing"

	"github.com/disintegration/imaging"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/raster"
)

func TestFlawsThatCostNoPixel(t *testing.T) {
	files := samples()
	junk := "\x00\x07 junk"
	cut := func(name string, n int, tail string) []byte {
		return slices.Concat(files[name][:len(files[name])-n], []byte(tail))
	}
	afterHeader := func(chunk []byte) []byte { return slices.Concat(files["png"][:33], chunk, files["png"][33:]) }
	badComment := chunk("tEXt", []byte("a\x00b"))
	badComment[len(badComment)-1]++
	unsorted := bytes.Clone(files["tiff"])
	tags := unsorted[binary.LittleEndian.Uint32(unsorted[4:])+2:]
	copy(tags, slices.Concat(tags[12:24], tags[:12]))
	for _, c := range []struct {
		format, flaw string
		data         []byte
		warns        bool
	}{
		{"jpeg", "no end", cut("jpeg", 2, ""), true},
		{"jpeg", "zeros for an end", cut("jpeg", 2, "\x00\x00\x00"), true},
		{"jpeg", "junk after the end", cut("jpeg", 0, junk), false},
		{"png", "no end", cut("png", 12, ""), true},
		{"png", "junk for an end", cut("png", 12, junk+junk), true},
		{"png", "an end with a wrong checksum", cut("png", 4, "oops"), false},
		{"png", "junk after the end", cut("png", 0, junk), false},
		{"png", "a comment with a wrong checksum", afterHeader(badComment), false},
		{"gif", "no end", cut("gif", 1, ""), true},
		{"gif", "junk for an end", cut("gif", 1, junk), true},
		{"gif", "junk after the end", cut("gif", 0, junk), false},
		{"bmp", "junk after the end", cut("bmp", 0, junk), false},
		{"tiff", "junk after the end", cut("tiff", 0, junk), false},
		{"tiff", "tags out of order", unsorted, false},
		{"pgm", "junk after the end", cut("pgm", 0, junk), false},
	} {
		t.Run(c.format+" with "+c.flaw, func(t *testing.T) {
			want := Must(raster.DecodeAll(bytes.NewReader(files[c.format]), nil))
			got, err := raster.DecodeAll(bytes.NewReader(c.data), nil)
			NoError(t, err)
			if len(got.Frames) != len(want.Frames) || c.warns != (got.Warnings != nil) {
				t.Errorf("%d frames, with %q", len(got.Frames), got.Warnings)
			}
			Same(t, got.Frames[0], want.Frames[0])
		})
	}
	badPixels := bytes.Clone(files["png"])
	badPixels[len(badPixels)-13]++
	_, err := raster.Decode(bytes.NewReader(badPixels), nil)
	WantError(t, err, "damaged PNG", "checksum")
}

func TestGIFWithNoColourTable(t *testing.T) {
	// Clear, 0, 1 and end, in codes of three bits.
	data := "GIF89a\x02\x00\x01\x00\x00\x00\x00,\x00\x00\x00\x00\x02\x00\x01\x00\x00\x02\x02\x44\x0a\x00;"
	playsAs(t, []byte(data), "#.", "")
}

func TestTIFFWithTheLowBitFirst(t *testing.T) {
	dir := t.TempDir()
	want := imaging.Resize(Picture("##.#.......#. .#..###.#...."), 26, 16, imaging.NearestNeighbor)
	NoError(t, imaging.Save(want, dir+"/a.png"))
	kinds := []string{"-depth 1", "-depth 8 -type Grayscale", "-depth 16 -type TrueColor", "-type Palette"}
	for _, kind := range kinds {
		Run(t, dir, "convert", strings.Fields("a.png -compress none "+kind+" a.tif")...)
		for _, compression := range []string{"none", "packbits", "lzw", "zip"} {
			Run(t, dir, "tiffcp", "-f", "lsb2msb", "-c", compression, "a.tif", "o.tif")
			near(t, kind+" "+compression, open(dir+"/o.tif"), want, 0)
		}
	}
	Run(t, dir, "convert", "a.png", "-compress", "none", "-depth", "8", "-type", "Grayscale", "a.tif")
	for _, compression := range []string{"lzw:2", "jpeg:100"} {
		Run(t, dir, "tiffcp", "-f", "lsb2msb", "-c", compression, "a.tif", "o.tif")
		near(t, compression, open(dir+"/o.tif"), want, 2)
	}
}

func TestTIFFKeepsItsAlpha(t *testing.T) {
	dir := t.TempDir()
	want := image.NewNRGBA(image.Rect(0, 0, 4, 2))
	for x, c := range []color.NRGBA{{0, 0, 0, 255}, {0, 0, 0, 0}, {0, 0, 0, 128}, {200, 40, 90, 200}} {
		want.SetNRGBA(x, 0, c)
	}
	NoError(t, imaging.Save(want, dir+"/a.png"))
	for _, args := range []string{
		"-colorspace CMYK", "-colorspace CMYK -depth 16 -compress Zip", "-type TrueColorAlpha",
		"-type TrueColorAlpha -define tiff:alpha=associated",
	} {
		Run(t, dir, "convert", strings.Fields("a.png "+args+" o.tif")...)
		near(t, args, open(dir+"/o.tif"), flat(want), 2)
	}
	Run(t, dir, "convert", "a.png", "-colorspace", "CMYK", "-depth", "8", "-compress", "none", "a.tif")
	Run(t, dir, "tiffcp", "-p", "separate", "a.tif", "o.tif")
	near(t, "planes", open(dir+"/o.tif"), flat(want), 2)

	Run(t, dir, "convert", "a.png", "-type", "TrueColorAlpha", "o.tif")
	Run(t, dir, "tiffset", "-u", "338", "o.tif")
	near(t, "a fourth sample with no explanation", open(dir+"/o.tif"), flat(want), 2)
}

func TestAnArrayTakenForXBMIsWarnedOf(t *testing.T) {
	playsAs(t, []byte("#define a_width 3\n#define a_height 1\nchar a_data[] = {1};"), "#..", "a_data is taken for XBM")
}
