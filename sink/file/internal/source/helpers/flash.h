#if !defined(LCDIMG_PROGMEM) || !defined(LCDIMG_EXTERN)
#include <stddef.h>
#include <stdint.h>
#ifndef LCDIMG_UNUSED
#ifdef __GNUC__
#define LCDIMG_UNUSED __attribute__((unused))
#else
#define LCDIMG_UNUSED
#endif
#endif
#if defined(__AVR__)
#include <avr/pgmspace.h>
#elif defined(ESP8266)
#include <pgmspace.h>
#endif
/* Define LCDIMG_PROGMEM to place the arrays yourself, and LCDIMG_READ to read a byte there. */
#if defined(LCDIMG_PROGMEM)
#ifndef LCDIMG_TALLY
#define LCDIMG_TALLY(name, size)
#endif
#elif defined(__AVR__)
#define LCDIMG_PROGMEM PROGMEM LCDIMG_UNUSED
#elif defined(ESP8266) /* whose PROGMEM would give a declaration and its definition different sections */
#define LCDIMG_PROGMEM __attribute__((section(".irom.text.lcdimg"), aligned(4))) LCDIMG_UNUSED
#else
#define LCDIMG_PROGMEM LCDIMG_UNUSED
#endif
#ifndef LCDIMG_READ
#if defined(__AVR__) || defined(ESP8266)
#define LCDIMG_READ(p) pgm_read_byte(p)
#else
#define LCDIMG_READ(p) (*(const uint8_t *)(p))
#endif
#endif
#ifndef LCDIMG_EXTERN
#ifdef __cplusplus
#define LCDIMG_EXTERN extern "C"
#else
#define LCDIMG_EXTERN extern
#endif
#endif
#endif
