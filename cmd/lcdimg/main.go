// Command lcdimg turns pictures, text and fonts into the bytes that a small LCD
// or OLED controller wants. Run "lcdimg --help", or see docs/command-line.md.
package main

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/lcdimg/lcdimg/cmd/lcdimg/internal/job"
)

const (
	exitFailed = 1
	exitUsage  = 2
)

func main() { os.Exit(run()) }

func run() int {
	root, started := newRoot(), false
	root.PersistentPreRun = func(*cobra.Command, []string) { started = true }
	cmd, err := root.ExecuteC()
	if err == nil {
		return 0
	}
	say("%v", err)
	if _, isUsage := errors.AsType[*job.SettingError](err); isUsage || !started {
		fmt.Fprintf(os.Stderr, "Run '%s --help' for usage.\n", cmd.CommandPath())
		return exitUsage
	}
	return exitFailed
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "lcdimg",
		Short: "Pictures, text and fonts to the bytes that a small LCD controller wants",
		Example: `  lcdimg image logo.png --panel ssd1306 -o logo.h
  lcdimg image photo.jpg --panel ssd1850 --palette fit --show
  lcdimg text "Größe: 21°C" --panel ssd1803 --show
  lcdimg build`,
		Version: version(), SilenceErrors: true, SilenceUsage: true,
		RunE: func(cmd *cobra.Command, _ []string) error {
			fmt.Fprint(os.Stderr, cmd.UsageString())
			return usage("name a command")
		},
	}
	root.SetFlagErrorFunc(suggestFlag)
	root.AddCommand(imageCommand(), textCommand(), fontCommand(), buildCommand(), decodeCommand(), emulateCommand(), panelsCommand())
	return root
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "0.1.0-dev"
}

func usage(format string, args ...any) error {
	return &job.SettingError{Err: fmt.Errorf(format, args...)}
}

// say prints a message. Names and texts in it cannot steer the terminal.
func say(format string, args ...any) {
	fmt.Fprintln(os.Stderr, "lcdimg: "+printable(job.InFlags(strings.TrimRight(fmt.Sprintf(format, args...), "\n"))))
}

func printable(s string) string {
	var b strings.Builder
	for _, r := range s {
		if r == '\n' || r == '\t' || unicode.IsGraphic(r) {
			b.WriteRune(r)
		} else {
			b.WriteString(strings.Trim(fmt.Sprintf("%+q", r), "'"))
		}
	}
	return b.String()
}

// warn prints warnings. If strict is set, they are an error.
func warn(warnings []string, strict bool) error {
	for _, w := range warnings {
		say("warning: %s", w)
	}
	if strict && len(warnings) > 0 {
		return fmt.Errorf("--strict makes the warnings above (%d) an error", len(warnings))
	}
	return nil
}
