package main

import (
	"os"
	"regexp"
	"testing"

	"github.com/spf13/pflag"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
)

func TestTheManualNamesOnlyRealFlags(t *testing.T) {
	known := map[string]bool{"help": true, "help-all": true, "version": true}
	for _, cmd := range newRoot(new(console)).Commands() {
		cmd.Flags().VisitAll(func(f *pflag.Flag) { known[f.Name] = true })
	}
	flagInText := regexp.MustCompile("[ `]--([a-z][a-z-]*)")
	for _, page := range append(Glob(t, Repo("docs/*.md")), Repo("README.md"), Repo("NOTICE.md")) {
		for _, match := range flagInText.FindAllSubmatch(Must(os.ReadFile(page)), -1) {
			if !known[string(match[1])] {
				t.Errorf("%s: there is no flag --%s", page, match[1])
			}
		}
	}
}
