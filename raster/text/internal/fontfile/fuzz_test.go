package fontfile

import (
	"os"
	"testing"

	"github.com/lcdimg/lcdimg/internal/tools/testkit"
)

func FuzzRead(f *testing.F) {
	for _, path := range testkit.Glob(f, testkit.Repo("testdata/tiny.*")) {
		f.Add(testkit.Must(os.ReadFile(path)))
	}
	f.Add([]byte("wOFF\x00\x01\x00\x00\x00\x00\x00\x00\x00\x01"))
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := Read(data, 0, "")
		if err != nil {
			return
		}
		if (file.Bitmap == nil) == (file.Tables == nil) {
			t.Fatal("neither kind of font, or both")
		}
		file.Tables.ScanTypeProbe().File()
		for id := range 6 {
			file.Tables.Instructed(id)
			for _, s := range file.Tables.Strikes() {
				if g := s.Glyph(id); g != nil && len(g.Pix) != g.Rect.Dx()*g.Rect.Dy() {
					t.Fatal("a glyph's pixels do not fill its bounds")
				}
			}
		}
	})
}
