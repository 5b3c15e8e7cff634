/* A stand-in for QMK's OLED driver, written from its documentation. The font is the including file's. */
#include "screen.h"

#define PSTR(text) text
#define OLED_FONT_END 223

static int cursor;

static void oled_set_cursor(int column, int line) { cursor = line * 128 + column * 6; }

static void oled_write_raw_P(const char *data, int size) {
    for (int i = 0; i < size; i++)
        for (int bit = 0; bit < 8; bit++) put((cursor + i) % 128, (cursor + i) / 128 * 8 + bit, data[i] >> bit & 1);
}

#define oled_write_P(text, invert) \
    for (const char *c = text; *c; c++, cursor += 6) \
        if ((uint8_t)*c <= OLED_FONT_END) oled_write_raw_P((const char *)font + 6 * (uint8_t)*c, 6)

static void begin(int background) { clear(background), cursor = 0; }
