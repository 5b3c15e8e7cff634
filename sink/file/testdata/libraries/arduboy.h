/* A stand-in for Arduboy2's sprites, written from the description of their format. */
#include "screen.h"

struct Sprites {
    static void draw(int left, int top, const uint8_t *sprite, uint8_t frame, int step) {
        int width = sprite[0], height = sprite[1], pages = (height + 7) / 8;
        for (int y = 0; y < height; y++)
            for (int x = 0; x < width; x++) {
                const uint8_t *p = sprite + 2 + step * ((frame * pages + y / 8) * width + x);
                if (step == 1 || p[1] >> y % 8 & 1) put(left + x, top + y, p[0] >> y % 8 & 1);
            }
    }
    static void drawOverwrite(int x, int y, const uint8_t *sprite, uint8_t frame) { draw(x, y, sprite, frame, 1); }
    static void drawPlusMask(int x, int y, const uint8_t *sprite, uint8_t frame) { draw(x, y, sprite, frame, 2); }
};

static void begin(int background) { clear(background); }
