package dither

import (
	"encoding/binary"
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lcdimg/lcdimg/internal/tools/testkit"
)

var update = flag.Bool("update", false, "rewrite bluenoise.bin")

// voidAndCluster is Ulichney's method on a 64x64 torus. A second, wider bell
// keeps the sparsest dots evenly apart.
func voidAndCluster() []byte {
	const side, n = 64, 64 * 64
	var bell, energy [n]int64
	for i := range bell {
		dx, dy := float64(min(i%side, side-i%side)), float64(min(i/side, side-i/side))
		bell[i] = int64(1e6*math.Exp(-(dx*dx+dy*dy)/4.5)) + int64(5e4*math.Exp(-(dx*dx+dy*dy)/50))
	}
	var on [n]bool
	flip := func(at int) int {
		sign := int64(1)
		if on[at] = !on[at]; !on[at] {
			sign = -1
		}
		for i := range energy {
			energy[i] += sign * bell[(i/side-at/side)&(side-1)*side+(i-at)&(side-1)]
		}
		return at
	}
	// extreme finds the tightest cluster of dots, or the largest void.
	extreme := func(dot bool) int {
		best := slices.Index(on[:], dot)
		for i, e := range energy {
			if on[i] == dot && e != energy[best] && (e > energy[best]) == dot {
				best = i
			}
		}
		return best
	}
	const seeds = 40
	for _, at := range rand.New(rand.NewPCG(1, 1)).Perm(n)[:seeds] {
		flip(at)
	}
	for moved := true; moved; {
		from := flip(extreme(true))
		moved = from != flip(extreme(false))
	}
	tile, startOn, startEnergy := make([]byte, 2*n), on, energy
	for rank := seeds - 1; rank >= 0; rank-- {
		binary.BigEndian.PutUint16(tile[2*flip(extreme(true)):], uint16(rank))
	}
	on, energy = startOn, startEnergy
	for rank := seeds; rank < n; rank++ {
		binary.BigEndian.PutUint16(tile[2*flip(extreme(false)):], uint16(rank))
	}
	return tile
}

func TestBlueNoiseTile(t *testing.T) {
	if *update {
		testkit.WriteFile(t, "bluenoise.bin", voidAndCluster())
		t.Skip("rewritten")
	}
	var where [4096][2]int
	seen := map[int]bool{}
	for i := range where {
		rank := blueNoise.rank(i%64, i/64)
		where[rank], seen[rank] = [2]int{i % 64, i / 64}, true
	}
	if len(seen) != 4096 {
		t.Fatalf("%d different ranks", len(seen))
	}
	// 64 dots spread evenly lie 8 apart. White noise would put some side by side.
	for i, a := range where[:64] {
		for _, b := range where[:i] {
			if math.Hypot(float64(a[0]-b[0]), float64(a[1]-b[1])) < 4 {
				t.Errorf("%v and %v are close", a, b)
			}
		}
	}
}
