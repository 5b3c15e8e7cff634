package codec

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
)

const tagOrientation = 274

// ifd is the first directory of a TIFF file or of an EXIF block.
type ifd struct {
	file    *io.SectionReader
	order   binary.ByteOrder
	entries map[uint16][]byte // 12 bytes each
}

func readIFD(f *io.SectionReader) (*ifd, error) {
	head, err := slice(f, 0, 8)
	if err != nil {
		return nil, err
	}
	d := &ifd{file: f, order: binary.BigEndian, entries: map[uint16][]byte{}}
	if head[0] == 'I' {
		d.order = binary.LittleEndian
	} else if head[0] != 'M' {
		return nil, errors.New("no byte order mark")
	}
	at := int64(d.order.Uint32(head[4:]))
	count, err := slice(f, at, 2)
	if err != nil {
		return nil, err
	}
	table, err := slice(f, at+2, 12*int64(d.order.Uint16(count)))
	for ; len(table) >= 12; table = table[12:] {
		d.entries[d.order.Uint16(table)] = table[:12]
	}
	return d, err
}

// raw returns a tag's bytes and the size of one value. A tag that is missing,
// damaged or no integer has none.
func (d *ifd) raw(tag uint16) (data []byte, size int) {
	e := d.entries[tag]
	if e == nil {
		return nil, 1
	}
	switch d.order.Uint16(e[2:]) {
	case 1, 7: // BYTE, UNDEFINED
		size = 1
	case 3: // SHORT
		size = 2
	case 4: // LONG
		size = 4
	default:
		return nil, 1
	}
	n := int64(size) * int64(d.order.Uint32(e[4:]))
	if n <= 4 {
		return e[8 : 8+n], size
	}
	if n > 16<<20 {
		return nil, 1
	}
	data, _ = slice(d.file, int64(d.order.Uint32(e[8:])), n)
	return data, size
}

func (d *ifd) values(tag uint16) []int {
	data, size := d.raw(tag)
	values := make([]int, len(data)/size)
	for i := range values {
		switch size {
		case 1:
			values[i] = int(data[i])
		case 2:
			values[i] = int(d.order.Uint16(data[2*i:]))
		default:
			values[i] = int(min(d.order.Uint32(data[4*i:]), 1<<31-1))
		}
	}
	return values
}

func (d *ifd) value(tag uint16, fallback int) int {
	if values := d.values(tag); len(values) > 0 {
		return values[0]
	}
	return fallback
}

func (d *ifd) orientation() int {
	if o := d.value(tagOrientation, 0); o <= 8 {
		return o
	}
	return 0
}

// exifOrientation reads an EXIF block. Damaged metadata does not spoil a
// picture, so it counts as none.
func exifOrientation(block []byte) int {
	block = bytes.TrimPrefix(block, []byte("Exif\x00\x00"))
	d, err := readIFD(inMemory(block))
	if err != nil {
		return 0
	}
	return d.orientation()
}

func inMemory(data []byte) *io.SectionReader {
	return io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))
}
