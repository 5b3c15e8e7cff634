// Package depth says how many levels a palette may have, and what follows from
// that number. No other package lists the numbers or divides them to get bits.
package depth

import (
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"strings"
)

// counts are the numbers of levels that every stage handles, rising. Each has
// a whole number of dots to the byte.
var counts = []int{2, 4, 16}

// Counts returns the numbers of levels that a palette may have, rising.
func Counts() []int { return slices.Clone(counts) }

// Valid reports whether a palette may have so many levels.
func Valid(levels int) bool { return slices.Contains(counts, levels) }

// Choices lists the valid numbers for a message, as in "2, 4 or 16".
func Choices() string {
	words := make([]string, len(counts))
	for i, n := range counts {
		words[i] = strconv.Itoa(n)
	}
	last := len(words) - 1
	return strings.Join(words[:last], ", ") + " or " + words[last]
}

// Check returns an error unless a palette may have so many levels.
func Check(levels int) error {
	if !Valid(levels) {
		return fmt.Errorf("there are %s levels, not %d", Choices(), levels)
	}
	return nil
}

// Bits returns the bits that one dot takes: 1 for two levels, 2 for four. A
// number that is no power of two is rounded down, and one below 2 takes none.
func Bits(levels int) int { return bits.Len(uint(max(levels, 1))) - 1 }

// IsGray reports whether there are shades between unlit and fully driven.
func IsGray(levels int) bool { return levels > 2 }

// Rescale returns the nearest level to one of another palette, taking both as
// evenly spaced. The lowest stays the lowest, and the highest the highest.
func Rescale(level uint8, from, to int) uint8 {
	if from < 2 || to < 2 {
		return 0
	}
	top := from - 1
	return uint8((int(level)*(to-1) + top/2) / top)
}
