package file

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/lcdimg/lcdimg/internal/input"
)

// SaveOptions adjust Save. Nil means the defaults.
type SaveOptions struct {
	// Inputs are files that no output may replace, under any name.
	Inputs []string
	// KeepUnchanged leaves a file alone if it already has its content.
	KeepUnchanged bool
	// MakeFolders creates missing folders.
	MakeFolders bool
	// DryRun writes nothing, and only returns what would be written.
	DryRun bool
}

// Save writes all of the outputs or none, and returns the paths that it wrote.
//
// Each goes to a temporary file beside its target first, and all are renamed at
// the end. An error or a cancelled context before that leaves every file as it
// was. A symbolic link is followed. A device or a pipe is written directly, and
// "-" is standard output.
//
// Any number of calls and processes may save into one folder at once. Temporary
// files that a killed one left there are removed.
func Save(ctx context.Context, outputs []Output, o *SaveOptions) (written []string, err error) {
	if o == nil {
		o = new(SaveOptions)
	}
	targets, err := plan(outputs, o.Inputs)
	if err != nil {
		return nil, err
	}
	var changed []*target
	for _, t := range targets {
		if !o.KeepUnchanged || !t.isCurrent() {
			changed = append(changed, t)
			written = append(written, t.Path)
		}
	}
	if o.DryRun {
		return written, nil
	}
	sweepFoldersOf(targets)
	if err := writeAll(ctx, changed, o.MakeFolders); err != nil {
		return nil, err
	}
	return written, nil
}

func sweepFoldersOf(targets []*target) {
	swept := map[string]bool{}
	for _, t := range targets {
		folder := filepath.Dir(t.real)
		if !t.isDirect && !swept[folder] {
			swept[folder] = true
			sweep(folder)
		}
	}
}

// writeAll does what can be undone first, then what may well fail, and the renaming last.
func writeAll(ctx context.Context, targets []*target, makeFolders bool) (err error) {
	var files, streams []*target
	for _, t := range targets {
		if t.isDirect {
			streams = append(streams, t)
		} else {
			files = append(files, t)
		}
	}
	s := newStaging(makeFolders)
	defer func() { s.cleanUp(err != nil) }()

	for _, t := range files {
		if err := cmp.Or(s.add(t), ctx.Err()); err != nil {
			return t.failure(err)
		}
	}
	for _, t := range streams {
		if err := t.streamUntil(ctx); err != nil {
			return t.failure(err)
		}
	}
	for _, t := range slices.Backward(files) {
		if err := s.commit(t); err != nil {
			return t.failure(err)
		}
	}
	return nil
}

func (t *target) failure(err error) error { return fmt.Errorf("%s: %w", t.Path, input.Cause(err)) }

// streamUntil gives up with the context, since a pipe may never be read.
func (t *target) streamUntil(ctx context.Context) error {
	done := make(chan error, 1)
	go func() { done <- t.stream() }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (t *target) stream() error {
	if t.real == "-" || t.real == "/dev/stdout" {
		_, err := os.Stdout.Write(t.Data)
		return err
	}
	f, err := os.OpenFile(t.real, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	_, err = f.Write(t.Data)
	return cmp.Or(err, f.Close())
}
