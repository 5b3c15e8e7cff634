/* An ATmega328P under simavr, which records the pins that a program names. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <simavr/avr/avr_mcu_section.h>
#include <util/delay.h>

#include "asset.h"

AVR_MCU(F_CPU, "atmega328p");
AVR_MCU_VCD_FILE("pins.vcd", 100);

#define PROBE(name, bit) {AVR_MCU_VCD_SYMBOL(name), .mask = _BV(bit), .what = (void *)&PORTB}

enum { RESET = 7 };

static void set(uint8_t bit, int high)
{
    if (high)
        PORTB |= _BV(bit);
    else
        PORTB &= (uint8_t)~_BV(bit);
}

static void wait_us(uint16_t us)
{
    while (us--)
        _delay_us(1);
}

static void reset(void)
{
    set(RESET, 0);
    wait_us(ASSET_RESET_US);
    set(RESET, 1);
}

/* simavr ends when the CPU sleeps and nothing can wake it. */
static void stop(void)
{
    wait_us(1000);
    cli();
    sleep_mode();
}
