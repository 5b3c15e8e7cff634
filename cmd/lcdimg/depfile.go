package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/lcdimg/lcdimg/sink/file"
)

// depfile makes the outputs depend on the inputs. Each input also gets an empty
// rule, so that Make carries on when one is deleted.
func depfile(path string, outputs []file.Output, inputs []string) (file.Output, error) {
	rules := file.Output{Path: path}
	var targets, needs []string
	for _, out := range outputs {
		name := filepath.ToSlash(out.Path)
		if strings.ContainsAny(name, ";|") || strings.ContainsFunc(name, unicode.IsControl) {
			return rules, fmt.Errorf("%s: a depfile cannot name the output %s, because Make and Ninja share no "+
				"escape for ';', '|' or a control character: rename it", path, out.Path)
		}
		if strings.ContainsAny(name, "%=") {
			warning := fmt.Sprintf("%s: Ninja can read the name %s, but Make takes its '%%' or '=' for a pattern "+
				"or an assignment: for Make, rename it", path, out.Path)
			rules.Warnings = append(rules.Warnings, warning)
		}
		targets = append(targets, sharedEscapes.Replace(name))
	}
	for _, input := range slices.Compact(slices.Sorted(slices.Values(inputs))) {
		needs = append(needs, sharedEscapes.Replace(withWildcards(filepath.ToSlash(input))))
	}
	rules.Data = fmt.Appendf(nil, "%s: \\\n  %s\n\n%s:\n",
		strings.Join(targets, " "), strings.Join(needs, " \\\n  "), strings.Join(needs, ":\n"))
	return rules, nil
}

// sharedEscapes are those that both Make and Ninja know.
var sharedEscapes = strings.NewReplacer(" ", `\ `, "#", `\#`, "$", "$$", ":", `\:`)

// withWildcards puts "?" for each character that means something to Make and has
// no shared escape. Make then finds the file as a pattern. Ninja finds none, and
// so runs the build every time: slower, but never stale.
func withWildcards(path string) string {
	info, err := os.Stat(path)
	if err == nil && info.IsDir() && strings.HasSuffix(path, ")") {
		path += "/." // or Make would take "icons (old)" for a member of an archive
	}
	masked := []byte(path)
	for i, c := range masked {
		isSpecial := c < ' ' || strings.IndexByte(`;|%=\`, c) >= 0
		isHomeFolder := c == '~' && i == 0
		// At the end, these would make a member of an archive, a group of targets, or a line that goes on.
		isSpecialLast := strings.IndexByte(")& ", c) >= 0 && i == len(masked)-1
		if isSpecial || isHomeFolder || isSpecialLast {
			masked[i] = '?'
		}
	}
	// Make tries brackets as a pattern first, which is harmless only while that matches nothing.
	pattern := string(masked)
	lookalikes, _ := filepath.Glob(pattern)
	if pattern != path || len(lookalikes) > 0 {
		return strings.ReplaceAll(pattern, "[", "?")
	}
	return path
}
