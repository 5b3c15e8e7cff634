package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
)

// situations are command lines to which each flag is added in turn. They write only into the folder "out".
var situations = map[string][]string{
	"image": {
		"photo.png -o out/a.h",
		"photo.png --size 12x12 --dither floyd-steinberg -o out/a.go --preview out/p.png",
		"photo.png --size 12x12 --dither bayer --show",
		"photo.png --size 12x12 --dither otsu -o out/a.xbm",
		"photo.png photo.png --grid 8x8 --dither none -o out/{name}.bin",
		"photo.png sheet.png --grid 8x8 --dither none -o out/{name}.h",
		"photo.png --panel ssd1850 --size 12x12 --dither bayer --init -o out/a.h",
		"photo.png --panel ssd1815 --glass 24x16 --dither bayer -o out/a.bin",
		"photo.png --panel ssd1306 --size 12x12 --dither bayer -o out/a.trace",
		"photo.png --panel ssd1803 --glass 4x1 -o out/a.trace",
		"--test-pattern --size 40x30 -o out/a.h",
	},
	"text": {
		"AVTo il -o out/a.h",
		"AVTo il --size 30x40 -o out/a.go --preview out/p.png",
		"AVTo il --over sheet.png --size 40x40 --dither floyd-steinberg -o out/a.bin",
		"ii i --over photo.png --size 24x32 -o out/a.bin",
		"AVTo il --panel ssd1850 --glass 40x32 --init -o out/a.h",
		"AVTo il --panel ssd1306 --size 40x32 -o out/a.trace",
		"12 3 --panel ssd1803 --glass 8x4 -o out/a.trace",
		"ж1 --panel ssd1803 -o out/a.h",
		"--panel ssd1803 --bar 20 --show",
	},
	"font": {
		"--chars AVi -o out/a.h",
		"--chars AVi --panel ssd1850 -o out/a.go --preview out/p.png",
		"--chars AVi -o out/a.bdf",
		"--chars AVi --show",
	},
	"decode": {
		"arrays.c --size 8x8 -o out/{name}.png",
		"screen.bin --panel ssd1815 --glass 16x8 -o out/a.png --preview out/p.png",
		"screen.bin --panel ssd1850 --size 8x8 -o out/a.png",
		"cells.bin --panel ssd1803 -o out/a.png",
		"photo.png -o out/a.h",
		"tiny.bdf -o out/a.h",
		"ours.h -o out/a.png",
		"lcd.trace -o out/a.png",
	},
	"emulate": {
		"lcd.trace --glass 40x40 --preview out/p.png",
		"lcd.trace --explain --show",
		"oled.trace -o out/a.png",
		"cells.trace -o out/a.png",
	},
	"build": {"lcdimg.toml"},
}

// trial says how to try a flag.
type trial struct {
	// values are tried until one has an effect. They differ from the default and from the situations' own.
	values string
	// also are more situations, for a flag that asks for something only of certain inputs.
	also []string
	// vacuous says that the flag may be obeyed and yet change nothing, because these inputs give it nothing to do.
	// It must still have an effect in some situation.
	vacuous bool
	// mootIn narrows that to the situations which hold one of these words.
	mootIn string
}

