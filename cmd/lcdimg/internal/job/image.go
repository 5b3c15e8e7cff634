package job

import (
	"cmp"
	"fmt"
	"image"
	"io"

	"github.com/lcdimg/lcdimg"
	"github.com/lcdimg/lcdimg/internal/limit"
	"github.com/lcdimg/lcdimg/raster"
	"github.com/lcdimg/lcdimg/sink/file"
)

// readFrames joins the frames of all sources, cutting sheets up.
func (j *Job) readFrames() (*raster.Animation, error) {
	joined, pixels := new(raster.Animation), int64(0)
	for _, path := range j.Sources {
		a, err := Read(path, func(r io.Reader) (*raster.Animation, error) {
			if !j.Has("grid") && (!j.Has("frame") || j.frame > 0) {
				return raster.DecodeAll(r, &j.decoding)
			}
			m, err := raster.Decode(r, &j.decoding)
			frames := []image.Image{m}
			if err == nil && j.Has("grid") {
				frames, err = j.grid.Cut(m)
			}
			return &raster.Animation{Frames: frames}, err
		})
		if err != nil {
			return nil, err
		}
		size := a.Frames[0].Bounds().Size()
		most := cmp.Or(int64(j.decoding.MaxMegapixels)*1e6, limit.Pixels)
		if pixels += int64(len(a.Frames)) * int64(size.X) * int64(size.Y); pixels > most {
			return nil, fmt.Errorf("%s: the frames are over the limit of %d megapixels for an animation: raise it with --max-megapixels", path, most/1e6)
		}
		if first := append(joined.Frames, a.Frames[0])[0].Bounds().Size(); size != first && j.Options.Panel == nil && min(j.Options.Size.X, j.Options.Size.Y) == 0 {
			return nil, fmt.Errorf("%s: it is %dx%d, but the first frame is %dx%d: give --size, or --separate to make each file an asset of its own", path, size.X, size.Y, first.X, first.Y)
		}
		for i, m := range a.Frames {
			if joined.Frames, joined.Delays = append(joined.Frames, m), append(joined.Delays, j.delay); j.delay == 0 && i < len(a.Delays) {
				joined.Delays[len(joined.Delays)-1] = a.Delays[i]
			}
		}
	}
	if j.Has("frame") {
		if j.frame >= len(joined.Frames) {
			return nil, fmt.Errorf("%s: there is no frame %d: it has %d, counted from 0", j.Sources[0], j.frame, len(joined.Frames))
		}
		joined.Frames = joined.Frames[j.frame:][:1]
	}
	return joined, nil
}

func (j *Job) makeImage() (m Made, err error) {
	if j.On("test-pattern") {
		m.Asset, err = lcdimg.TestPattern(&j.Options)
		return m, err
	}
	frames, err := j.readFrames()
	if err != nil {
		return m, err
	}
	name := j.Sources[0]
	if name == "-" {
		name = "standard input"
	}
	if m.Asset, err = lcdimg.Animation(frames, &j.Options); err != nil {
		return m, fmt.Errorf("%s: %w", name, err)
	}
	for i, w := range m.Warnings {
		m.Warnings[i] = name + ": " + w
	}
	if j.Has("compare") {
		sheet, err := lcdimg.ContactSheet(frames.Frames[0], &j.Options)
		if err != nil {
			return m, fmt.Errorf("%s: %w", name, err)
		}
		m.Extras = []file.Output{{Path: named(j.Word("compare"), j.Name())}}
		m.Extras[0].Data, err = (*file.Look)(nil).Encode([]image.Image{sheet}, nil, file.PNG)
		return m, err
	}
	return m, nil
}
