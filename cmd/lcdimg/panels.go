package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lcdimg/lcdimg/panel"
)

func panelsCommand() *cobra.Command {
	return &cobra.Command{
		Use: "panels", Short: "List the panels", Args: cobra.NoArgs,
		Long:    "List the names for --panel. For other glass, start from its controller's and add --glass and the other wiring flags.",
		Example: "  lcdimg panels",
		RunE: func(*cobra.Command, []string) error {
			_, err := os.Stdout.WriteString(panelTable())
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
		fmt.Fprintf(&b, row, p.Name, p.Controller, fmt.Sprintf("%dx%d", p.Wiring.Size.X, p.Wiring.Size.Y), shows, p.Description)
	}
	return b.String()
}
