package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/lcdimg/lcdimg/cmd/lcdimg/internal/job"
	"github.com/lcdimg/lcdimg/dither"
	"github.com/lcdimg/lcdimg/internal/names"
	"github.com/lcdimg/lcdimg/panel"
)

// settingFlag keeps a flag's text, which package job parses as it does the manifest's.
type settingFlag struct {
	job.Setting
	values job.Values
}

func (f settingFlag) String() string { return "" }

func (f settingFlag) Type() string {
	if f.Value == "" {
		return "bool"
	}
	return f.Value
}

func (f settingFlag) Set(text string) error {
	if f.Value == "" {
		on, err := strconv.ParseBool(text)
		if err != nil {
			return errors.New("it is true or false")
		}
		text = strconv.FormatBool(on)
	}
	if !f.Has(job.List) {
		delete(f.values, f.Name)
	}
	f.values[f.Name] = append(f.values[f.Name], text)
	return nil
}

// addSettings gives a command the flags of its kind, and returns where their values will be.
func addSettings(cmd *cobra.Command, kind job.Kind) job.Values {
	values := job.Values{}
	for _, s := range job.Settings {
		if s.Kinds&kind == 0 {
			continue
		}
		flag := cmd.Flags().VarPF(settingFlag{s, values}, s.Name, map[string]string{"output": "o"}[s.Name], s.Help)
		if s.Value == "" {
			flag.NoOptDefVal = "true"
		} else if !s.Has(job.Path) {
			// It fails only for a flag that does not exist.
			_ = cmd.RegisterFlagCompletionFunc(s.Name, func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
				return choices(s), cobra.ShellCompDirectiveNoFileComp
			})
		}
	}
	cmd.SetUsageFunc(func(cmd *cobra.Command) error {
		_, err := fmt.Fprintf(cmd.OutOrStderr(), "Usage:\n  %s\n\nExamples:\n%s\n%s", cmd.UseLine(), cmd.Example, groupedHelp(kind))
		return err
	})
	return values
}

func choices(s job.Setting) (words []string) {
	switch s.Name {
	case "panel":
		for _, p := range panel.All() {
			words = append(words, p.Name)
		}
	case "dither":
		for _, m := range dither.Methods() {
			words = append(words, string(m))
		}
	default:
		words = strings.Fields(map[string]string{
			"fit": "shrink contain cover stretch none", "layout": "pages pages-msb rows rows-lsb columns", "palette": "even fit",
			"filter": "auto nearest box linear mitchell catmull-rom lanczos", "overflow": "error ellipsis clip",
			"align": "top-left top top-right left center right bottom-left bottom bottom-right", "preview-glass": "green gray amber oled",
			"framing": "bytes serial 4-bit i2c", "format": "h c go rs py bin hex xbm png gif trace txt bdf gfx",
		}[s.Name])
		if strings.Contains(s.Value, "|") && s.Name != "px" {
			words = strings.Split(s.Value, "|")
		}
	}
	return words
}

func groupedHelp(kind job.Kind) string {
	var b strings.Builder
	group := ""
	for _, s := range job.Settings {
		if s.Kinds&kind == 0 {
			continue
		}
		if s.Group != group {
			group = s.Group
			fmt.Fprintf(&b, "\n%s:\n", group)
		}
		fmt.Fprintf(&b, "  %-24s %s\n", map[string]string{"output": "-o, "}[s.Name]+"--"+s.Name+" "+s.Value, s.Help)
	}
	return b.String()
}

func suggestFlag(cmd *cobra.Command, err error) error {
	typed, unknown := strings.CutPrefix(err.Error(), "unknown flag: --")
	var known []string
	cmd.Flags().VisitAll(func(f *pflag.Flag) { known = append(known, f.Name) })
	if near := names.Nearest(names.Fold(typed), known); unknown && near != "" {
		return fmt.Errorf("%w: did you mean --%s?", err, near)
	}
	return err
}
