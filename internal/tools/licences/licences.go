// Package licences gathers the terms that must go with a built program.
package licences

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/lcdimg/lcdimg/internal/tools/command"
)

// FileName is what the terms are called beside a program.
const FileName = "THIRD-PARTY-LICENSES.txt"

// licenceFile matches the names under which modules keep their terms.
var licenceFile = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents|unlicense)`)

// furtherLicences are the terms that a module keeps elsewhere, by its path.
var furtherLicences = map[string]string{
	"github.com/golang/freetype": "licenses/ftl.txt",
	"golang.org/x/image":         "font/gofont/ttfs/README",
}

// Of returns the terms of Go and of every module that a program links. env names the target, as GOOS and GOARCH.
func Of(program string, env []string) ([]byte, error) {
	const format = `{{with .Module}}{{if not .Main}}{{.Path}}|{{.Version}}|{{.Dir}}{{end}}{{end}}`
	listed, err := command.Go(env, "list", "-deps", "-f", format, program)
	if err != nil {
		return nil, err
	}
	root, err := command.Go(nil, "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	modules := slices.Compact(slices.Sorted(strings.SplitSeq(listed, "\n")))
	var all []byte
	for _, line := range append(modules, "Go||"+root) {
		fields := strings.Split(line, "|")
		if len(fields) != 3 { // a package of the standard library, or of ours
			continue
		}
		terms, err := licencesIn(fields[2], furtherLicences[fields[0]])
		if err != nil {
			return nil, fmt.Errorf("%s: %w", fields[0], err)
		}
		all = fmt.Appendf(all, "======== %s %s\n\n%s", fields[0], fields[1], terms)
	}
	return all, nil
}

func licencesIn(folder, further string) (terms []byte, err error) {
	files, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, f := range files {
		if !f.IsDir() && licenceFile.MatchString(f.Name()) {
			names = append(names, f.Name())
		}
	}
	if len(names) == 0 {
		return nil, fmt.Errorf("%s has no licence file", folder)
	}
	if further != "" {
		names = append(names, further)
	}
	for _, name := range names {
		text, err := os.ReadFile(filepath.Join(folder, name))
		if err != nil {
			return nil, err
		}
		terms = append(append(terms, text...), '\n')
	}
	return terms, nil
}
