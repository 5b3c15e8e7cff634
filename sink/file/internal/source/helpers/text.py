# These read the table in place and keep to small integers, so that MicroPython allocates nothing for a dot.
def _lcdimg_number(font, at, size):
    value = 0
    while size:
        size -= 1
        value = value << 8 | font[at + size]
    return value


def _lcdimg_signed(font, at, size):
    value = _lcdimg_number(font, at, size)
    if font[at + size - 1] & 0x80:
        value -= 1 << 8 * size
    return value


# Returns the index of a character's glyph, or -1.
def _lcdimg_find_glyph(font, code):
    low, high = 0, _lcdimg_number(font, 7, 2)
    while low < high:
        middle = low + (high - low) // 2
        at = 14 + 5 * middle
        first = _lcdimg_number(font, at, 3)
        index = _lcdimg_number(font, at + 3, 2) + code - first
        if code < first:
            high = middle
        elif index >= _lcdimg_number(font, at + 8, 2):
            low = middle + 1
        else:
            return index
    return -1


def _lcdimg_kerning(font, pairs, left, right):
    field = font[2]
    low, high = 0, _lcdimg_number(font, 11, 3)
    while low < high:
        middle = low + (high - low) // 2
        at = pairs + middle * (4 + field)
        order = left - _lcdimg_number(font, at, 2) or right - _lcdimg_number(font, at + 2, 2)
        if order < 0:
            high = middle
        elif order > 0:
            low = middle + 1
        else:
            return _lcdimg_signed(font, at + 4, field)
    return 0


def _lcdimg_raise_dot(buffer, width, height, bits, layout, x, y, level):
    if layout == "rows" or layout == "rows-lsb":
        shift = x * bits & 7
        if layout == "rows":
            shift = 8 - bits - shift
        at = y * ((width * bits + 7) // 8) + x * bits // 8
        old = buffer[at] >> shift & (2**bits - 1)
        if level > old:
            buffer[at] += (level - old) << shift
        return
    if layout == "columns":
        at = bits * (x * ((height + 7) // 8) + y // 8)
    else:
        at = bits * (y // 8 * width + x)
    shift = 7 - (y & 7) if layout == "pages-msb" else y & 7
    old = 0
    for plane in range(bits):
        old = old << 1 | buffer[at + plane] >> shift & 1
    if level > old:
        changed = level ^ old
        for plane in range(bits):
            if changed >> (bits - 1 - plane) & 1:
                buffer[at + plane] ^= 1 << shift


def _lcdimg_draw_glyph(buffer, width, height, bits, layout, x, y, font, glyph, bitmaps):
    planes, field = font[1], font[2]
    dots = bitmaps + _lcdimg_number(font, glyph, 3)
    columns = _lcdimg_signed(font, glyph + 3, field)
    rows = _lcdimg_signed(font, glyph + 3 + field, field)
    x += _lcdimg_signed(font, glyph + 3 + 2 * field, field)
    y += _lcdimg_signed(font, glyph + 3 + 3 * field, field)
    font_top, top = 2**planes - 1, 2**bits - 1
    first, end = max(0, -x), min(columns, width - x)
    for row in range(max(0, -y), min(rows, height - y)):
        for column in range(first, end):
            at = dots + planes * (row // 8 * columns + column)
            level = 0
            for plane in range(planes):
                level = level << 1 | font[at + plane] >> (row & 7) & 1
            if level:
                rounded = level * top + font_top // 2
                _lcdimg_raise_dot(buffer, width, height, bits, layout, x + column, y + row, rounded // font_top)


# Draws a str into a bytearray of width x height dots with 1, 2 or 4 bits a dot.
# x,y is the top left corner of the first line, and may lie outside. A dot keeps the
# higher of its own level and the glyph's. A missing character is drawn as a question
# mark if the font has one. Returns the pen's final x; with no buffer it only measures.
def lcdimg_draw_text(buffer, width, height, bits, x, y, font, text, layout="pages"):
    if layout not in ("pages", "pages-msb", "columns", "rows", "rows-lsb"):
        raise ValueError("layout is pages, pages-msb, columns, rows or rows-lsb")
    if bits not in (1, 2, 4):
        raise ValueError("bits is 1, 2 or 4")
    field = font[2]
    record = 3 + 5 * field
    glyphs = 14 + 5 * (_lcdimg_number(font, 7, 2) + 1)
    pairs = glyphs + record * _lcdimg_number(font, 9, 2)
    bitmaps = pairs + (4 + field) * _lcdimg_number(font, 11, 3)
    margin = x
    y += _lcdimg_signed(font, 3, 2)
    previous = -1
    for character in text:
        if character == "\n":
            x = margin
            y += _lcdimg_signed(font, 5, 2)
            previous = -1
            continue
        index = _lcdimg_find_glyph(font, ord(character))
        if index < 0:
            index = _lcdimg_find_glyph(font, ord("?"))
        if index < 0:
            continue
        if previous >= 0:
            x += _lcdimg_kerning(font, pairs, previous, index)
        glyph = glyphs + record * index
        if buffer is not None:
            _lcdimg_draw_glyph(buffer, width, height, bits, layout, x, y, font, glyph, bitmaps)
        x += _lcdimg_signed(font, glyph + 3 + 4 * field, field)
        previous = index
    return x
