package lines

import "image"

// The sides of the smallest crowds. In a logo a pattern would look like dirt, so a small crowd stays solid there.
const (
	crowdOfLines = 5
	crowdInLogo  = 17
)

// shadeCrowds finds where lines lie too close for each to have its own dots, as in fine hatching, and have run
// together into black. It puts an even pattern there. cover holds the source's coverage of each dot.
// A crowd is at least side dots wide and high.
func shadeCrowds(dots, cover plane, side int) {
	step := max(side/4, 1)
	var crowds []image.Rectangle
	for y := 0; y+side <= dots.h; y += step {
		for x := 0; x+side <= dots.w; x += step {
			middle := (y+side/2)*dots.w + x + side/2
			if dots.pix[middle] == 0 || cover.pix[middle] > full*3/4 {
				continue
			}
			window := image.Rect(x, y, x+side, y+side)
			drawn := dots.sum(window)
			if drawn >= side*side*full*4/5 && cover.sum(window) < drawn*11/20 {
				crowds = appendWindow(crowds, window)
			}
		}
	}
	for _, crowd := range crowds {
		for y := crowd.Min.Y; y < crowd.Max.Y; y++ {
			for x := crowd.Min.X; x < crowd.Max.X; x++ {
				if (x+y)%2 == 1 && cover.at(x, y) <= full*3/4 {
					dots.set(vec{x, y}, 0)
				}
			}
		}
	}
}

// appendWindow widens the last rectangle if the new one overlaps it on the same rows.
func appendWindow(all []image.Rectangle, r image.Rectangle) []image.Rectangle {
	last := len(all) - 1
	if last >= 0 && all[last].Min.Y == r.Min.Y && all[last].Max.X >= r.Min.X {
		all[last].Max.X = r.Max.X
		return all
	}
	return append(all, r)
}

func (p plane) sum(r image.Rectangle) int {
	sum := 0
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for _, v := range p.row(y)[r.Min.X:r.Max.X] {
			sum += int(v)
		}
	}
	return sum
}
