/* A bus that prints a trace for lcdimg emulate. */
#include <stdio.h>

#include "bus.h"

void bus_open(void) {}

void bus_send(int is_data, uint8_t value) { printf("%c %02X\n", is_data ? 'D' : 'C', value); }

void bus_wait_us(uint16_t us) { printf("W %u\n", (unsigned)us); }

void bus_reset(void) { puts("R"); }
