package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lcdimg/lcdimg/cmd/lcdimg/internal/job"
	"github.com/lcdimg/lcdimg/panel"
)

func panelsCommand(c *console) *cobra.Command {
	return &cobra.Command{
		Use: "panels [NAME]", Short: "List the panels, or describe one", Args: cobra.MaximumNArgs(1),
		Long: `List the names for --panel. With a name, print that panel as a file: change what
differs on your glass, and give the file to --panel. Its keys are the flags of
"lcdimg help wiring" and "lcdimg help drive".`,
		Example: `  lcdimg panels
  lcdimg panels ssd1306`,
		RunE: func(_ *cobra.Command, args []string) (err error) {
			text := panelTable()
			if len(args) > 0 {
				text, err = job.PanelFile(args[0])
			}
			if err != nil {
				return err
			}
			_, err = io.WriteString(c.out, text)
			return err
		},
	}
}

func panelTable() string {
	const row = "%-16s %-11s %-7s %-11s %s\n"
	var b strings.Builder
	fmt.Fprintf(&b, row, "NAME", "CONTROLLER", "SIZE", "SHOWS", "WHAT IT IS")
	for _, p := range panel.All() {
		shows := fmt.Sprint(p.Controller.RAM().Levels, " levels")
		if p.Controller.IsCharacter() {
			shows = "characters"
		}
		size := fmt.Sprintf("%dx%d", p.Wiring.Size.X, p.Wiring.Size.Y)
		fmt.Fprintf(&b, row, p.Name, p.Controller, size, shows, p.Description)
	}
	return b.String()
}
