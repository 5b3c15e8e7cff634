package rgba

import (
	"image"
	"image/color"
)

// Scale returns a part of the picture as it is when the whole is scaled to a size.
//
// Shrinking averages by area and enlarging interpolates, both in sRGB, where
// drawing programs mix their edges. The weights are whole numbers and nothing
// is rounded on the way, so a symmetric picture stays exactly symmetric.
func (r Reader) Scale(size image.Point, part image.Rectangle) *Picture {
	result := New(part.Size())
	if size == r.Size {
		for y := range result.Size.Y {
			r.Row(result.Row(y), part.Min.X, part.Min.Y+y)
		}
		return result
	}
	columns, totalX := planAxis(r.Size.X, size.X, part.Min.X, part.Max.X)
	rows, totalY := planAxis(r.Size.Y, size.Y, part.Min.Y, part.Max.Y)
	left, last := columns[0].first, columns[len(columns)-1]
	line := make([]color.RGBA, last.first+len(last.weights)-left)
	across, sums := make([]channels, len(columns)), make([]channels, len(columns))
	loaded := -1 // the source row in across, which the next result row may share
	for y, row := range rows {
		clear(sums)
		for k, weight := range row.weights {
			if loaded != row.first+k {
				loaded = row.first + k
				r.Row(line, left, loaded)
				weighRow(across, line, left, columns)
			}
			for x := range sums {
				sums[x].add(across[x], weight)
			}
		}
		for x, sum := range sums {
			result.Pix[y*len(sums)+x] = sum.over(totalX * totalY)
		}
	}
	return result
}

type channels struct{ r, g, b, a int64 }

func (c *channels) add(o channels, weight int64) {
	c.r, c.g, c.b, c.a = c.r+o.r*weight, c.g+o.g*weight, c.b+o.b*weight, c.a+o.a*weight
}

func (c channels) over(total int64) color.RGBA {
	of := func(sum int64) uint8 { return uint8((sum + total/2) / total) }
	return color.RGBA{R: of(c.r), G: of(c.g), B: of(c.b), A: of(c.a)}
}

// weighRow scales a line of pixels that starts at column left.
func weighRow(dst []channels, line []color.RGBA, left int, columns []tap) {
	for x, column := range columns {
		var sum channels
		for k, c := range line[column.first-left:][:len(column.weights)] {
			sum.add(channels{int64(c.R), int64(c.G), int64(c.B), int64(c.A)}, column.weights[k])
		}
		dst[x] = sum
	}
}

// tap says how much each source pixel, from first on, gives to one result pixel.
type tap struct {
	first   int
	weights []int64
}

// planAxis plans pixels lo to hi-1 of a line of n pixels scaled to a length.
// Each tap's weights sum to total.
func planAxis(n, length, lo, hi int) (taps []tap, total int64) {
	// In units of 1/(2·length) source pixels, all edges and centres are whole.
	pixel, pitch := 2*int64(length), 2*int64(n)
	// A window one source pixel wide interpolates linearly.
	window := max(pixel, pitch)
	var weights []int64
	for i := lo; i < hi; i++ {
		start := int64(i)*pitch + pitch/2 - window/2
		end := start + window
		first, last := max(start, 0)/pixel, min((end-1)/pixel, int64(n-1))
		from, at := len(weights), start
		for p := first; p < last; p++ {
			weights = append(weights, (p+1)*pixel-at)
			at = (p + 1) * pixel
		}
		// The outermost pixels also take what hangs over the picture's edge.
		weights = append(weights, end-at)
		taps = append(taps, tap{first: int(first), weights: weights[from:]})
	}
	return taps, window
}
