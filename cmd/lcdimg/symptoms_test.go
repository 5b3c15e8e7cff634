package main

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
)

// symptom is a fault in a trace. The trace is made with the flags of the glass and
// then those in wrong, or with a change to its text, as a firmware might make.
type symptom struct {
	row          string // in the manual's table
	glass, wrong string
	change       func(trace string) string
	// says is what the message must hold, and followed are the flags that this advice leads to.
	says     []string
	followed string
}

// appends is a firmware that sends something more at the end.
func appends(commands string) func(string) string {
	return func(trace string) string { return trace + "C " + commands + "\n" }
}

const smallGlass = "--panel ssd1815 --glass 96x48 --first-seg 18 --first-row 8"

var symptoms = []symptom{
	{row: "Blank", glass: "--panel ssd1306", change: appends("8D 10"), says: []string{"is blank", "8D 14"}},
	{row: "All dark", glass: "--panel ssd1815", change: appends("A5"), says: []string{"whole glass is lit", "A4"}},
	{
		row: "Mirrored left to right", glass: "--panel ssd1815", wrong: "--mirror-x",
		says: []string{"is mirrored left to right: change --mirror-x"}, followed: "--mirror-x=false",
	},
	{
		glass: "--panel ssd1815", change: appends("A1"),
		says: []string{"is mirrored left to right: change --mirror-x"}, followed: "--mirror-x",
	},
	{
		row: "Mirrored top to bottom", glass: "--panel ssd1306", change: appends("C0"),
		says: []string{"is mirrored top to bottom: change --mirror-y"}, followed: "--mirror-y=false",
	},
	{
		row: "Turned by 180°", glass: "--panel ssd1306", wrong: "--view top",
		says: []string{"is turned by 180°: add or drop --view top"}, followed: "--view bottom",
	},
	{
		row: "Shifted sideways, or noise at one side", glass: smallGlass, wrong: "--first-seg 21",
		says: []string{"is shifted right by 3 dots: lower --first-seg by 3"}, followed: "--first-seg 18",
	},
	{
		glass: "--panel sh1106", wrong: "--first-seg 4",
		says: []string{"is shifted left by 2 dots: lower --first-seg by 2", "SH1106"}, followed: "--first-seg 2",
	},
	{
		row: "Shifted up or down", glass: smallGlass, wrong: "--first-row 3",
		says: []string{"is shifted up by 5 dots: raise --first-row by 5"}, followed: "--first-row 8",
	},
	{
		glass: smallGlass + " --mirror-y", wrong: "--first-row 3",
		says: []string{"is shifted down by 5 dots: raise --first-row by 5"}, followed: "--first-row 8",
	},
	{
		row: "The top has wrapped to the bottom", glass: "--panel ssd1306", change: appends("48"),
		says: []string{"its top wraps to the bottom: raise --start-line by 8"}, followed: "--start-line 8",
	},
	{
		glass: "--panel ssd1815 --mirror-y", change: appends("48"),
		says: []string{"its bottom wraps to the top: raise --start-line by 8"}, followed: "--start-line 8",
	},
	{
		row: "The upper and lower halves are swapped", glass: "--panel st7565 --row-rotation 32",
		wrong: "--row-rotation 0", followed: "--row-rotation 32",
		says: []string{"halves swapped: change --row-rotation between 0 and 32"},
	},
	{
		row: "Every other row is missing on an OLED", glass: "--panel ssd1306-128x32", wrong: "--interleaved",
		says: []string{"is missing every other row", ": change --interleaved"}, followed: "--interleaved=false",
	},
	{
		glass: "--panel ssd1306", wrong: "--interleaved=false",
		says: []string{"is missing every other row", ": change --interleaved"}, followed: "--interleaved",
	},
	{
		row: "A negative", glass: "--panel ssd1306", change: appends("A7"),
		says: []string{"is a negative: change --invert"}, followed: "--invert",
	},
	{
		glass: "--panel ssd1850", wrong: "--invert",
		says: []string{"is a negative: change --invert"}, followed: "--invert=false",
	},
	{
		glass: smallGlass, wrong: "--mirror-x --invert --first-seg 17",
		says: []string{
			"is mirrored left to right, and a negative, and shifted left by 1 dot", "raise --first-seg by 1",
		},
		followed: "--mirror-x=false --invert=false --first-seg 18",
	},
	{
		row: "Only two shades on an SSD1850/51", glass: "--panel ssd1850",
		change: appends("88 00 89 00 8A 00 8B 00 8C 99 8D 99 8E 99 8F 99"),
		says:   []string{"only two shades", "NAME_gray"},
	},
	{
		row: "Grays too light or too dark", glass: "--panel ssd1850", change: appends("8A 11 8B 11"),
		says: []string{"lighter or darker", "--shades"},
	},
}

// succeeds runs a command line that must not fail.
func succeeds(t *testing.T, format string, args ...any) {
	t.Helper()
	line := fmt.Sprintf(format, args...)
	if status, _, messages := call(strings.Fields(line)...); status != 0 {
		t.Fatalf("%s: %s", line, messages)
	}
}

