package codec

import (
	"bytes"
	"image/png"
	"os"
	"reflect"
	"testing"

	"github.com/lcdimg/lcdimg/internal/testkit"
)

// agrees reports whether the fast path took the file, and fails if image/png disagrees with it.
func agrees(t *testing.T, data []byte) bool {
	got, _, ok := decodeCommonPNG(inMemory(data), Options{MaxPixels: 1 << 20})
	if ok {
		// It forgives only bytes after the end of the pixels, as browsers do.
		if want, err := png.Decode(bytes.NewReader(data)); !reflect.DeepEqual(got, want) && err != png.FormatError("too much pixel data") { //nolint:errorlint // a value
			t.Fatalf("image/png differs: %v", err)
		}
	}
	return ok
}

func TestFastPathEqualsImagePNG(t *testing.T) {
	taken := 0
	for _, path := range append(testkit.Glob(t, testkit.Corpus(t, "pngsuite/*.png")), testkit.Glob(t, testkit.Corpus(t, "photos/kodim0[13].png"))...) {
		if agrees(t, testkit.Must(os.ReadFile(path))) {
			taken++
		}
	}
	if taken < 25 {
		t.Errorf("the fast path took only %d files", taken)
	}
}

func TestFastPathNoticesDamage(t *testing.T) {
	data := testkit.Must(os.ReadFile(testkit.Repo("testdata/logo.png")))
	if !agrees(t, data) {
		t.Fatal("the fast path refused a sound file")
	}
	for i := range data {
		flipped := bytes.Clone(data)
		if flipped[i] ^= 0x10; agrees(t, flipped) || agrees(t, data[:i]) {
			t.Fatalf("damage at byte %d went unnoticed", i)
		}
	}
}

func FuzzCommonPNG(f *testing.F) {
	f.Add(testkit.Must(os.ReadFile(testkit.Repo("testdata/formats/rgb.png"))))
	f.Fuzz(func(t *testing.T, data []byte) { agrees(t, data) })
}
