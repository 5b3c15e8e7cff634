package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lcdimg/lcdimg/panel"
)

func panelsCommand(c *console) *cobra.Command {
	return &cobra.Command{
		Use: "panels", Short: "List the panels", Args: cobra.NoArgs,
		Long: `List the names for --panel. For other glass, start from its controller's name and
add --glass and the other flags of "lcdimg help wiring".`,
		Example: "  lcdimg panels",
		RunE: func(*cobra.Command, []string) error {
			_, err := io.WriteString(c.out, panelTable())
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
