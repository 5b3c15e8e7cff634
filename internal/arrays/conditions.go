package arrays

import (
	"fmt"
	"strings"
)

// branch is an open #if among a list's values.
//
// Of several branches one is kept, as a compiler with no -D would. A lone
// branch is kept unless it is "#if 0": such a one holds the part of a picture
// that only larger screens have room for.
type branch struct {
	directive token
	start     int  // the number of values before it
	holds     bool // the condition of the branch being read
	end       int  // the number of values after the branch that held, or -1
}

func (p *parser) followCondition(l *list, t token) {
	keyword, condition := splitDirective(t.text)
	if strings.HasPrefix(keyword, "if") {
		l.branches = append(l.branches, branch{t, len(l.Values), p.holds(keyword, condition), -1})
		return
	}
	if len(l.branches) == 0 {
		// The #if came before the list, so another branch declares the same array again.
		if keyword != "endif" {
			p.skipToEndif()
		}
		return
	}
	b := &l.branches[len(l.branches)-1]
	if keyword == "endif" {
		l.closeBranch(b)
		return
	}
	if b.end >= 0 {
		return
	}
	l.noteChoice(b)
	if b.holds {
		b.end = len(l.Values)
		return
	}
	l.Values = l.Values[:b.start]
	b.directive = t
	b.holds = keyword == "else" || p.holds(keyword, condition)
}

func (l *list) closeBranch(b *branch) {
	_, condition := splitDirective(b.directive.text)
	switch {
	case b.end >= 0:
		l.Values = l.Values[:b.end]
	case condition == "0":
		l.Values = l.Values[:b.start]
	}
	l.branches = l.branches[:len(l.branches)-1]
}

// noteChoice warns of the first choice that the user's own build might make otherwise.
func (l *list) noteChoice(b *branch) {
	_, condition := splitDirective(b.directive.text)
	_, isNumber := parseNumber(condition)
	if !isNumber && l.Warnings == nil {
		const format = "line %d: %.60q is taken as %t"
		l.Warnings = []string{fmt.Sprintf(format, b.directive.line, "#"+b.directive.text, b.holds)}
	}
}

func (p *parser) skipToEndif() {
	for depth := 1; depth > 0 && p.token.kind != end; p.advance() {
		if p.token.kind != conditional {
			continue
		}
		keyword, _ := splitDirective(p.token.text)
		if strings.HasPrefix(keyword, "if") {
			depth++
		} else if keyword == "endif" {
			depth--
		}
	}
}

// holds evaluates a number, a macro or "defined", perhaps negated. Anything longer is false.
func (p *parser) holds(keyword, condition string) bool {
	condition, negated := strings.CutPrefix(strings.Trim(condition, "() "), "!")
	condition, asksDefined := strings.CutPrefix(strings.TrimSpace(condition), "defined")
	name := strings.Trim(condition, "() ")
	value, isDefined := p.macros[name]
	if number, isNumber := parseNumber(name); isNumber {
		value = number
	}
	switch {
	case strings.HasSuffix(keyword, "ndef"):
		return !isDefined
	case strings.HasSuffix(keyword, "def") || asksDefined:
		return isDefined != negated
	}
	return (value != 0) != negated
}

// splitDirective takes a directive without its # and comment.
func splitDirective(line string) (keyword, rest string) {
	n := wordLength(line)
	return line[:n], strings.TrimSpace(line[n:])
}
