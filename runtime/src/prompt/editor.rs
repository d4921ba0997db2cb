//! Edits one line, with the keys of Emacs and of most shells.

use std::ops::Range;

use super::history;
use super::screen::Screen;
use super::terminal::{BACKSPACE, DELETE, ENTER, Key, TAB, Terminal};
use crate::syntax::is_identifier_continue;

/// More completions than this are only counted.
const MOST_LISTED: usize = 120;

pub enum Entered {
    Line(String),
    Interrupt,
    End,
}

/// Gives the words that start so, in order.
type Completer<'a> = &'a mut dyn FnMut(&str) -> Vec<String>;

struct Editor<'a> {
    terminal: &'a Terminal,
    screen: Screen<'a>,
    line: Vec<char>,
    cursor: usize,
    /// What was last cut.
    clipboard: Vec<char>,
    /// The history and then the new line, with the edits made to each.
    entries: Vec<String>,
    entry: usize,
}

pub fn edit(terminal: &Terminal, prompt: &str, complete: Completer) -> Entered {
    let mut entries = history::entries();
    entries.push(String::new());
    let (screen, entry) = (Screen::new(terminal), entries.len() - 1);
    let mut editor = Editor {
        terminal,
        screen,
        line: Vec::new(),
        cursor: 0,
        clipboard: Vec::new(),
        entries,
        entry,
    };
    loop {
        editor.screen.show(prompt, &editor.line, editor.cursor);
        let mut key = terminal.read_key();
        if key == Some(Key::Control(b'R')) {
            key = editor.search();
            editor.screen.show(prompt, &editor.line, editor.cursor);
        }
        let (echo, entered) = match key {
            None => ("\n", Entered::End),
            Some(Key::Control(b'D')) if editor.line.is_empty() => ("\n", Entered::End),
            Some(Key::Control(b'C')) => ("^C\n", Entered::Interrupt),
            Some(ENTER) => ("\n", Entered::Line(editor.line.iter().collect())),
            Some(key) => {
                editor.obey(key, complete);
                continue;
            }
        };
        editor.screen.leave(echo);
        return entered;
    }
}

impl Editor<'_> {
    fn obey(&mut self, key: Key, complete: Completer) {
        let (cursor, end) = (self.cursor, self.line.len());
        let (left, right) = (cursor.saturating_sub(1), end.min(cursor + 1));
        match key {
            Key::Text(character) => self.insert(&[character]),
            TAB => self.complete(complete),
            Key::Control(b'A') => self.cursor = 0,
            Key::Control(b'E') => self.cursor = end,
            Key::Control(b'B') => self.cursor = left,
            Key::Control(b'F') => self.cursor = right,
            Key::Alt(b'b') => self.cursor = self.word_start(),
            Key::Alt(b'f') => self.cursor = self.word_end(),
            BACKSPACE => drop(self.remove(left..cursor)),
            DELETE | Key::Control(b'D') => drop(self.remove(cursor..right)),
            Key::Control(b'U') => self.clipboard = self.remove(0..cursor),
            Key::Control(b'K') => self.clipboard = self.remove(cursor..end),
            Key::Control(b'W') => self.clipboard = self.remove(self.word_start()..cursor),
            Key::Alt(b'd') => self.clipboard = self.remove(cursor..self.word_end()),
            Key::Control(b'Y') => self.insert(&self.clipboard.clone()),
            Key::Control(b'P') => self.recall(self.entry.saturating_sub(1)),
            Key::Control(b'N') => self.recall((self.entry + 1).min(self.entries.len() - 1)),
            Key::Control(b'L') => self.screen.leave("\x1b[H\x1b[2J"),
            Key::Control(b'Z') => {
                self.screen.leave("^Z\n");
                self.terminal.suspend();
            }
            _ => {}
        }
    }

    fn insert(&mut self, text: &[char]) {
        self.line.splice(self.cursor..self.cursor, text.iter().copied());
        self.cursor += text.len();
    }

    fn remove(&mut self, range: Range<usize>) -> Vec<char> {
        self.cursor = range.start;
        self.line.drain(range).collect()
    }

    fn word_start(&self) -> usize {
        self.cursor - past_word(self.line[..self.cursor].iter().rev())
    }

    fn word_end(&self) -> usize {
        self.cursor + past_word(self.line[self.cursor..].iter())
    }

    fn recall(&mut self, entry: usize) {
        self.entries[self.entry] = self.line.iter().collect();
        self.line = self.entries[entry].chars().collect();
        (self.entry, self.cursor) = (entry, self.line.len());
    }

    /// Looks back through the history as a pattern is typed, and gives the key that ends that.
    fn search(&mut self) -> Option<Key> {
        let mut pattern = String::new();
        loop {
            self.screen.show(&format!("(search `{pattern}`) "), &self.line, self.cursor);
            let mut newer = self.entry + 1;
            match self.terminal.read_key()? {
                Key::Text(character) => pattern.push(character),
                BACKSPACE => drop(pattern.pop()),
                Key::Control(b'R') => newer -= 1,
                key => return Some(key),
            }
            if let Some(found) = self.entries[..newer].iter().rposition(|it| it.contains(&pattern))
            {
                self.recall(found);
            }
        }
    }

    /// Adds what all completions share. If that is nothing, lists them.
    fn complete(&mut self, complete: Completer) {
        let before = &self.line[..self.cursor];
        let typed = before.iter().rev().take_while(|&&it| is_identifier_continue(it)).count();
        if typed == 0 {
            // So that pasted text may be indented.
            return self.insert(&[' ']);
        }
        let words = complete(&before[before.len() - typed..].iter().collect::<String>());
        let (Some(first), Some(last)) = (words.first(), words.last()) else { return };
        let shared = first.chars().zip(last.chars()).take_while(|(a, b)| a == b);
        let added: Vec<char> = shared.skip(typed).map(|(character, _)| character).collect();
        if added.is_empty() && words.len() > 1 {
            self.screen.leave(&format!("\n{}", table(&words, self.terminal.columns())));
        }
        self.insert(&added);
    }
}

/// How many characters reach to the far end of the first word.
fn past_word<'a>(characters: impl Iterator<Item = &'a char>) -> usize {
    let mut has_begun = false;
    let goes_on = |character: &&char| {
        let is_in_word = is_identifier_continue(**character);
        has_begun |= is_in_word;
        is_in_word || !has_begun
    };
    characters.take_while(goes_on).count()
}

fn table(words: &[String], columns: usize) -> String {
    if words.len() > MOST_LISTED {
        return format!("{} names start like this\n", words.len());
    }
    let width = words.iter().map(|word| word.chars().count() + 2).max().unwrap_or(1);
    let row = |words: &[String]| {
        let cells: Vec<String> = words.iter().map(|word| format!("{word:width$}")).collect();
        format!("{}\n", cells.concat().trim_end())
    };
    words.chunks((columns / width).max(1)).map(row).collect()
}
