// Package fontfile reads the parts of font files that no library here reads
// safely or at all: containers, bitmap strikes, variations, glyphs in colour,
// BDF, PCF and PSF.
package fontfile

import (
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"strings"

	"github.com/lcdimg/lcdimg/internal/input"
)

// File is a font file's content. Exactly one field is set.
type File struct {
	Tables Tables
	Bitmap *BitmapFont
}

var errCutOff = errors.New("the font is cut off or damaged")

// Read recognises a font by its content. index picks a font of a collection, and
// encoding is the code page of a bitmap font that names none that we know.
func Read(data []byte, index int, encoding string) (File, error) {
	data, err := unpacked(data)
	if err != nil {
		return File{}, err
	}
	var coded *codedFont
	switch magic := string(data[:min(4, len(data))]); {
	case magic == "":
		return File{}, errors.New("the file is empty")
	case isOpenType(magic):
		tables, err := readTables(data, index)
		return File{Tables: tables}, err
	case magic == woff2Magic:
		tables, err := readWOFF2(data, index)
		return File{Tables: tables}, err
	case magic == psf2Magic, strings.HasPrefix(magic, psf1Magic):
		coded, err = readPSF(data)
	case magic == pcfMagic:
		coded, err = readPCF(data)
	case isBDF(data):
		coded, err = readBDF(data)
	default:
		return File{}, unreadable(data)
	}
	if err != nil {
		return File{}, err
	}
	if index != 0 {
		return File{}, errors.New("it is not a collection, so it has only font 0")
	}
	font, err := coded.inUnicode(encoding)
	return File{Bitmap: font}, err
}

// unpacked takes off the compression in which X fonts are installed.
func unpacked(data []byte) ([]byte, error) {
	switch {
	case bytes.HasPrefix(data, []byte("\x1f\x8b")):
		r, err := gzip.NewReader(bytes.NewReader(data))
		if err == nil {
			data, err = input.ReadAll(r)
		}
		if err != nil {
			return nil, fmt.Errorf("unpacking gzip: %w", err)
		}
	case bytes.HasPrefix(data, []byte("BZh")):
		plain, err := input.ReadAll(bzip2.NewReader(bytes.NewReader(data)))
		if err != nil {
			return nil, fmt.Errorf("unpacking bzip2: %w", err)
		}
		return plain, nil
	}
	return data, nil
}
