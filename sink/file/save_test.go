package file_test

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"testing"

	. "github.com/lcdimg/lcdimg/internal/testkit"
	"github.com/lcdimg/lcdimg/sink/file"
)

func TestAFailedSaveLeavesEverythingAsItWas(t *testing.T) {
	dir := t.TempDir()
	WriteFile(t, dir+"/old", []byte("old"))
	WriteFile(t, dir+"/input", []byte("input"))
	NoError(t, os.Link(dir+"/input", dir+"/alias"))
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	cases := map[string]string{dir + "/old/x": "not a directory", dir: "folder", dir + "/alias": "overwrite an input", dir + "/./old": "two different", dir + "/fine": "canceled"}
	if _, err := os.Stat("/dev/full"); err == nil {
		cases["/dev/full"] = "no space"
	}
	for path, want := range cases {
		ctx := t.Context()
		if want == "canceled" {
			ctx = cancelled
		}
		outputs := []file.Output{{Path: dir + "/old", Data: []byte("new")}, {Path: dir + "/sub/new"}, {Path: path, Data: []byte("x")}}
		_, err := file.Save(ctx, outputs, &file.SaveOptions{Inputs: []string{dir + "/input"}, MakeFolders: true})
		WantError(t, err, want)
		if left := Must(os.ReadDir(dir)); len(left) != 3 || string(Must(os.ReadFile(dir+"/old"))) != "old" {
			t.Fatalf("%s: %v", path, left)
		}
	}
}

func TestSaveFollowsLinksAndKeepsModes(t *testing.T) {
	dir := t.TempDir()
	WriteFile(t, dir+"/real/a", []byte("old"))
	NoError(t, os.Chmod(dir+"/real/a", 0o600))
	var outputs []file.Output
	for _, name := range []string{"a", "dangling"} {
		NoError(t, os.Symlink(filepath.Join("real", name), dir+"/"+name))
		outputs = append(outputs, file.Output{Path: dir + "/" + name, Data: []byte("new")})
	}
	Must(file.Save(t.Context(), outputs, nil))
	if string(Must(os.ReadFile(dir+"/real/dangling")))+string(Must(os.ReadFile(dir+"/real/a"))) != "newnew" || Must(os.Stat(dir+"/real/a")).Mode() != 0o600 {
		t.Error("the links' targets were not replaced as they were")
	}
	outputs[1].Data = nil
	if written := Must(file.Save(t.Context(), outputs, &file.SaveOptions{KeepUnchanged: true})); !slices.Equal(written, []string{dir + "/dangling"}) {
		t.Error(written)
	}
}
