package main

import (
	"bytes"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/gomono"

	"github.com/lcdimg/lcdimg/internal/tools/browser"
	"github.com/lcdimg/lcdimg/internal/tools/testkit"
)

// visit is a freshly loaded page, and a folder with the user's files.
type visit struct {
	*browser.Browser
	dir string
}

func TestStudioInABrowser(t *testing.T) {
	testkit.Need(t, "chromium")
	testkit.Slow(t)
	site := t.TempDir()
	testkit.Run(t, testkit.Repo("."), "go", "run", "./internal/tools/site", site) // which holds it to its size
	host := httptest.NewServer(http.StripPrefix("/any/where", http.FileServer(http.Dir(site))))
	t.Cleanup(host.Close)
	transports := map[string]string{"server": startStudio(t, t.TempDir()), "worker": host.URL + "/any/where/"}

	b := browser.Start(t)
	tour := func(name, address, dir string, do func(visit)) {
		t.Run(name, func(t *testing.T) {
			b.T = t
			b.Go("about:blank")
			b.Await("!$('#line')")
			b.Go(address)
			v := visit{b, dir}
			v.awaitLine("lcdimg ")
			do(v)
			if alert := v.Text("#alert-text"); alert != "" || len(b.Problems()) > 0 {
				t.Errorf("the page says %q, and the browser %v", alert, b.Problems())
			}
		})
	}
	for transport, address := range transports {
		for name, do := range map[string]func(visit){
			"picture": visit.picture, "animation": visit.animation, "characters": visit.characters, "font": visit.font,
			"trace": visit.trace, "bad file": visit.badFile, "dropped manifest": visit.droppedManifest,
		} {
			tour(transport+"/"+name, address, t.TempDir(), do)
		}
	}
	project := visit{b, t.TempDir()}
	b.T = t
	project.writeManifest("16x16")
	tour("server/given manifest", startStudio(t, project.dir, "lcdimg.toml"), project.dir, visit.givenManifest)
}

// have puts a file of testdata into the user's folder.
func (v visit) have(name, sample string) string {
	return v.write(name, testkit.Must(os.ReadFile(testkit.Repo("testdata/"+sample))))
}

func (v visit) write(name string, data []byte) string {
	path := filepath.Join(v.dir, name)
	testkit.WriteFile(v.T, path, data)
	return path
}

// awaitLine waits for the result of a change, which shows in the command line.
func (v visit) awaitLine(part string) {
	v.T.Helper()
	v.Await("$('#line').textContent.includes(%s) && document.body.dataset.state === 'idle'", part)
}

func (v visit) awaitText(selector, part string) {
	v.T.Helper()
	v.Await("$(%s).checkVisibility() && $(%[1]s).textContent.includes(%s)", selector, part)
}

func (v visit) glass() (picture string) {
	v.Run(&picture, "$('#life-glass').toDataURL()")
	return picture
}

// compare downloads the output, and holds it against the line that is shown and against a command of the test's own.
func (v visit) compare(command string, names ...string) {
	v.T.Helper()
	downloads := v.T.TempDir()
	v.Download("#download", downloads, len(names))
	for _, line := range []string{v.Text("#line"), command} {
		testkit.Run(v.T, v.dir, "sh", "-c", line)
		for _, name := range names {
			path := filepath.Join(v.dir, name)
			downloaded := testkit.Must(os.ReadFile(filepath.Join(downloads, name)))
			if !bytes.Equal(testkit.Must(os.ReadFile(path)), downloaded) {
				v.T.Errorf("the download %s is not what this writes: %s", name, line)
			}
			testkit.NoError(v.T, os.Remove(path))
		}
	}
}

func (v visit) picture() {
	v.Download("#needs button", v.dir, 1)
	v.compare("lcdimg image sample.png --panel ssd1306 -o sample.h", "sample.h")

	const name = "a.<img src=x>'s.png"
	before := v.glass()
	v.Drop(v.have(name, "still-life.png"))
	v.awaitText("#source-facts", name+" · 512×256")
	v.Type("#panel", "1850 4 levels")
	v.Press("#panel", "Enter")
	v.Press("#setting-brightness", "ArrowRight")
	v.awaitLine("--brightness 1")
	v.Drag("#crop-area", [2]float64{0.25, 0.25}, [2]float64{1.5, 1.5})
	v.awaitLine("--crop 384x192+128+64")
	v.Await("document.querySelectorAll('.look canvas').length > 3")
	v.Press(".look:nth-child(3)", "Enter")
	v.awaitLine("--dither atkinson")
	if v.glass() == before {
		v.T.Error("the glass has not changed")
	}
	v.Select("#format", "c")
	v.awaitLine("-o a.c")
	v.compare("lcdimg image a.*.png --panel ssd1850 --brightness 1 --crop 384x192+128+64 --dither atkinson -o a.c",
		"a.c", "a.h")
}

