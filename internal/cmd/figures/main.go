// Command figures measures the figures of docs/performance.md against other
// tools. Run it from the top of the checkout:
//
//	go run ./internal/cmd/figures [quality] [speed] [fonts] [cjk] [icons] [limits]
//
// With no argument it measures all of them. It needs LCDIMG_CORPUS, the tools
// that .ci/run installs, and hyperfine, python3-pil, python3-freetype,
// libvips-tools and lv_font_conv.
package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"slices"
)

func main() {
	log.SetFlags(0)
	for _, part := range []struct {
		name string
		run  func()
	}{{"fonts", fonts}} {
		if len(os.Args) == 1 || slices.Contains(os.Args[1:], part.name) {
			fmt.Printf("\n## %s\n\n", part.name)
			part.run()
		}
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

// python is Debian's own, which sees Debian's packages.
const python = "/usr/bin/python3"

func output(name string, args ...string) string {
	cmd := exec.Command(name, args...)
	out, err := cmd.Output()
	if exit, ok := err.(*exec.ExitError); ok { //nolint:errorlint // Output does not wrap
		log.Fatalf("%s: %v\n%s", name, err, exit.Stderr)
	}
	return string(must(out, err))
}
