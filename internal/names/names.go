// Package names matches what a user typed against a list of known names.
package names

import (
	"fmt"
	"strings"
)

// Fold removes the differences that mean nothing in a name: case, outer
// spaces, and underscores or spaces in place of hyphens.
func Fold(s string) string {
	return strings.Map(func(r rune) rune {
		if r == '_' || r == ' ' {
			return '-'
		}
		return r
	}, strings.ToLower(strings.TrimSpace(s)))
}

// Match returns the known name that typed stands for. Otherwise the error
// suggests the nearest one and lists them all; kind says what they name.
func Match[T ~string](kind string, typed T, known []T) (T, error) {
	folded := Fold(string(typed))
	for _, k := range known {
		if string(k) == folded {
			return k, nil
		}
	}
	list := make([]string, len(known))
	for i, k := range known {
		list[i] = string(k)
	}
	near, choices := Nearest(folded, list), strings.Join(list, ", ")
	if near != "" {
		return "", fmt.Errorf("unknown %s %q: did you mean %q? The choices are %s", kind, typed, near, choices)
	}
	return "", fmt.Errorf("unknown %s %q: the choices are %s", kind, typed, choices)
}

// MatchOr is Match, except that an empty name stands for fallback.
func MatchOr[T ~string](kind string, typed, fallback T, known []T) (T, error) {
	if typed == "" {
		return fallback, nil
	}
	return Match(kind, typed, known)
}

// Nearest returns the known name that is a plausible correction of typed, or "".
func Nearest(typed string, known []string) string {
	if len(typed) > 64 {
		return ""
	}
	best, bestDistance := "", min(len(typed)/3+2, len(typed)-1)
	for _, k := range known {
		d := distance(typed, k)
		if len(typed) >= 3 && strings.HasPrefix(k, typed) {
			d = min(d, 1)
		}
		if d < bestDistance {
			best, bestDistance = k, d
		}
	}
	return best
}

// distance counts insertions, deletions, changes and swaps of neighbours.
func distance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			if i == 0 || j == 0 {
				d[i][j] = i + j
				continue
			}
			change := 1
			if a[i-1] == b[j-1] {
				change = 0
			}
			d[i][j] = min(d[i-1][j]+1, d[i][j-1]+1, d[i-1][j-1]+change)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return d[len(a)][len(b)]
}
