package manifest

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

func (p *parser) resolve(path string) string {
	if filepath.IsAbs(path) || path == "" {
		return path
	}
	// Joining keeps "-" from meaning a stream only if something stands before it.
	if path = filepath.Join(filepath.Dir(p.path), filepath.FromSlash(strings.ReplaceAll(path, `\`, "/"))); path == "-" {
		return "./-"
	}
	return path
}

// expand returns the files that patterns match, each pattern's in natural order.
func (p *parser) expand(at place, patterns []string) (paths []string, err error) {
	folder := filepath.Dir(p.path) + string(filepath.Separator)
	for _, pattern := range patterns {
		rest, inside := strings.CutPrefix(pattern, folder)
		if _, err := os.Stat(pattern); err == nil || !strings.ContainsAny(rest, "*?[") {
			paths = append(paths, pattern)
			continue
		}
		if inside { // the manifest's own folder is no pattern
			pattern = strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]").Replace(folder) + rest
		}
		matches, err := filepath.Glob(pattern)
		// Editors and archivers leave hidden files beside pictures.
		matches = slices.DeleteFunc(matches, func(path string) bool { return strings.HasPrefix(filepath.Base(path), ".") })
		if err != nil || len(matches) == 0 {
			return nil, p.errorf(at, "no file matches %s", pattern)
		}
		slices.SortFunc(matches, naturally)
		paths = append(paths, matches...)
		// Each folder from the first wildcard down can gain an entry that matches.
		wild := filepath.ToSlash(rest[strings.IndexAny(rest, "*?["):])
		for range strings.FieldsFuncSeq(wild, func(r rune) bool { return r == '/' }) {
			pattern = filepath.Dir(pattern)
			folders, _ := filepath.Glob(pattern) // the pattern is sound
			p.Folders = append(p.Folders, folders...)
		}
	}
	return paths, nil
}

// naturally orders names so that frame2 comes before frame10.
func naturally(a, b string) int {
	digits := func(s string) (n int) {
		for n < len(s) && s[n]-'0' < 10 {
			n++
		}
		return n
	}
	for x, y := a, b; x != "" && y != ""; {
		if x[0] == y[0] && digits(x) == 0 {
			x, y = x[1:], y[1:]
			continue
		}
		n, m := digits(x), digits(y)
		if n == 0 || m == 0 {
			n, m = 1, 1
		}
		p, q := strings.TrimLeft(x[:n-1], "0")+x[n-1:n], strings.TrimLeft(y[:m-1], "0")+y[m-1:m]
		if order := cmp.Or(len(p)-len(q), strings.Compare(p, q)); order != 0 {
			return order
		}
		x, y = x[n:], y[m:]
	}
	return strings.Compare(a, b)
}
