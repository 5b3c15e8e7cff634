// Generate keeps a picture in a Go program with go generate. The program itself
// does not import lcdimg, so the same works for TinyGo firmware.
//
//	go generate ./examples/generate && go run ./examples/generate
package main

import "fmt"

//go:generate go run github.com/lcdimg/lcdimg/cmd/lcdimg build

func main() {
	for y := range LogoHeight {
		for x := range LogoWidth {
			fmt.Printf("%c", " #"[Logo[y/8*LogoWidth+x]>>(y%8)&1])
		}
		fmt.Println()
	}
}