func (v visit) animation() {
	v.Pick("#picker", v.have("spinner.gif", "spinner.gif"))
	v.awaitText("#player-place", "Frame 2 of 8")
	v.Select("#setting-for", "micropython")
	v.awaitLine("-o spinner.py")
	v.compare("lcdimg image spinner.gif --panel ssd1306 --for micropython -o spinner.py", "spinner.py")
}

func (v visit) characters() {
	v.Click("[data-mode=characters]")
	v.Run(nil, `const clipboardData = new DataTransfer();
		clipboardData.setData("text/plain", "pasted");
		document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }))`)
	v.awaitLine("lcdimg text pasted --panel ssd1803")
	v.Type("#words", "<b>Ł ⅛\n-5°C ")
	v.awaitLine("<b>Ł ⅛")
	v.awaitText("#slot-count", "1 of 8")
	v.Await("$('#marks .stand-in').title.endsWith('⅛') && $('#marks .cgram').title.startsWith('Ł')")
	v.Await("$('#marks .rom').title.startsWith('< ROM code 0x3C')")

	v.Press("#glyph-insert", "Enter")
	v.awaitText("#slot-count", "2 of 8")
	before := v.glass()
	v.Click("#dots button")
	v.Await("$('#life-glass').toDataURL() !== %s && document.body.dataset.state === 'idle'", before)
	v.Download("#needs button", v.dir, 1)
	drawing := string(testkit.Must(os.ReadFile(v.dir + "/studio-glyphs.txt")))
	if !strings.HasPrefix(drawing, "U+2602\n#.#..\n.###.\n") {
		v.T.Errorf("the editor drew\n%s", drawing)
	}
	v.compare("lcdimg text '<b>Ł ⅛' '-5°C ☂' --panel ssd1803 --glyphs studio-glyphs.txt -o text.h", "text.h")
}

func (v visit) font() {
	v.Pick("#picker", v.write("mono.ttf", gomono.TTF))
	v.awaitLine("lcdimg font mono.ttf")
	v.Type("#setting-px", "11")
	v.Type("#setting-range", "0x41-0x5a")
	v.awaitLine("--px 11 --range 0x41-0x5a")
	v.Await("document.querySelectorAll('#glyphs canvas').length === 26")
	v.awaitText("#table-facts", "bytes of flash")
	v.Type("#words", "ABé")
	v.awaitText("#sample-messages", `lacks "é"`)
	v.compare("lcdimg font mono.ttf --px 11 --range 0x41-0x5a -o mono.h", "mono.h")
}

func (v visit) trace() {
	v.Drop(v.write("boot.trace", []byte("C 8D 14 AF\nC FF\nD FF 81 FF\n")))
	v.awaitText("[data-messages=panel]", "does not say which panel")
	v.Type("#panel", "ssd1306")
	v.Press("#panel", "Enter")
	v.awaitText("#player-place", "Step 4 of 4")
	v.awaitText("#messages", "line 2")
	last := v.glass()
	v.Press("#steps", "ArrowUp")
	v.Await("$('#life-glass').toDataURL() !== %s", last)
	v.awaitText(".step.warning[aria-selected=true]", "FF")
	v.Press("#steps", "End")
	v.Await("$('#life-glass').toDataURL() === %s", last)
	v.compare("lcdimg emulate boot.trace --panel ssd1306 -o boot.png", "boot.png")
}

func (v visit) badFile() {
	good := v.glass()
	v.Type("#setting-size", "wide")
	v.awaitText("[data-setting=size] .error", "wide")
	v.Press("[data-setting=size] .reset", "Enter")
	v.Await("!$('.error')")

	v.Drop(v.write("<i>cut.png", []byte("\x89PNG\r\n\x1a\n")))
	v.awaitText("#messages .error", "<i>cut.png: ")
	v.Await("$('#download').disabled && $('#stale').checkVisibility()")
	if v.glass() != good {
		v.T.Error("the last good picture has not stayed")
	}
	v.Drop(v.have("logo.png", "logo.png"))
	v.awaitLine("logo.png")
	v.compare("lcdimg image logo.png --panel ssd1306 -o logo.h", "logo.h")
}

func (v visit) writeManifest(size string) {
	v.have("art/logo.png", "logo.png")
	v.write("lcdimg.toml", []byte("version = 1\nbudget = 64\n[[image]]\nfile = 'art/*.png'\n"+
		"output = 'assets.h'\nsize = '"+size+"'\n"))
}

func (v visit) droppedManifest() {
	v.writeManifest("16x16")
	v.Drop(v.dir)
	v.awaitText("#budget-words", "32 bytes of a budget of 64")
	v.compare("lcdimg build", "assets.h")
}

func (v visit) givenManifest() {
	v.awaitText("#budget-words", "32 bytes of a budget of 64")
	v.writeManifest("100x16")
	v.awaitText("#messages .error", "136 bytes over the budget")
	v.writeManifest("8x8")
	v.awaitText("#budget-words", "8 bytes of a budget")
	v.compare("lcdimg build", "assets.h")
	v.Press(".asset button", "Enter")
	v.awaitLine("lcdimg image art/logo.png")
	v.compare("lcdimg image art/logo.png --size 8x8 -o logo.h", "logo.h")
}
