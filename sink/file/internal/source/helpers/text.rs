/// An order of bits in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// 8 rows a byte with the top row in bit 0, page after page.
    Pages,
    /// The same with the top row in bit 7.
    PagesMsb,
    /// The bytes of `Pages`, column after column.
    Columns,
    /// The leftmost dot in the high bits, each row padded to a byte.
    Rows,
    /// The same with the leftmost dot in the low bits.
    RowsLsb,
}

/// A buffer to draw text into. Dots that lie outside it, or past the end of `buffer`, are left out.
#[derive(Debug)]
pub struct Canvas<'a> {
    /// The display memory.
    pub buffer: &'a mut [u8],
    /// In dots.
    pub width: usize,
    /// In dots.
    pub height: usize,
    /// 1, 2 or 4 a dot. With any other number nothing is drawn.
    pub bits: usize,
    /// The order of the bits.
    pub layout: Layout,
}

impl Canvas<'_> {
    /// Draws text from any glyph table, with the top left corner of its first line at x,y,
    /// and returns the pen's final x. A dot keeps the higher of its own level and the glyph's.
    /// A missing character is drawn as a question mark if the font has one.
    pub fn draw_text(&mut self, x: i32, y: i32, font: &[u8], text: &str) -> i32 {
        let font = Font::new(font);
        let mut pen = x;
        let mut baseline = y.saturating_add(font.signed(3, 2));
        let mut previous = None;
        for character in text.chars() {
            if character == '\n' {
                pen = x;
                baseline = baseline.saturating_add(font.signed(5, 2));
                previous = None;
            } else if let Some(glyph) = font.find(character).or_else(|| font.find('?')) {
                pen = pen.saturating_add(previous.map_or(0, |left| font.kerning(left, glyph)));
                self.draw_glyph(&font, glyph, pen, baseline);
                pen = pen.saturating_add(font.measure(glyph, ADVANCE));
                previous = Some(glyph);
            }
        }
        pen
    }

    fn draw_glyph(&mut self, font: &Font<'_>, glyph: u32, pen: i32, baseline: i32) {
        if !matches!(self.bits, 1 | 2 | 4) {
            return;
        }
        let (width, height) = (font.measure(glyph, WIDTH), font.measure(glyph, HEIGHT));
        let left = pen.saturating_add(font.measure(glyph, LEFT));
        let top = baseline.saturating_add(font.measure(glyph, TOP));
        let dots = font.bitmaps + font.number(font.record(glyph), 3);
        let font_brightest: u32 = (1 << font.planes) - 1;
        let brightest: u32 = (1 << self.bits) - 1;
        for (row, y) in inside(top, height, self.height) {
            for (column, x) in inside(left, width, self.width) {
                let from = dots + (row / 8 * width as u32 + column) * font.planes;
                let mut level = 0;
                for plane in 0..font.planes {
                    level = (level << 1) | ((font.number(from + plane, 1) >> (row % 8)) & 1);
                }
                if level > 0 {
                    let nearest = (level * brightest + font_brightest / 2) / font_brightest.max(1);
                    self.raise_dot(x, y, nearest as u8);
                }
            }
        }
    }

    /// Gives up, with `None`, on a dot whose bytes the buffer does not have.
    fn raise_dot(&mut self, x: usize, y: usize, level: u8) -> Option<()> {
        let bits = self.bits;
        if matches!(self.layout, Layout::Rows | Layout::RowsLsb) {
            let stride = self.width.checked_mul(bits)?.checked_add(7)? / 8;
            let before = x * bits % 8;
            let shift = if self.layout == Layout::Rows { 8 - bits - before } else { before };
            let byte = self.buffer.get_mut(y.checked_mul(stride)?.checked_add(x * bits / 8)?)?;
            let mask: u8 = ((1 << bits) - 1) << shift;
            *byte = (*byte & !mask) | (*byte & mask).max(level << shift);
            return Some(());
        }
        let cell = if self.layout == Layout::Columns {
            x.checked_mul(self.height.checked_add(7)? / 8)?.checked_add(y / 8)?
        } else {
            (y / 8).checked_mul(self.width)?.checked_add(x)?
        };
        let mask: u8 = if self.layout == Layout::PagesMsb { 0x80 >> (y % 8) } else { 1 << (y % 8) };
        let planes = self.buffer.get_mut(cell.checked_mul(bits)?..)?.get_mut(..bits)?;
        let old = planes.iter().fold(0, |old, byte| (old << 1) | u8::from(byte & mask != 0));
        for (plane, byte) in planes.iter_mut().rev().enumerate() {
            *byte = (*byte & !mask) | (mask * ((level.max(old) >> plane) & 1));
        }
        Some(())
    }
}

