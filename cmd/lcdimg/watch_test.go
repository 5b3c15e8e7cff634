package main

import (
	"errors"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/lcdimg/lcdimg/internal/tools/testkit"
)

func TestWatchRebuildsOnSave(t *testing.T) {
	dir := t.TempDir()
	holds := func(name, want string) func() bool {
		return func() bool { got, _ := os.ReadFile(dir + "/" + name); return string(got) == want }
	}
	const manifest = "version = 1\n[[image]]\nfile = 'art/*.pbm'\noutput = '{name}.bin'\n"
	testkit.WriteFile(t, dir+"/lcdimg.toml", []byte(manifest))
	testkit.WriteFile(t, dir+"/art/a.pbm", []byte("P1 1 1 1"))
	start(t, dir, "build", "--watch")
	eventually(t, "the first build", holds("a.bin", "\x01"))
	testkit.WriteFile(t, dir+"/art/a.pbm", []byte("P1 1 2 0 1"))
	eventually(t, "a changed file", holds("a.bin", "\x02"))
	testkit.WriteFile(t, dir+"/art/b.pbm", []byte("P1 1 2 1 1"))
	eventually(t, "a new file", holds("b.bin", "\x03"))
}

func TestWatchBuildsEachSettledStateOnce(t *testing.T) {
	duringBuild := map[string]string{"a": "b", "b": "half of c"}
	duringSleep := map[string]string{"half of c": "c"}
	state, built, sleeps, done := "a", []string{}, 0, errors.New("done")
	err := watch(func() string { return state }, func(time.Duration) {
		if next, ok := duringSleep[state]; ok {
			state = next
		} else if sleeps++; sleeps == 20 {
			state = "d"
		} else if sleeps > 100 {
			t.Fatalf("it idles after building %q", built)
		}
	}, func() error {
		if built = append(built, state); len(built) == 4 {
			return done
		}
		if next, ok := duringBuild[state]; ok {
			state = next
		}
		return nil
	})
	if !errors.Is(err, done) || !slices.Equal(built, []string{"a", "b", "c", "d"}) {
		t.Errorf("%v after building %q", err, built)
	}
}

func TestTheFingerprintFollowsInputsAndNothingElse(t *testing.T) {
	const manifest = `version = 1
[defaults]
output = 'art/one/assets.h'
[[image]]
file = 'art/*/*.pbm'
preview = 'preview.png'
[[text]]
file = 'words.txt'
font = 'fonts.ttc#1'
over = 'under.png'
[[screen]]
panel = 'ssd1803'
text = 'not-a-file'
glyphs = ['drawings.txt', 'x=cross.png']
[[font]]
file = 'small.bdf'
chars-from = 'menu.txt'
`
	dir := t.TempDir()
	b := &builder{path: dir + "/lcdimg.toml"}
	before := b.fingerprint()
	check := func(what string, want bool) {
		t.Helper()
		after := b.fingerprint()
		if changed := after != before; changed != want {
			t.Errorf("%s: changed is %v\n%s", what, changed, after)
		}
		before = after
	}
	save := func(want bool, names ...string) {
		t.Helper()
		for _, name := range names {
			testkit.WriteFile(t, dir+"/"+name, []byte("x"))
			check(name, want)
		}
	}
	testkit.WriteFile(t, b.path, []byte(manifest))
	check("the manifest appears", true)
	save(true, "art/one/a.pbm") // the glob's first match
	save(true, "art/one/b.pbm", "art/two/c.pbm", "words.txt", "fonts.ttc", "under.png")
	save(true, "drawings.txt", "cross.png", "small.bdf", "menu.txt")
	save(false, "art/one/assets.h", "art/one/.a.pbm", "art/one/a.pbm~", "preview.png", "not-a-file")
	testkit.NoError(t, os.Chtimes(dir+"/art/one/a.pbm", time.Time{}, time.Unix(1e9, 0)))
	check("an older file of the same size", true)
	testkit.NoError(t, os.Rename(dir+"/art/one/b.pbm", dir+"/art/one/d.pbm"))
	check("a new name", true)
	testkit.NoError(t, os.Remove(dir+"/words.txt"))
	check("a deleted file", true)
}
