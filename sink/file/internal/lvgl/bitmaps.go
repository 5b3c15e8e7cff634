package lvgl

import "slices"

// The values of bitmap_format.
const (
	plain              = 0
	runsOfDifferences  = 1 // each row is XORed with the one above, and then coded in runs
	runsWithoutFilter  = 2
	fewestBitsToUnpack = 2 // LVGL unpacks no font of one bit
)

// bitmaps are the dots of all glyphs, and where each glyph's start.
type bitmaps struct {
	format int
	data   []byte
	starts []int
}

func (f Font) smallestBitmaps(compress bool) bitmaps {
	best := f.bitmaps(plain)
	if !compress || f.Bits < fewestBitsToUnpack {
		return best
	}
	for _, format := range []int{runsOfDifferences, runsWithoutFilter} {
		if other := f.bitmaps(format); len(other.data) < len(best.data) {
			best = other
		}
	}
	return best
}

// bitmaps stores equal glyphs, such as a Latin and a Cyrillic A, only once.
func (f Font) bitmaps(format int) bitmaps {
	b := bitmaps{format: format}
	stored := map[string]int{}
	for _, g := range f.Glyphs {
		data := g.encode(format, f.Bits)
		start, isStored := stored[string(data)]
		if !isStored {
			start = len(b.data)
			stored[string(data)] = start
			b.data = append(b.data, data...)
		}
		b.starts = append(b.starts, start)
	}
	// The unpacker reads two bytes at a time, and C has no empty arrays.
	if format != plain || len(b.data) == 0 {
		b.data = append(b.data, 0)
	}
	return b
}

func (g Glyph) encode(format, bits int) []byte {
	var s stream
	levels := g.Levels
	if format == runsOfDifferences {
		levels = slices.Clone(levels)
		for i := g.Box.Dx(); i < len(levels); i++ {
			levels[i] ^= g.Levels[i-g.Box.Dx()]
		}
	}
	if format != plain {
		s.writeRuns(levels, bits)
		return s.data
	}
	for _, level := range levels {
		s.write(int(level), bits)
	}
	return s.data
}

// stream fills bytes from bit 7 down.
type stream struct {
	data []byte
	free int // bits in the last byte
}

func (s *stream) write(value, bits int) {
	for bit := bits - 1; bit >= 0; bit-- {
		if s.free == 0 {
			s.data, s.free = append(s.data, 0), 8
		}
		s.free--
		s.data[len(s.data)-1] |= byte(value>>bit&1) << s.free
	}
}

// writeRuns writes each value as it is, until one equals the one before. Then each further repeat
// is a 1, and a 0 ends them; or the eleventh 1 is followed by six bits that count the rest.
// The value after the repeats starts none, even if it is the same again.
func (s *stream) writeRuns(values []byte, bits int) {
	const mostOnes, counterBits = 11, 6
	const mostRepeats = mostOnes + 1<<counterBits - 2
	mayRepeat := false
	for i := 0; i < len(values); {
		s.write(int(values[i]), bits)
		startsRepeats := mayRepeat && values[i] == values[i-1]
		mayRepeat = !startsRepeats
		i++
		if !startsRepeats {
			continue
		}
		repeats := 0
		for repeats < mostRepeats && i < len(values) && values[i] == values[i-1] {
			repeats++
			i++
		}
		ones := min(repeats, mostOnes)
		s.write(1<<ones-1, ones)
		switch {
		case repeats >= mostOnes:
			s.write(repeats-mostOnes+1, counterBits)
		case i < len(values):
			s.write(0, 1)
		}
	}
}