/// Returns how far the last line of a text moves the pen.
pub fn text_width(font: &[u8], text: &str) -> i32 {
    Canvas { buffer: &mut [], width: 0, height: 0, bits: 0, layout: Layout::Pages }.draw_text(0, 0, font, text)
}

/// Gives those of a glyph's rows or columns that land in the buffer, each with its place there.
fn inside(start: i32, length: i32, limit: usize) -> impl Iterator<Item = (u32, usize)> {
    (0..length).filter_map(move |offset| {
        let place = start.checked_add(offset)?;
        if place < 0 || place as u64 >= limit as u64 {
            return None;
        }
        Some((offset as u32, place as usize))
    })
}

// The measures of a glyph, in the order of its record.
const WIDTH: u32 = 0;
const HEIGHT: u32 = 1;
const LEFT: u32 = 2;
const TOP: u32 = 3;
const ADVANCE: u32 = 4;

/// Where the ranges of characters start in a table.
const RANGES: u32 = 14;

/// A glyph table, and where its parts start. No number in it has over 3 bytes, so no sum passes a u32.
struct Font<'a> {
    table: &'a [u8],
    planes: u32,
    field: u32,
    glyphs: u32,
    pairs: u32,
    bitmaps: u32,
}

impl<'a> Font<'a> {
    fn new(table: &'a [u8]) -> Self {
        let mut font = Font { table, planes: 0, field: 0, glyphs: 0, pairs: 0, bitmaps: 0 };
        font.planes = font.number(1, 1).min(4);
        font.field = font.number(2, 1).min(2);
        font.glyphs = RANGES + 5 * (font.number(7, 2) + 1);
        font.pairs = font.record(font.number(9, 2));
        font.bitmaps = font.pairs + (4 + font.field) * font.number(11, 3);
        font
    }

    /// Reads a little-endian number. Bytes past the table's end are 0.
    fn number(&self, at: u32, size: u32) -> u32 {
        let byte = |i| self.table.get(i as usize).map_or(0, |&byte| u32::from(byte));
        (at..at + size).rev().fold(0, |value, i| (value << 8) | byte(i))
    }

    fn signed(&self, at: u32, size: u32) -> i32 {
        let value = self.number(at, size);
        if size == 1 { i32::from(value as i8) } else { i32::from(value as i16) }
    }

    fn record(&self, glyph: u32) -> u32 {
        self.glyphs + (3 + 5 * self.field) * glyph
    }

    fn measure(&self, glyph: u32, which: u32) -> i32 {
        self.signed(self.record(glyph) + 3 + which * self.field, self.field)
    }

    fn find(&self, character: char) -> Option<u32> {
        let code = u32::from(character);
        let range = last_at_most(code, RANGES, 5, self.number(7, 2), |at| self.number(at, 3))?;
        let glyph = self.number(range + 3, 2) + code.checked_sub(self.number(range, 3))?;
        let next_range_starts = self.number(range + 8, 2);
        if glyph < next_range_starts { Some(glyph) } else { None }
    }

    fn kerning(&self, left: u32, right: u32) -> i32 {
        let key = (left << 16) | right;
        let key_at = |at| (self.number(at, 2) << 16) | self.number(at + 2, 2);
        match last_at_most(key, self.pairs, 4 + self.field, self.number(11, 3), key_at) {
            Some(pair) if key_at(pair) == key => self.signed(pair + 4, self.field),
            _ => 0,
        }
    }
}

/// Finds where the last of some sorted records lies whose key is at most `key`.
fn last_at_most(key: u32, start: u32, size: u32, count: u32, key_at: impl Fn(u32) -> u32) -> Option<u32> {
    let (mut low, mut high) = (0, count);
    while low < high {
        let middle = (low + high) / 2;
        if key_at(start + middle * size) <= key {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    Some(start + low.checked_sub(1)? * size)
}
