package jpeg

import (
	"image"
	"math/bits"
)

// blockReader reads the blocks of one component in one scan.
type blockReader struct {
	bits     *bitReader
	scan     scan
	shape    *shape
	plane    *plane
	sampling image.Point
	dc, ac   *code
	// read is the method for this kind of scan. x and y count blocks.
	read func(x, y int)

	previousDC int32
	// emptyBlocks is how many more blocks get no new coefficient: the EOBRUN of the standard.
	emptyBlocks int32
	scratch     [blockSize]int16
}

// prepare picks the way to read, and builds the codes that it needs.
func (b *blockReader) prepare(p part, isProgressive bool) (err error) {
	s := b.scan
	switch {
	case !isProgressive:
		b.read = b.readSequential
	case s.first == 0 && !s.refines:
		b.read = b.readDC
	case s.first == 0:
		b.read = b.refineDC
	case !s.refines:
		b.read = b.readAC
	default:
		b.read = b.refineAC
	}
	if s.first == 0 && !s.refines {
		b.dc, err = newCode(p.dc)
	}
	if s.last > 0 && err == nil {
		b.ac, err = newCode(p.ac)
	}
	if s.first > 0 && b.plane.nonzero == nil {
		b.plane.nonzero = make([]uint64, area(b.plane.blocks))
	}
	return err
}

// readUnit reads the component's blocks in a unit, and reports whether they were sound.
func (b *blockReader) readUnit(unit image.Point) bool {
	for y := range b.sampling.Y {
		for x := range b.sampling.X {
			b.read(unit.X*b.sampling.X+x, unit.Y*b.sampling.Y+y)
			if b.bits.hasFailed() {
				return false
			}
		}
	}
	return true
}

func (b *blockReader) nextDC() int32 {
	size := b.bits.symbol(b.dc)
	if size > 15 {
		b.bits.isLost = true
		return 0
	}
	b.previousDC += b.bits.value(size)
	return b.previousDC
}

// readSequential reads a whole block, which turns into pixels at once.
func (b *blockReader) readSequential(x, y int) {
	r, kept := b.bits, b.scratch[:b.shape.size]
	kept[0] = int16(b.nextDC())
	k, last, measures := 1, b.shape.lastPlace, isProbe(x, y)
	if measures {
		last = blockSize - 1
		b.plane.detail.blocks++
	}
	for k <= last {
		symbol := r.symbol(b.ac)
		zeros, size := int(symbol>>4), symbol&15
		if size == 0 && symbol != sixteenZeros {
			k = blockSize
			break
		}
		k += zeros
		value := r.value(size)
		b.shape.store(kept, k, value)
		if measures {
			b.plane.detail.add(k, value)
		}
		k++
	}
	r.skipBlock(b.ac, k)
	b.plane.transform(kept, x, y)
	if len(kept) > 1 {
		clear(kept)
	}
}

func (b *blockReader) readDC(x, y int) {
	b.plane.kept(x, y)[0] = int16(b.nextDC() << b.scan.lowBit)
}

func (b *blockReader) refineDC(x, y int) {
	if b.bits.bit() {
		b.plane.kept(x, y)[0] |= 1 << b.scan.lowBit
	}
}

// readAC reads the upper bits of a band of coefficients.
func (b *blockReader) readAC(x, y int) {
	if b.emptyBlocks > 0 {
		b.emptyBlocks--
		return
	}
	r, kept, nonzero := b.bits, b.plane.kept(x, y), b.plane.nonzeroAt(x, y)
	for k := b.scan.first; k <= b.scan.last; k++ {
		symbol := r.symbol(b.ac)
		zeros, size := symbol>>4, symbol&15
		if size == 0 && symbol != sixteenZeros {
			b.emptyBlocks = 1<<zeros + r.take(zeros) - 1 // less this one
			return
		}
		k += int(zeros)
		if size > 0 {
			value := r.value(size) << b.scan.lowBit
			b.shape.store(kept, k, value)
			// The missing bits make up half a step on average.
			b.plane.detail.add(k, max(value, -value)+1<<b.scan.lowBit>>1)
			*nonzero |= 1 << uint(k)
		}
	}
}

// refineAC reads one more bit of a band of coefficients. The symbols say which
// of them stop being zero. Those that were not zero before get a plain bit as they are passed.
func (b *blockReader) refineAC(x, y int) {
	r, kept, nonzero := b.bits, b.plane.kept(x, y), b.plane.nonzeroAt(x, y)
	ahead := placesFrom(b.scan.first, b.scan.last)
	for ahead != 0 && b.emptyBlocks == 0 {
		symbol := r.symbol(b.ac)
		zeros, size := symbol>>4, symbol&15
		if size == 0 && symbol != sixteenZeros {
			b.emptyBlocks = 1<<zeros + r.take(zeros)
			break
		}
		r.isLost = r.isLost || size > 1
		value := r.value(size) << b.scan.lowBit
		stillZero := ahead &^ *nonzero
		for range zeros {
			stillZero &= stillZero - 1
		}
		k := bits.TrailingZeros64(stillZero) // 64 if the band ends first
		passed := ahead & placesFrom(0, k)
		b.correct(kept, passed&*nonzero)
		ahead &^= passed
		if size > 0 {
			b.shape.store(kept, k, value)
			*nonzero |= 1 << uint(k)
		}
	}
	if b.emptyBlocks > 0 {
		b.correct(kept, ahead&*nonzero)
		b.emptyBlocks--
	}
}

// correct reads a bit for each of the places. A set bit takes the coefficient further from zero.
func (b *blockReader) correct(kept []int16, places uint64) {
	step := int16(1) << b.scan.lowBit
	for ; places != 0; places &= places - 1 {
		isSet := b.bits.bit()
		slot := b.shape.slots[bits.TrailingZeros64(places)]
		switch {
		case slot == notKept || !isSet:
		case kept[slot] > 0:
			kept[slot] += step
		default:
			kept[slot] -= step
		}
	}
}
