package raster_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"image/color"
	"image/gif"
	"image/jpeg"
	"image/png"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/disintegration/imaging"
	"golang.org/x/image/bmp"
	"golang.org/x/image/tiff"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/raster"
)

func flat(m image.Image) image.Image { return Must(raster.Prepare(m, nil)) }

func open(path string) image.Image { return flat(Must(raster.Open(path, nil))) }

func near(t *testing.T, name string, got, want image.Image, tolerance int) {
	t.Helper()
	if got.Bounds() != want.Bounds() {
		t.Errorf("%s: %v, want %v", name, got.Bounds(), want.Bounds())
	} else if d := distance(got, want); d > tolerance {
		t.Errorf("%s differs by %d", name, d)
	}
}

func TestPngSuiteAgainstNetpbm(t *testing.T) {
	for _, path := range Glob(t, Corpus(t, "pngsuite/*.png")) {
		// Netpbm treats colour keys (the t files) in its own way, so those are held to image/png.
		name, tolerance := filepath.Base(path), 1
		want := Must(png.Decode(bytes.NewReader(Must(os.ReadFile(path)))))
		if name[0] != 't' {
			want = Must(raster.Decode(strings.NewReader(Run(t, "", "pngtopam", "-alphapam", path)), nil))
		}
		if strings.HasPrefix(name, "exif") {
			continue // turned; see TestOrientationInEveryContainer
		}
		// Netpbm ignores the gamma chunk, so it is hidden.
		data := bytes.Replace(Must(os.ReadFile(path)), []byte("gAMA"), []byte("gaMA"), 1)
		near(t, name, flat(Must(raster.Decode(bytes.NewReader(data), nil))), flat(want), tolerance)
	}
}

func TestBMPSuite(t *testing.T) {
	dir := Corpus(t, "bmpsuite")
	table := string(Must(os.ReadFile(dir + "/REFERENCES.tsv")))
	rows := regexp.MustCompile(`(?m)^(g/\S+)\t(\S+)`).FindAllStringSubmatch(table, -1)
	if len(rows) != 27 {
		t.Fatal(len(rows))
	}
	for _, row := range rows {
		near(t, row[1], open(dir+"/"+row[1]), open(dir+"/"+row[2]), 1)
	}
}

func TestBMPWith56ByteHeader(t *testing.T) {
	data := []byte("BM")
	for _, v := range []uint32{
		78, 0, 70, 56, 2, 1, 32<<16 | 1, 3, 8, 0, 0, 0, 0, // the headers
		0xff000000, 0xff0000, 0xff00, 0xff, // the masks
		0x555555ff, 0x00000055,
	} {
		data = binary.LittleEndian.AppendUint32(data, v)
	}
	Same(t, flat(Must(raster.Decode(bytes.NewReader(data), nil))), Picture("+-"))
}

func TestGIFSuite(t *testing.T) {
	for _, conf := range Glob(t, Corpus(t, "gif-suite/*.conf")) {
		a, err := raster.OpenAll(strings.TrimSuffix(conf, "conf")+"gif", nil)
		NoError(t, err)
		frame := regexp.MustCompile(`pixels = (\S+)(?:\ndelay = (\d+))?`)
		frames := frame.FindAllStringSubmatch(string(Must(os.ReadFile(conf))), -1)
		if len(frames) > 0 && len(frames) != len(a.Frames) {
			t.Errorf("%s: %d frames, want %d", conf, len(a.Frames), len(frames))
			continue
		}
		for i, f := range frames {
			want := Must(os.ReadFile(filepath.Join(filepath.Dir(conf), f[1])))
			if !bytes.Equal(imaging.Clone(a.Frames[i]).Pix, want) {
				t.Errorf("%s: frame %d differs", conf, i)
			}
			if delay := fmt.Sprint(a.Delays[i].Milliseconds() / 10); f[2] != "" && delay != f[2] {
				t.Errorf("%s: frame %d lasts %s, want %s", conf, i, delay, f[2])
			}
		}
	}
}

