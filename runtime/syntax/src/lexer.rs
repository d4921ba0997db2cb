//! Splits text into the tokens of one clause, with the grammar in `tokens.pest`.

use std::ops::Range;

use pest::Parser;

use grammar::{Grammar, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "tokens.pest"]
    pub struct Grammar;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    QuotedName,
    Variable,
    Number,
    String,
    BackQuoted,
    /// One of `, ( ) [ ] | { }`.
    Punctuation(u8),
    FullStop,
    /// The text ended before a full stop.
    EndOfText,
    UnclosedQuote,
    UnclosedComment,
    Illegal,
}

/// A token and its place in the text.
#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
}

impl Token {
    pub fn span(self) -> Range<usize> {
        self.start..self.end
    }

    pub fn is_quoted(self) -> bool {
        matches!(self.kind, Kind::QuotedName | Kind::String | Kind::BackQuoted)
    }
}

/// The tokens from `offset` on. The last, and no other, is a `FullStop` or an `EndOfText`.
pub(super) fn tokenize(text: &str, offset: usize, iso: bool) -> Vec<Token> {
    let rule = if iso { Rule::iso_clause } else { Rule::clause };
    let pairs = Grammar::parse(rule, &text[offset..]).expect("every text matches the grammar");
    let mut tokens = Vec::with_capacity(pairs.len() + 1);
    for pair in pairs {
        let span = pair.as_span();
        let kind = match pair.as_rule() {
            Rule::punctuation => Kind::Punctuation(span.as_str().as_bytes()[0]),
            Rule::name | Rule::wide_name | Rule::symbols | Rule::solo => Kind::Name,
            Rule::variable | Rule::wide_variable => Kind::Variable,
            Rule::number | Rule::iso_number => Kind::Number,
            Rule::quoted_name => Kind::QuotedName,
            Rule::string => Kind::String,
            Rule::back_quoted => Kind::BackQuoted,
            Rule::full_stop => Kind::FullStop,
            Rule::unclosed_quote => Kind::UnclosedQuote,
            Rule::unclosed_comment => Kind::UnclosedComment,
            Rule::other => Kind::Illegal,
            _comment => continue,
        };
        tokens.push(Token { kind, start: offset + span.start(), end: offset + span.end() });
    }
    if tokens.last().is_none_or(|last| last.kind != Kind::FullStop) {
        tokens.push(Token { kind: Kind::EndOfText, start: text.len(), end: text.len() });
    }
    tokens
}

/// The sign, if there is one, and the number that `text` starts with.
pub(super) fn leading_number(text: &str, iso: bool) -> Option<(Option<usize>, Range<usize>)> {
    let rule = if iso { Rule::iso_leading_number } else { Rule::leading_number };
    let mut sign = None;
    for pair in Grammar::parse(rule, text).ok()? {
        let span = pair.as_span();
        match pair.as_rule() {
            Rule::sign => sign = Some(span.start()),
            Rule::number | Rule::iso_number => return Some((sign, span.start()..span.end())),
            _comment => {}
        }
    }
    None
}

/// Finds the end of a clause whose text arrives a piece at a time.
#[derive(Default)]
pub struct ClauseScanner {
    /// Where scanning resumes: the start of a token, or of layout.
    resume: usize,
    /// The character that closes the open quote or comment, and how far it has been looked for.
    awaited: Option<(char, usize)>,
}

impl ClauseScanner {
    /// Whether `text`, which has grown since the last call, holds a whole clause.
    ///
    /// The text must end with a dot and the character after it.
    pub fn is_complete(&mut self, text: &str, iso: bool) -> bool {
        if let Some((closer, searched)) = self.awaited.take()
            && !text[searched..].contains(closer)
        {
            self.awaited = Some((closer, text.len()));
            return false;
        }
        let tokens = tokenize(text, self.resume, iso);
        match tokens[..] {
            [.., Token { kind: Kind::FullStop, .. }] => return true,
            [.., last, _] => {
                self.resume = last.start;
                self.awaited = match last.kind {
                    Kind::UnclosedComment => Some(('/', text.len())),
                    Kind::UnclosedQuote => Some((text.as_bytes()[last.start].into(), text.len())),
                    _ => None,
                };
            }
            // Only layout so far, which need not be scanned again once its line is over.
            _ if text.ends_with('\n') => self.resume = text.len(),
            _ => {}
        }
        false
    }
}

/// `clause` with `convert` applied to each character that is not between quotes.
pub fn convert_characters(clause: &str, iso: bool, convert: impl Fn(char) -> char) -> String {
    let mut converted = String::with_capacity(clause.len());
    let mut done = 0;
    for token in tokenize(clause, 0, iso).into_iter().filter(|token| token.is_quoted()) {
        converted.extend(clause[done..token.start].chars().map(&convert));
        converted.push_str(&clause[token.span()]);
        done = token.end;
    }
    converted.extend(clause[done..].chars().map(convert));
    converted
}
