package panel

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lcdimg/lcdimg/internal/names"
)

// Lookup returns a known panel by its name or an alias, in either case. The module
// that has its controller's name also answers to that name with its size, such as
// ssd1306-128x64.
func Lookup(name string) (Panel, error) {
	all, typed := All(), names.Fold(name)
	for _, p := range all {
		if slices.Contains(p.spellings(), typed) {
			return p, nil
		}
	}
	for _, p := range all {
		if p.isCommonest() && typed == fmt.Sprintf("%s-%dx%d", p.Name, p.Wiring.Size.X, p.Wiring.Size.Y) {
			return p, nil
		}
	}
	return Panel{}, unknownPanel(name, all)
}

// spellings returns the name and the aliases as names.Fold makes them.
func (p Panel) spellings() []string {
	all := []string{p.Name}
	for _, alias := range p.Aliases {
		all = append(all, names.Fold(alias))
	}
	return all
}

func (p Panel) isCommonest() bool { return strings.EqualFold(p.Name, string(p.Controller)) }

// unknownPanel lists one name for each controller, since all of them would fill a screen.
func unknownPanel(name string, all []Panel) error {
	var known, commonest []string
	for _, p := range all {
		known = append(known, p.spellings()...)
		if p.isCommonest() {
			commonest = append(commonest, p.Name)
		}
	}
	choices := strings.Join(commonest, ", ") + ", and other modules of these, such as ssd1306-128x32"
	if near := names.Nearest(names.Fold(name), known); near != "" {
		return fmt.Errorf("unknown panel %q: did you mean %q? The choices are %s", name, near, choices)
	}
	return fmt.Errorf("unknown panel %q: the choices are %s", name, choices)
}