// trials has an entry for every flag. A switch has the value "true".
var trials = map[string]trial{
	"panel":       {values: "ssd1306 ssd1851 dogs164", vacuous: true}, // a glyph table takes only its levels
	"size":        {values: "7x3 8x16"},
	"at":          {values: "1,1"},
	"levels":      {values: "4 2"},
	"palette":     {values: "0,1/9,2/9,1"},
	"shades":      {values: "200,150,140,90"},
	"layout":      {values: "rows"},
	"invert":      {values: "true"},
	"full-ram":    {values: "true", mootIn: ".trace"}, // which writes all of the RAM in any case
	"icons":       {values: "1"},
	"blink-icons": {values: "1"},
	"rom":         {values: "m2", vacuous: true}, // the ROMs share many characters

	"glass":          {values: "16x16 16x2"},
	"first-seg":      {values: "1", mootIn: "a.bin"}, // the window moves, but its bytes are the same
	"first-row":      {values: "1"},
	"mirror-x":       {values: "true false", mootIn: "--bar cells.bin ж1"}, // cells are in reading order on any glass
	"mirror-y":       {values: "true false"},
	"interleaved":    {values: "true false"},
	"view":           {values: "top", mootIn: ".bin"}, // the remaps turn with the glass
	"seg-remap":      {values: "true false"},
	"com-remap":      {values: "true false"},
	"start-line":     {values: "3"},
	"display-offset": {values: "3", also: []string{"decode whole.bin --panel ssd1850 -o out/a.png"}},
	"mux":            {values: "32", also: []string{"decode whole.bin --panel ssd1850 -o out/a.png"}},
	"lines":          {values: "3 1"},
	"dots":           {values: "6"},
	"ie":             {values: "low"},
	"four-bit":       {values: "true"},
	"lcd-contrast":   {values: "9"},
	"ratio":          {values: "1"},
	"bias":           {values: "1/4", mootIn: "cells.trace", also: []string{"emulate biased.trace -o out/a.txt"}},
	"booster":        {values: "5"},

	"content":       {values: "lines pixels"},
	"enhance":       {values: "2"},
	"fit":           {values: "cover stretch"},
	"align":         {values: "bottom-right"},
	"filter":        {values: "nearest", mootIn: "otsu ssd1803"}, // a plain cut hides small changes
	"crop":          {values: "5x5+1+1"},
	"rotate":        {values: "180"},
	"flip":          {values: "x"},
	"background":    {values: "128 black"},
	"auto-levels":   {values: "true", mootIn: "otsu ssd1803"},
	"brightness":    {values: "-60"},
	"contrast":      {values: "90 -100"},
	"gamma":         {values: "4", mootIn: "otsu ssd1803"},
	"sharpen":       {values: "9"},
	"dither":        {values: "atkinson"},
	"tone":          {values: "linear srgb"},
	"threshold":     {values: "70"},
	"strength":      {values: "0.1"},
	"no-serpentine": {values: "true"},
	"test-pattern":  {values: "true", also: []string{"image --size 40x30 -o out/a.h"}},

	"grid":        {values: "4x4"},
	"grid-margin": {values: "2"},
	"grid-gap":    {values: "2"},
	"frame":       {values: "1"},
	"delay":       {values: "40"},
	"mask":        {values: "true"},
	"separate":    {values: "true", vacuous: true}, // one file is separate already

	"file": {values: "words.txt", also: []string{"text -o out/a.h"}},
	"font": {values: "tiny.bdf", vacuous: true}, // on a character panel, only for what the ROM lacks
	"px":   {values: "9"},
	"replacement": {values: "?", vacuous: true, also: []string{
		"text 日 -o out/a.h", "font --chars 日 -o out/a.h",
	}},
	"letter-spacing": {values: "1", mootIn: "--show"}, // a specimen has a cell for each glyph
	"line-spacing":   {values: "1"},
	"no-kerning":     {values: "true", vacuous: true, also: []string{"text AVTo --font kerned.ttf -o out/a.h"}},
	"no-wrap":        {values: "true", vacuous: true, also: []string{"text iiiiiiiii --size 20x60 --show"}},
	"overflow":       {values: "clip", vacuous: true, also: []string{"text AVTo --size 9x9 -o out/a.h"}},
	"over":           {values: "sheet.png photo.png"},
	"glyphs":         {values: "1=dot.pbm", vacuous: true}, // for a character that the text does not have
	"big":            {values: "true"},
	"bar":            {values: "50"},

	"range":        {values: "0x30"},
	"chars":        {values: "x"},
	"chars-from":   {values: "words.txt"},
	"skip-missing": {values: "true", vacuous: true, also: []string{"font --chars a日 -o out/a.h"}},
	"fixed":        {values: "true"},
	"kerning":      {values: "true", vacuous: true, also: []string{"font kerned.ttf --chars AV -o out/a.h"}},

	"array":      {values: "second first"},
	"skip":       {values: "8"},
	"compressed": {values: "true", also: []string{"decode packed.bin --size 16x8 -o out/a.png"}},
	"framing":    {values: "i2c"},
	"encoding": {values: "cp1252", vacuous: true, also: []string{ // ASCII is the same in most code pages
		"text --file legacy.txt -o out/a.h", "font --chars-from legacy.txt -o out/a.h",
		"decode legacy.c --size 1x8 --encoding utf-8 -o out/a.png", "emulate legacy.trace --panel ssd1815",
		"build legacy.toml",
	}},
	"max-megapixels": {values: "1", vacuous: true, also: []string{
		"image large.pbm --size 8x8 -o out/a.h", "text i --over large.pbm --size 16x16 -o out/a.h",
	}},

	"output":        {values: "out/b.png"},
	"format":        {values: "rs gfx"},
	"name":          {values: "other"},
	"package":       {values: "other"},
	"init":          {values: "true false", vacuous: true}, // a trace has it already
	"compress":      {values: "true"},
	"delta":         {values: "true"},
	"preview":       {values: "out/q.png"},
	"preview-glass": {values: "amber oled"},
	"preview-scale": {values: "2"},
	"compare":       {values: "out/sheet.png"},
	"show":          {values: "true"},
	"device":        {values: "nothing"}, // refused, which shows that it is used
	"icon-line":     {values: "true"},
	"explain":       {values: "true"},
	"expect":        {values: "dot.pbm"},
	"strict": {values: "true", vacuous: true, also: []string{
		"image photo.png --palette 0,0.51,0.52,1 -o out/a.h", "text 日 --panel ssd1803 -o out/a.h",
		"font --palette 0,0.51,0.52,1 --chars a -o out/a.h", "emulate dark.trace --panel ssd1815",
	}},

	"check":   {values: "true"},
	"quiet":   {values: "true"},
	"depfile": {values: "out/a.d"},
	"budget":  {values: "1"},
}

