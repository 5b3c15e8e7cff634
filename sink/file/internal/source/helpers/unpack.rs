/// Unpacks one frame of `size` bytes, and returns the data of the frames after it, or `None` if it
/// is cut off. `put` gets each byte with its place, in rising order. A frame difference skips
/// what has not changed, so when streaming, set the address wherever the place jumps.
pub fn unpack(mut data: &[u8], size: usize, mut put: impl FnMut(usize, u8)) -> Option<&[u8]> {
    let mut at = 0;
    while at < size {
        let (&control, rest) = data.split_first()?;
        let control = usize::from(control);
        let (length, stored) = match control {
            0x00..=0x7F => (control + 1, control + 1),
            0x80..=0xBF => (control - 0x80 + 2, 1),
            _ => (control - 0xC0 + 1, 0),
        };
        let end = at + length.min(size - at);
        // A repeat goes round its one byte, and a skip has none.
        for (place, &value) in (at..end).zip(rest.get(..stored)?.iter().cycle()) {
            put(place, value);
        }
        at = end;
        data = rest.get(stored..)?;
    }
    Some(data)
}

/// Unpacks into a buffer of one frame's size. For a frame difference, it must hold the frame before.
pub fn unpack_into<'a>(data: &'a [u8], frame: &mut [u8]) -> Option<&'a [u8]> {
    unpack(data, frame.len(), |at, value| {
        if let Some(byte) = frame.get_mut(at) {
            *byte = value;
        }
    })
}