func TestCameraFiles(t *testing.T) {
	small := func(name string) image.Image {
		return Must(raster.Prepare(Must(raster.Open(Corpus(t, name), nil)), &raster.Options{Size: image.Pt(6, 0)}))
	}
	for i := 2; i <= 8; i++ {
		name := fmt.Sprintf("exif-orientation/Landscape_%d.jpg", i)
		near(t, name, small(name), small("exif-orientation/Landscape_1.jpg"), 12)
	}
	near(t, "progressive", small("camera-jpeg/nokia83_progressive.jpg"), small("camera-jpeg/nokia83_baseline.jpg"), 1)
	if got := small("camera-jpeg/canon_hdr_NO.jpg").Bounds().Dy(); got != 8 {
		t.Errorf("the portrait is 6x%d", got)
	}
}

func chunk(name string, body []byte) []byte {
	data := append(binary.BigEndian.AppendUint32(nil, uint32(len(body))), name+string(body)...)
	return binary.BigEndian.AppendUint32(data, crc32.ChecksumIEEE(data[4:]))
}

func encoded(encode func(*bytes.Buffer) error) []byte {
	var b bytes.Buffer
	if err := encode(&b); err != nil {
		panic(err)
	}
	return b.Bytes()
}

func TestOrientationInEveryContainer(t *testing.T) {
	dir := t.TempDir()
	stored := imaging.Resize(Picture("#+- ..#"), 24, 16, imaging.NearestNeighbor)
	NoError(t, imaging.Save(stored, dir+"/a.png"))
	Run(t, dir, "cwebp", "-quiet", "-lossless", "a.png", "-o", "a.webp")
	asPNG := Must(os.ReadFile(dir + "/a.png"))
	asJPEG := encoded(func(b *bytes.Buffer) error { return jpeg.Encode(b, stored, nil) })
	for i, want := range []image.Image{
		stored, imaging.FlipH(stored), imaging.Rotate180(stored), imaging.FlipV(stored),
		imaging.Transpose(stored), imaging.Rotate270(stored), imaging.Transverse(stored), imaging.Rotate90(stored),
	} {
		exif := []byte("MM\x00*\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00" +
			string(rune(i+1)) + "\x00\x00\x00\x00\x00\x00")
		WriteFile(t, dir+"/exif", exif)
		WriteFile(t, dir+"/o.png", slices.Concat(asPNG[:33], chunk("eXIf", exif), asPNG[33:]))
		segment := slices.Concat([]byte{0xff, 0xe1, 0, byte(8 + len(exif))}, []byte("Exif\x00\x00"), exif)
		WriteFile(t, dir+"/o.jpg", slices.Concat(asJPEG[:2], segment, asJPEG[2:]))
		Run(t, dir, "webpmux", "-set", "exif", "exif", "a.webp", "-o", "o.webp")
		NoError(t, imaging.Save(stored, dir+"/o.tif"))
		Run(t, dir, "tiffset", "-s", "274", fmt.Sprint(i+1), "o.tif")
		for _, name := range []string{"o.png", "o.jpg", "o.webp", "o.tif"} {
			m := Must(raster.Open(dir+"/"+name, nil))
			near(t, fmt.Sprint(name, i+1), flat(m), want, 2)
			near(t, fmt.Sprint(name, i+1, " through At"), m, want, 2)
		}
	}
}

