package emulator

import (
	"cmp"
	"fmt"
)

// log collects warnings and explanations.
type log struct {
	options  Options
	playing  bool // a trace
	line     int
	warnings []Warning
}

// Noise makes endless different warnings; the first are the ones that help.
const mostWarnings = 100

func (l *log) warn(format string, args ...any) { l.warnAt(l.line, fmt.Sprintf(format, args...)) }

func (l *log) warnAt(line int, message string) {
	for i := range l.warnings {
		if l.warnings[i].Message == message {
			l.warnings[i].Count++
			return
		}
	}
	if len(l.warnings) < mostWarnings {
		l.warnings = append(l.warnings, Warning{Line: line, Message: message, Count: 1})
	}
}

func (l *log) explain(bytes []byte, words string) {
	if l.options.Explain != nil {
		// A failed explanation must not change the picture.
		_, _ = fmt.Fprintf(l.options.Explain, "line %-5d %-8s  %s\n", l.line, fmt.Sprintf("% X", bytes), words)
	}
}

// findings are warnings about a chip's present state, which a later byte may mend.
type findings struct {
	line int // the last so far
	all  []Warning
}

func (f *findings) add(message string) { f.addAt(0, message) }

// addAt blames a line. With line 0, for a command that never came, it is add.
func (f *findings) addAt(line int, message string) {
	f.all = append(f.all, Warning{Line: cmp.Or(line, f.line), Message: message, Count: 1})
}

func either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

func onOff(on bool) string { return either(on, "on", "off") }
