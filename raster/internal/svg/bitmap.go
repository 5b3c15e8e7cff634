package svg

import (
	"encoding/base64"
	"fmt"
	"image"
	"image/color"
	"net/url"
	"strings"

	"github.com/lcdimg/lcdimg/raster/internal/rgba"
)

// bitmap is an embedded picture, as a paint.
type bitmap struct {
	pixels  *rgba.Reader
	toShape matrix // from the unit square
	isCrisp bool   // it is enlarged without interpolation
}

func (b *builder) buildImage(e *element, s *style) *node {
	pixels, isDecoded := b.bitmaps[e]
	if !isDecoded {
		pixels = b.decodeBitmap(e.attributes["href"])
		b.bitmaps[e] = pixels
	}
	if pixels == nil || s.isHidden {
		return nil
	}
	natural := box{max: pointOf(pixels.Size)}
	port := boxAt(s.point(e, "x", "y"), s.sizeOf(e, natural.max, natural.max))
	if !port.hasArea() {
		return nil
	}
	b.picture.HasBitmaps = true
	place := natural.through(fitInto(e, natural, port))
	return group(identity, filled(place, &bitmap{pixels, place.fromUnit(), s.hasCrispBitmaps})).cutTo(port)
}

// decodeBitmap returns nil, with a warning, for anything but a sound picture in a data address.
func (b *builder) decodeBitmap(address string) *rgba.Reader {
	header, payload, _ := strings.Cut(address, ",")
	switch {
	case !strings.HasPrefix(header, "data:"):
		b.skipExternal(address)
		return nil
	case strings.Contains(header, "svg") || b.options.Bitmap == nil:
		b.skip("an embedded " + quoted(strings.TrimPrefix(header, "data:")))
		return nil
	}
	data, err := decodePayload(payload, strings.HasSuffix(header, ";base64"))
	var pixels rgba.Reader
	if err == nil {
		pixels, err = b.options.Bitmap(data)
	}
	if err != nil {
		b.warn(fmt.Sprintf("an embedded picture is skipped: %v", err))
		return nil
	}
	return &pixels
}

func decodePayload(payload string, isBase64 bool) ([]byte, error) {
	text, err := url.PathUnescape(payload)
	if err != nil || !isBase64 {
		return []byte(text), err
	}
	return base64.RawStdEncoding.DecodeString(strings.TrimRight(strings.Join(strings.Fields(text), ""), "="))
}

func (b *bitmap) shader(c *canvas, m matrix) shader {
	m = m.times(b.toShape)
	source := b.pixels.Size
	size := pixelsAlong(m, source)
	if !c.spend(min(source.X*source.Y, baseSteps/4)) {
		return nil
	}
	// Averaging it down to the drawing's resolution first keeps fine detail from aliasing.
	texture := b.pixels.Scale(size, image.Rectangle{Max: size})
	inside := func(i, n int) int { return min(max(i, 0), n-1) }
	if !b.isCrisp {
		return textureShader(texture, m, inside)
	}
	toUnit, _ := m.inverse()
	toTexture := scaling(float64(size.X), float64(size.Y)).times(toUnit)
	return func(run []color.RGBA, x, y int) {
		for i := range run {
			at := toTexture.apply(centreOf(x+i, y))
			run[i] = texture.Row(inside(whole(at.y), size.Y))[inside(whole(at.x), size.X)]
		}
	}
}