// ImageMagick and libwebp write the files; all must look like their source.
func TestFilesOfOtherPrograms(t *testing.T) {
	dir := t.TempDir()
	grays := imaging.Resize(Picture("#+-. .#+-"), 64, 32, imaging.NearestNeighbor)
	bits := imaging.Resize(Picture("#.#.. .##.#"), 35, 10, imaging.NearestNeighbor)
	NoError(t, imaging.Save(grays, dir+"/grays.png"))
	NoError(t, imaging.Save(bits, dir+"/bits.png"))
	for _, args := range []string{
		"bits.png -compress Fax o.tif", "bits.png -compress Group4 o.tif", "bits.png o.xbm", "bits.png o.pbm",
		"bits.png -compress none o.pbm", "grays.png o.pgm", "grays.png -compress none o.pgm",
		"grays.png -depth 16 o.ppm", "grays.png -compress none o.ppm", "grays.png -alpha on o.pam",
		"grays.png -compress LZW o.tif", "grays.png -depth 2 o.tif", "grays.png -depth 4 -compress RLE o.tif",
		"grays.png -type Palette o.tif", "grays.png -type TrueColor -interlace plane -compress Zip o.tif",
		"grays.png -type GrayscaleAlpha -depth 16 -compress LZW o.tif",
		"grays.png -colorspace CMYK -define tiff:tile-geometry=48x16 o.tif",
		"grays.png -type TrueColor -compress JPEG o.tif", "grays.png -compress JPEG o.tif",
		"grays.png -colorspace CMYK o.jpg", "grays.png -interlace plane o.jpg", "grays.png o.bmp",
		"grays.png bmp2:o.bmp", "grays.png -interlace line o.gif",
	} {
		words := strings.Fields(args)
		Run(t, dir, "convert", words...)
		near(t, args, open(dir+"/"+strings.TrimPrefix(words[len(words)-1], "bmp2:")), open(dir+"/"+words[0]), 2)
	}
	Run(t, dir, "cwebp", "-quiet", "-q", "100", "grays.png", "-o", "o.webp")
	near(t, "lossy WebP", open(dir+"/o.webp"), grays, 2)

	NoError(t, imaging.Save(imaging.FlipH(grays), dir+"/second.png"))
	Run(t, dir, "img2webp", "-d", "70", "grays.png", "second.png", "-o", "o.webp")
	a := Must(raster.OpenAll(dir+"/o.webp", nil))
	near(t, "animated WebP", flat(a.Frames[1]), imaging.FlipH(grays), 0)
	if a.Delays[0].Milliseconds() != 70 {
		t.Error(a.Delays)
	}
}

func TestFaxFiles(t *testing.T) {
	dir := t.TempDir()
	// Specks, then blobs, then runs of every length.
	m := noisy(2700, 200)
	blobs := imaging.Blur(m, 2)
	for i := range m.Pix {
		x, y := i%2700, i/2700
		black := y < 10 && m.Pix[i] < 128 || y >= 10 && y < 60 && blobs.Pix[4*i] < 128 || y >= 60 && x > (y-60)*19
		m.Pix[i] = 255
		if black {
			m.Pix[i] = 0
		}
	}
	NoError(t, imaging.Save(m, dir+"/a.png"))
	Run(t, dir, "convert", "a.png", "-depth", "1", "-compress", "none", "a.tif")
	for _, args := range []string{
		"-c g3:1d", "-c g3:1d:fill -f lsb2msb", "-c g3:2d", "-c g3:2d:fill -r 7", "-c g4", "-c g4 -f lsb2msb",
	} {
		Run(t, dir, "tiffcp", append(strings.Fields(args), "a.tif", "o.tif")...)
		near(t, args, open(dir+"/o.tif"), m, 0)
	}
}

func TestTextPicturesAsEditorsSaveThem(t *testing.T) {
	for _, text := range []string{
		"P1\n# a comment\n3 2\n101\n0 1 0\n",
		"/* art */\n#define a_width 3\n#define a_height 2\nstatic unsigned char a_bits[] = {\n 0X05, 0x02, };\n",
		"#define a_width 3\n#define a_height 2\nstatic short a_bits[] = { 0x0005, 0x0002 };\n",
	} {
		for _, data := range Savings(text) {
			Same(t, Must(raster.Decode(bytes.NewReader(data), nil)), Picture("#.# .#."))
		}
	}
}

func TestFormatsThatWeOnlyName(t *testing.T) {
	for name, head := range map[string]string{
		"web page": "<!DOCTYPE html><svg>", "PDF": "%PDF-1.7",
		"HEIC": "\x00\x00\x00\x18ftypheic", "AVIF": "\x00\x00\x00\x1cftypavif", "ffmpeg": "\x00\x00\x00\x1cftypisom",
		"PSD":   "8BPS",
		"WOFF2": "wOF2", "PSF": "\x72\xb5\x4a\x86", "FON": "MZ\x90\x00", "Type 1": "%!PS-AdobeFont-1.0",
		"PostScript": "%!PS-Adobe-3.0 EPSF", "git lfs pull": "version https://git-lfs.example/spec",
		"lcdimg decode": "char a[] = {1};", "empty": "", "not a picture": "hello",
	} {
		_, err := raster.Decode(strings.NewReader(head), nil)
		WantError(t, err, name)
	}
}

