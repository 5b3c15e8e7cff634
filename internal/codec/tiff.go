package codec

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"io"
	"slices"

	"golang.org/x/image/tiff"
	"golang.org/x/image/tiff/lzw"
)

const (
	tagWidth        = 256
	tagHeight       = 257
	tagDepth        = 258
	tagCompression  = 259
	tagPhotometric  = 262
	tagFillOrder    = 266
	tagStripOffsets = 273
	tagChannels     = 277
	tagStripRows    = 278
	tagStripBytes   = 279
	tagPlanar       = 284
	tagFaxOptions   = 292
	tagPredictor    = 317
	tagColorMap     = 320
	tagTileWidth    = 322
	tagTileHeight   = 323
	tagTileOffsets  = 324
	tagTileBytes    = 325
	tagExtraSamples = 338
	tagSampleFormat = 339
	tagJPEGTables   = 347

	tiffPlain      = 1
	tiffHuffman    = 2
	tiffGroup3     = 3
	tiffGroup4     = 4
	tiffLZW        = 5
	tiffJPEG       = 7
	tiffDeflate    = 8
	tiffPackBits   = 32773
	tiffOldDeflate = 32946

	tiffWhiteIsZero = 0
	tiffBlackIsZero = 1
	tiffRGB         = 2
	tiffPalette     = 3
	tiffCMYK        = 5
)

// tiffFile reads what x/image/tiff does not: planes, 2- and 4-bit samples,
// gray with alpha, CMYK, fax and JPEG compression.
type tiffFile struct {
	*ifd
	width, height, depth, channels int
	photometric, compression       int
	planar                         bool
}

func decodeTIFF(f *io.SectionReader, o Options) (*Result, error) {
	d, err := readIFD(f)
	if err != nil {
		return nil, err
	}
	t := &tiffFile{
		ifd: d, width: d.value(tagWidth, 0), height: d.value(tagHeight, 0),
		depth: d.value(tagDepth, 1), channels: d.value(tagChannels, 1),
		photometric: d.value(tagPhotometric, tiffWhiteIsZero), compression: d.value(tagCompression, tiffPlain),
	}
	t.planar = t.channels > 1 && d.value(tagPlanar, 1) == 2
	if err := o.allow(t.width, t.height, 1); err != nil {
		return nil, err
	}
	var m image.Image
	switch {
	case t.compression == tiffJPEG:
		m, err = t.decodeJPEG(o)
	case t.planar || t.depth == 2 || t.depth == 4 || t.photometric == tiffCMYK || t.channels == 2 ||
		t.compression >= tiffHuffman && t.compression <= tiffGroup4 ||
		t.channels > 3 && d.value(tagExtraSamples, 0) == 0:
		m, err = t.decodeSamples(o)
	default:
		m, err = checked(f, o, tiff.DecodeConfig, tiff.Decode)
	}
	var feature tiff.UnsupportedError
	if errors.As(err, &feature) {
		return nil, unsupported("this kind of TIFF (" + string(feature) + ")")
	}
	return still(m, d.orientation(), err)
}

