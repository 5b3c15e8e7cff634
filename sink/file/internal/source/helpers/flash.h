#ifndef LCDIMG_PROGMEM
#include <stddef.h>
#include <stdint.h>
#ifdef __GNUC__
#define LCDIMG_UNUSED __attribute__((unused))
#else
#define LCDIMG_UNUSED
#endif
#ifdef __AVR__
#include <avr/pgmspace.h>
#define LCDIMG_PROGMEM PROGMEM LCDIMG_UNUSED
#define LCDIMG_READ(p) pgm_read_byte(p)
#else
#define LCDIMG_PROGMEM LCDIMG_UNUSED
#define LCDIMG_READ(p) (*(const uint8_t *)(p))
#endif
#ifdef __cplusplus
#define LCDIMG_EXTERN extern "C"
#else
#define LCDIMG_EXTERN extern
#endif
#endif
