//! How far a stream has come, in characters, lines, columns and bytes.

use plc_engine::machine::Machine;
use plc_term::Term;

#[derive(Clone, Copy, Debug)]
pub(super) struct Position {
    pub chars: u64,
    /// From 1.
    pub line: u64,
    /// From 0.
    pub column: u64,
    pub bytes: u64,
}

/// The column that follows the character `c` at `column`.
#[inline]
pub(super) fn column_after(column: u64, c: char) -> u64 {
    match c {
        '\n' | '\r' => 0,
        '\t' => (column | 7) + 1,
        '\x08' => column.saturating_sub(1),
        _ => column + 1,
    }
}

impl Position {
    pub const START: Self = Self { chars: 0, line: 1, column: 0, bytes: 0 };

    /// Moves past a character, leaving its bytes to be counted by the caller.
    #[inline]
    pub fn pass(&mut self, c: char) {
        self.chars += 1;
        self.line += u64::from(c == '\n');
        self.column = column_after(self.column, c);
    }

    pub fn to_term(self, m: &mut Machine) -> Term {
        let counts = [self.chars, self.line, self.column, self.bytes];
        let counts = counts.map(|count| m.heap.integer(count.cast_signed()));
        m.heap.compound(atom!("$stream_position"), &counts)
    }

    pub fn from_term(term: Term) -> Option<Self> {
        let counts = term.as_structure(atom!("$stream_position"))?;
        let [chars, line, column, bytes] = counts.map(|it| u64::try_from(it.as_int()?).ok());
        Some(Self { chars: chars?, line: line?, column: column?, bytes: bytes? })
    }
}
