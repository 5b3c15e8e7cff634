// Package command runs programs for the tools that build a release.
package command

import (
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
)

// Output runs a program with more environment variables, and returns what it prints. Its messages pass through.
// cgo is off, so that the go command builds and lists the same packages on every machine.
func Output(env []string, name string, args ...string) ([]byte, error) {
	cmd := exec.Command(name, args...)
	cmd.Env, cmd.Stderr = slices.Concat(os.Environ(), []string{"CGO_ENABLED=0"}, env), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s %s: %w", name, args[0], err)
	}
	return out, nil
}

// Go runs the go command, and returns its answer without the space around it.
func Go(env []string, args ...string) (string, error) {
	out, err := Output(env, "go", args...)
	return strings.TrimSpace(string(out)), err
}
