/* The ATmega328P's SPI, with reset on PB0, D/C on PB1 and chip select on PB2.
 * It compiles, but has not been tried on a board. */
#include <avr/io.h>
#include <util/delay.h>

#include "bus.h"

void bus_open(void)
{
    DDRB |= _BV(PB0) | _BV(PB1) | _BV(PB2) | _BV(PB3) | _BV(PB5);
    SPCR = _BV(SPE) | _BV(MSTR);
}

void bus_send(int is_data, uint8_t value)
{
    if (is_data)
        PORTB |= _BV(PB1);
    else
        PORTB &= (uint8_t)~_BV(PB1);
    SPDR = value;
    loop_until_bit_is_set(SPSR, SPIF);
}

void bus_wait_us(uint16_t us)
{
    while (us--)
        _delay_us(1);
}

void bus_reset(void)
{
    PORTB &= (uint8_t)~_BV(PB0);
    _delay_ms(1);
    PORTB |= _BV(PB0);
}
