/* The display that the stand-ins draw on, and the way in which every trial prints it. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

static uint8_t dots[64][128];

static void put(int x, int y, int value) {
    if (x >= 0 && x < 128 && y >= 0 && y < 64) dots[y][x] = (uint8_t)value;
}

static void clear(int background) { memset(dots, background, sizeof dots); }

static void show() {
    for (auto &row : dots)
        for (int value : row) printf("%02x", value);
    puts("");
}

static uint32_t nextCode(const char *&text) {
    uint32_t code = (uint8_t)*text++;
    int more = code >= 0xf0 ? 3 : code >= 0xe0 ? 2 : code >= 0xc0 ? 1 : 0;
    if (more) code &= 0x3f >> more;
    while (more--) code = code << 6 | (*text++ & 0x3f);
    return code;
}

/* bitsAt reads bits from the top of each byte down. */
static int bitsAt(const uint8_t *data, int at, int count) {
    int value = 0;
    for (; count--; at++) value = value << 1 | (data[at / 8] >> (7 - at % 8) & 1);
    return value;
}
