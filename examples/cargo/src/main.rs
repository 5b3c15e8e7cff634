//! Draws a logo and a line of text into a buffer of rows, and prints it.

include!(concat!(env!("OUT_DIR"), "/logo.rs"));
include!(concat!(env!("OUT_DIR"), "/ui.rs"));

use lcdimg_ui::{Canvas, Layout};

const HEIGHT: usize = LOGO_HEIGHT + UI_LINE_HEIGHT;
const STRIDE: usize = LOGO_WIDTH.div_ceil(8);

fn main() {
    let mut screen = [0; STRIDE * HEIGHT];
    screen[..LOGO_SIZE].copy_from_slice(&LOGO);
    let mut canvas = Canvas { buffer: &mut screen, width: LOGO_WIDTH, height: HEIGHT, bits: 1, layout: Layout::Rows };
    canvas.draw_text(0, LOGO_HEIGHT as i32, &UI, "Ready");
    for row in screen.chunks(STRIDE) {
        let bits: String = row.iter().map(|byte| format!("{byte:08b}")).collect();
        println!("{}", bits.replace('0', ".").replace('1', "#"));
    }
}