func TestEveryFlagChangesTheResultOrIsRefused(t *testing.T) {
	t.Chdir(t.TempDir())
	writeInputs(t)
	plain := map[string]outcome{}
	for _, cmd := range newRoot(new(console)).Commands() {
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			if f.Name != "watch" { // which never returns, and has tests of its own
				tryFlag(t, cmd.Name(), f.Name, plain)
			}
		})
	}
}

// tryFlag adds a flag to each situation of a command. plain remembers the outcomes without it.
func tryFlag(t *testing.T, verb, flag string, plain map[string]outcome) {
	trial, hasTrial := trials[flag]
	if !hasTrial {
		t.Errorf("--%s has no entry in trials", flag)
		return
	}
	var lines []string
	for _, rest := range situations[verb] {
		lines = append(lines, verb+" "+rest)
	}
	for _, line := range trial.also {
		if strings.HasPrefix(line, verb+" ") {
			lines = append(lines, line)
		}
	}
	isEverUsed := false
	for _, line := range lines {
		if slices.Contains(strings.Fields(line), "--"+flag) && trial.values == "true" {
			continue // the switch is on already
		}
		if _, isKnown := plain[line]; !isKnown {
			plain[line] = outcomeOf(t, line)
		}
		if plain[line].status != 0 && !slices.Contains(trial.also, line) {
			t.Fatalf("%s: %s", line, plain[line].messages)
		}
		isIgnored := true
		for value := range strings.FieldsSeq(trial.values) {
			got := outcomeOf(t, fmt.Sprintf("%s --%s=%s", line, flag, value))
			isDeclined := got.status == exitUsage || strings.Contains(got.messages, "--"+flag+": no effect")
			isChanged := got != plain[line]
			isIgnored = isIgnored && !isChanged
			isEverUsed = isEverUsed || isChanged && !isDeclined
			if isChanged && isEverUsed {
				break
			}
		}
		isMoot := slices.ContainsFunc(strings.Fields(trial.mootIn), func(word string) bool {
			return strings.Contains(line, word)
		})
		if isIgnored && !trial.vacuous && !isMoot {
			t.Errorf("%s ignores --%s", line, flag)
		}
	}
	if !isEverUsed && !slices.Contains(onlyNoted, verb+" --"+flag) {
		t.Errorf("%s never obeys --%s", verb, flag)
	}
}

// onlyNoted are facts about a module that a command accepts, so that one set of flags serves all of them.
var onlyNoted = []string{
	"decode --first-seg", "decode --interleaved", "decode --ie",
	"emulate --seg-remap", "emulate --com-remap", "emulate --start-line", "emulate --display-offset", "emulate --mux",
}

// outcome is all that a user sees of a run.
type outcome struct {
	status               int
	out, messages, files string
}

// settingsComment repeats every flag, so neither it nor the include guard, which is a hash of it too, is a
// sign that one was obeyed.
var settingsComment = regexp.MustCompile(`Settings: .*|_H_[0-9A-F]{8}`)

func outcomeOf(t *testing.T, line string) (o outcome) {
	NoError(t, os.MkdirAll("out", 0o755))
	o.status, o.out, o.messages = call(strings.Fields(line)...)
	for _, path := range Must(filepath.Glob("out/*")) {
		o.files += path + "\n" + string(settingsComment.ReplaceAll(Must(os.ReadFile(path)), nil))
		NoError(t, os.Remove(path))
	}
	return o
}
