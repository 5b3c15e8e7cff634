/* The structures of an Adafruit GFX font. */
#define _GFXFONT_H_
#include <stdint.h>
typedef struct { uint16_t offset; uint8_t width, height, advance; int8_t left, top; } GFXglyph;
typedef struct { uint8_t *bitmap; GFXglyph *glyph; uint16_t first, last; uint8_t line; } GFXfont;
