/* A splash screen, a line of text and an animation on an SSD1306. Pictures
 * stream from flash to the bus; only the text needs a buffer, of two pages. */
#include "assets.h"
#include "bus.h"

#if !SPLASH_COMPRESSED || !SPINNER_COMPRESSED
#error "this program expects both pictures to be compressed"
#endif

/* A rectangle of display memory, and the place in it that the chip will write next. */
struct window {
    uint8_t column, columns, page;
    size_t next;
};

static void put(void *context, size_t at, uint8_t value)
{
    struct window *w = context;
    if (at != w->next || at % w->columns == 0) {
        uint8_t column = (uint8_t)(w->column + at % w->columns);
        bus_send(0, (uint8_t)(0xB0 | (w->page + at / w->columns)));
        bus_send(0, 0x10 | column >> 4);
        bus_send(0, column & 15);
    }
    bus_send(1, value);
    w->next = at + 1;
}

static void wait_ms(uint16_t ms)
{
    for (; ms > 50; ms -= 50)
        bus_wait_us(50000);
    bus_wait_us(ms * 1000u);
}

static void show_splash(void)
{
    struct window w = {SPLASH_COLUMN, SPLASH_COLUMNS, SPLASH_PAGE, 0};
    lcdimg_unpack(splash, SPLASH_SIZE, put, &w);
}

static void show_heading(const char *text)
{
    static uint8_t strip[2 * 128];
    struct window w = {0, 128, 0, 0};
    int width = lcdimg_draw_text(NULL, 0, 0, 1, 0, 0, ui, text);
    lcdimg_draw_text(strip, 128, 16, 1, (128 - width) / 2, 0, ui, text);
    for (size_t at = 0; at < 8 * 128; at++)
        put(&w, at, at < sizeof strip ? strip[at] : 0);
}

static void play_spinner(void)
{
    const uint8_t *frame = spinner;
    for (int n = 0; n < SPINNER_FRAMES; n++) {
        struct window w = {SPINNER_COLUMN, SPINNER_COLUMNS, SPINNER_PAGE, 0};
        frame = lcdimg_unpack(frame, SPINNER_SIZE, put, &w);
        wait_ms((uint16_t)lcdimg_number((const uint8_t *)&spinner_delays[n], 2));
    }
}

int main(void)
{
    bus_open();
    lcdimg_run_init(splash_init, bus_send, bus_wait_us, bus_reset);
    show_splash();
    wait_ms(1000);
    show_heading("Warming: 21°C");
    wait_ms(500);
    play_spinner();
    return 0;
}
