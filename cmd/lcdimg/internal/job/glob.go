package job

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
)

// Wildcards are the characters that make a path a pattern.
const Wildcards = "*?["

// Matches returns the files that a pattern matches, in natural order.
func Matches(files Files, pattern string) []string {
	matches, _ := files.Glob(pattern) // an unsound pattern matches nothing
	// Editors and archivers leave hidden files beside pictures.
	matches = slices.DeleteFunc(matches, func(path string) bool { return strings.HasPrefix(filepath.Base(path), ".") })
	slices.SortFunc(matches, naturally)
	return matches
}

// Expanded returns the request with its patterns replaced by the files that they
// match, as a Unix shell does and cmd.exe does not. The name of a file that
// exists is no pattern.
func (r Request) Expanded() (Request, error) {
	files := orDisk(r.Files)
	if r.Kind != Text {
		sources, err := expand(files, new(Setting), r.Sources)
		if err != nil {
			return r, err
		}
		r.Sources = sources
	}
	r.Given = maps.Clone(r.Given)
	for _, s := range Settings {
		if s.Type != InputFile || !r.Given.Has(s.Name) {
			continue
		}
		values, err := expand(files, s, r.Given[s.Name])
		if err != nil {
			return r, err
		}
		if len(values) > 1 && !s.List {
			tooMany := fmt.Errorf("it takes one file, and %s matches %d", r.Given.Word(s.Name), len(values))
			return r, &SettingError{Name: s.Name, Err: tooMany}
		}
		r.Given[s.Name] = values
	}
	return r, nil
}

func expand(files Files, s *Setting, values []string) ([]string, error) {
	var expanded []string
	for _, value := range values {
		before, path, after := s.SplitPath(files, value)
		if !strings.ContainsAny(path, Wildcards) || exists(files, path) {
			expanded = append(expanded, value)
			continue
		}
		matches := Matches(files, path)
		if len(matches) == 0 {
			return nil, fmt.Errorf("%s: no such file, and none matches it as a pattern", path)
		}
		for _, match := range matches {
			expanded = append(expanded, before+match+after)
		}
	}
	return expanded, nil
}

// naturally orders names so that frame2 comes before frame10.
func naturally(a, b string) int {
	restA, restB := a, b
	for restA != "" && restB != "" {
		digitsA, digitsB := leadingDigits(restA), leadingDigits(restB)
		if digitsA == 0 || digitsB == 0 {
			if restA[0] != restB[0] {
				return cmp.Compare(restA[0], restB[0])
			}
			restA, restB = restA[1:], restB[1:]
			continue
		}
		// Without leading zeros, the longer number is the larger, however long it is.
		numberA, numberB := strings.TrimLeft(restA[:digitsA], "0"), strings.TrimLeft(restB[:digitsB], "0")
		if numberA != numberB {
			return cmp.Or(len(numberA)-len(numberB), strings.Compare(numberA, numberB))
		}
		restA, restB = restA[digitsA:], restB[digitsB:]
	}
	return strings.Compare(a, b)
}

func leadingDigits(s string) (n int) {
	for n < len(s) && '0' <= s[n] && s[n] <= '9' {
		n++
	}
	return n
}
