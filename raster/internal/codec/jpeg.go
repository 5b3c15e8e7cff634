package codec

import (
	"bytes"
	"errors"
	"image"
	"image/jpeg"
	"io"
	"strings"
)

const (
	jpegStart = "\xff\xd8"
	jpegEnd   = "\xff\xd9"
	// adobePlain is the segment that says "no colour transform": CMYK, or with three channels RGB.
	adobePlain = "\xff\xee\x00\x0eAdobe\x00\x64\x00\x00\x00\x00\x00"

	markerLossless              = 0xc3
	markerArithmetic            = 0xc9
	markerArithmeticProgressive = 0xca
	markerSOS                   = 0xda
	markerAPP1                  = 0xe1
)

func decodeJPEG(f *io.SectionReader, o Options) (*Result, error) {
	header := readJPEGHeader(f)
	if header.refused != nil {
		return nil, header.refused
	}
	m, err := decodeJPEGWithTail(f, o, "")
	var refused refusal
	lacksEnd := err != nil && !errors.As(err, &refused) && endsEarly(err)
	if lacksEnd {
		// With the marker added, a file that also lacks pixels still fails.
		m, err = decodeJPEGWithTail(f, o, jpegEnd)
		if err != nil {
			return nil, io.ErrUnexpectedEOF
		}
	}
	if err != nil {
		return nil, err
	}
	result, err := o.still(m)
	if err != nil {
		return nil, err
	}
	result.Orientation = header.orientation
	if lacksEnd {
		result.warn("the JPEG file has no end marker, so it may be cut off")
	}
	return result, nil
}

// endsEarly recognises the two ways in which image/jpeg reports the end of the file.
func endsEarly(err error) bool {
	return errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, jpeg.FormatError("short Huffman data"))
}

// decodeJPEGWithTail decodes the file as if tail followed it.
func decodeJPEGWithTail(f *io.SectionReader, o Options, tail string) (image.Image, error) {
	head := jpegStart
	open := func() io.Reader {
		body := io.NewSectionReader(f, int64(len(jpegStart)), f.Size())
		return io.MultiReader(strings.NewReader(head), body, strings.NewReader(tail))
	}
	m, err := o.checked(open, jpeg.DecodeConfig, jpeg.Decode)
	var feature jpeg.UnsupportedError
	if !errors.As(err, &feature) {
		return m, err
	}
	if !strings.Contains(string(feature), "APP14") {
		return nil, unsupported("this kind of JPEG (" + string(feature) + ")")
	}
	// image/jpeg insists on Adobe's segment for four channels. A file without
	// it also lacks Adobe's inversion of the inks.
	head += adobePlain
	m, err = o.checked(open, jpeg.DecodeConfig, jpeg.Decode)
	if inks, ok := m.(*image.CMYK); ok {
		for i := range inks.Pix {
			inks.Pix[i] ^= 0xff
		}
	}
	return m, err
}

// jpegHeader is what the segments before the pixels say, and image/jpeg does not.
type jpegHeader struct {
	orientation int
	refused     error
}

// readJPEGHeader stops quietly at any damage, which the decoder reports.
func readJPEGHeader(f *io.SectionReader) jpegHeader {
	var h jpegHeader
	r := from(f, int64(len(jpegStart)))
	for {
		head, err := r.Peek(4)
		if err != nil {
			return h
		}
		isPadding := head[0] != 0xff || head[1] == 0xff
		if isPadding {
			_, _ = r.Discard(1) // Peek has seen it
			continue
		}
		marker := head[1]
		segment := make([]byte, 2+max(2, be16(head[2:])))
		if _, err := io.ReadFull(r, segment); err != nil {
			return h
		}
		switch body := segment[4:]; marker {
		case markerSOS:
			return h
		case markerAPP1:
			if h.orientation == 0 && bytes.HasPrefix(body, []byte("Exif\x00")) {
				h.orientation = exifOrientation(body)
			}
		case markerArithmetic, markerArithmeticProgressive:
			h.refused = refusal("this JPEG has arithmetic coding, which is not read: " +
				"recode it without loss, such as with: jpegtran -copy all -outfile out.jpg FILE")
		case markerLossless:
			h.refused = refusal("this is lossless JPEG, which is not read: " + magick)
		}
	}
}
