// The trials of helpers_test.go.
include!("a.rs");
include!("b.rs");
mod c;

use c::lcdimg_p1::{init_steps, Step};
use lcdimg_four::{text_width, Canvas, Layout};

const TEXT: &str = "AVé€#😀\nVA?";
const LAYOUTS: [Layout; 5] = [Layout::Pages, Layout::PagesMsb, Layout::Columns, Layout::Rows, Layout::RowsLsb];

fn hex(prefix: &str, bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{prefix}{byte:02x}")).collect()
}

fn draw(font: &[u8], bits: usize, layout: Layout) {
    let in_rows = matches!(layout, Layout::Rows | Layout::RowsLsb);
    let mut buffer = vec![0; if in_rows { (29 * bits + 7) / 8 * 19 } else { 29 * 3 * bits }];
    let mut canvas = Canvas { buffer: &mut buffer, width: 29, height: 19, bits, layout };
    for (x, y) in [(1, 2), (-7, 9), (20, 5), (9, -6), (-400, -100)] {
        print!("{} ", canvas.draw_text(x, y, font, TEXT));
    }
    for far in [i32::MIN, i32::MAX] {
        canvas.draw_text(far, 0, font, TEXT);
        canvas.draw_text(0, far, font, TEXT);
    }
    println!("{}", hex("", &buffer));
}

/// Gives every helper bytes that it was not made for, and buffers that belie their size. None may panic.
fn misuse(bytes: &[u8]) {
    for layout in LAYOUTS {
        for (side, bits, at) in [(29, 4, 0), (usize::MAX, 2, i32::MAX - 20), (usize::MAX, 1, 9), (9, 3, 0)] {
            Canvas { buffer: &mut [0; 7], width: side, height: side, bits, layout }.draw_text(at, at, bytes, "AV");
        }
    }
    lcdimg_runs::unpack(bytes, usize::MAX, |_, _| ());
    lcdimg_runs::unpack_into(bytes, &mut [0; 5]);
    init_steps(bytes).count();
}

fn main() {
    for font in [&ONE[..], &TWO, &FOUR] {
        for bits in [1, 2, 4] {
            for layout in LAYOUTS {
                draw(font, bits, layout);
            }
        }
    }
    for mut data in [&RUNS[..], &DELTAS] {
        let mut frame = [0; RUNS_SIZE];
        while let Some(rest) = lcdimg_deltas::unpack_into(data, &mut frame) {
            println!("{}", hex("", &frame));
            data = rest;
        }
    }
    for table in [INIT_TABLES] {
        for step in init_steps(table) {
            match step {
                Step::Command(bytes) => print!("{}", hex("C", bytes)),
                Step::Data(bytes) => print!("{}", hex("D", bytes)),
                Step::Wait(us) => print!("W{us}"),
                Step::Reset => print!("R"),
            }
        }
        println!();
    }
    println!("{ONE_GLYPH_WI_FI} {ONE_TEXT_WI_FI} {}", text_width(&ONE, "AV"));

    for table in [&ONE[..], &c::P0_INIT] {
        for at in 0..table.len() {
            misuse(&table[..at]);
            let mut damaged = table.to_vec();
            for value in [0, 0xFF] {
                damaged[at] = value;
                misuse(&damaged);
            }
        }
    }
}
