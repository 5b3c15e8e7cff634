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

/* Takes one character from UTF-8 text. A broken one becomes U+FFFD. */
LCDIMG_UNUSED static inline uint32_t lcdimg_next_character(const char **text)
{
    uint8_t first = (uint8_t)*(*text)++;
    uint8_t more = first >= 0xF0 ? 3 : first >= 0xE0 ? 2 : 1;
    uint32_t code = first & (0x3Fu >> more);
    if (first < 0xC0)
        return first < 0x80 ? first : 0xFFFDu;
    while (more--) {
        if (((uint8_t)**text & 0xC0) != 0x80)
            return 0xFFFDu;
        code = code << 6 | ((uint8_t)*(*text)++ & 0x3Fu);
    }
    return code;
}

/* Draws UTF-8 text into a page buffer of width x height dots with 1 or 2 bits a
 * dot. x,y is the top left corner of the first line, and may lie outside. A dot
 * keeps the higher of its own level and the glyph's. A missing character is
 * drawn as a question mark if the font has one. Returns the pen's final x; with
 * a NULL buffer it only measures. */
LCDIMG_UNUSED static inline int lcdimg_draw_text(uint8_t *buffer, int width, int height, int bits,
    int x, int y, const uint8_t *font, const char *text)
{
    const uint8_t planes = LCDIMG_READ(font + 1), field = LCDIMG_READ(font + 2);
    const uint8_t record = (uint8_t)(3 + 5 * field), pair = (uint8_t)(4 + field);
    const uint32_t pair_count = lcdimg_number(font + 11, 3);
    const uint8_t *glyphs = font + 14 + 5 * (lcdimg_number(font + 7, 2) + 1);
    const uint8_t *pairs = glyphs + record * lcdimg_number(font + 9, 2);
    const uint8_t *bitmaps = pairs + pair * pair_count;
    const int left = x;
    int32_t previous = -1;
    while (*text) {
        uint32_t code = lcdimg_next_character(&text);
        int32_t index = lcdimg_find_glyph(font, code);
        const uint8_t *glyph, *dots;
        int w, h, row, column;
        if (code == '\n') {
            x = left;
            y += lcdimg_signed(font + 5, 2);
            previous = -1;
            continue;
        }
        if (index < 0 && (index = lcdimg_find_glyph(font, '?')) < 0)
            continue;
        if (previous >= 0) {
            uint32_t rank = lcdimg_rank(pairs, pair_count, pair, 1, (uint32_t)previous << 16 | (uint32_t)index);
            const uint8_t *p = pairs + pair * (rank ? rank - 1 : 0);
            if (rank && lcdimg_number(p, 2) == (uint32_t)previous && lcdimg_number(p + 2, 2) == (uint32_t)index)
                x += lcdimg_signed(p + 4, field);
        }
        glyph = glyphs + record * index;
        dots = bitmaps + lcdimg_number(glyph, 3);
        w = lcdimg_signed(glyph + 3, field);
        h = lcdimg_signed(glyph + 3 + field, field);
        for (row = 0; buffer && row < h; row++) {
            int to_x = x + lcdimg_signed(glyph + 3 + 2 * field, field);
            int to_y = y + lcdimg_signed(font + 3, 2) + lcdimg_signed(glyph + 3 + 3 * field, field) + row;
            for (column = 0; column < w && to_y >= 0 && to_y < height; column++, to_x++) {
                const uint8_t *from = dots + ((size_t)(row / 8) * (size_t)w + (size_t)column) * planes;
                uint8_t high = LCDIMG_READ(from) >> (row % 8) & 1;
                uint8_t low = LCDIMG_READ(from + planes - 1) >> (row % 8) & 1;
                uint8_t bit = (uint8_t)(1u << (to_y % 8)), *to;
                if (to_x < 0 || to_x >= width)
                    continue;
                to = buffer + ((size_t)(to_y / 8) * (size_t)width + (size_t)to_x) * (size_t)bits;
                if (bits == 2 && high && !(to[0] & bit))
                    to[1] &= (uint8_t)~bit;
                if (bits == 2 && low && (high || !(to[0] & bit)))
                    to[1] |= bit;
                if (high)
                    to[0] |= bit;
            }
        }
        x += lcdimg_signed(glyph + 3 + 4 * field, field);
        previous = index;
    }
    return x;
}
#endif
