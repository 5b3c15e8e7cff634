// Package inflate decompresses a DEFLATE stream whose length is known.
//
// Inflating is most of the time that a PNG takes. Writing straight into the whole
// output, with a 64-bit bit buffer, is over twice as fast as compress/flate and
// its faster forks, which must keep a sliding window.
package inflate

import (
	"encoding/binary"
	"errors"
	"io"
	"math/bits"
	"sync"
)

// Window is how far back in the output the stream may refer.
const Window = 32 << 10

var errCorrupt = errors.New("corrupt DEFLATE data")

// A table entry holds a code's length in its low byte, then the number of extra
// bits, the flags, and in the top half a literal or a base value.
const (
	tableBits = 11
	literal   = 1 << 12
	end       = 1 << 13
	invalid   = 1 << 14
)

// code is a canonical Huffman code.
type code struct {
	table   [1 << tableBits]uint32 // 0 where the code is longer
	count   [16]uint16             // of each length
	symbols [288]uint32            // entries in code order
}

func lengthEntry(symbol int) uint32 {
	switch n := uint32(symbol - 257); {
	case symbol < 256:
		return uint32(symbol)<<16 | literal
	case symbol == 256:
		return end
	case n < 8:
		return (3 + n) << 16
	case n < 28:
		return (3+(4+n&3)<<(n/4-1))<<16 | (n/4-1)<<8
	case n == 28:
		return 258 << 16
	}
	return invalid
}

func distanceEntry(symbol int) uint32 {
	switch n := uint32(symbol); {
	case n < 4:
		return (1 + n) << 16
	case n < 30:
		return (1+(2+n&1)<<(n/2-1))<<16 | (n/2-1)<<8
	}
	return invalid
}

// build reports false if the lengths make no prefix code.
func (c *code) build(lengths []uint8, entry func(symbol int) uint32) bool {
	clear(c.count[:])
	for _, n := range lengths {
		c.count[n]++
	}
	var next [17]int
	free := 1
	for n := 1; n < 16; n++ {
		if free = 2*free - int(c.count[n]); free < 0 {
			return false
		}
		next[n+1] = next[n] + int(c.count[n])
	}
	if free > 0 && next[16] > int(c.count[1]) { // only a code of one symbol, or none, may be incomplete
		return false
	}
	for symbol, n := range lengths {
		if n > 0 {
			c.symbols[next[n]] = entry(symbol) | uint32(n)
			next[n]++
		}
	}
	// The table for each length is the last one twice over, plus the codes of that length.
	c.table[0] = 0
	symbols, word := c.symbols[:], uint16(0)
	for n := 1; n <= tableBits; n++ {
		copy(c.table[1<<(n-1):], c.table[:1<<(n-1)])
		for _, e := range symbols[:c.count[n]] {
			c.table[bits.Reverse16(word)>>(16-n)] = e
			word++
		}
		symbols, word = symbols[c.count[n]:], word<<1
	}
	return true
}

// long decodes a code that is not in the table, bit by bit.
func (c *code) long(buffer uint64) uint32 {
	word, first, index := 0, 0, 0
	for n := 1; n < 16; n++ {
		word, buffer = word|int(buffer&1), buffer>>1
		if count := int(c.count[n]); word-first < count {
			return c.symbols[index+word-first]
		}
		index, first, word = index+int(c.count[n]), (first+int(c.count[n]))<<1, word<<1
	}
	return invalid
}

type decoder struct {
	src     io.Reader
	in      []byte // not yet in the bit buffer
	padding int    // zero bytes that follow the real input
	buffer  uint64
	held    uint // bits in buffer

	out                []byte
	n                  int
	lengths, distances code
	store              [32 << 10]byte
}

var decoders = sync.Pool{New: func() any { return new(decoder) }}

// Into fills out, which must be exactly as long as the stream's content, and
// returns the four bytes after the stream. From time to time it tells progress
// how many bytes are done; those more than a Window before that are free to change.
func Into(out []byte, src io.Reader, progress func(done int)) (trailer [4]byte, err error) {
	d := decoders.Get().(*decoder)
	defer func() { d.src, d.out = nil, nil; decoders.Put(d) }()
	d.src, d.in, d.padding, d.buffer, d.held, d.out, d.n = src, nil, 0, 0, 0, out, 0
	for last := false; !last; {
		last = d.take(1) == 1
		if err := d.block(progress); err != nil {
			return trailer, err
		}
	}
	d.take(d.held % 8)
	for i := range trailer {
		trailer[i] = byte(d.take(8))
	}
	if d.n != len(out) || d.isPastEnd() {
		return trailer, errCorrupt
	}
	return trailer, nil
}

func (d *decoder) isPastEnd() bool { return len(d.in)+int(d.held/8) < d.padding }

// more makes at least 16 bytes of input available, with zeros once it has ended.
func (d *decoder) more() {
	n := copy(d.store[:], d.in)
	if d.padding == 0 {
		got, _ := io.ReadFull(d.src, d.store[n:]) // any error shows as an early end
		n += got
	}
	if n < 16 {
		clear(d.store[n : n+16])
		n, d.padding = n+16, d.padding+16
	}
	d.in = d.store[:n]
}

// peek returns at least 56 bits.
func (d *decoder) peek() uint64 {
	if len(d.in) < 8 {
		d.more()
	}
	d.buffer |= binary.LittleEndian.Uint64(d.in) << d.held
	d.in, d.held = d.in[(63-d.held)/8:], d.held|56
	return d.buffer
}

