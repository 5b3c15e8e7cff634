package job

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
)

// goField finds a field that a message of the library names, such as
// Options.Size, Options.Raster.AutoLevels or Grid.Cell.
var goField = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\b(?:\w*Options|Grid|Asset)(?:\.[A-Z]\w*)+\b`)
})

// otherNames are the fields whose setting is not simply their name in lower case.
var otherNames = map[string]string{
	"Cell": "grid", "Margin": "grid-margin", "Gap": "grid-gap",
	"Fonts": "font", "Method": "dither", "SixDots": "dots",
}

// InFlags rewrites a message of the library for a user of the command: each Go
// field that it names becomes the flag that sets it.
func InFlags(message string) string {
	if !strings.Contains(message, ".") {
		return message
	}
	message = strings.ReplaceAll(message, "text.Largest", "fit")
	return goField().ReplaceAllStringFunc(message, func(path string) string {
		field := path[strings.LastIndexByte(path, '.')+1:]
		name, isOther := otherNames[field]
		if !isOther {
			name = hyphenated(field)
		}
		if _, exists := Lookup(name); !exists {
			return path
		}
		return "--" + name
	})
}

// hyphenated turns AutoLevels into auto-levels, and FullRAM into full-ram.
func hyphenated(field string) string {
	var b strings.Builder
	afterLower := false
	for _, r := range field {
		if afterLower && unicode.IsUpper(r) {
			b.WriteByte('-')
		}
		afterLower = unicode.IsLower(r)
		b.WriteRune(unicode.ToLower(r))
	}
	return b.String()
}
