/* The trials of helpers_test.go. */
#include <limits.h>
#include "a.h"
#include "b.h"
#include "c.h"

static const char text[] = "AVé€#😀\nVA?";

static void print(const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        printf("%02x", bytes[i]);
    puts("");
}

static void draw(const uint8_t *font, int bits, int layout)
{
    static const int places[][2] = {{1, 2}, {-7, 9}, {20, 5}, {9, -6}, {-400, -100}};
    const int in_rows = layout == LCDIMG_IN_ROWS || layout == LCDIMG_IN_ROWS_LSB;
    const size_t size = (size_t)(in_rows ? (29 * bits + 7) / 8 * 19 : 29 * 3 * bits);
    uint8_t *buffer = (uint8_t *)calloc(size, 1);
    for (int i = 0; i < 5; i++)
        printf("%d ", lcdimg_draw_text_in(layout, buffer, 29, 19, bits, places[i][0], places[i][1], font, text));
    lcdimg_draw_text_in(layout, buffer, 29, 19, bits, INT_MAX, INT_MAX, font, text);
    lcdimg_draw_text_in(layout, buffer, 29, 19, bits, INT_MIN, INT_MIN, font, text);
    print(buffer, size);
    free(buffer);
}

static void play(const uint8_t *data)
{
    uint8_t frame[RUNS_SIZE];
    for (int n = 0; n < 3; n++) {
        data = lcdimg_unpack(data, sizeof frame, lcdimg_store, frame);
        print(frame, sizeof frame);
    }
}

static void send(int is_data, uint8_t value) { printf("%c%02x", is_data ? 'D' : 'C', value); }
static void wait_us(uint16_t us) { printf("W%u", us); }
static void reset(void) { printf("R"); }

int main(void)
{
    const uint8_t *fonts[] = {one, two, four}, *tables[] = {INIT_TABLES};
    const int layouts[] = {LCDIMG_IN_PAGES, LCDIMG_IN_PAGES_MSB, LCDIMG_IN_COLUMNS, LCDIMG_IN_ROWS, LCDIMG_IN_ROWS_LSB};
    for (int font = 0; font < 3; font++)
        for (int bits = 1; bits <= 4; bits *= 2)
            for (int layout = 0; layout < 5; layout++)
                draw(fonts[font], bits, layouts[layout]);
    play(runs);
    play(deltas);
    for (size_t i = 0; i < sizeof tables / sizeof *tables; i++) {
        lcdimg_run_init(tables[i], send, wait_us, reset);
        puts("");
    }
    printf("%d " ONE_TEXT_WI_FI " %d\n", ONE_GLYPH_WI_FI, lcdimg_draw_text(NULL, 0, 0, 1, 0, 0, one, "AV"));
    return 0;
}
