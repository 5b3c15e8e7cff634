package file

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"io"
	"time"

	"github.com/lcdimg/lcdimg/internal/limit"
	"github.com/lcdimg/lcdimg/sink"
)

// Terminal is a [sink.Sink] that draws with block characters, two dots to a character.
type Terminal struct {
	Writer io.Writer
	// Color uses escape sequences, for the glass's colours and to play an animation
	// in place. Without it the output is plain text, in which driven dots are ink.
	Color bool
	Glass Glass
	// Columns, if not zero, is the terminal's width. A wider picture is drawn in
	// Braille patterns, which are half as wide.
	Columns int
}

// Write draws an asset, and plays it once if it is an animation.
func (t Terminal) Write(a *sink.Asset) error {
	if err := a.Check(); err != nil {
		return err
	}
	frames, delays, err := framesOf(a)
	if err != nil {
		return err
	}
	t.Glass = (&Look{Glass: t.Glass}).forAsset(a).Glass
	return t.Play(frames, delays)
}

// Play draws pictures one after the other. Delays may be nil.
func (t Terminal) Play(frames []image.Image, delays []time.Duration) error {
	colors, err := t.Glass.tint()
	if err != nil || t.Writer == nil {
		return errors.Join(err, errors.New("the terminal cannot be drawn on"))
	}
	lines := 0
	for i, m := range frames {
		if err := limit.Image(m); err != nil {
			return err
		}
		var b bytes.Buffer
		if i > 0 && t.Color {
			fmt.Fprintf(&b, "\x1b[%dA", lines)
		} else if i > 0 {
			b.WriteByte('\n')
		}
		lines = t.draw(&b, m, colors)
		if _, err := t.Writer.Write(b.Bytes()); err != nil {
			return err
		}
		if t.Color && len(frames) > 1 && i < len(delays) {
			time.Sleep(delays[i])
		}
	}
	return nil
}

func (t Terminal) draw(b *bytes.Buffer, m image.Image, colors tint) (lines int) {
	size, shades := m.Bounds().Size(), shadesOf(m)
	var paper uint8 = 0xff
	if colors.between[0] < 0x80 {
		paper = 0
	}
	shade := func(x, y int) uint8 {
		if x >= size.X || y >= size.Y {
			return paper
		}
		return shades[y*size.X+x]
	}
	ink := func(x, y int) int { return (int(shade(x, y)^paper) + 42) / 85 } // 0 to 3
	braille, cell := t.Columns > 0 && size.X > t.Columns, image.Pt(1, 2)
	if braille {
		cell = image.Pt(2, 4)
	}
	for y := 0; y < size.Y; y += cell.Y {
		last := -1
		paint := func(front, back uint8) {
			if pair := int(front)<<8 | int(back); t.Color && pair != last {
				f, g := colors.of(front), colors.of(back)
				fmt.Fprintf(b, "\x1b[38;2;%d;%d;%d;48;2;%d;%d;%dm", f[0], f[1], f[2], g[0], g[1], g[2])
				last = pair
			}
		}
		for x := 0; x < size.X; x += cell.X {
			switch top, bottom := ink(x, y), ink(x, y+1); {
			case braille:
				pattern := '\u2800'
				for n, bit := range [8]rune{0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80} {
					if ink(x+n%2, y+n/2) > [4]int{0, 2, 2, 1}[n%4] {
						pattern |= bit
					}
				}
				paint(^paper, paper)
				b.WriteRune(pattern)
			case t.Color:
				paint(shade(x, y), shade(x, y+1))
				b.WriteRune('▀')
			case top-bottom >= 2:
				b.WriteRune('▀')
			case bottom-top >= 2:
				b.WriteRune('▄')
			default:
				b.WriteRune([]rune(" ░░▒▒▓█")[top+bottom])
			}
		}
		if lines++; t.Color {
			b.WriteString("\x1b[0m")
		}
		b.WriteByte('\n')
	}
	return lines
}
