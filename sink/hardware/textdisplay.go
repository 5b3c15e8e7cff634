package hardware

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/rivo/uniseg"
	"periph.io/x/conn/v3/display"

	"github.com/lcdimg/lcdimg/cgromfont"
	"github.com/lcdimg/lcdimg/charset"
	"github.com/lcdimg/lcdimg/internal/kana"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/sink"
)

// NewTextDisplay returns a character display as periph's terminal-like interface.
// It takes UTF-8, gives each character one cell and a voiced kana two, and counts
// rows and columns from 1. AutoScroll makes the rows move up when the last is full.
// On a [Backpack] it is also a working [display.DisplayBacklight]. It is safe for
// concurrent use.
func NewTextDisplay(bus sink.Bus, p panel.Panel) (display.TextDisplay, error) {
	driver, err := sink.NewTextDriver(bus, p)
	if err != nil {
		return nil, err
	}
	size := p.Wiring.Size
	blank, _ := p.NewScreen() // the driver has checked the panel
	encoder, err := charset.NewEncoder(&charset.Options{
		ROM: blank.ROM, Columns: size.X, Rows: size.Y, SixDots: p.Text.SixDots,
		NarrowStandIns: true, NoWrap: true,
	})
	if err != nil {
		return nil, err
	}
	return &terminal{driver: driver, encoder: encoder, rom: blank.ROM, size: size, cells: blanks(size.X * size.Y)}, nil
}

func blanks(n int) []string { return slices.Repeat([]string{" "}, n) }

type terminal struct {
	mu      sync.Mutex
	driver  *sink.TextDriver
	encoder *charset.Encoder
	rom     cgromfont.ROM
	size    image.Point
	cells   []string
	cursor  panel.Cursor // its column is size.X when the row is full
	scrolls bool
	partial []byte // the start of a character that the last Write cut
}

func (t *terminal) Cols() int      { return t.size.X }
func (t *terminal) Rows() int      { return t.size.Y }
func (t *terminal) MinCol() int    { return 1 }
func (t *terminal) MinRow() int    { return 1 }
func (t *terminal) String() string { return fmt.Sprintf("%s %dx%d", t.driver, t.size.X, t.size.Y) }

// edit changes the cells or the cursor, and shows the result.
func (t *terminal) edit(change func() error) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	if err := change(); err != nil {
		return err
	}
	var text strings.Builder
	for row := range slices.Chunk(t.cells, t.size.X) {
		// A zero-width space keeps neighbouring cells from joining into one grapheme.
		text.WriteString(strings.Join(row, "\u200b") + "\n")
	}
	if err := t.driver.Show(t.encoder.Encode(text.String()).Screen); err != nil {
		return err
	}
	cursor := t.cursor
	cursor.Cell.X = min(cursor.Cell.X, t.size.X-1)
	return t.driver.SetCursor(cursor)
}

func (t *terminal) AutoScroll(on bool) error {
	return t.edit(func() error { t.scrolls = on; return nil })
}

func (t *terminal) Clear() error {
	return t.edit(func() error {
		t.cells, t.cursor.Cell = blanks(len(t.cells)), image.Point{}
		return nil
	})
}

func (t *terminal) Cursor(modes ...display.CursorMode) error {
	return t.edit(func() error {
		for _, mode := range modes {
			switch mode {
			case display.CursorOff:
				t.cursor.Underline, t.cursor.Blink = false, false
			case display.CursorUnderline:
				t.cursor.Underline = true
			case display.CursorBlock, display.CursorBlink: // the chip's only block blinks
				t.cursor.Blink = true
			default:
				return fmt.Errorf("cursor mode %d: %w", mode, display.ErrInvalidCommand)
			}
		}
		return nil
	})
}

func (t *terminal) Home() error { return t.MoveTo(1, 1) }

func (t *terminal) Move(direction display.CursorDirection) error {
	return t.edit(func() error {
		var step int
		switch direction {
		case display.Backward:
			step = -1
		case display.Forward:
			step = 1
		case display.Up:
			step = -t.size.X
		case display.Down:
			step = t.size.X
		default:
			return fmt.Errorf("direction %d: %w", direction, display.ErrInvalidCommand)
		}
		i := (t.cursor.Cell.Y*t.size.X + t.cursor.Cell.X + step + len(t.cells)) % len(t.cells)
		t.cursor.Cell = image.Pt(i%t.size.X, i/t.size.X)
		return nil
	})
}

func (t *terminal) MoveTo(row, column int) error {
	return t.edit(func() error {
		if row < 1 || row > t.size.Y || column < 1 || column > t.size.X {
			return fmt.Errorf("row %d, column %d is outside 1,1 to %d,%d: %w",
				row, column, t.size.Y, t.size.X, display.ErrInvalidCommand)
		}
		t.cursor.Cell = image.Pt(column-1, row-1)
		return nil
	})
}

func (t *terminal) Display(on bool) error {
	if on {
		return t.driver.Wake()
	}
	return t.driver.Sleep()
}

// Backlight takes any intensity above zero for on.
func (t *terminal) Backlight(intensity display.Intensity) error {
	return t.driver.SetBacklight(intensity > 0)
}

func (t *terminal) WriteString(text string) (int, error) { return t.Write([]byte(text)) }

func (t *terminal) Write(p []byte) (int, error) {
	return len(p), t.edit(func() error {
		text := append(t.partial, p...)
		whole := wholeCharacters(text)
		t.partial = slices.Clone(text[whole:])
		for g := uniseg.NewGraphemes(string(text[:whole])); g.Next(); {
			t.put(g.Str(), g.Width())
		}
		return nil
	})
}

// wholeCharacters returns the length of text without a character that its end cuts.
func wholeCharacters(text []byte) int {
	for i := max(0, len(text)-utf8.UTFMax+1); i < len(text); i++ {
		if !utf8.FullRune(text[i:]) {
			return i
		}
	}
	return len(text)
}

func (t *terminal) put(grapheme string, width int) {
	at := &t.cursor.Cell
	letter, mark, isVoiced := kana.Split(grapheme)
	_, hasMark := t.rom.Glyph(mark)
	switch {
	case isVoiced && hasMark:
		t.put(letter, 1)
		t.put(string(mark), 1)
	case grapheme == "\r":
		at.X = 0
	case strings.HasSuffix(grapheme, "\n"):
		t.newRow()
	case grapheme == "\t":
		t.put(" ", 1)
	case width > 0 || kana.IsMark(grapheme):
		if at.X == t.size.X {
			t.newRow()
		}
		t.cells[at.Y*t.size.X+at.X] = grapheme
		at.X++
	}
}

func (t *terminal) newRow() {
	at := &t.cursor.Cell
	at.X = 0
	if t.scrolls && at.Y == t.size.Y-1 {
		t.cells = append(t.cells[t.size.X:], blanks(t.size.X)...)
	} else {
		at.Y = (at.Y + 1) % t.size.Y
	}
}
