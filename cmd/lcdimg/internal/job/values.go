package job

import (
	"path/filepath"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Values are settings as they were typed, by name.
type Values map[string][]string

// Has reports whether a setting was given.
func (v Values) Has(name string) bool { return len(v[name]) > 0 }

// Word returns a setting's last value, or "".
func (v Values) Word(name string) string {
	if !v.Has(name) {
		return ""
	}
	return v[name][len(v[name])-1]
}

// On reports whether a switch is on.
func (v Values) On(name string) bool { return v.Word(name) == "true" }

// commandLine returns the settings that shape the result as a command, with no
// folders in it, so that it is the same on every machine.
func (j *Job) commandLine() string {
	const mostSources = 4
	words := []string{"lcdimg", j.Kind.Verbs()[0]}
	for i, source := range j.Sources {
		if i == mostSources {
			words = append(words, "...")
			break
		}
		if j.Kind == Image {
			source = filepath.Base(source)
		}
		words = append(words, quoted(norm.NFC.String(source)))
	}
	for _, s := range Settings {
		if s.Delivery {
			continue
		}
		for _, value := range j.Values[s.Name] {
			words = append(words, s.asFlag(value))
		}
	}
	return strings.Join(words, " ")
}

func (s *Setting) asFlag(value string) string {
	flag := "--" + s.Name
	switch {
	case s.Type == Switch && value == "true":
		return flag
	case s.Type == Switch:
		return flag + "=" + value
	case s.Name == "glyph":
		code, path, _ := splitBinding(nil, value)
		return flag + " " + quoted(code+filepath.Base(path))
	case s.IsFile():
		return flag + " " + quoted(filepath.Base(value))
	}
	return flag + " " + quoted(value)
}

// quoted shortens a long word, and quotes one that a shell would split.
func quoted(word string) string {
	runes := []rune(word)
	if len(runes) > 60 {
		word = string(runes[:57]) + "..."
	}
	if word == "" || strings.ContainsAny(word, " \t\n\"'") {
		return strconv.Quote(word)
	}
	return word
}
