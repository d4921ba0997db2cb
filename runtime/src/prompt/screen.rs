//! Keeps the screen showing a line that is being edited, which may wrap over several rows.

use std::fmt::Write;

use super::terminal::Terminal;

/// The columns that a character takes: none if it combines, two if it is East Asian or a picture.
fn width(character: char) -> usize {
    match u32::from(character) {
        0x300..=0x36F | 0x200B..=0x200F | 0xFE00..=0xFE0F => 0,
        0x1100..=0x115F | 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF => 2,
        0xFF00..=0xFF60 | 0x1F300..=0x1FAFF | 0x20000..=0x3FFFD => 2,
        _ => 1,
    }
}

/// The row and the column that follow `text`.
fn place_after(text: &[char], columns: usize) -> (usize, usize) {
    let (row, column) = text.iter().map(|&it| width(it)).fold((0, 0), |(row, column), width| {
        if column + width > columns { (row + 1, width) } else { (row, column + width) }
    });
    if column == columns { (row + 1, 0) } else { (row, column) }
}

pub struct Screen<'a> {
    terminal: &'a Terminal,
    shown: Vec<char>,
    /// Where the terminal's cursor is in what is shown.
    cursor: usize,
}

impl Screen<'_> {
    /// The terminal's cursor must be at the start of a row.
    pub fn new(terminal: &Terminal) -> Screen<'_> {
        Screen { terminal, shown: Vec::new(), cursor: 0 }
    }

    /// Typing at the end of a row needs no escape sequence, so it suits any terminal.
    pub fn show(&mut self, prompt: &str, line: &[char], cursor: usize) {
        let text: Vec<char> = prompt.chars().chain(line.iter().copied()).collect();
        let (cursor, columns) = (text.len() - line.len() + cursor, self.terminal.columns());
        let mut out = String::new();
        let mut kept = self.shown.len();
        if self.cursor < kept || !text.starts_with(&self.shown) {
            move_up(&mut out, place_after(&self.shown[..self.cursor], columns).0);
            out.push_str("\r\x1b[J");
            kept = 0;
        }
        out.extend(&text[kept..]);
        let (last_row, last_column) = place_after(&text, columns);
        if last_column == 0 && kept < text.len() {
            // A terminal wraps only when the next character comes.
            out.push_str(" \r");
        }
        if cursor < text.len() {
            let (row, column) = place_after(&text[..cursor], columns);
            move_up(&mut out, last_row - row);
            let _ = write!(out, "\x1b[{}G", column + 1);
        }
        self.terminal.write(&out);
        (self.shown, self.cursor) = (text, cursor);
    }

    /// Leaves the line on the screen, and writes `text`, which must end a row, after it.
    pub fn leave(&mut self, text: &str) {
        let shown = self.shown.clone();
        self.show("", &shown, shown.len());
        self.terminal.write(text);
        *self = Screen::new(self.terminal);
    }
}

fn move_up(out: &mut String, rows: usize) {
    if rows > 0 {
        let _ = write!(out, "\x1b[{rows}A");
    }
}

#[cfg(test)]
mod tests {
    use super::place_after;

    #[test]
    fn a_wide_character_wraps_whole() {
        let place = |text: &str| place_after(&text.chars().collect::<Vec<_>>(), 4);
        assert_eq!(["abc", "abcd", "abcde", "abc語"].map(place), [(0, 3), (1, 0), (1, 1), (1, 2)]);
    }
}
