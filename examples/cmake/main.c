/* Draws a logo and a line of text into a buffer of rows, and prints it. */
#include <stdio.h>
#include <string.h>

#include "assets.h"

#define WIDTH LOGO_WIDTH
#define HEIGHT (LOGO_HEIGHT + UI_LINE_HEIGHT)
#define STRIDE ((WIDTH + 7) / 8)

int main(void)
{
    static uint8_t screen[STRIDE * HEIGHT];
    memcpy(screen, logo, LOGO_SIZE);
    lcdimg_draw_text_in(LCDIMG_IN_ROWS, screen, WIDTH, HEIGHT, 1, 0, LOGO_HEIGHT, ui, "Ready");
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++)
            putchar(screen[y * STRIDE + x / 8] << x % 8 & 0x80 ? '#' : '.');
        putchar('\n');
    }
    return 0;
}
