#ifndef LCDIMG_TEXT_1
#define LCDIMG_TEXT_1
/* Reads a little-endian number of 1 to 3 bytes. */
LCDIMG_UNUSED static inline uint32_t lcdimg_number(const uint8_t *p, uint8_t size)
{
    uint32_t value = 0;
    while (size--)
        value = value << 8 | LCDIMG_READ(p + size);
    return value;
}

LCDIMG_UNUSED static inline int lcdimg_signed(const uint8_t *p, uint8_t size)
{
    return size == 1 ? (int8_t)LCDIMG_READ(p) : (int16_t)lcdimg_number(p, 2);
}

/* Counts the records of a sorted table whose key, at their start, is at most key. */
LCDIMG_UNUSED static inline uint32_t lcdimg_rank(const uint8_t *table, uint32_t count, uint8_t size,
    int pairs, uint32_t key)
{
    uint32_t low = 0;
    while (low < count) {
        uint32_t middle = (low + count) / 2;
        const uint8_t *p = table + middle * size;
        if ((pairs ? lcdimg_number(p, 2) << 16 | lcdimg_number(p + 2, 2) : lcdimg_number(p, 3)) <= key)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

/* Returns the index of a character's glyph, or -1. */
LCDIMG_UNUSED static inline int32_t lcdimg_find_glyph(const uint8_t *font, uint32_t code)
{
    uint32_t rank = lcdimg_rank(font + 14, lcdimg_number(font + 7, 2), 5, 0, code);
    const uint8_t *range;
    uint32_t index;
    if (rank == 0)
        return -1;
    range = font + 14 + 5 * (rank - 1);
    index = lcdimg_number(range + 3, 2) + code - lcdimg_number(range, 3);
    return index < lcdimg_number(range + 8, 2) ? (int32_t)index : -1;
}
#endif

/* An older header may have defined the part above, and with it functions that know
 * only 1 and 2 bits in pages. These macros lead past them, whichever header comes first. */
#ifndef LCDIMG_TEXT_2
#define LCDIMG_TEXT_2
#define lcdimg_next_character lcdimg_next_character_2
#define lcdimg_draw_text lcdimg_draw_text_2

/* The layouts of a buffer. Without IN, they would be the names of an asset called lcdimg. */
#define LCDIMG_IN_PAGES 0
#define LCDIMG_IN_PAGES_MSB 1
#define LCDIMG_IN_COLUMNS 2
#define LCDIMG_IN_ROWS 3
#define LCDIMG_IN_ROWS_LSB 4

/* Takes one character from UTF-8 text. Each byte of a broken one becomes U+FFFD. */
LCDIMG_UNUSED static inline uint32_t lcdimg_next_character(const char **text)
{
    const uint8_t first = (uint8_t)*(*text)++;
    const uint8_t more = first >= 0xF0 ? 3 : first >= 0xE0 ? 2 : 1;
    /* The second byte's range shuts out overlong forms, surrogates and codes past U+10FFFF. */
    uint8_t least = first == 0xE0 ? 0xA0 : first == 0xF0 ? 0x90 : 0x80;
    uint8_t most = first == 0xED ? 0x9F : first == 0xF4 ? 0x8F : 0xBF;
    uint32_t code = first & (0x3Fu >> more);
    uint8_t i;
    if (first < 0x80)
        return first;
    if (first < 0xC2 || first > 0xF4)
        return 0xFFFDu;
    for (i = 0; i < more; i++) {
        const uint8_t next = (uint8_t)(*text)[i];
        if (next < least || next > most)
            return 0xFFFDu;
        code = code << 6 | (next & 0x3Fu);
        least = 0x80;
        most = 0xBF;
    }
    *text += more;
    return code;
}

/* Adds without the undefined overflow of int. */
LCDIMG_UNUSED static inline int lcdimg_add(int a, int b)
{
    return (int)((unsigned)a + (unsigned)b);
}

/* Raises the dot x,y, which must lie in the buffer, to at least a level. */
LCDIMG_UNUSED static inline void lcdimg_raise_dot(int layout, uint8_t *buffer, size_t width, size_t height,
    uint8_t bits, size_t x, size_t y, uint8_t level)
{
    uint8_t *to;
    uint8_t mask, plane, old = 0;
    if (layout == LCDIMG_IN_ROWS || layout == LCDIMG_IN_ROWS_LSB) {
        const uint8_t before = (uint8_t)(x * bits % 8);
        const uint8_t shift = (uint8_t)(layout == LCDIMG_IN_ROWS ? 8 - bits - before : before);
        to = buffer + y * ((width * bits + 7) / 8) + x * bits / 8;
        mask = (uint8_t)(((1u << bits) - 1) << shift);
        if ((level << shift) > (*to & mask))
            *to = (uint8_t)((*to & ~mask) | level << shift);
        return;
    }
    to = buffer + (layout == LCDIMG_IN_COLUMNS ? x * ((height + 7) / 8) + y / 8 : y / 8 * width + x) * bits;
    mask = (uint8_t)(layout == LCDIMG_IN_PAGES_MSB ? 0x80u >> y % 8 : 1u << y % 8);
    for (plane = 0; plane < bits; plane++)
        old = (uint8_t)(old << 1 | ((to[plane] & mask) != 0));
    if (level <= old)
        return;
    while (plane--) { /* the low plane is the last */
        to[plane] = (uint8_t)(level & 1 ? to[plane] | mask : to[plane] & ~mask);
        level >>= 1;
    }
}

/* Reads a dot of a glyph from its planes, as the nearest level of a buffer with so many bits. */
LCDIMG_UNUSED static inline uint8_t lcdimg_glyph_dot(const uint8_t *from, uint8_t planes, uint8_t mask, uint8_t bits)
{
    const uint8_t font_top = (uint8_t)((1u << planes) - 1), top = (uint8_t)((1u << bits) - 1);
    uint8_t level = 0;
    while (planes--)
        level = (uint8_t)(level << 1 | ((LCDIMG_READ(from++) & mask) != 0));
    if (level == 0 || font_top == top) /* spares most dots a division */
        return level;
    return (uint8_t)((uint8_t)(level * top + font_top / 2) / font_top);
}

/* Returns what the kerning pairs add between two glyphs. */
LCDIMG_UNUSED static inline int lcdimg_kerning(const uint8_t *pairs, uint32_t count, uint8_t field,
    uint32_t left, uint32_t right)
{
    const uint8_t size = (uint8_t)(4 + field);
    const uint32_t rank = lcdimg_rank(pairs, count, size, 1, left << 16 | right);
    const uint8_t *pair;
    if (rank == 0)
        return 0;
    pair = pairs + size * (rank - 1);
    if (lcdimg_number(pair, 2) != left || lcdimg_number(pair + 2, 2) != right)
        return 0;
    return lcdimg_signed(pair + 4, field);
}

/* Draws UTF-8 text into a buffer of width x height dots, in a layout such as
 * LCDIMG_IN_ROWS, with 1, 2 or 4 bits a dot. x,y is the top left corner of the first
 * line, and may lie outside. A dot keeps the higher of its own level and the
 * glyph's. A missing character is drawn as a question mark if the font has one.
 * Returns the pen's final x; with a NULL buffer it only measures. */
LCDIMG_UNUSED static inline int lcdimg_draw_text_in(int layout, uint8_t *buffer, int width, int height, int bits,
    int x, int y, const uint8_t *font, const char *text)
{
    const uint8_t planes = LCDIMG_READ(font + 1), field = LCDIMG_READ(font + 2);
    const uint8_t record = (uint8_t)(3 + 5 * field);
    const uint32_t pair_count = lcdimg_number(font + 11, 3);
    const uint8_t *glyphs = font + 14 + 5 * (lcdimg_number(font + 7, 2) + 1);
    const uint8_t *pairs = glyphs + record * lcdimg_number(font + 9, 2);
    const uint8_t *bitmaps = pairs + (4u + field) * pair_count;
    const int margin = x;
    int baseline = lcdimg_add(y, lcdimg_signed(font + 3, 2));
    int32_t previous = -1;
    while (*text) {
        const uint32_t code = lcdimg_next_character(&text);
        int32_t index = lcdimg_find_glyph(font, code);
        const uint8_t *glyph;
        int w, h, left, top, row, column;
        if (code == '\n') {
            x = margin;
            baseline = lcdimg_add(baseline, lcdimg_signed(font + 5, 2));
            previous = -1;
            continue;
        }
        if (index < 0)
            index = lcdimg_find_glyph(font, '?');
        if (index < 0)
            continue;
        if (previous >= 0)
            x = lcdimg_add(x, lcdimg_kerning(pairs, pair_count, field, (uint32_t)previous, (uint32_t)index));
        glyph = glyphs + record * index;
        w = lcdimg_signed(glyph + 3, field);
        h = buffer ? lcdimg_signed(glyph + 3 + field, field) : 0;
        left = lcdimg_add(x, lcdimg_signed(glyph + 3 + 2 * field, field));
        top = lcdimg_add(baseline, lcdimg_signed(glyph + 3 + 3 * field, field));
        for (row = 0; row < h; row++) {
            const uint8_t *from = bitmaps + lcdimg_number(glyph, 3) + (size_t)row / 8 * (size_t)w * planes;
            const uint8_t mask = (uint8_t)(1u << (row & 7));
            const int to_y = lcdimg_add(top, row);
            if (to_y < 0 || to_y >= height)
                continue;
            for (column = 0; column < w; column++, from += planes) {
                const int to_x = lcdimg_add(left, column);
                const uint8_t level = lcdimg_glyph_dot(from, planes, mask, (uint8_t)bits);
                if (level && to_x >= 0 && to_x < width)
                    lcdimg_raise_dot(layout, buffer, (size_t)width, (size_t)height, (uint8_t)bits,
                        (size_t)to_x, (size_t)to_y, level);
            }
        }
        x = lcdimg_add(x, lcdimg_signed(glyph + 3 + 4 * field, field));
        previous = index;
    }
    return x;
}

/* The same for a buffer in pages. */
LCDIMG_UNUSED static inline int lcdimg_draw_text(uint8_t *buffer, int width, int height, int bits,
    int x, int y, const uint8_t *font, const char *text)
{
    return lcdimg_draw_text_in(LCDIMG_IN_PAGES, buffer, width, height, bits, x, y, font, text);
}
#endif
