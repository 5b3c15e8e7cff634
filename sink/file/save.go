package file

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"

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
func Save(ctx context.Context, outputs []Output, o *SaveOptions) (written []string, err error) {
	if o == nil {
		o = new(SaveOptions)
	}
	targets, err := plan(outputs, o)
	if err != nil {
		return nil, err
	}
	var folders []string
	defer func() {
		for _, t := range targets {
			if t.temporary != "" {
				_ = os.Remove(t.temporary) // nothing more can be done
			}
		}
		for _, folder := range slices.Backward(folders) {
			if err != nil {
				_ = os.Remove(folder)
			}
		}
	}()
	stage := func(t *target) error {
		if t.direct {
			return nil
		}
		if o.MakeFolders {
			if err := makeFolder(filepath.Dir(t.real), &folders); err != nil {
				return err
			}
		}
		return cmp.Or(t.stage(), ctx.Err())
	}
	stream := func(t *target) error {
		if !t.direct {
			return nil
		}
		done := make(chan error, 1)
		go func() { done <- t.stream() }() // a pipe may never be read
		select {
		case err := <-done:
			return err
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	for _, step := range []func(*target) error{stage, stream, (*target).commit} {
		for i := 0; i < len(targets) && !o.DryRun; i++ {
			if err := step(&targets[i]); err != nil {
				return nil, fmt.Errorf("%s: %w", targets[i].Path, input.Cause(err))
			}
		}
	}
	for _, t := range targets {
		written = append(written, t.Path)
	}
	return written, nil
}

type target struct {
	Output
	real      string      // with links followed
	old       fs.FileInfo // or nil
	direct    bool
	temporary string
}

func isStream(path string) bool {
	return path == "-" || path == "/dev/stdout" || path == "/dev/stderr" || strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/self/fd/")
}

// resolve follows links, also to a file that does not exist yet.
func resolve(path string) string {
	for n := 0; n < 40 && !isStream(path); n++ {
		folder, name := filepath.Split(path)
		if real, err := filepath.EvalSymlinks(cmp.Or(folder, ".")); err == nil {
			path = filepath.Join(real, name)
		}
		link, err := os.Readlink(path)
		if err != nil {
			if absolute, err := filepath.Abs(path); err == nil {
				return absolute
			}
			break
		}
		if !filepath.IsAbs(link) {
			link = filepath.Dir(path) + string(filepath.Separator) + link
		}
		path = link
	}
	return path
}

func plan(outputs []Output, o *SaveOptions) (targets []target, err error) {
	inputs := map[[2]int64][]fs.FileInfo{} // by size and time, so that the check is not quadratic
	key := func(info fs.FileInfo) [2]int64 { return [2]int64{info.Size(), info.ModTime().UnixNano()} }
	for _, path := range o.Inputs {
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			inputs[key(info)] = append(inputs[key(info)], info)
		}
	}
	planned := map[string][]byte{}
	for _, out := range outputs {
		t := target{Output: out, real: resolve(out.Path)}
		t.old, err = os.Stat(t.real)
		t.direct = isStream(t.real) || t.old != nil && !t.old.Mode().IsRegular()
		earlier, twice := planned[t.real]
		switch {
		case out.Path == "":
			return nil, errors.New("an output has no path")
		case isStream(t.real):
		case err != nil && !errors.Is(err, fs.ErrNotExist):
			return nil, fmt.Errorf("%s: %w", out.Path, input.Cause(err))
		case t.old != nil && t.old.IsDir() || os.IsPathSeparator(out.Path[len(out.Path)-1]):
			return nil, fmt.Errorf("%s: it is a folder: name a file in it", out.Path)
		case t.old != nil && slices.ContainsFunc(inputs[key(t.old)], func(in fs.FileInfo) bool { return os.SameFile(in, t.old) }):
			return nil, fmt.Errorf("%s: the output would overwrite an input: choose another name", out.Path)
		case t.direct:
		case twice && bytes.Equal(earlier, out.Data):
			continue
		case twice:
			return nil, fmt.Errorf("%s: two different outputs go to this file", out.Path)
		}
		if planned[t.real] = out.Data; !o.KeepUnchanged || !t.isCurrent() {
			targets = append(targets, t)
		}
	}
	return targets, nil
}

func (t *target) isCurrent() bool {
	if t.direct || t.old == nil || t.old.Size() != int64(len(t.Data)) {
		return false
	}
	data, err := os.ReadFile(t.real)
	return err == nil && bytes.Equal(data, t.Data)
}

func makeFolder(path string, made *[]string) error {
	if _, err := os.Stat(path); !errors.Is(err, fs.ErrNotExist) || filepath.Dir(path) == path {
		return err
	}
	if err := makeFolder(filepath.Dir(path), made); err != nil {
		return err
	}
	*made = append(*made, path)
	return os.Mkdir(path, 0o777)
}

func (t *target) stage() error {
	path := filepath.Join(filepath.Dir(t.real), fmt.Sprintf(".lcdimg-%016x", rand.Uint64()))
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrNotExist) {
		return errors.New("its folder does not exist")
	} else if err != nil {
		return err
	}
	t.temporary = path
	if _, err = f.Write(t.Data); err == nil && t.old != nil {
		err = f.Chmod(t.old.Mode().Perm())
	}
	return cmp.Or(err, f.Close())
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

func (t *target) commit() (err error) {
	if !t.direct {
		if err = os.Rename(t.temporary, t.real); err == nil {
			t.temporary = ""
		}
	}
	return err
}
