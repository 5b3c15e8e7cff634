/* All that the firmware needs from a board. */
#ifndef BUS_H
#define BUS_H

#include <stdint.h>

void bus_open(void);
void bus_send(int is_data, uint8_t value);
void bus_wait_us(uint16_t us);
void bus_reset(void);

#endif
