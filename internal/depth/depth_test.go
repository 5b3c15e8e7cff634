package depth

import (
	"slices"
	"testing"
)

func TestEachCountFillsItsBitsAndDividesAByte(t *testing.T) {
	for _, n := range Counts() {
		if Check(n) != nil || 1<<Bits(n) != n || 8%Bits(n) != 0 {
			t.Errorf("%d levels: %d bits, %v", n, Bits(n), Check(n))
		}
	}
}

func TestOtherCountsAreRefused(t *testing.T) {
	for _, n := range []int{-2, 0, 1, 3, 5, 256} {
		if Valid(n) {
			t.Errorf("%d is valid", n)
		}
	}
	const want = "there are 2, 4 or 16 levels, not 3"
	if got := Check(3).Error(); got != want {
		t.Errorf("%q, want %q", got, want)
	}
}

func TestBits(t *testing.T) {
	for levels, want := range map[int]int{-1: 0, 0: 0, 1: 0, 2: 1, 3: 1, 4: 2, 16: 4} {
		if got := Bits(levels); got != want {
			t.Errorf("%d levels take %d bits, want %d", levels, got, want)
		}
	}
}

func TestRescale(t *testing.T) {
	for _, c := range []struct {
		to   int
		want []uint8 // for each level of the first palette
	}{
		{4, []uint8{0, 3}},
		{2, []uint8{0, 0, 1, 1}},
		{4, []uint8{0, 1, 2, 3}},
		{16, []uint8{0, 5, 10, 15}},
		{4, []uint8{0}},
	} {
		var got []uint8
		for level := range c.want {
			got = append(got, Rescale(uint8(level), len(c.want), c.to))
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%d to %d levels: %v, want %v", len(c.want), c.to, got, c.want)
		}
	}
}
