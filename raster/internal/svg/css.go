package svg

import (
	"cmp"
	"slices"
	"strings"
)

type rule struct {
	selector     selector
	declarations []declaration
}

type declaration struct {
	property, value string
	isImportant     bool
}

// applyStyles writes what the style sheets and the style attributes say into each element's attributes.
func (b *builder) applyStyles() {
	rules := b.readSheets()
	// Illustrator gives each shape a class of its own, so not every rule can be tried on every element.
	byKey := map[string][]int{}
	for i, r := range rules {
		byKey[r.selector.key()] = append(byKey[r.selector.key()], i)
	}
	for _, e := range b.elements {
		var declarations []declaration
		for _, i := range b.candidates(byKey, e) {
			if b.matches(rules[i].selector, e) && b.spend(32*len(rules[i].declarations)) {
				declarations = append(declarations, rules[i].declarations...)
			}
		}
		declarations = append(declarations, parseDeclarations(withoutComments(e.attributes["style"]))...)
		delete(e.attributes, "style")
		for _, isImportant := range []bool{false, true} {
			for _, d := range declarations {
				if d.isImportant == isImportant {
					e.declare(d)
				}
			}
		}
		b.settle(e)
		if b.err != nil {
			return
		}
	}
}

// readSheets returns all rules, the weakest first.
func (b *builder) readSheets() (rules []rule) {
	for _, e := range b.elements {
		if e.name != "style" {
			continue
		}
		var sheet strings.Builder
		for _, child := range e.children {
			sheet.WriteString(child.text)
		}
		rules = append(rules, b.parseSheet(withoutComments(sheet.String()))...)
	}
	slices.SortStableFunc(rules, func(a, b rule) int { return cmp.Compare(a.selector.weight(), b.selector.weight()) })
	return rules
}

// candidates returns the rules that may match an element, in order.
func (b *builder) candidates(byKey map[string][]int, e *element) []int {
	if len(byKey) == 0 {
		return nil
	}
	found := slices.Concat(byKey[""], byKey["#"+e.attributes["id"]])
	for class := range strings.FieldsSeq(e.attributes["class"]) {
		if b.spend(8 * len(byKey["."+class])) {
			found = append(found, byKey["."+class]...)
		}
	}
	slices.Sort(found)
	return found
}

func (e *element) declare(d declaration) {
	switch d.property {
	case "marker":
		for _, property := range markerProperties {
			e.attributes[property] = d.value
		}
	case "font":
		e.declareFont(d.value)
	case "id", "class", "href": // no properties
	default:
		e.attributes[d.property] = d.value
	}
}

// declareFont takes apart a value such as "italic bold 12px/1.2 Open Sans, serif".
func (e *element) declareFont(value string) {
	e.attributes["font-style"], e.attributes["font-weight"] = "normal", "normal"
	for value != "" {
		var word string
		word, value, _ = strings.Cut(strings.TrimSpace(value), " ")
		size, _, _ := strings.Cut(word, "/")
		_, unit, isNumber := quantity(size)
		switch {
		case isNumber && unit != "":
			e.attributes["font-size"], e.attributes["font-family"] = size, value
			return
		case isNumber || word == "bold":
			e.attributes["font-weight"] = word
		case word == "italic" || word == "oblique":
			e.attributes["font-style"] = word
		}
	}
}

// settle replaces CSS variables, and weighs the element. Its ancestors are settled already.
func (b *builder) settle(e *element) {
	e.weight = 64
	for name, value := range e.attributes {
		if !strings.HasPrefix(name, "--") && strings.HasPrefix(value, "var(") {
			value = b.valueOfVariable(e, value)
			e.attributes[name] = value
		}
		if name != "href" || e.name != "image" { // a bitmap is decoded only once
			e.weight += len(name) + len(value)
		}
	}
	b.spend(e.weight)
}

// valueOfVariable resolves "var(--name, fallback)".
func (b *builder) valueOfVariable(e *element, value string) string {
	for range mostEntityDepth {
		inside, isVariable := strings.CutPrefix(value, "var(")
		if !isVariable {
			return value
		}
		name, fallback, _ := strings.Cut(strings.TrimSuffix(inside, ")"), ",")
		name, value = strings.TrimSpace(name), strings.TrimSpace(fallback)
		for owner := e; owner != nil && b.spend(len(inside)); owner = owner.parent {
			if declared, has := owner.attributes[name]; has && strings.HasPrefix(name, "--") {
				value = declared
				break
			}
		}
	}
	return ""
}

func withoutComments(css string) string {
	var out strings.Builder
	for css != "" {
		before, after, _ := strings.Cut(css, "/*")
		out.WriteString(before)
		_, css, _ = strings.Cut(after, "*/")
	}
	return out.String()
}

// cutOutside splits at the first of some characters that is not in quotes or brackets.
func cutOutside(css, separators string) (before string, separator byte, after string) {
	depth := 0
	var quote byte
	for i := range len(css) {
		c := css[i]
		switch {
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case depth == 0 && strings.IndexByte(separators, c) >= 0:
			return css[:i], c, css[i+1:]
		case c == '"' || c == '\'':
			quote = c
		case c == '(' || c == '{' || c == '[':
			depth++
		case c == ')' || c == '}' || c == ']':
			depth = max(depth-1, 0)
		}
	}
	return css, 0, ""
}

func (b *builder) parseSheet(css string) (rules []rule) {
	for css != "" && b.err == nil {
		head, separator, rest := cutOutside(css, "{;")
		var body string
		if separator == '{' {
			body, _, rest = cutOutside(rest, "}")
		}
		head, css = strings.TrimSpace(head), rest
		if strings.HasPrefix(head, "@") {
			b.skip("the CSS rule " + quoted(strings.Fields(head)[0]))
			continue
		}
		declarations := parseDeclarations(body)
		for head != "" && b.spend(1024) {
			var text string
			text, _, head = cutOutside(head, ",")
			if s, ok := parseSelector(strings.TrimSpace(text)); ok {
				rules = append(rules, rule{s, declarations})
			} else {
				b.skip("the CSS selector " + quoted(strings.TrimSpace(text)))
			}
		}
	}
	return rules
}

func parseDeclarations(css string) (list []declaration) {
	for css != "" {
		var text string
		text, _, css = cutOutside(css, ";")
		property, value, _ := strings.Cut(text, ":")
		value, isImportant := strings.CutSuffix(strings.TrimSpace(value), "!important")
		property = strings.TrimSpace(property)
		if !strings.HasPrefix(property, "--") {
			property = strings.ToLower(property)
		}
		if value != "" {
			list = append(list, declaration{property, strings.TrimSpace(value), isImportant})
		}
	}
	return list
}
