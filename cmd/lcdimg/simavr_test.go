package main

import (
	"testing"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
)

// TestGeneratedCOnASimulatedAVR plays the pins of firmware that is built from our output.
func TestGeneratedCOnASimulatedAVR(t *testing.T) {
	Slow(t)
	Need(t, "avr-gcc", "simavr")
	for _, c := range []struct{ program, panel, asset string }{
		{"spi.c", "ssd1306", "image --test-pattern --compress"},
		{"spi.c", "dogm128", "image --test-pattern --compress"},
		{"fourbit.c", "ssd1803", "text Grüße ж 21°C --four-bit"},
		{"fourbit.c", "hd44780-20x4", "text Größe 21°C メニュー Привет --four-bit"},
		{"fourbit.c", "hd44780-16x1", "text 0123456789€BCDEF --four-bit"},
	} {
		t.Run(c.panel, func(t *testing.T) {
			t.Chdir(t.TempDir())
			succeeds(t, "%s --panel %s --init --name asset -o asset.h -o want.png", c.asset, c.panel)
			// The section with simavr's settings must lie outside flash, or it would displace the initial data.
			Run(t, "", "avr-gcc", "-mmcu=atmega328p", "-DF_CPU=8000000", "-Os", "-Wall", "-Werror",
				"-I.", "-idirafter", "/usr/include", "-Wl,--section-start=.mmcu=0x910000",
				"-o", "firmware.elf", Repo("cmd/lcdimg/testdata/avr/"+c.program))
			Run(t, "", "simavr", "firmware.elf")
			succeeds(t, "emulate pins.vcd --panel %s --strict --expect want.png", c.panel)
		})
	}
}
