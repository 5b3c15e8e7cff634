package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/lcdimg/lcdimg/cmd/lcdimg/internal/job"
)

// The packages keep their lists of values to themselves, but name them in an error.
func TestCompletionOffersWhatTheFlagsTake(t *testing.T) {
	for command, flags := range map[string]string{
		"text a":                    "fit layout filter align overflow preview-glass format dither",
		"emulate - --panel ssd1306": "framing",
	} {
		for flag := range strings.FieldsSeq(flags) {
			out, _ := exec.Command("lcdimg", append(strings.Fields(command), "--"+flag, "zzzzzz")...).CombinedOutput()
			_, list, _ := strings.Cut(strings.Split(string(out), "\n")[0], "the choices are ")
			want := slices.DeleteFunc(strings.Split(list, ", "), func(word string) bool { return word == "grey" })
			if s, _ := job.Lookup(flag); !slices.Equal(choices(s), want) {
				t.Errorf("--%s completes to %q, but says %s", flag, choices(s), out)
			}
		}
	}
}
