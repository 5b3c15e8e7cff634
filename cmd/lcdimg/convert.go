package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/lcdimg/lcdimg/cmd/lcdimg/internal/job"
	"github.com/lcdimg/lcdimg/internal/parallel"
	"github.com/lcdimg/lcdimg/sink"
	"github.com/lcdimg/lcdimg/sink/file"
	"github.com/lcdimg/lcdimg/sink/hardware"
)

func imageCommand() *cobra.Command {
	return converter(job.Image, &cobra.Command{
		Use:   "image FILE...",
		Short: "Convert pictures to display memory",
		Long: `Convert a picture (- is standard input) to display memory. Several files, an
animated GIF or WebP, or a sheet cut by --grid become the frames of one array.
Without -o, --show or --device, a C header goes to standard output.`,
		Example: `  lcdimg image logo.png --panel ssd1815 -o logo.h --preview logo-preview.png
  lcdimg image photo.jpg --panel ssd1850 --fit cover --palette fit --show
  lcdimg image icon.png --size 16x16 --layout rows -o icon.rs
  lcdimg image walk.png --grid 16x16 --mask --compress -o walk.c`,
	})
}

func textCommand() *cobra.Command {
	return converter(job.Text, &cobra.Command{
		Use:   "text TEXT...",
		Short: "Convert text to display memory",
		Long: `Draw text for a graphic panel, or encode it for a character panel. Each argument
is a line. Without -o, --show or --device, a C header goes to standard output.`,
		Example: `  lcdimg text "21.5 °C" --panel ssd1306 --px fit --align center --show
  lcdimg text --file help.txt --font DejaVuSans.ttf --px 10 --panel ssd1850 -o help.h
  lcdimg text "Größe: 21°C €" --panel ssd1803 -o screen.h`,
	})
}

func fontCommand() *cobra.Command {
	return converter(job.Font, &cobra.Command{
		Use:   "font [FONT...]",
		Short: "Make a glyph table for firmware",
		Long: `Make a glyph table from one or more fonts, or from the built-in one. The first
font that has a character supplies it. Without -o or --show, a C header goes to
standard output.`,
		Example: `  lcdimg font DejaVuSans.ttf --px 12 --range 0x20-0x7e,0x410-0x44f --kerning -o ui.h
  lcdimg font latin.ttf cjk.ttc --px 16 --chars-from strings.txt -o ui.h -o ui.png
  lcdimg font DejaVuSans.ttf --px 18 --format gfx -o Sans18.h`,
	})
}

func converter(kind job.Kind, cmd *cobra.Command) *cobra.Command {
	values := addSettings(cmd, kind)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if kind == job.Font {
			values["font"], args = append(args, values["font"]...), nil
		}
		if !values.Has("output") && !values.On("show") && !values.Has("device") {
			values["output"] = []string{"-"}
		}
		groups := [][]string{args}
		if values.On("separate") && len(args) > 0 {
			groups = slices.Collect(slices.Chunk(args, 1))
		}
		jobs := make([]*job.Job, len(groups))
		for i, sources := range groups {
			var err error
			if jobs[i], err = job.New(kind, values, nil, sources, nil); err != nil {
				return err
			}
		}
		made, fonts := make([]job.Made, len(jobs)), new(job.Fonts)
		if err := errors.Join(parallel.Do(len(jobs), func(i int) (err error) {
			made[i], err = jobs[i].Make(fonts)
			return err
		})...); err != nil {
			return err
		}
		return deliver(jobs, made)
	}
	return cmd
}

// deliver sends what the jobs made wherever the first one's settings say.
func deliver(jobs []*job.Job, made []job.Made) (err error) {
	first := jobs[0]
	outputs, err := job.Render(jobs, made)
	if err != nil {
		return err
	}
	if err := warn(job.Warnings(made, outputs), first.On("strict")); err != nil {
		return err
	}
	var live []sink.Sink
	if first.On("show") {
		live = append(live, terminal(first))
	}
	if first.Has("device") {
		device, openErr := hardware.Open(first.Word("device"), first.Options.Panel.Controller)
		if openErr != nil {
			return openErr
		}
		defer func() { err = cmp.Or(err, device.Close()) }()
		driver, err := sink.New(device, *first.Options.Panel)
		if err != nil {
			return err
		}
		live = append(live, driver)
	}
	if _, err := save(outputs, &file.SaveOptions{Inputs: job.Inputs(jobs...)}); err != nil {
		return err
	}
	for _, m := range made {
		if err := report(first, m.Asset); err != nil {
			return err
		}
		for _, s := range live {
			if err := s.Write(m.Asset); err != nil {
				return err
			}
		}
	}
	return nil
}

// report prints what the user cannot see from the outputs.
func report(j *job.Job, a *sink.Asset) error {
	if j.Options.FitGray {
		g, whole := a.Gray, a.Gray.Frames*a.Gray.Depth
		say("%s: the fitted palette is 0,%d/%d,%d/%[3]d,1; its commands are % [5]X", a.Name, g.Pulses[1], whole, g.Pulses[2], g.Commands())
	}
	if j.Kind == job.Font || a.Storage.Compress || a.Storage.Delta {
		size, err := file.FlashSize(a)
		if err != nil {
			return err
		}
		say("%s: %s, %d bytes of flash", a.Name, describe(a), size)
	}
	return nil
}

func describe(a *sink.Asset) string {
	if a.Font != nil {
		return fmt.Sprintf("%d glyphs", len(a.Font.Glyphs))
	}
	words := fmt.Sprintf("%dx%d", a.Frames[0].Image().Bounds().Dx(), a.Frames[0].Image().Bounds().Dy())
	if s := a.Frames[0].Screen; s != nil {
		words = fmt.Sprintf("%dx%d cells", s.Columns, s.Rows)
	}
	if len(a.Frames) > 1 {
		words = fmt.Sprintf("%d frames of %s", len(a.Frames), words)
	}
	return words
}
