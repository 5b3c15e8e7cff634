// Command packages builds the archives and Debian packages for people without
// Go, with their checksums. Run it from the top of the checkout:
//
//	go run ./internal/tools/packages [-version 1.2.3] [-o dist] [SYSTEM/CPU...]
//
// It needs only Go. The same checkout and version give the same bytes.
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/lcdimg/lcdimg/internal/tools/command"
	"github.com/lcdimg/lcdimg/internal/tools/licences"
)

var allTargets = []string{
	"linux/amd64", "linux/arm64", "linux/arm", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64",
}

// versionForm is what both a file name and dpkg take.
var versionForm = regexp.MustCompile(`^[0-9][0-9A-Za-z.+-]*$`)

func main() {
	log.SetFlags(0)
	version := flag.String("version", "0.1.0-dev", "the version that the command reports")
	folder := flag.String("o", "dist", "the folder to write to")
	flag.Parse()
	targets := flag.Args()
	if len(targets) == 0 {
		targets = allTargets
	}
	if err := run(strings.TrimPrefix(*version, "v"), *folder, targets); err != nil {
		log.Fatal(err)
	}
}

// entry is a file, in a package or in the output folder.
type entry struct {
	path         string
	data         []byte
	isExecutable bool
}

func run(version, folder string, targets []string) error {
	if !versionForm.MatchString(version) {
		return fmt.Errorf("%q is no version: write it as in 1.2.3", version)
	}
	for _, target := range targets {
		if !slices.Contains(allTargets, target) {
			return fmt.Errorf("%q is no target: choose from %s", target, strings.Join(allTargets, ", "))
		}
	}
	scratch, err := os.MkdirTemp("", "lcdimg-packages-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }() // only a temporary folder
	b := builder{version: version, scratch: scratch}
	papers, err := b.papers()
	if err != nil {
		return err
	}
	var results []entry
	for _, target := range targets {
		packaged, err := b.packagesFor(target, papers)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		results = append(results, packaged...)
	}
	return save(folder, results)
}

// save writes the checksums last, so that they vouch for whole files only.
func save(folder string, results []entry) error {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	var sums []byte
	for _, r := range results {
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(r.data), r.path)
	}
	for _, r := range append(results, entry{path: "SHA256SUMS", data: sums}) {
		path := filepath.Join(folder, r.path)
		if err := os.WriteFile(path, r.data, 0o644); err != nil {
			return err
		}
		fmt.Println(path)
	}
	return nil
}

type builder struct{ version, scratch string }

func (b builder) packagesFor(target string, papers []entry) ([]entry, error) {
	system, cpu, _ := strings.Cut(target, "/")
	// ARMv6 is the oldest Raspberry Pi, and runs on all later ones.
	env := []string{"GOOS=" + system, "GOARCH=" + cpu, "GOARM=6"}
	name := "lcdimg"
	if system == "windows" {
		name += ".exe"
	}
	path, err := b.compile(name, env)
	if err != nil {
		return nil, err
	}
	program, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	terms, err := licences.Of("./cmd/lcdimg", env)
	if err != nil {
		return nil, err
	}
	files := append([]entry{{name, program, true}, {path: licences.FileName, data: terms}}, papers...)
	stem := fmt.Sprintf("lcdimg_%s_%s_%s", b.version, strings.Replace(system, "darwin", "macos", 1), cpu)
	inFolder := renamed(files, func(path string) string { return stem + "/" + path })
	if system == "windows" {
		archive, err := zipOf(inFolder)
		return []entry{{path: stem + ".zip", data: archive}}, err
	}
	archive, err := tarOf(inFolder)
	results := []entry{{path: stem + ".tar.gz", data: archive}}
	if err != nil || system != "linux" {
		return results, err
	}
	deb, err := debOf(files, b.version, cpu)
	return append(results, deb), err
}

func (b builder) compile(name string, env []string) (path string, err error) {
	path = filepath.Join(b.scratch, name)
	_, err = command.Go(env, "build", "-trimpath", "-buildvcs=false", "-o", path,
		"-ldflags", "-s -w -X main.packagedVersion="+b.version, "./cmd/lcdimg")
	return path, err
}

func renamed(files []entry, rename func(path string) string) []entry {
	files = slices.Clone(files)
	for i := range files {
		files[i].path = rename(files[i].path)
	}
	return files
}
