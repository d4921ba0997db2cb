//! Joins tokens into text, with a space only where two would otherwise be read as one.

use std::fmt::Write;

use crate::chars::{is_identifier_continue, is_printable, is_symbol_char};

/// What the previous token was, where its last character does not say enough.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum After {
    #[default]
    Token,
    /// A bracket that touched it would open its arguments.
    PrefixOperator,
    /// Moreover, a number that touched it would be negative.
    Minus,
}

#[derive(Default)]
pub(super) struct Tokens {
    pub text: String,
    pub after: After,
    /// The last character written, which outlives the text when that is taken away in pieces.
    last: char,
}

impl Tokens {
    /// Text that is to follow the character `last`.
    pub fn following(last: char) -> Self {
        Self { last, ..Self::default() }
    }

    /// Writes a token, and returns whether it needed a space before it.
    pub fn token(&mut self, token: &str) -> bool {
        let spaced = token.chars().next().is_some_and(|first| self.separate(first));
        self.raw(token);
        spaced
    }

    /// Writes text with no space before it.
    pub fn raw(&mut self, text: &str) {
        self.text.push_str(text);
        self.last = text.chars().next_back().unwrap_or(self.last);
        self.after = After::Token;
    }

    pub fn integer(&mut self, value: i64) {
        self.token(decimal(value, &mut [0; 20]));
    }

    /// Like [`Self::token`], for text to be put between quotes.
    pub fn quoted(&mut self, text: &str, quote: char, escapes: bool) -> bool {
        let spaced = self.separate(quote);
        self.text.push(quote);
        for c in text.chars() {
            match c {
                _ if c == quote && !escapes => self.text.extend([c, c]),
                _ if !escapes => self.text.push(c),
                _ if c == quote || c == '\\' => self.text.extend(['\\', c]),
                '\x07'..='\r' => self.text.extend(['\\', b"abtnvfr"[c as usize - 7].into()]),
                _ if is_printable(c) => self.text.push(c),
                _ => _ = write!(self.text, "\\x{:X}\\", u32::from(c)),
            }
        }
        self.raw(quote.encode_utf8(&mut [0; 4]));
        spaced
    }

    fn separate(&mut self, next: char) -> bool {
        let last = self.last;
        let would_join = match next {
            '(' | '{' => self.after != After::Token,
            '0'..='9' if self.after == After::Minus => true,
            '\'' => last == next || last.is_ascii_digit(),
            '"' => last == next,
            _ if is_identifier_continue(next) && is_identifier_continue(last) => true,
            _ => is_symbol_char(next) && is_symbol_char(last),
        };
        if would_join {
            self.text.push(' ');
        }
        would_join
    }
}

/// The digits of `value`, without the cost of `std::fmt`.
pub fn decimal(value: i64, buffer: &mut [u8; 20]) -> &str {
    let (mut rest, mut start) = (value.unsigned_abs(), buffer.len());
    loop {
        start -= 1;
        buffer[start] = b'0' + (rest % 10) as u8;
        rest /= 10;
        if rest == 0 {
            break;
        }
    }
    if value < 0 {
        start -= 1;
        buffer[start] = b'-';
    }
    str::from_utf8(&buffer[start..]).unwrap_or_default()
}
