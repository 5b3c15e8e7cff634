// Sink is a destination of one's own: it writes display memory as assembler source.
//
//	go run ./examples/sink
package main

import (
	"fmt"
	"io"
	"log"
	"os"
	"slices"
	"strings"

	"github.com/lcdimg/lcdimg"
	"github.com/lcdimg/lcdimg/raster/text"
	"github.com/lcdimg/lcdimg/sink"
)

type assembler struct{ w io.Writer }

func (s assembler) Write(a *sink.Asset) error {
	lines := []string{a.Name + ":"}
	for _, frame := range a.Frames {
		for row := range slices.Chunk(frame.Buffer.Pix, 8) {
			lines = append(lines, "\t.byte "+strings.ReplaceAll(fmt.Sprintf("% #x", row), " ", ", "))
		}
	}
	_, err := fmt.Fprintln(s.w, strings.Join(lines, "\n"))
	return err
}

func main() {
	asset, err := lcdimg.Text("OK", &lcdimg.Options{Text: text.Options{Px: 8}})
	if err != nil {
		log.Fatal(err)
	}
	asset.Name = "ok"
	var out sink.Sink = assembler{os.Stdout}
	if err := out.Write(asset); err != nil {
		log.Fatal(err)
	}
}
