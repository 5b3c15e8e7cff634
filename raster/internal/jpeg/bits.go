package jpeg

import (
	"bytes"
	"encoding/binary"
)

const (
	// longestStep is the most bits that a code and its value take.
	longestStep = longestCode + 15
	// slack is more than one block can read, so that the end of the data is looked for only between blocks.
	slack = blockSize*longestStep/8 + 64
)

// bitReader reads the coded data from one restart marker to the next.
type bitReader struct {
	data   []byte // without stuffed bytes, and followed by slack
	length int    // of the data proper
	at     int    // the next byte to go into window
	window uint64 // has the next bit at its top
	count  uint   // of the bits in window
	// isLost says that the bits made no sense.
	isLost bool
}

// load starts on the first interval of coded. It returns the restart marker
// that ends the interval, or 0 if none does, and what follows that.
func (r *bitReader) load(coded []byte) (marker byte, rest []byte) {
	data := r.data[:0]
	if cap(data) < len(coded)+slack {
		data = make([]byte, 0, len(coded)+slack)
	}
	for len(coded) > 0 && marker == 0 {
		var plain []byte
		plain, coded, _ = bytes.Cut(coded, []byte{0xff})
		data = append(data, plain...)
		for len(coded) > 0 && coded[0] == 0xff { // any number of these may pad a marker
			coded = coded[1:]
		}
		if len(coded) == 0 {
			break
		}
		if isRestart(coded[0]) {
			marker = coded[0]
		} else {
			data = append(data, 0xff)
		}
		coded = coded[1:]
	}
	*r = bitReader{data: data[:len(data)+slack], length: len(data)}
	return marker, coded
}

// hasFailed reports whether the bits made no sense, or more were read than there are.
func (r *bitReader) hasFailed() bool { return r.isLost || r.at-int(r.count/8) > r.length }

// fill leaves at least 56 bits in the window. It loads eight bytes but counts only
// those that fit whole; the next call puts the same bits over the part of one that came along.
func (r *bitReader) fill() {
	r.window |= binary.BigEndian.Uint64(r.data[r.at:]) >> (r.count & 63)
	r.at += int(63-r.count) >> 3
	r.count |= 56
}

// take returns the next n bits, which the window must have.
func (r *bitReader) take(n uint8) int32 {
	// Two shifts, since one by 64 would cost a test.
	value := r.window >> 1 >> ((63 - n) & 63)
	r.window <<= n & 63
	r.count -= uint(n)
	return int32(value)
}

func (r *bitReader) bit() bool {
	if r.count == 0 {
		r.fill()
	}
	isSet := r.window>>63 != 0
	r.window <<= 1
	r.count--
	return isSet
}

// symbol reads a code, and leaves enough bits in the window for its value.
func (r *bitReader) symbol(c *code) uint8 {
	r.fill()
	entry := c.short[r.window>>(64-lookahead)]
	if entry.length == 0 {
		entry.length, entry.symbol = c.long(r.window)
		r.isLost = r.isLost || entry.length == 0
	}
	r.take(entry.length)
	return entry.symbol
}

// value reads a number of so many bits, whose lower half stands for the negative ones.
func (r *bitReader) value(size uint8) int32 {
	isNegative := int32(r.window>>63) - 1 // as a mask, since a branch would be a toss-up
	return r.take(size) + isNegative&(1-1<<(size&31))
}

// skipBlock passes over the AC coefficients of a sequential block from place k on.
// Most of a large file's time is spent here, so the reader's state is kept in registers.
func (r *bitReader) skipBlock(c *code, k int) {
	data, at, window, count := r.data, r.at, r.window, r.count
	for k < blockSize {
		// The look-up need not wait for the fill: a step leaves more bits than it looks at.
		step := c.strides[window>>(64-lookahead)]
		window |= binary.BigEndian.Uint64(data[at:at+8]) >> (count & 63)
		at += int(63-count) >> 3
		count |= 56
		if step.bits == 0 {
			step = strideOver(c.long(window))
			r.isLost = r.isLost || step.bits == 0
		}
		window <<= step.bits & 63
		count -= uint(step.bits)
		k += int(step.places)
	}
	r.at, r.window, r.count = at, window, count
}
