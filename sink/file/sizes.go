package file

import (
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/lcdimg/lcdimg/internal/limit"
	"github.com/lcdimg/lcdimg/pack"
)

// suggestSizes names sizes that take exactly n bytes, those nearest to the given one first.
func suggestSizes(n int, near image.Point, layout pack.Layout, levels int) string {
	var hints []string
	for _, other := range []pack.Layout{pack.Pages, pack.Rows} {
		if near.X > 0 && other.Len(near, levels) == n {
			hints = append(hints, "--layout "+string(other))
		}
	}
	if near.X > 0 && layout.Len(near, 6-levels) == n {
		hints = append(hints, fmt.Sprint("--levels ", 6-levels))
	}
	var sizes []image.Point
	for w := 1; w <= min(limit.Side, 8*n); w++ {
		unit, step := layout.Len(image.Pt(w, 1), levels), 1
		if layout.Len(image.Pt(w, 2), levels) == unit {
			step = 8
		} else if w%8 != 0 && w != near.X {
			continue
		}
		if n%unit == 0 && n/unit*step <= limit.Side {
			sizes = append(sizes, image.Pt(w, n/unit*step))
		}
	}
	oddness := func(s image.Point) int {
		if s.X == near.X || s.Y == near.Y {
			return 0
		}
		return 8 * max(s.X, 2*s.Y) / min(s.X, 2*s.Y)
	}
	slices.SortStableFunc(sizes, func(a, b image.Point) int { return oddness(a) - oddness(b) })
	for _, s := range sizes[:min(len(sizes), 6)] {
		hints = append(hints, fmt.Sprintf("%dx%d", s.X, s.Y))
	}
	if hints == nil {
		return ""
	}
	return "; these would match: " + strings.Join(hints, ", ")
}
