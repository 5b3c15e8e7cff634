package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io/fs"
	"testing/fstest"
	"time"
)

// stamp is every file's time, so that a package's bytes do not depend on when it was built.
var stamp = time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)

// tree returns the files with the folders above them, which both archivers walk in order.
func tree(files []entry) fs.FS {
	all := fstest.MapFS{}
	for _, f := range files {
		mode := fs.FileMode(0o644)
		if f.isExecutable {
			mode = 0o755
		}
		all[f.path] = &fstest.MapFile{Data: f.data, Mode: mode, ModTime: stamp}
		for i, c := range f.path {
			if c == '/' {
				all[f.path[:i]] = &fstest.MapFile{Mode: fs.ModeDir | 0o755, ModTime: stamp}
			}
		}
	}
	return all
}

func zipOf(files []entry) ([]byte, error) {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	if err := w.AddFS(tree(files)); err != nil {
		return nil, err
	}
	err := w.Close()
	return b.Bytes(), err
}

// tarOf returns a .tar.gz.
func tarOf(files []entry) ([]byte, error) {
	var b bytes.Buffer
	w := tar.NewWriter(&b)
	if err := w.AddFS(tree(files)); err != nil {
		return nil, err
	}
	if err := w.Close(); err != nil {
		return nil, err
	}
	return gzipped(b.Bytes()), nil
}

func gzipped(data []byte) []byte {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write(data) // a buffer takes everything
	_ = w.Close()
	return b.Bytes()
}
