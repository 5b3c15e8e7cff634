package file

import (
	"bytes"
	"errors"
	"image"
	"image/gif"
	"image/png"
	"math"
	"time"

	"github.com/lcdimg/lcdimg/internal/limit"
	"github.com/lcdimg/lcdimg/sink"
)

func renderPNG(f File, a *sink.Asset) (Output, error) { return renderPicture(f.Look, a, PNG) }

func renderGIF(f File, a *sink.Asset) (Output, error) { return renderPicture(f.Look, a, GIF) }

func renderPicture(l *Look, a *sink.Asset, format Format) (Output, error) {
	frames, delays, err := framesOf(a)
	if err != nil {
		return Output{}, err
	}
	data, err := l.forAsset(a).Encode(frames, delays, format)
	return Output{Data: data}, err
}

// Encode returns a PNG of the frames one below the other, or a GIF that plays
// them. Each is drawn as by Preview. Delays may be nil.
func (l *Look) Encode(frames []image.Image, delays []time.Duration, format Format) ([]byte, error) {
	if len(frames) == 0 {
		return nil, errors.New("there is no picture")
	}
	for _, m := range frames {
		if err := limit.Image(m); err != nil {
			return nil, err
		}
		if m.Bounds().Size() != frames[0].Bounds().Size() {
			return nil, errors.New("the frames differ in size")
		}
	}
	switch format {
	case PNG:
		return l.encodePNG(stacked(frames))
	case GIF:
		return l.encodeGIF(frames, delays)
	}
	return nil, errors.New("a picture is a .png or a .gif")
}

func (l *Look) encodePNG(m image.Image) ([]byte, error) {
	preview, err := l.Preview(m)
	if err != nil {
		return nil, err
	}
	var b bytes.Buffer
	err = (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&b, preview)
	return b.Bytes(), err
}

func (l *Look) encodeGIF(frames []image.Image, delays []time.Duration) ([]byte, error) {
	animation := &gif.GIF{Delay: make([]int, len(frames))}
	for i, frame := range frames {
		preview, err := l.Preview(frame)
		if err != nil {
			return nil, err
		}
		animation.Image = append(animation.Image, preview)
		if i < len(delays) {
			hundredths := (delays[i].Milliseconds() + 9) / 10 // up, so that a short delay does not become none
			animation.Delay[i] = int(min(max(hundredths, 0), math.MaxUint16))
		}
	}
	var b bytes.Buffer
	err := gif.EncodeAll(&b, animation)
	return b.Bytes(), err
}
