package main

import (
	"cmp"
	"fmt"

	"github.com/lcdimg/lcdimg/cmd/lcdimg/internal/job"
	"github.com/lcdimg/lcdimg/sink"
	"github.com/lcdimg/lcdimg/sink/file"
	"github.com/lcdimg/lcdimg/sink/hardware"
)

// deliver sends assets to the files, the terminal and the display that a job names.
func (c *console) deliver(j *job.Job, made []job.Made) (err error) {
	result, err := job.Render(made)
	if err != nil {
		return err
	}
	note(c, result.Omissions)
	if err := c.warn(result.Warnings, j.Strict); err != nil {
		return err
	}
	var live []sink.Sink
	if j.Show {
		live = append(live, c.screen(j.Look.Glass))
	}
	// The display is opened first, so that a wrong --device changes no file.
	if j.Has("device") {
		bus, openErr := hardware.Open(j.Device, j.Options.Panel.Controller)
		if openErr != nil {
			return openErr
		}
		defer func() { err = cmp.Or(err, bus.Close()) }()
		driver, err := sink.New(bus, *j.Options.Panel)
		if err != nil {
			return err
		}
		live = append(live, driver)
	}
	if _, err := save(result.Outputs, &file.SaveOptions{Inputs: job.Inputs(j)}); err != nil {
		return err
	}
	for i, m := range made {
		c.report(m, result.Flash[i])
		for _, s := range live {
			if err := s.Write(m.Shown()); err != nil {
				return err
			}
		}
	}
	return nil
}

// report prints what the user cannot see from the outputs.
func (c *console) report(m job.Made, flash int) {
	if m.Job.Options.FitGray {
		g := m.Gray
		whole := g.Frames * g.Depth
		c.say("%s: the fitted palette is 0,%d/%d,%d/%d,1; its commands are % X",
			m.Name, g.Pulses[1], whole, g.Pulses[2], whole, g.Commands())
	}
	isSizeObvious := m.Job.Kind != job.Font && !m.Storage.Compress && !m.Storage.Delta
	if isSizeObvious {
		return
	}
	if flash > 0 {
		c.say("%s: %s, %d bytes of flash", m.Name, describe(m.Asset), flash)
		return
	}
	// Nothing was written for firmware, but someone who is trying settings out wants a figure.
	if library := file.Library(m.Job.Word("for")); library != "" && m.Job.Kind != job.Decode {
		c.reportFor(library, m.Asset)
		return
	}
	flash, err := file.FlashSize(m.Asset)
	if err != nil {
		c.say("%s: %s", m.Name, describe(m.Asset))
		return
	}
	c.say("%s: %s, %d bytes of flash if written as a C header", m.Name, describe(m.Asset), flash)
}

// reportFor prints the size that an asset would have for a library.
func (c *console) reportFor(library file.Library, a *sink.Asset) {
	outputs, err := file.File{Path: "-", For: library}.Render(a)
	if err != nil {
		c.say("%s: %s", a.Name, describe(a))
		return
	}
	c.say("%s: %s, %d bytes of flash if written for %s", a.Name, describe(a), outputs[0].Flash[0], library)
}

func describe(a *sink.Asset) string {
	if a.Font != nil {
		return fmt.Sprintf("%d glyphs", len(a.Font.Glyphs))
	}
	first := a.Frames[0]
	size := first.Image().Bounds().Size()
	words := fmt.Sprintf("%dx%d", size.X, size.Y)
	if first.Screen != nil {
		words = fmt.Sprintf("%dx%d cells", first.Screen.Columns, first.Screen.Rows)
	}
	if len(a.Frames) > 1 {
		return fmt.Sprintf("%d frames of %s", len(a.Frames), words)
	}
	return words
}
