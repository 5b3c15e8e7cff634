package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/lcdimg/lcdimg/sink/file"
)

var errInterrupted = errors.New("interrupted")

// save is the only time at which temporary files exist, so it is the only time
// at which a signal must not simply end the process.
func save(outputs []file.Output, o *file.SaveOptions) ([]string, error) {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGPIPE}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	defer stop()
	written, err := file.Save(ctx, outputs, o)
	switch {
	case ctx.Err() == nil:
		return written, err
	case err != nil:
		return nil, fmt.Errorf("%w: no file was changed", errInterrupted)
	}
	return written, fmt.Errorf("%w, but all files were written", errInterrupted)
}
