# make       builds for the host, where the bus prints a trace
# make run   plays that trace on the emulator
# make avr   builds for an ATmega328P
LCDIMG ?= lcdimg
CFLAGS = -std=c99 -Os -Wall -Wextra -Werror -Ibuild

build/host: main.c bus_host.c bus.h build/assets.h
	$(CC) $(CFLAGS) -o $@ main.c bus_host.c

build/firmware.elf: main.c bus_avr.c bus.h build/assets.h
	avr-gcc $(CFLAGS) -mmcu=atmega328p -DF_CPU=16000000UL -o $@ main.c bus_avr.c

# lcdimg leaves an unchanged output alone, so touch tells Make that it is current.
build/assets.h: lcdimg.toml
	$(LCDIMG) build --depfile build/assets.d
	touch $@

-include build/assets.d

.PHONY: run avr clean
run: build/host
	build/host | $(LCDIMG) emulate - --panel ssd1306 --strict --show

avr: build/firmware.elf
	avr-size $<

clean:
	rm -rf build
