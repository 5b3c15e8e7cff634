package main

import (
	_ "embed"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/lcdimg/lcdimg/raster/text"
)

//go:embed glyphs.py
var glyphsScript string

// fonts counts the glyphs whose dots and position equal C FreeType's.
func fonts() {
	var ascii []rune
	for r := '!'; r <= '~'; r++ {
		ascii = append(ascii, r)
	}
	paths := must(filepath.Glob("/usr/share/fonts/truetype/liberation/*.ttf"))
	// The faces of fonts-dejavu-core.
	for _, name := range []string{"Sans", "Sans-Bold", "SansMono", "SansMono-Bold", "Serif", "Serif-Bold"} {
		paths = append(paths, "/usr/share/fonts/truetype/dejavu/DejaVu"+name+".ttf")
	}
	allSame, all := 0, 0
	fmt.Println("| face | identical |\n| --- | --- |")
	for _, path := range paths {
		theirs, font := strings.Split(output(python, "-c", glyphsScript, path), "\n"), must(text.OpenFont(path, nil))
		same, n := 0, 0
		for px := 8; px <= 20; px++ {
			r := must(text.NewRenderer(&text.Options{Fonts: []*text.Font{font}, Px: px}))
			for _, g := range must(r.Table(ascii, nil)).Glyphs {
				ours, m := fmt.Sprint(px, g.Rune), g.Dots.Unpack()
				for i, level := range m.Pix {
					if level != 0 {
						ours += fmt.Sprintf(" %d,%d", m.Rect.Min.X+i%m.Stride, m.Rect.Min.Y+i/m.Stride)
					}
				}
				if ours == theirs[n] {
					same++
				}
				n++
			}
		}
		fmt.Printf("| %s | %.1f%% |\n", filepath.Base(path), 100*float64(same)/float64(n))
		allSame, all = allSame+same, all+n
	}
	fmt.Printf("| all %d glyphs | %.1f%% |\n", all, 100*float64(allSame)/float64(all))
}
