/* A compressed picture on a controller with pages. SPI is in software, since simavr's own moves no pins. */
#include "board.h"

enum { CLK, MOSI, DC, CS };

const struct avr_mmcu_vcd_trace_t probes[] _MMCU_ = {
    PROBE("CLK", CLK), PROBE("MOSI", MOSI), PROBE("DC", DC), PROBE("CS", CS), PROBE("RESET", RESET),
};

static void send(int is_data, uint8_t value)
{
    set(DC, is_data);
    set(CS, 0);
    for (uint8_t bit = 0x80; bit; bit >>= 1) {
        set(MOSI, value & bit);
        set(CLK, 1);
        set(CLK, 0);
    }
    set(CS, 1);
}

static void put(void *context, size_t at, uint8_t value)
{
    (void)context;
    if (at % ASSET_COLUMNS == 0) {
        send(0, (uint8_t)(0xB0 | (ASSET_PAGE + at / ASSET_COLUMNS)));
        send(0, 0x10 | ASSET_COLUMN >> 4);
        send(0, ASSET_COLUMN & 15);
    }
    send(1, value);
}

int main(void)
{
    PORTB = _BV(CS) | _BV(RESET);
    DDRB = 0xFF;
    lcdimg_run_init(asset_init, send, wait_us, reset);
    lcdimg_unpack(asset, ASSET_SIZE, put, NULL);
    stop();
}
