"""Prints C FreeType's monochrome ASCII glyphs, a line each: px, code, and the dots."""
import sys

import freetype

face = freetype.Face(sys.argv[1])
for px in range(8, 21):
    face.set_pixel_sizes(0, px)
    for code in range(0x21, 0x7F):
        face.load_char(chr(code), freetype.FT_LOAD_RENDER | freetype.FT_LOAD_TARGET_MONO)
        glyph, bitmap = face.glyph, face.glyph.bitmap
        data, pitch = bitmap.buffer, bitmap.pitch
        dots = [
            f"{glyph.bitmap_left + x},{y - glyph.bitmap_top}"
            for y in range(bitmap.rows)
            for x in range(bitmap.width)
            if data[y * pitch + x // 8] >> (7 - x % 8) & 1
        ]
        print(px, code, *dots)
