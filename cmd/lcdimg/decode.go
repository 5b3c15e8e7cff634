package main

import (
	"bytes"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lcdimg/lcdimg"
	"github.com/lcdimg/lcdimg/cmd/lcdimg/internal/job"
	"github.com/lcdimg/lcdimg/internal/arrays"
	"github.com/lcdimg/lcdimg/internal/input"
	"github.com/lcdimg/lcdimg/raster"
	"github.com/lcdimg/lcdimg/raster/text"
	"github.com/lcdimg/lcdimg/sink"
	"github.com/lcdimg/lcdimg/sink/file"
)

func decodeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "decode FILE", Short: "Turn an array or a binary back into a picture", Args: cobra.ExactArgs(1),
		Long: `Turn C, Go, Rust or Python arrays, Intel HEX or a raw binary back into a picture.
lcdimg's own source files and traces need no flags. Without -o or --preview, the
picture is drawn in the terminal.`,
		Example: `  lcdimg decode logo.h -o logo.png
  lcdimg decode splash.c --size 82x64 --layout rows --invert -o splash.png
  lcdimg decode assets.h -o '{name}.png'`,
	}
	values := addSettings(cmd, job.Decode)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if strings.EqualFold(filepath.Ext(args[0]), ".trace") {
			return emulate(values, args[0])
		}
		if !values.Has("output") && !values.Has("preview") {
			values["show"] = []string{"true"}
		}
		j, err := job.New(job.Decode, values, nil, args, nil)
		if err != nil {
			return err
		}
		assets, err := job.Read(args[0], func(r io.Reader) ([]*sink.Asset, error) { return decode(j, args[0], r) })
		if err != nil {
			return err
		}
		var made []job.Made
		var found []string
		for _, a := range assets {
			a.Settings = "lcdimg decode " + filepath.Base(args[0])
			made, found = append(made, job.Made{Asset: a}), append(found, a.Name)
		}
		if len(assets) > 1 {
			say("%s holds %s: --array picks one, and %s in an output's path gives each a file", args[0], strings.Join(found, ", "), job.Placeholder)
		}
		return deliver(slices.Repeat([]*job.Job{j}, len(made)), made)
	}
	return cmd
}

func decode(j *job.Job, path string, r io.Reader) ([]*sink.Asset, error) {
	data, err := input.ReadAll(r)
	if err != nil {
		return nil, err
	}
	// XBM and BDF are outputs too, and say their own size.
	if o := j.Options; !j.Has("size") && o.Panel == nil && !bytes.Contains(data, []byte(arrays.Mark)) {
		var a *sink.Asset
		if picture, notPicture := raster.Decode(bytes.NewReader(data), nil); notPicture == nil {
			a, err = lcdimg.Image(picture, &o)
		} else if font, notFont := text.ReadFont(path, bytes.NewReader(data), nil); notFont == nil {
			o.Text.Fonts = []*text.Font{font}
			a, err = lcdimg.Font(everyCharacter(), &text.TableOptions{SkipMissing: true}, &o)
		}
		if err != nil {
			return nil, fmt.Errorf("converting it: %w", err)
		}
		if a != nil {
			a.Name = strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
			return []*sink.Asset{a}, nil
		}
	}
	o := j.Options
	return file.Decode(path, bytes.NewReader(data), &file.DecodeOptions{
		Size: o.Size, Panel: o.Panel, Layout: o.Layout, Levels: o.Levels, Invert: o.Invert,
		Compressed: j.On("compressed"), Array: j.Word("array"), Encoding: j.Word("encoding"),
	})
}

// everyCharacter returns the first two planes, where nearly all of any font lies.
func everyCharacter() []rune {
	all := make([]rune, 0x20000)
	for i := range all {
		all[i] = rune(i)
	}
	return all
}
