// Menu shows one menu in several languages on an emulated SSD1803. The encoder
// moves glyphs in and out of the eight CGRAM slots, and the driver sends only changes.
//
//	go run ./examples/menu
package main

import (
	"fmt"
	"log"
	"strings"

	"github.com/lcdimg/lcdimg"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/sink"
	"github.com/lcdimg/lcdimg/sink/emulator"
)

var menus = [][]string{
	{"Größe", "Lautstärke", "Zurück"},
	{"Wielkość", "Głośność", "Powrót"},
	{"Μέγεθος", "Ένταση", "Πίσω"},
	{"Размер", "Громкость", "Назад"},
}

func run() error {
	p, err := panel.Lookup("ssd1803")
	if err != nil {
		return err
	}
	glass, err := emulator.New(p, nil)
	if err != nil {
		return err
	}
	display, err := sink.NewTextDriver(glass, p)
	if err != nil {
		return err
	}
	encoder, err := lcdimg.NewEncoder(&lcdimg.Options{Panel: &p})
	if err != nil {
		return err
	}
	for _, items := range menus {
		result := encoder.Encode("▶" + strings.Join(items, "\n ") + "\n" + encoder.Bar(0.62, 20))
		if err := display.Show(result.Screen); err != nil {
			return err
		}
		fmt.Print(glass.Text())
		for _, s := range result.Substitutions {
			fmt.Println(s)
		}
		fmt.Println()
	}
	return nil
}

func main() {
	if err := run(); err != nil {
		log.Fatal(err)
	}
}