func failsSaying(t *testing.T, line string, parts ...string) {
	t.Helper()
	status, _, messages := call(strings.Fields(line)...)
	for _, part := range parts {
		if status != 1 || !strings.Contains(messages, part) {
			t.Fatalf("%s: status %d, and no %q in %s", line, status, part, messages)
		}
	}
}

func TestEachSymptomIsNamedAndMended(t *testing.T) {
	t.Chdir(t.TempDir())
	WriteFile(t, "photo.png", []byte(noisyPNG(64, 32)))
	const convert = "image want.png --dither none "
	for _, s := range symptoms {
		succeeds(t, "image photo.png --fit stretch --dither floyd-steinberg --auto-levels %s -o want.png", s.glass)
		makeTrace := func(flags string) {
			succeeds(t, convert+"%s %s %s -o got.trace", s.glass, s.wrong, flags)
			if s.change != nil {
				WriteFile(t, "got.trace", []byte(s.change(string(Must(os.ReadFile("got.trace"))))))
			}
		}
		check := "emulate got.trace --expect want.png " + s.glass
		makeTrace("")
		failsSaying(t, check, s.says...)
		if s.followed != "" {
			makeTrace(s.followed)
		} else {
			// The advice is to send commands, which a right trace has.
			before := Must(os.ReadFile("got.trace"))
			succeeds(t, convert+"%s -o got.trace", s.glass)
			right := regexp.MustCompile(`(?m)^C .*\n`).FindAll(Must(os.ReadFile("got.trace")), -1)
			WriteFile(t, "got.trace", slices.Concat(before, slices.Concat(right...)))
		}
		succeeds(t, "%s", check)
	}
}

func TestAShiftOfTheWholeGlassIsMendedByTheStartLine(t *testing.T) {
	t.Chdir(t.TempDir())
	WriteFile(t, "mark.pbm", []byte("P1 2 2 1 1 1 0"))
	const convert = "image mark.pbm --panel ssd1815 --fit none "
	succeeds(t, convert+"-o want.png -o got.trace")
	WriteFile(t, "got.trace", []byte(appends("44")(string(Must(os.ReadFile("got.trace"))))))
	failsSaying(t, "emulate got.trace --expect want.png", "shifted up by 4 dots: raise --start-line by 4")
}

var layoutSymptoms = map[string]string{
	"pages-msb": "upside down in each band of 8 rows, from the wrong bit order: change --layout between pages and",
	"rows":      "scrambled, since its bytes are rows: set --layout to pages",
	"rows-lsb":  "as in XBM: set --layout to pages",
}

func TestBytesOfAnotherLayoutAreNamed(t *testing.T) {
	t.Chdir(t.TempDir())
	WriteFile(t, "photo.png", []byte(noisyPNG(64, 32)))
	succeeds(t, "image photo.png --panel ssd1306 --dither bayer -o want.png")
	const check = "emulate got.trace --panel ssd1306 --expect want.png"
	makeTrace := func(layout string) {
		succeeds(t, "image want.png --panel ssd1306 --dither none --layout %s -o got.bin", layout)
		WriteFile(t, "got.trace", fmt.Appendf(nil, "C 8D 14 A1 C8 20 00 AF\nD % X\n", Must(os.ReadFile("got.bin"))))
	}
	for layout, says := range layoutSymptoms {
		makeTrace(layout)
		failsSaying(t, check, says)
	}
	makeTrace("pages")
	succeeds(t, check)
}

func TestTheWrongROMIsNamed(t *testing.T) {
	t.Chdir(t.TempDir())
	WriteFile(t, "want.txt", []byte("5$ @ ä"))
	succeeds(t, "text --file want.txt --panel ssd1803 --rom m2 -o got.trace")
	const check = "emulate got.trace --panel ssd1803 --rom m1 --expect want.txt"
	failsSaying(t, check, "for the ROM m2: make them with --rom m1")
	succeeds(t, "text --file want.txt --panel ssd1803 --rom m1 -o got.trace")
	succeeds(t, check)
}

func TestEverySymptomInTheManualIsTried(t *testing.T) {
	tried := []string{
		"Each band of 8 rows is upside down", "Scrambled in a graphics library", "Wrong letters on a character display",
	}
	for _, s := range symptoms {
		tried = append(tried, s.row)
	}
	_, table, found := strings.Cut(string(Must(os.ReadFile(Repo("docs/panels.md")))), "| symptom | try |\n")
	if !found {
		t.Fatal("the manual has no table of symptoms")
	}
	table, _, _ = strings.Cut(table, "\n\n")
	for _, line := range strings.Split(table, "\n")[1:] {
		if row := strings.TrimSpace(strings.Split(line, "|")[1]); !slices.Contains(tried, row) {
			t.Errorf("no test puts %q into a trace", row)
		}
	}
}
