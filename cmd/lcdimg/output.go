package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"golang.org/x/term"

	"github.com/lcdimg/lcdimg/cmd/lcdimg/internal/job"
	"github.com/lcdimg/lcdimg/sink/file"
)

var errInterrupted = errors.New("interrupted")

// save is the only time at which temporary files exist, so it is the only time
// at which a signal must not simply end the process.
func save(outputs []file.Output, o *file.SaveOptions) ([]string, error) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGPIPE)
	defer stop()
	written, err := file.Save(ctx, outputs, o)
	if ctx.Err() != nil && err != nil {
		err = fmt.Errorf("%w: no file was changed", errInterrupted)
	} else if ctx.Err() != nil {
		err = fmt.Errorf("%w, but all files were written", errInterrupted)
	}
	return written, err
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb" }

func terminal(j *job.Job) file.Terminal {
	t := file.Terminal{Writer: os.Stdout, Glass: j.Look.Glass}
	if isTerminal(os.Stdout) {
		t.Columns, _, _ = term.GetSize(int(os.Stdout.Fd())) // 0 if unknown
		t.Color = os.Getenv("NO_COLOR") == ""
	}
	return t
}
