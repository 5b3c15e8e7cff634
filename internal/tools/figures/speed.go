package main

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
)

// timed returns the median milliseconds of whole commands. They take turns, so
// that a change in the machine's load meets them all.
func timed(runs int, prepare string, commands ...string) []float64 {
	const rounds = 9
	times := make([][]float64, len(commands))
	for range rounds {
		options := []string{"-N", "--warmup", "1", "--runs", fmt.Sprint(runs), "--prepare", prepare}
		output("hyperfine", slices.Concat(options, []string{"--export-json", temporary("times.json")}, commands)...)
		var report struct{ Results []struct{ Times []float64 } }
		check(json.Unmarshal(must(os.ReadFile(temporary("times.json"))), &report))
		for i, r := range report.Results {
			times[i] = append(times[i], r.Times...)
		}
	}
	medians := make([]float64, len(commands))
	for i, t := range times {
		slices.Sort(t)
		medians[i] = 1000 * t[len(t)/2]
	}
	return medians
}

// peak returns a command's peak memory in MiB.
func peak(command string) float64 {
	output("/usr/bin/time", append([]string{"-f", "%M", "-o", temporary("peak")}, strings.Fields(command)...)...)
	return must(strconv.ParseFloat(strings.TrimSpace(string(must(os.ReadFile(temporary("peak"))))), 64)) / 1024
}

func script(name, code string) string {
	check(os.WriteFile(temporary(name), []byte(code), 0o644))
	return python + " " + temporary(name)
}

func convertCommand(path string) string {
	return fmt.Sprintf("%s image %s --size 128x64 -o %s", temporary("lcdimg"), path, temporary("out.bin"))
}

func speed() {
	camera := corpus("camera-jpeg/nokia83_baseline.jpg")
	output("vips", "thumbnail", camera, temporary("wide.png"), "1920")
	pillow := script("thumbnail.py", `import sys
from PIL import Image
m = Image.open(sys.argv[1])
m.thumbnail((128, 64))
open(sys.argv[2], "wb").write(m.convert("1").tobytes())
`)
	printHeadings("input", "lcdimg", "Pillow", "vips", "against the faster", "peak memory")
	for _, input := range []struct{ name, path string }{
		{"128x48 logo", "testdata/logo.png"},
		{"768x512 PNG", corpus("photos/kodim01.png")},
		{"1920x823 PNG", temporary("wide.png")},
		{"9-megapixel JPEG", camera},
		{"the same, progressive", corpus("camera-jpeg/nokia83_progressive.jpg")},
	} {
		command := convertCommand(input.path)
		vips := "vips thumbnail " + input.path + " " + temporary("out.pgm") + " 128 --height 64"
		ms := timed(3, "true", command, pillow+" "+input.path+" "+temporary("out.raw"), vips)
		fmt.Printf("| %s | %.1f ms | %.0f ms | %.0f ms | %.2fx | %.0f MiB |\n",
			input.name, ms[0], ms[1], ms[2], min(ms[1], ms[2])/ms[0], peak(command))
	}
}

func cjk() {
	// lv_font_conv does not read collections, so both get the collection's first font as a file.
	const first = "import sys, fontTools.ttLib as t; t.TTFont(sys.argv[1], fontNumber=0).save(sys.argv[2])"
	output(python, "-c", first, "/usr/share/fonts/truetype/wqy/wqy-microhei.ttc", temporary("cjk.ttf"))
	const characters = "0x4e00-0x59b7" // 3,000
	font := temporary("cjk.ttf")
	ms := timed(1, "true",
		fmt.Sprintf("%s font %s --px 16 --range %s -o %s", temporary("lcdimg"), font, characters, temporary("cjk.h")),
		fmt.Sprintf("lv_font_conv --font %s --size 16 --bpp 1 --range %s --format lvgl --no-kerning -o %s",
			font, characters, temporary("cjk.c")))
	fmt.Printf("lcdimg %.0f ms, lv_font_conv %.0f ms: %.1fx\n", ms[0], ms[1], ms[1]/ms[0])
}

func icons() {
	draw := script("draw.py", `import random, sys
from PIL import Image, ImageDraw
random.seed(1)
for n in range(int(sys.argv[2])):
    m = Image.new("RGBA", (128, 128))
    d = ImageDraw.Draw(m)
    for shape in (d.ellipse, d.rectangle, d.line):
        x, y = random.randrange(60), random.randrange(60)
        shape((x, y, x + 60, y + 60), fill="black", width=9)
    m.resize((32, 32), Image.LANCZOS).save(f"{sys.argv[1]}/icon{n}.png")
`)
	pillow := script("icons.py", `import glob, os, sys
from PIL import Image
with open(sys.argv[1] + "/pillow.h", "w") as out:
    for path in sorted(glob.glob(sys.argv[1] + "/*.png")):
        m = Image.open(path).convert("RGBA")
        m = Image.alpha_composite(Image.new("RGBA", m.size, "white"), m).convert("1")
        dots, (w, h) = m.load(), m.size
        data = [sum((not dots[x, page + bit]) << bit for bit in range(8)) for page in range(0, h, 8) for x in range(w)]
        out.write(f"const uint8_t {os.path.basename(path)[:-4]}[] = {{{', '.join(f'0x{b:02X}' for b in data)}}};\n")
`)
	var commands []string
	for _, n := range []string{"200", "2000"} {
		check(os.Mkdir(temporary(n), 0o755))
		output(python, strings.Fields(draw)[1], temporary(n), n)
		const manifest = "version = 1\n[[image]]\nfile = '*.png'\noutput = 'icons.h'\n"
		check(os.WriteFile(temporary(n+"/lcdimg.toml"), []byte(manifest), 0o644))
		commands = append(commands, temporary("lcdimg")+" build "+temporary(n))
	}
	removeOutputs := "rm -f " + temporary("200/icons.h") + " " + temporary("2000/icons.h")
	ms := timed(5, removeOutputs, commands[0], commands[1], pillow+" "+temporary("200"))
	few, many, theirs := ms[0], ms[1], ms[2]
	fmt.Printf("200 icons: lcdimg %.1f ms, Pillow %.0f ms: %.1fx. 2,000 icons: %.0f ms, %.1f times as long.\n",
		few, theirs, theirs/few, many, many/few)
}

func limits() {
	printHeadings("megapixels", "PNG", "JPEG")
	for _, row := range [][2]string{{"1", "1224"}, {"10", "3873"}, {"100", "12247"}} {
		fmt.Printf("| %s |", row[0])
		for _, name := range []string{"large.png", "large.jpg"} {
			output("vips", "thumbnail", corpus("photos/kodim01.png"), temporary(name), row[1])
			command := convertCommand(temporary(name))
			fmt.Printf(" %.0f ms, %.0f MiB |", timed(1, "true", command)[0], peak(command))
		}
		fmt.Println()
	}
}

func svg() {
	for _, name := range []string{"lines/settings.svg", "emoji/1f680.svg"} {
		path := corpus("artwork/" + name)
		ms := timed(5, "true",
			fmt.Sprintf("%s image %s --size 32x32 -o %s", temporary("lcdimg"), path, temporary("out.bin")),
			fmt.Sprintf("rsvg-convert -w 32 %s -o %s", path, temporary("out.png")))
		fmt.Printf("%s: lcdimg %.1f ms, rsvg-convert %.1f ms: %.2f of its time\n", name, ms[0], ms[1], ms[0]/ms[1])
	}
}
