#ifndef LCDIMG_UNPACK_1
#define LCDIMG_UNPACK_1
/* Unpacks one frame of size bytes, and returns where the next frame starts.
 * put gets each byte with its place, in rising order. A frame difference skips
 * what has not changed, so when streaming, set the address wherever "at" jumps. */
LCDIMG_UNUSED static inline const uint8_t *lcdimg_unpack(const uint8_t *data, size_t size,
    void (*put)(void *context, size_t at, uint8_t value), void *context)
{
    size_t at = 0;
    while (at < size) {
        uint8_t control = LCDIMG_READ(data++);
        uint8_t count;
        if (control >= 0xC0) {
            at += (size_t)(control - 0xC0) + 1;
        } else if (control >= 0x80) {
            uint8_t value = LCDIMG_READ(data++);
            for (count = (uint8_t)(control - 0x80 + 2); count && at < size; count--)
                put(context, at++, value);
        } else {
            for (count = (uint8_t)(control + 1); count && at < size; count--)
                put(context, at++, LCDIMG_READ(data++));
        }
    }
    return data;
}

/* A put for lcdimg_unpack whose context is a buffer in RAM. */
LCDIMG_UNUSED static inline void lcdimg_store(void *buffer, size_t at, uint8_t value)
{
    ((uint8_t *)buffer)[at] = value;
}
#endif