func TestOtherProgramsFilesThatWeOnlyName(t *testing.T) {
	dir := t.TempDir()
	NoError(t, imaging.Save(noisy(8, 8), dir+"/a.png"))
	for args, want := range map[string]string{
		"o.pcx": "PCX", "o.sgi": "SGI", "o.ras": "Sun raster", "o.pfm": "PFM",
	} {
		words := strings.Fields("a.png " + args)
		Run(t, dir, "convert", words...)
		_, err := raster.Open(dir+"/"+words[len(words)-1], nil)
		WantError(t, err, want, "magick")
	}
	NoError(t, imaging.Save(noisy(8, 8), dir+"/a.jpg"))
	for _, args := range []string{"-arithmetic a.jpg", "-arithmetic -progressive a.jpg"} {
		_, err := raster.Decode(strings.NewReader(Run(t, dir, "jpegtran", strings.Fields(args)...)), nil)
		WantError(t, err, "arithmetic coding", "jpegtran")
	}
}

func samples() map[string][]byte {
	m := imaging.Resize(noisy(5, 4), 20, 9, imaging.Linear)
	frame := image.NewPaletted(m.Rect, color.Palette{color.Black, color.White})
	return map[string][]byte{
		"png":  encoded(func(b *bytes.Buffer) error { return png.Encode(b, m) }),
		"jpeg": encoded(func(b *bytes.Buffer) error { return jpeg.Encode(b, m, nil) }),
		"bmp":  encoded(func(b *bytes.Buffer) error { return bmp.Encode(b, m) }),
		"tiff": encoded(func(b *bytes.Buffer) error { return tiff.Encode(b, m, nil) }),
		"gif": encoded(func(b *bytes.Buffer) error {
			return gif.EncodeAll(b, &gif.GIF{Image: []*image.Paletted{frame, frame}, Delay: []int{1, 1}})
		}),
		"pgm": []byte("P5 2 2 255 abcd"),
		"xbm": []byte("#define a_width 3\n#define a_height 2\nchar a_bits[] = {5, 2}"),
	}
}

func TestCutOffFilesAreRefusedOrWarnedOf(t *testing.T) {
	for name, data := range samples() {
		whole := Must(raster.DecodeAll(bytes.NewReader(data), nil))
		for n := range len(data) {
			a, err := raster.DecodeAll(bytes.NewReader(data[:n]), nil)
			if err != nil {
				continue
			}
			// Only a tail that holds no part of a frame may be missing.
			if distance(a.Frames[len(a.Frames)-1], whole.Frames[len(a.Frames)-1]) > 0 {
				t.Errorf("%s was accepted with %d of %d bytes", name, n, len(data))
			}
			if name != "tiff" && len(a.Warnings) == 0 {
				t.Errorf("%s gave no warning with %d of %d bytes", name, n, len(data))
			}
		}
	}
}

func TestHugeClaimsAreRefusedBeforeAllocating(t *testing.T) {
	frame := "\x21\xf9\x04\x00\x01\x00\x00\x00\x2c\x00\x00\x00\x00\x01\x00\x01\x00\x00\x02\x02\x44\x01\x00"
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for _, data := range []string{
		"\x89PNG\r\n\x1a\n" + string(chunk("IHDR", []byte("\x00\x00\x40\x00\x00\x00\x40\x00\x08\x02\x00\x00\x00"))),
		"P5 20000 20000 255 ",
		"GIF89a\x00\x10\x00\x10\x80\x00\x00\x00\x00\x00\xff\xff\xff" + strings.Repeat(frame, 9) + ";",
	} {
		_, err := raster.DecodeAll(strings.NewReader(data), nil)
		WantError(t, err, "128 megapixels", "DecodeOptions.MaxMegapixels")
	}
	runtime.ReadMemStats(&after)
	if after.TotalAlloc-before.TotalAlloc > 1<<20 {
		t.Errorf("allocated %d bytes", after.TotalAlloc-before.TotalAlloc)
	}
	_, err := raster.Decode(strings.NewReader("P5 20000 20000 255 "), &raster.DecodeOptions{MaxMegapixels: 400})
	WantError(t, err, "cut off")
}
