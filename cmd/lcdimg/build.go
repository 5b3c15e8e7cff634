package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lcdimg/lcdimg/cmd/lcdimg/internal/job"
	"github.com/lcdimg/lcdimg/cmd/lcdimg/internal/manifest"
	"github.com/lcdimg/lcdimg/internal/parallel"
	"github.com/lcdimg/lcdimg/sink/file"
)

type builder struct {
	path, depfile, encoding, budget string
	check, watch, quiet             bool
}

func buildCommand() *cobra.Command {
	b := new(builder)
	cmd := &cobra.Command{
		Use: "build [lcdimg.toml]", Short: "Build every asset of a manifest", Args: cobra.MaximumNArgs(1),
		Long: `Build every asset of a manifest. Only outputs whose content changed are written,
and nothing is if any asset fails. The manifest's keys are the other commands' flags.`,
		Example: `  lcdimg build
  lcdimg build assets/lcdimg.toml --depfile assets.d
  lcdimg build --check`,
		RunE: func(_ *cobra.Command, args []string) error {
			if b.path = "lcdimg.toml"; len(args) > 0 {
				b.path = args[0]
			}
			if info, err := os.Stat(b.path); err == nil && info.IsDir() {
				b.path += string(os.PathSeparator) + "lcdimg.toml"
			}
			if b.watch && b.check {
				return usage("--watch and --check do not go together")
			}
			if b.watch {
				return b.keepBuilding()
			}
			return b.build()
		},
	}
	flags := cmd.Flags()
	flags.BoolVar(&b.check, "check", false, "write nothing, and fail if an output is stale")
	flags.BoolVar(&b.watch, "watch", false, "build again whenever an input is saved")
	flags.BoolVarP(&b.quiet, "quiet", "q", false, "do not list the assets' sizes")
	flags.StringVar(&b.depfile, "depfile", "", "write the dependencies to this `FILE`, for Make, Ninja or CMake")
	flags.StringVar(&b.budget, "budget", "", "fail above this many `BYTES` of flash, such as 24KiB; overrides the manifest's")
	flags.StringVar(&b.encoding, "encoding", "", "the manifest's legacy code page `NAME`, such as windows-1252")
	return cmd
}

func (b *builder) build() error {
	m, err := manifest.Load(b.path, b.encoding)
	if err != nil {
		return err
	}
	if b.budget != "" {
		if m.Budget, err = manifest.ParseBudget(b.budget); err != nil {
			return &job.SettingError{Name: "budget", Err: err}
		}
	}
	made, sizes, err := b.make(m)
	if err != nil {
		return err
	}
	outputs, err := job.Render(m.Jobs, made)
	if err != nil {
		return fmt.Errorf("%s: %w", b.path, err)
	}
	if err := warn(job.Warnings(made, outputs), false); err != nil {
		return err
	}
	if err := b.account(m, made, sizes); err != nil {
		return err
	}
	inputs := append([]string{b.path}, job.Inputs(m.Jobs...)...)
	if b.depfile != "" && !b.check {
		outputs = append(outputs, file.Output{Path: b.depfile, Data: depfile(outputs, slices.Concat(inputs, m.Folders))})
	}
	changed, err := save(outputs, &file.SaveOptions{Inputs: inputs, KeepUnchanged: true, MakeFolders: true, DryRun: b.check})
	switch {
	case err != nil:
		return err
	case b.check && len(changed) > 0:
		return fmt.Errorf("stale, so run lcdimg build: %s", strings.Join(changed, ", "))
	case b.watch:
		say("%d of %d files written", len(changed), len(outputs))
	}
	return nil
}

func (b *builder) make(m *manifest.Manifest) (made []job.Made, sizes []int, err error) {
	made, sizes = make([]job.Made, len(m.Jobs)), make([]int, len(m.Jobs))
	fonts, bar := new(job.Fonts), newProgress(len(m.Jobs))
	defer bar.finish()
	errs := parallel.Do(len(m.Jobs), func(i int) (err error) {
		defer bar.step()
		j := m.Jobs[i]
		if made[i], err = j.Make(fonts); err == nil {
			sizes[i], err = file.FlashSize(made[i].Asset)
		}
		if err == nil && j.On("strict") && len(made[i].Warnings) > 0 {
			err = fmt.Errorf("strict: %s", strings.Join(made[i].Warnings, "; "))
		}
		if err != nil {
			return fmt.Errorf("%s %s: %w", b.path, j.Place, err)
		}
		return nil
	})
	if most := 20; len(errs) > most {
		errs = append(errs[:most], fmt.Errorf("and %d more", len(errs)-most))
	}
	return made, sizes, errors.Join(errs...)
}

// account lists the sizes, and holds their total to the budget.
func (b *builder) account(m *manifest.Manifest, made []job.Made, sizes []int) error {
	var list strings.Builder
	total := 0
	for i, size := range sizes {
		fmt.Fprintf(&list, "%8d  %s (%s)\n", size, strings.ReplaceAll(printable(made[i].Name), "\n", " "), describe(made[i].Asset))
		total += size
	}
	if fmt.Fprintf(&list, "%8d  bytes of flash in all", total); m.Budget > 0 {
		fmt.Fprintf(&list, ", of a budget of %d", m.Budget)
	}
	if !b.quiet {
		fmt.Println(list.String())
	}
	if m.Budget > 0 && total > m.Budget {
		return fmt.Errorf("%s: the assets take %d bytes, which is %d over the budget of %d", b.path, total, total-m.Budget, m.Budget)
	}
	return nil
}
