package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/lcdimg/lcdimg/sink/file"
)

// depfile makes the outputs depend on the inputs. Each input also gets an empty
// rule, so that Make carries on when one is deleted.
func depfile(outputs []file.Output, inputs []string) []byte {
	escape := strings.NewReplacer(" ", `\ `, "#", `\#`, "$", "$$", ":", `\:`, "\n", "", "\r", "", string(os.PathSeparator), "/")
	var targets, needs []string
	for _, out := range outputs {
		targets = append(targets, escape.Replace(out.Path))
	}
	for _, path := range slices.Compact(slices.Sorted(slices.Values(inputs))) {
		needs = append(needs, escape.Replace(path))
	}
	return fmt.Appendf(nil, "%s: \\\n  %s\n\n%s:\n", strings.Join(targets, " "), strings.Join(needs, " \\\n  "), strings.Join(needs, ":\n"))
}
