package capture

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/lcdimg/lcdimg/internal/tools/analyser"
	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
)

// changesOf visits the changes of the first channels.
func changesOf(file []byte, visit Visitor) (*Capture, error) {
	c, err := Open(io.NewSectionReader(bytes.NewReader(file), 0, int64(len(file))))
	if err != nil {
		return nil, err
	}
	var wanted []int
	for channel := range min(len(c.Channels), 32) {
		wanted = append(wanted, channel)
	}
	_, err = c.Scan(wanted, visit)
	return c, err
}

// listing returns the channels, and then time:levels for each change.
func listing(file []byte) (string, error) {
	text := ""
	c, err := changesOf(file, func(at time.Duration, levels Levels) bool {
		text += fmt.Sprintf(" %v:%b", at, levels)
		return true
	})
	if err != nil {
		return "", err
	}
	return fmt.Sprint(c.Channels) + text, nil
}

const simulated = `$date today $end $timescale
 100 ps $end $scope module top $end
$var wire 1 ! e $end $var reg 2 %a db [5:4] $end $var real 64 r volts $end
$upscope $end $enddefinitions $end
$dumpvars x! bxx %a $end
#20 1! r3.3 r
#50 $comment 0! $end b10
%a
#70 0! b1 %a #90 z!
`

var listings = map[string]string{
	simulated: "[e db4 db5] 0s:101 7ns:10 9ns:11",
	"Time[s], A, B\n-0.5, 0, 1\n-0.25, 1, 1\n0, 1, 1\n":                                      "[A B] 0s:10 250ms:11",
	"A title\n\nTime [s];A\n1,5e-6;0\n;\n2,5e-6;1\n":                                         "[A] 0s:0 1µs:1",
	"Time [s],A\n2024-01-01T00:00:59.9+00:00,1\n2024-01-01T00:01:00.000000001+00:00,\"0\"\n": "[A] 0s:1 100.000001ms:0",
}

func TestTextsHoweverTheyAreSaved(t *testing.T) {
	for text, want := range listings {
		for how, file := range Savings(text) {
			if got, err := listing(file); got != want {
				t.Errorf("%s: got %s (%v), want %s", how, got, err, want)
			}
		}
	}
}

func TestSigrokChunksGoByNumber(t *testing.T) {
	var chunks [][]byte
	want := "[A]"
	for i := range 11 {
		chunks = append(chunks, []byte{byte(i % 2), 0xff, byte(i % 2), 0})
		want += fmt.Sprintf(" %v:%d", time.Duration(i)*2*time.Millisecond, i%2)
	}
	if got := Must(listing(analyser.Session([]string{"A"}, 1000, zip.Deflate, chunks...))); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestEachRadixOfLogic(t *testing.T) {
	for cell, want := range map[string]int{
		"0xAE": 0xae, "174": 174, "0b 1010 1110": 0xae, "'174'": 174, "'174' (0xAE)": 0xae, "'0'": 0,
		"0": '0', "@": '@', "COMMA": ',', "' '": ' ', `\t (0x09)`: 9, `\xAE`: 0xae, "0x1FF": 0x1ff,
	} {
		if got, err := (notation{ascii: true}).parse([]byte(cell)); got != want || err != nil {
			t.Errorf("%s is %d (%v), want %d", cell, got, err, want)
		}
	}
	if got := Must(notation{}.parse([]byte("7"))); got != 7 {
		t.Errorf("a decimal 7 is %d", got)
	}
}

// bomb declares more samples than the limit.
func bomb() string {
	var b bytes.Buffer
	archive := zip.NewWriter(&b)
	const metadata = "[device 1]\ncapturefile=l\nsamplerate=1 MHz\nunitsize=1\nprobe1=A\n"
	Must(io.WriteString(Must(archive.Create("metadata")), metadata))
	Must(archive.CreateRaw(&zip.FileHeader{Name: "l-1", Method: zip.Deflate, UncompressedSize64: 5 << 30}))
	Must(0, archive.Close())
	return b.String()
}

func TestBadFiles(t *testing.T) {
	const vcd = "$var wire 1 ! a $end $enddefinitions $end\n"
	session := analyser.Session([]string{"A"}, 1000, zip.Store, []byte("samples!"))
	for want, file := range map[string]string{
		"not a sigrok session":     "hello",
		"damaged or cut off":       string(session[:60]),
		"checksum":                 strings.Replace(string(session), "samples!", "samples?", 1),
		"more than 4 GiB":          bomb(),
		"line 2 is longer than":    "Time [s],A\n" + strings.Repeat("0", 1<<17),
		"line 3: the time goes":    "Time [s],A\n1,0\n0,1\n",
		"line 2: the time goes":    vcd + "#5 #4",
		`"3.3" under "A" is not`:   "Time [s],A\n0,3.3\n",
		`"NaN" is not a time`:      "Time [s],A\nNaN,0\n",
		"longer than 1000 hours":   vcd + "#18446744073709551615",
		"before $enddefinitions":   "$date x $end",
		`"#VALUE!" is not a time`:  "Time [s],A\n#VALUE!,0\n",
		"no column of data":        "Time [s],Packet ID,Address\n",
		"neither a read nor":       "Time [s],Packet ID,Address,Data,Read/Write\n0,0,0x3C,0,Wrote\n",
		"timescale":                "$timescale 1 day $end",
		"more than 4096 channels":  strings.Repeat("$var wire 64 ! a $end\n", 65),
		"not a word of 8 or 9":     "Time [s],Packet ID,MOSI,MISO\n0,0,0x1234,\n",
		"other than SPI and I2C":   "name,type,start_time,duration,data\n",
		"a list of search results": "Time [s], Analyzer Name, Decoded Protocol Result\n",
	} {
		_, err := listing([]byte(file))
		WantError(t, err, want)
	}
}

func FuzzOpen(f *testing.F) {
	for text := range listings {
		f.Add([]byte(text))
	}
	a := analyser.New([]string{"SCL", "SDA"}, "SCL", "SDA")
	a.I2C(0x3c, 2, 1, 2)
	for _, file := range a.Files() {
		f.Add(file)
	}
	f.Add([]byte("Time [s],Packet ID,MOSI,MISO\n5.2e-006,0,'0',A\n"))
	f.Fuzz(func(t *testing.T, file []byte) {
		var last time.Duration
		_, _ = changesOf(file, func(at time.Duration, _ Levels) bool { // any error will do
			if at < last {
				t.Fatalf("%v comes after %v", at, last)
			}
			last = at
			return true
		})
	})
}
