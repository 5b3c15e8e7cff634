package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const (
	licencesName = "THIRD-PARTY-LICENSES.txt"
	manualName   = "lcdimg.1"
)

// papers returns what every package holds beside the program. The manual page
// and the completions come from the command itself, so they cannot fall behind.
func (b builder) papers() (files []entry, err error) {
	for _, pattern := range []string{"README.md", "LICENSE", "NOTICE.md", "docs/*.md", "docs/images/*"} {
		paths, _ := filepath.Glob(pattern) // the patterns are sound
		if len(paths) == 0 {
			return nil, fmt.Errorf("there is no %s here: run this from the top of the checkout", pattern)
		}
		for _, path := range paths {
			data, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			files = append(files, entry{path: filepath.ToSlash(path), data: data})
		}
	}
	program, err := b.compile("host.exe", nil)
	if err != nil {
		return nil, err
	}
	for _, shell := range []string{"bash", "zsh", "fish", "powershell"} {
		script, err := output(nil, program, "completion", shell)
		if err != nil {
			return nil, err
		}
		files = append(
			files,
			entry{path: "completions/lcdimg." + strings.Replace(shell, "powershell", "ps1", 1), data: script},
		)
	}
	page, err := manualPage(program, b.version)
	return append(files, entry{path: manualName, data: page}), err
}

// listedCommand finds a command's name in the help's list of them.
var listedCommand = regexp.MustCompile(`(?m)^  ([a-z]+)  +[A-Z]`)

func manualPage(program, version string) ([]byte, error) {
	overview, err := output(nil, program, "--help")
	if err != nil {
		return nil, err
	}
	page := fmt.Appendf(nil, ".TH LCDIMG 1 \"\" \"lcdimg %s\"\n.SH NAME\n", version)
	page = append(page, "lcdimg \\- pictures, text and fonts to the bytes that a small LCD controller wants\n"...)
	page = appendVerbatim(page, ".SH DESCRIPTION", overview)
	for _, match := range listedCommand.FindAllSubmatch(overview, -1) {
		verb := string(match[1])
		if verb == "help" {
			continue
		}
		help, err := output(nil, program, verb, "--help-all")
		if err != nil {
			return nil, err
		}
		page = appendVerbatim(page, ".SH LCDIMG "+strings.ToUpper(verb), help)
	}
	page = append(page, ".SH EXIT STATUS\n0 for done, 1 for failed and 2 for wrong usage.\n"...)
	return append(page, ".SH SEE ALSO\nThe manual, in /usr/share/doc/lcdimg/docs or beside the program.\n"...), nil
}

// appendVerbatim adds a section whose text roff leaves as it is.
func appendVerbatim(page []byte, heading string, text []byte) []byte {
	page = append(page, heading+"\n.nf\n"...)
	for line := range bytes.Lines(text) {
		page = append(page, `\&`...) // or a leading dot would be a request
		for _, r := range string(line) {
			switch {
			case r == '\\':
				page = append(page, `\e`...)
			case r == '-':
				page = append(page, `\-`...)
			case r > '~':
				page = fmt.Appendf(page, `\[u%04X]`, r)
			default:
				page = append(page, byte(r))
			}
		}
	}
	return append(page, ".fi\n"...)
}

// licenceFile matches the names under which modules keep their terms.
var licenceFile = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents|unlicense)`)

// furtherLicences are the terms that a module keeps elsewhere, by its path.
var furtherLicences = map[string]string{
	"github.com/golang/freetype": "licenses/ftl.txt",
	"golang.org/x/image":         "font/gofont/ttfs/README",
}

// collectLicences returns the terms of Go and of every module that is linked for a target.
func collectLicences(env []string) ([]byte, error) {
	const format = `{{with .Module}}{{if not .Main}}{{.Path}}|{{.Version}}|{{.Dir}}{{end}}{{end}}`
	listed, err := output(env, "go", "list", "-deps", "-f", format, "./cmd/lcdimg")
	if err != nil {
		return nil, err
	}
	root, err := output(nil, "go", "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	modules := slices.Compact(slices.Sorted(strings.Lines(string(listed))))
	var all []byte
	for _, line := range append(modules, "Go||"+string(root)) {
		fields := strings.Split(strings.TrimSpace(line), "|")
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
