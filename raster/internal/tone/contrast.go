package tone

import (
	"image"
	"runtime"
	"sync"

	"github.com/lcdimg/lcdimg/internal/parallel"
)

// Local contrast works on bands. The picture is smoothed again and again, each
// time with neighbours twice as far away, and what one smoothing takes out is a
// band. Each band is added to the picture once more, times its gain.
//
// A straight gradient has nothing in any band. A neighbour beyond a strong edge
// counts for little, so the edge stays in the smooth picture and throws no halo.

type band struct {
	reach int   // to the neighbours, in pixels
	gain  int32 // in parts of one
	edge  int32 // a neighbour counts as differing by at most this
}

var bands = [...]band{
	{reach: 1, gain: 3 * one, edge: 40 * step},
	{reach: 2, gain: 2 * one, edge: 30 * step},
	{reach: 4, gain: 1 * one, edge: 20 * step},
	{reach: 8, gain: 1 * one, edge: 15 * step},
}

var (
	// Detail up to noise is left as it is: the steps of an 8-bit gradient are no form.
	noise int32 = step / 2
	// A pixel moves away from black or white by at most this many times its distance
	// from it, so a sky gets no dots and no fringe.
	leeway int32 = 3
)

const (
	// margin is the sum of the bands' reaches: all that a result depends on.
	margin   = 15
	tileSide = 256
	// A picture with fewer pixels, as any panel's is, stays on one core.
	parallelPixels = 1 << 19
)

// render writes the enhanced source into its area of dst, tile by tile.
func (e *Enhancer) render(dst *image.Gray16, source *plane) {
	area := source.area
	tiles := tilesIn(area.Dx()) * tilesIn(area.Dy())
	if len(source.gray) < parallelPixels || runtime.GOMAXPROCS(0) == 1 {
		for n := range tiles {
			e.tile.render(dst, source, tileAt(area, n), &e.mapping)
		}
		return
	}
	shared := e.mapping // a copy, so that a small picture's Enhancer can stay off the heap
	spare := sync.Pool{New: func() any { return new(tile) }}
	parallel.Do(tiles, func(n int) error {
		t := spare.Get().(*tile)
		t.render(dst, source, tileAt(area, n), &shared)
		spare.Put(t)
		return nil
	})
}

func tilesIn(length int) int { return (length + tileSide - 1) / tileSide }

func tileAt(area image.Rectangle, n int) image.Rectangle {
	across := tilesIn(area.Dx())
	corner := area.Min.Add(image.Pt(n%across, n/across).Mul(tileSide))
	return image.Rect(0, 0, tileSide, tileSide).Add(corner).Intersect(area)
}

// tile is the memory for one piece of the picture, with its margin.
type tile struct {
	width, height int
	smooth        []int32
	across        []int32 // smooth, smoothed once more along the rows
	boost         []int32 // the bands so far, times their gains
}

func (t *tile) render(dst *image.Gray16, source *plane, piece image.Rectangle, m *mapping) {
	around := piece.Inset(-margin).Intersect(source.area)
	t.load(source, around)
	for _, b := range bands {
		t.smoothRows(b)
		t.smoothColumns(b)
	}
	for y := piece.Min.Y; y < piece.Max.Y; y++ {
		pix := rowOf(dst, piece, y)
		boost := t.boost[(y-around.Min.Y)*t.width+piece.Min.X-around.Min.X:]
		for x, v := range source.row(piece, y) {
			put(pix, x, m.result(int32(v), boost[x]))
		}
	}
}

func (m *mapping) result(v, boost int32) uint16 {
	boost = boost / one * m.contrast / one
	toBlack, toWhite := max(v-m.curve.black, 0), max(m.curve.white-v, 0)
	boost = min(max(boost, -leeway*toWhite), leeway*toBlack)
	return uint16(m.curve.apply(min(max(v+boost, 0), white)))
}

func (t *tile) load(source *plane, r image.Rectangle) {
	t.width, t.height = r.Dx(), r.Dy()
	n := t.width * t.height
	t.smooth, t.across, t.boost = sized(t.smooth, n), sized(t.across, n), sized(t.boost, n)
	clear(t.boost)
	for y := range t.height {
		row := t.smooth[y*t.width:]
		for x, v := range source.row(r, r.Min.Y+y) {
			row[x] = int32(v)
		}
	}
}

// mix is the mean of v, counted twice, and two neighbours.
func (b band) mix(before, v, after int32) int32 {
	return v + (min(max(before-v, -b.edge), b.edge)+min(max(after-v, -b.edge), b.edge))/4
}

// reachAt shortens the reach near a border, on both sides alike. A gradient then
// stays straight up to the border, where a repeated or mirrored pixel would bend it.
func (b band) reachAt(i, length int) int { return min(b.reach, i, length-1-i) }

func (t *tile) smoothRows(b band) {
	for y := range t.height {
		row, across := t.smooth[y*t.width:][:t.width], t.across[y*t.width:][:t.width]
		for x, v := range row {
			reach := b.reachAt(x, len(row))
			across[x] = b.mix(row[x-reach], v, row[x+reach])
		}
	}
}

// smoothColumns ends a smoothing, and adds the band that it took out to the boost.
func (t *tile) smoothColumns(b band) {
	w := t.width
	for y := range t.height {
		reach := b.reachAt(y, t.height)
		above, row, below := t.across[(y-reach)*w:][:w], t.across[y*w:][:w], t.across[(y+reach)*w:][:w]
		smooth, boost := t.smooth[y*w:][:w], t.boost[y*w:][:w]
		for x, v := range row {
			smoother := b.mix(above[x], v, below[x])
			detail := smooth[x] - smoother
			detail -= min(max(detail, -noise), noise)
			boost[x] += detail * b.gain
			smooth[x] = smoother
		}
	}
}
