//! Reads the grammar files. They are part of this crate, so a syntax error is a panic.

use super::operators::{ARGUMENT, CLAUSE, infix, prefix};
use super::{SYMBOL_CHARACTERS, is_word_character};
use crate::term::Term;

pub fn read_clauses(text: &str) -> Vec<Term> {
    let mut reader = Reader { rest: text, anonymous: 0 };
    let mut clauses = Vec::new();
    while !reader.peek().is_empty() {
        clauses.push(reader.term(CLAUSE));
        reader.expect(".");
    }
    clauses
}

struct Reader<'a> {
    rest: &'a str,
    anonymous: usize,
}

impl<'a> Reader<'a> {
    fn peek(&mut self) -> &'a str {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with('%') {
            self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest.trim_start());
        }
        &self.rest[..token_length(self.rest)]
    }

    fn next(&mut self) -> &'a str {
        let token = self.peek();
        self.rest = &self.rest[token.len()..];
        token
    }

    fn accept(&mut self, token: &str) -> bool {
        self.peek() == token && self.next() == token
    }

    fn expect(&mut self, token: &str) {
        assert!(self.accept(token), "expected `{token}` before: {:.60}", self.rest);
    }

    fn term(&mut self, most: u32) -> Term {
        let mut left = self.operand();
        while let Some(operator) = infix(self.peek()).filter(|it| it.priority <= most) {
            left = Term::app(self.next(), [left, self.term(operator.right)]);
        }
        left
    }

    fn enclosed(&mut self, closer: &str) -> Term {
        let term = self.term(CLAUSE);
        self.expect(closer);
        term
    }

    fn sequence(&mut self) -> Vec<Term> {
        let mut terms = vec![self.term(ARGUMENT)];
        while self.accept(",") {
            terms.push(self.term(ARGUMENT));
        }
        terms
    }

    fn operand(&mut self) -> Term {
        match self.next() {
            "(" => self.enclosed(")"),
            "{" => Term::app("{}", [self.enclosed("}")]),
            "[" if self.accept("]") => Term::atom("[]"),
            "[" => {
                let items = self.sequence();
                let tail = if self.accept("|") { self.term(ARGUMENT) } else { Term::atom("[]") };
                self.expect("]");
                Term::list(items, tail)
            }
            "_" => {
                self.anonymous += 1;
                Term::Var(format!("_{}", self.anonymous))
            }
            "-" if self.rest.starts_with(|it: char| it.is_ascii_digit()) => {
                Term::Literal(format!("-{}", self.next()))
            }
            token if token.starts_with(char::is_uppercase) => Term::Var(token.to_owned()),
            token if token.starts_with(|it: char| it.is_ascii_digit() || it == '"') => {
                Term::Literal(token.to_owned())
            }
            token if self.rest.starts_with('(') => {
                self.expect("(");
                let arguments = self.sequence();
                self.expect(")");
                Term::app(token.trim_matches('\''), arguments)
            }
            token => match prefix(token) {
                Some(most) => Term::app(token, [self.term(most)]),
                None => Term::atom(token.trim_matches('\'')),
            },
        }
    }
}

fn token_length(text: &str) -> usize {
    let end_of = |from: usize, belongs: fn(char) -> bool| {
        text[from..].find(|it| !belongs(it)).map_or(text.len(), |length| from + length)
    };
    match text.chars().next() {
        None => 0,
        Some(quote @ ('"' | '\'')) => text[1..].find(quote).expect("a closing quote") + 2,
        Some(first) if is_word_character(first) => {
            let end = end_of(0, is_word_character);
            let has_fraction =
                first.is_ascii_digit() && matches!(text.as_bytes()[end..], [b'.', b'0'..=b'9', ..]);
            if has_fraction { end_of(end + 1, is_word_character) } else { end }
        }
        Some(_) => end_of(0, |it| SYMBOL_CHARACTERS.contains(it)).max(1),
    }
}
