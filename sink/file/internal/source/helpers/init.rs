/// What an init table asks of the bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step<'a> {
    /// Send these with the D/C or RS line low.
    Command(&'a [u8]),
    /// Send these with the line high.
    Data(&'a [u8]),
    /// Wait so many microseconds.
    Wait(u16),
    /// Hold the reset pin, if there is one, low for the asset's `RESET_US` microseconds.
    Reset,
}

/// Gives the steps of an init table, for a loop that may fail or await as its bus does.
pub fn init_steps(table: &[u8]) -> InitSteps<'_> {
    InitSteps { table, repeated: &[], repeats: 0 }
}

/// The iterator of `init_steps`. It ends early at a step that is unknown or cut off.
#[derive(Clone, Debug)]
pub struct InitSteps<'a> {
    table: &'a [u8],
    repeated: &'a [u8],
    repeats: u8,
}

impl<'a> Iterator for InitSteps<'a> {
    type Item = Step<'a>;

    fn next(&mut self) -> Option<Step<'a>> {
        while self.repeats == 0 {
            match *self.table {
                [kind @ 1..=2, count, ref rest @ ..] => {
                    let bytes = rest.get(..usize::from(count))?;
                    self.table = rest.get(bytes.len()..)?;
                    return Some(if kind == 1 { Step::Command(bytes) } else { Step::Data(bytes) });
                }
                [3, count, ref rest @ ..] => {
                    self.repeated = rest.get(..1)?;
                    self.repeats = count;
                    self.table = rest.get(1..)?;
                }
                [4, low, high, ref rest @ ..] => {
                    self.table = rest;
                    return Some(Step::Wait(u16::from_le_bytes([low, high])));
                }
                [5, ref rest @ ..] => {
                    self.table = rest;
                    return Some(Step::Reset);
                }
                _ => return None,
            }
        }
        self.repeats -= 1;
        Some(Step::Data(self.repeated))
    }
}