// blocks calls use for each strip or tile, with its place and stored bytes.
func (t *tiffFile) blocks(o Options, planes int, use func(area image.Rectangle, plane int, data []byte) error) error {
	w, h := t.width, min(t.value(tagStripRows, t.height), t.height)
	offsets, lengths := t.values(tagStripOffsets), t.values(tagStripBytes)
	tiled := t.entries[tagTileWidth] != nil
	if tiled {
		w, h = t.value(tagTileWidth, 0), t.value(tagTileHeight, 0)
		offsets, lengths = t.values(tagTileOffsets), t.values(tagTileBytes)
	}
	if err := o.allow(w, h, 1); err != nil {
		return err
	}
	if w > 2*t.width+1024 || h > 2*t.height+1024 {
		return errors.New("its tiles are far larger than the picture")
	}
	i, read := 0, int64(0)
	for plane := range planes {
		for y := 0; y < t.height; y += h {
			for x := 0; x < t.width; x, i = x+w, i+1 {
				if i >= min(len(offsets), len(lengths)) {
					return errors.New("strips or tiles are missing")
				}
				if read += int64(lengths[i]); read > 16*t.file.Size() {
					return io.ErrUnexpectedEOF
				}
				data, err := slice(t.file, int64(offsets[i]), int64(lengths[i]))
				if err == nil {
					err = use(image.Rect(x, y, x+w, min(y+h, t.height)), plane, data)
				}
				if err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (t *tiffFile) decodeJPEG(o Options) (image.Image, error) {
	if t.planar || t.channels != 1 && t.channels != 3 {
		return nil, tiff.UnsupportedError("JPEG compression of planes, alpha or CMYK")
	}
	head := []byte(plainCMYK[:2])
	if t.photometric == tiffRGB {
		head = []byte(plainCMYK) // with three channels, "no transform" means RGB
	}
	if tables, _ := t.raw(tagJPEGTables); len(tables) > 4 {
		head = append(head, tables[2:len(tables)-2]...)
	}
	m := image.NewRGBA(image.Rect(0, 0, t.width, t.height))
	return m, t.blocks(o, 1, func(area image.Rectangle, _ int, data []byte) error {
		most := Options{MaxPixels: int64(area.Dx()+16) * int64(max(area.Dy(), t.value(tagTileHeight, 0), min(t.value(tagStripRows, 0), t.height))+16)}
		part, err := checked(inMemory(slices.Concat(head, data[min(2, len(data)):])), most, jpeg.DecodeConfig, jpeg.Decode)
		if err == nil {
			draw.Draw(m, area, part, image.Point{}, draw.Src)
		}
		return err
	})
}

// target returns the picture to fill and the number of channels that it takes.
func (t *tiffFile) target() (grid, int, error) {
	colors := map[int]int{tiffWhiteIsZero: 1, tiffBlackIsZero: 1, tiffPalette: 1, tiffRGB: 3, tiffCMYK: 4}[t.photometric]
	if colors == 0 || t.channels < colors || t.channels > 8 || !slices.Contains([]int{1, 2, 4, 8, 16}, t.depth) || t.value(tagSampleFormat, 1) != 1 {
		return grid{}, 0, tiff.UnsupportedError(fmt.Sprintf("colour model %d with %d samples of %d bits", t.photometric, t.channels, t.depth))
	}
	if t.photometric == tiffCMYK {
		return newInkGrid(t.width, t.height), 4, nil
	}
	const associated = 1
	extra := t.value(tagExtraSamples, 0)
	if t.channels > colors && extra != 0 {
		colors++
	}
	if t.photometric != tiffPalette {
		return newGrid(t.width, t.height, colors, t.depth == 16, extra == associated), colors, nil
	}
	table, n := t.values(tagColorMap), 1<<t.depth
	if len(table) != 3*n {
		return grid{}, 0, errors.New("the colour map has the wrong length")
	}
	m := image.NewNRGBA(image.Rect(0, 0, t.width, t.height))
	return grid{m, func(x, y, channel, v int) {
		if i := v / (0xffff / (n - 1)); channel == 0 {
			m.SetNRGBA(x, y, color.NRGBA{R: to8(table[i]), G: to8(table[n+i]), B: to8(table[2*n+i]), A: 0xff})
		} else {
			m.Pix[m.PixOffset(x, y)+3] = to8(v)
		}
	}}, colors, nil
}

func (t *tiffFile) decodeSamples(o Options) (image.Image, error) {
	m, used, err := t.target()
	if err != nil {
		return nil, err
	}
	planes, across := 1, t.channels
	if t.planar {
		planes, across = used, 1
	}
	top, differenced := 1<<t.depth-1, t.value(tagPredictor, 1) == 2
	swap := t.depth == 16 && t.order == binary.ByteOrder(binary.LittleEndian)
	return m.Image, t.blocks(o, planes, func(area image.Rectangle, plane int, data []byte) error {
		r, err := t.decompress(data, area.Dx())
		if err != nil {
			return err
		}
		row := make([]byte, (area.Dx()*across*t.depth+7)/8)
		for y := area.Min.Y; y < area.Max.Y; y++ {
			if _, err := io.ReadFull(r, row); err != nil {
				return err
			}
			for c := range min(across, used) {
				left := 0
				for x := area.Min.X; x < min(area.Max.X, t.width); x++ {
					v := sample(row, (x-area.Min.X)*across+c, t.depth)
					if swap {
						v = v>>8 | v&0xff<<8
					}
					if differenced {
						v = (v + left) & top
						left = v
					}
					if t.photometric == tiffWhiteIsZero && plane+c == 0 {
						v = top - v
					}
					m.set(x, y, plane+c, widen(v, top))
				}
			}
		}
		return nil
	})
}

func (t *tiffFile) decompress(data []byte, width int) (io.Reader, error) {
	if t.value(tagFillOrder, 1) == 2 {
		reverseBits(data)
	}
	switch r := bytes.NewReader(data); t.compression {
	case tiffHuffman, tiffGroup3, tiffGroup4:
		mixed := t.compression == tiffGroup3 && t.value(tagFaxOptions, 0)&1 != 0
		return &faxReader{data: data, width: width, compression: t.compression, mixed: mixed}, nil
	case tiffPlain:
		return r, nil
	case tiffLZW:
		return lzw.NewReader(r, lzw.MSB, 8), nil
	case tiffDeflate, tiffOldDeflate:
		return zlib.NewReader(r)
	case tiffPackBits:
		return &packBits{data: data}, nil
	}
	return nil, tiff.UnsupportedError(fmt.Sprintf("compression %d", t.compression))
}
