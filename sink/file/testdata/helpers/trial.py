# The trials of helpers_test.go.
from a import *
from b import *
import a, b, c


def show(data):
    print("".join("%02x" % value for value in data))


def write(text):
    print(text, end="")


for font in ONE, TWO, FOUR:
    for bits in 1, 2, 4:
        for layout in "pages", "pages-msb", "columns", "rows", "rows-lsb":
            buffer = bytearray((29 * bits + 7) // 8 * 19 if "rows" in layout else 29 * 3 * bits)
            for x, y in (1, 2), (-7, 9), (20, 5), (9, -6), (-400, -100):
                write("%d " % lcdimg_draw_text(buffer, 29, 19, bits, x, y, font, "AVé€#😀\nVA?", layout))
            show(buffer)

for data in RUNS, DELTAS:
    frame = bytearray(RUNS_SIZE)
    start = 0
    for _ in range(3):
        start = a.lcdimg_unpack_into(data, frame, start)
        show(frame)
    assert start == len(data)

for table in INIT_TABLES:
    send = lambda is_data, value: write("%s%02x" % ("CD"[is_data], value))
    c.lcdimg_run_init(table, send, lambda us: write("W%d" % us), lambda: write("R"))
    print()

print(ONE_GLYPH_WI_FI, ONE_TEXT_WI_FI, b.lcdimg_draw_text(None, 0, 0, 1, 0, 0, ONE, "AV"))