func (d *decoder) take(n uint) int {
	v := d.peek() & (1<<n - 1)
	d.buffer, d.held = d.buffer>>n, d.held-n
	return int(v)
}

func (d *decoder) block(progress func(int)) error {
	var lengths [288 + 32]uint8
	split, total := 288, len(lengths)
	switch d.take(2) {
	case 0:
		defer func() { progress(d.n) }()
		return d.stored()
	case 1:
		for _, run := range [][2]int{{0, 8}, {144, 9}, {256, 7}, {280, 8}, {288, 5}} {
			for i := run[0]; i < total; i++ {
				lengths[i] = uint8(run[1])
			}
		}
	case 2:
		split = 257 + d.take(5)
		if total = split + 1 + d.take(5); split > 286 || total-split > 30 || !d.readLengths(lengths[:total]) {
			return errCorrupt
		}
	default:
		return errCorrupt
	}
	if !d.lengths.build(lengths[:split], lengthEntry) || !d.distances.build(lengths[split:total], distanceEntry) {
		return errCorrupt
	}
	for {
		if len(d.in) < 8 {
			d.more()
		}
		flags := d.symbols()
		if flags&invalid != 0 || d.isPastEnd() {
			return errCorrupt
		}
		if progress(d.n); flags&end != 0 {
			return nil
		}
	}
}

func (d *decoder) stored() error {
	d.take(d.held % 8)
	n := d.take(16)
	if d.take(16) != n^0xffff || n > len(d.out)-d.n {
		return errCorrupt
	}
	for i := range n {
		d.out[d.n+i] = byte(d.take(8))
	}
	if d.n += n; d.isPastEnd() {
		return errCorrupt
	}
	return nil
}

func (d *decoder) readLengths(lengths []uint8) bool {
	var first [19]uint8
	for _, i := range []byte{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}[:4+d.take(4)] {
		first[i] = uint8(d.take(3))
	}
	if !d.distances.build(first[:], lengthEntry) {
		return false
	}
	for i := 0; i < len(lengths); {
		e := d.distances.table[d.peek()%(1<<tableBits)]
		d.take(uint(e & 0xff))
		value, run := uint8(e>>16), 1
		switch {
		case e == 0 || value == 16 && i == 0:
			return false
		case value == 16:
			value, run = lengths[i-1], 3+d.take(2)
		case value == 17:
			value, run = 0, 3+d.take(3)
		case value == 18:
			value, run = 0, 11+d.take(7)
		}
		if run > len(lengths)-i {
			return false
		}
		for ; run > 0; run, i = run-1, i+1 {
			lengths[i] = value
		}
	}
	return true
}

// symbols decodes until the input in hand runs low, and returns 0, or until the
// block's end or an error, and returns that flag.
func (d *decoder) symbols() (flags uint32) {
	const mask = 1<<tableBits - 1
	in, out, n, buffer, held := d.in, d.out, d.n, d.buffer, d.held
	for len(in) >= 8 {
		// 56 bits are enough for three short literals, or a length and a distance.
		buffer |= binary.LittleEndian.Uint64(in) << (held & 63)
		in, held = in[(63-held)/8&7:], held|56
		e := d.lengths.table[buffer&mask]
		if e&literal != 0 && n+3 <= len(out) {
			next := (*[3]byte)(out[n:])
			next[0], n, buffer, held = byte(e>>16), n+1, buffer>>(e&63), held-uint(e&63)
			if e = d.lengths.table[buffer&mask]; e&literal != 0 {
				next[1], n, buffer, held = byte(e>>16), n+1, buffer>>(e&63), held-uint(e&63)
				if e = d.lengths.table[buffer&mask]; e&literal != 0 {
					next[2], n, buffer, held = byte(e>>16), n+1, buffer>>(e&63), held-uint(e&63)
				}
			}
			continue
		}
		if e == 0 {
			e = d.lengths.long(buffer)
		}
		buffer, held = buffer>>(e&63), held-uint(e&63)
		if e&(literal|end|invalid) != 0 {
			if e&literal != 0 && n < len(out) {
				out[n], n = byte(e>>16), n+1
				continue
			}
			if flags = end; e&end == 0 {
				flags = invalid
			}
			break
		}
		extra := e >> 8 & 15
		length := int(e>>16) + int(buffer&(1<<extra-1))
		buffer, held = buffer>>extra, held-uint(extra)
		if e = d.distances.table[buffer&mask]; e == 0 {
			e = d.distances.long(buffer)
		}
		buffer, extra = buffer>>(e&63), e>>8&15
		from := n - int(e>>16) - int(buffer&(1<<extra-1))
		buffer, held = buffer>>extra, held-uint(e&63+extra)
		switch to := n + length; {
		case e&invalid != 0 || from < 0 || to > len(out):
			return invalid
		case n-from >= 8 && to+8 <= len(out): // it may write a little too far
			for ; n < to; n, from = n+8, from+8 {
				*(*[8]byte)(out[n:]) = [8]byte(out[from:])
			}
			n = to
		case length < 16:
			for ; n < to; n, from = n+1, from+1 {
				out[n] = out[from]
			}
		default:
			for n < to {
				n += copy(out[n:to], out[from:n])
			}
		}
	}
	d.in, d.n, d.buffer, d.held = in, n, buffer, held
	return flags
}
