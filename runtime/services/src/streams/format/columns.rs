//! Text laid out between column stops.

use plc_engine::machine::{Exception, Machine};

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

    /// Appends text of the template itself, in which SWI-Prolog counts a tab one column short.
    pub fn push_literal(&mut self, mut literal: &str) {
        while let Some((before, after)) = literal.split_once('\t') {
            self.text.push_str(before);
            let column = self.column() | 7;
            self.text.push('\t');
            self.counted = (self.text.len(), column);
            literal = after;
        }
        self.text.push_str(literal);
    }

    /// Pads the text since the last stop to reach `column`: at its end, unless it has fills.
    /// Text that is too long pushes the later columns along.
    pub fn stop_at(&mut self, m: &Machine, column: u64) -> Result<(), Exception> {
        let padding = column.saturating_sub(self.column()) as usize;
        if self.fills.is_empty() {
            self.allow_fill(' ');
        }
        let count = self.fills.len();
        for (index, (offset, fill)) in self.fills.drain(..).enumerate().rev() {
            self.text.insert_str(offset, &repeated(m, fill, share(padding, index, count))?);
        }
        self.last_stop = column;
        self.counted = (self.text.len(), column);
        Ok(())
    }
}

/// How much of `padding` goes to one of `count` fills. As in SWI-Prolog, what does not divide evenly
/// goes to the middle one, then to those at distances +1, -2, +3 and so on from it.
fn share(padding: usize, index: usize, count: usize) -> usize {
    let (middle, distance) = (count / 2, index.abs_diff(count / 2));
    let has_turn = (index > middle) != distance.is_multiple_of(2);
    padding / count + usize::from(has_turn && distance < padding % count)
}
