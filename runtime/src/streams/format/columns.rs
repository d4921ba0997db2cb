//! Text laid out between column stops.

use crate::machine::{Exception, Machine};
use crate::streams::characters::repeated;
use crate::streams::position::column_after;

/// The output of one call of `format/2`.
pub(super) struct Columns {
    pub text: String,
    /// An offset in the text, and its column; from there on, columns are yet to be counted.
    counted: (usize, u64),
    last_stop: u64,
    /// The offsets since the last stop at which padding may go, each with its character.
    fills: Vec<(usize, char)>,
}

impl Columns {
    /// Empty text that starts at `column`.
    pub fn starting_at(column: u64) -> Self {
        let text = String::with_capacity(64);
        Self { text, counted: (0, column), last_stop: 0, fills: Vec::new() }
    }

    /// The column at the end of the text.
    pub fn column(&mut self) -> u64 {
        let (offset, column) = self.counted;
        self.counted = (self.text.len(), self.text[offset..].chars().fold(column, column_after));
        self.counted.1
    }

    pub fn last_stop(&self) -> u64 {
        self.last_stop
    }

    pub fn allow_fill(&mut self, fill: char) {
        self.fills.push((self.text.len(), fill));
    }

    /// Pads the text since the last stop to reach `column`: at its end, unless it has fills.
    pub fn stop_at(&mut self, m: &Machine, column: u64) -> Result<(), Exception> {
        let reached = self.column();
        if self.fills.is_empty() {
            self.allow_fill(' ');
        }
        let (padding, count) =
            (u128::from(column.saturating_sub(reached)), self.fills.len() as u128);
        // The first `n` fills together take their share, rounded to nearest and halves down.
        let share = |n: usize| ((2 * padding * n as u128 + count - 1) / (2 * count)) as usize;
        for (index, (offset, fill)) in self.fills.drain(..).enumerate().rev() {
            self.text.insert_str(offset, &repeated(m, fill, share(index + 1) - share(index))?);
        }
        self.last_stop = column.max(reached);
        self.counted = (self.text.len(), self.last_stop);
        Ok(())
    }
}
