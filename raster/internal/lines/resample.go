package lines

// A window lists the source pixels under one pixel of a resampled row or column.
type window struct {
	first   int
	weights []uint32 // they add up to whole, less what lies outside the source
}

const whole = 1 << 12

// windows lays out one axis. The picture moves by offset, in fixed-point pixels of the result.
// A window is at least one source pixel wide, which makes an enlargement a linear interpolation.
func windows(from, to, offset int) []window {
	// In these units both a source pixel and a pixel of the result have a whole length.
	pixel, step := int64(to)*one, int64(from)*one
	width, end := max(pixel, step), pixel*int64(from)
	all := make([]window, to)
	weights := make([]uint32, 0, from+2*to)
	for i := range all {
		low := int64(i)*step + (step-width)/2
		low = min(max(low, 0), end-width) - int64(offset)*int64(from)
		first, start := max(low, 0)/pixel, len(weights)
		share := func(edge int64) int64 { return (min(max(edge-low, 0), width)*whole + width/2) / width }
		for edge := first * pixel; edge < min(low+width, end); edge += pixel {
			weights = append(weights, uint32(share(edge+pixel)-share(edge)))
		}
		all[i] = window{int(first), weights[start:]}
	}
	return all
}

// resampled returns the mean coverage under each pixel of another grid, with the picture moved by offset.
func (p plane) resampled(size, offset vec) plane {
	if size == p.size() && offset == (vec{}) {
		return p
	}
	out := newPlane(size[0], size[1])
	columns := windows(p.w, out.w, offset[0])
	sums := make([]uint32, p.w)
	for y, rows := range windows(p.h, out.h, offset[1]) {
		clear(sums)
		for i, weight := range rows.weights {
			for x, v := range p.row(rows.first + i)[:len(sums)] {
				sums[x] += uint32(v) * weight
			}
		}
		row := out.row(y)
		for x, column := range columns {
			sum := uint32(whole * whole / 2)
			for i, weight := range column.weights {
				sum += sums[column.first+i] * weight
			}
			row[x] = uint8(sum / (whole * whole))
		}
	}
	return out
}

// reduced shrinks the plane by a whole factor, as nearly as its size allows.
func (p plane) reduced(factor int) plane {
	factor = max(factor, 1)
	return p.resampled(vec{(p.w + factor - 1) / factor, (p.h + factor - 1) / factor}, vec{})
}
