//! Works out what the author of a bad clause meant, and where the next clause starts.
//!
//! The parser stops at the first token that does not fit, which is often a long way after the
//! slip. Each guess here looks at the whole clause for one common slip.

use super::error::{ErrorKind, Fault};
use super::lexer::{self, Kind, Token};
use super::reader::Cursor;
use super::source;

const CLPFD_OPERATORS: &[&str] = &[
    "#=", "#\\=", "#<", "#>", "#=<", "#>=", "#<==>", "#==>", "#<==", "#\\/", "#/\\", "#\\", "in",
    "ins", "in_set", "..",
];

/// Going back into a longer clause would make a file without any full stops take quadratic time.
const MOST_TOKENS_TO_REREAD: usize = 1000;

/// The best account of `fault`, and the offset at which to go on reading.
pub(super) fn diagnose(
    text: &str,
    from: Cursor,
    tokens: &[Token],
    fault: Fault,
    iso: bool,
) -> (Fault, usize) {
    let index = tokens.partition_point(|token| token.start < fault.span.start);
    let index = index.min(tokens.len() - 1);
    let clause = BadClause { text, from, tokens, index, iso };
    let end = tokens[tokens.len() - 1].end;
    if let Some(fault) = clause.foreign_character() {
        return (fault, end);
    }
    match clause.runaway_quote().or_else(|| clause.missing_full_stop(&fault)) {
        Some((fault, resume)) if tokens.len() <= MOST_TOKENS_TO_REREAD => (fault, resume),
        Some((fault, _)) => (fault, end),
        None => (clause.explain(fault), end),
    }
}

/// The first no-break space that serves as layout: it looks like a space, but is none to others.
pub(super) fn no_break_space(text: &str, from: usize, tokens: &[Token]) -> Option<Fault> {
    const SPACE: char = '\u{a0}';
    if text[from..tokens.last()?.end].is_ascii() {
        return None;
    }
    let mut previous_end = from;
    let at = tokens.iter().find_map(|token| {
        let gap_start = std::mem::replace(&mut previous_end, token.end);
        let last_line = text[gap_start..token.start].rsplit('\n').next()?;
        let after_comments = last_line.rsplit("*/").next()?;
        Some(token.start - after_comments.len() + after_comments.find(SPACE)?)
    })?;
    let hint = "this is a no-break space, as pasted from a web page: retype it as a plain space";
    Some(Fault::new(ErrorKind::IllegalCharacter(SPACE), at..at + SPACE.len_utf8()).with_hint(hint))
}

struct BadClause<'a> {
    text: &'a str,
    from: Cursor,
    tokens: &'a [Token],
    /// The token at which the parser stopped.
    index: usize,
    iso: bool,
}

impl BadClause<'_> {
    fn spelling(&self, token: Token) -> &str {
        &self.text[token.span()]
    }

    fn previous(&self) -> Option<Token> {
        self.index.checked_sub(1).map(|index| self.tokens[index])
    }

    /// A character that a word processor or another encoding left outside quotes.
    fn foreign_character(&self) -> Option<Fault> {
        let suspects = self.tokens[..=self.index].iter();
        let suspects = suspects.filter(|token| matches!(token.kind, Kind::Name | Kind::Illegal));
        let mut chars = suspects.flat_map(|&token| {
            self.spelling(token).char_indices().map(move |(at, c)| (token.start + at, c))
        });
        chars.find_map(|(at, c)| {
            let hint = match c {
                '‘' | '’' | '´' => "this is a curly quote: Prolog needs a straight one, '",
                '“' | '”' | '„' => "this is a curly quote: Prolog needs a straight one, \"",
                '–' | '—' | '−' => {
                    "this is a typographic dash: Prolog needs a plain hyphen, -"
                }
                '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{ad}' => {
                    "this character is invisible: delete it"
                }
                '\x7f' if self.text.starts_with("\x7fELF") => {
                    "this file is an executable or an object file, not Prolog source"
                }
                '\0' => "if the file is UTF-16, save it as UTF-8 or with a byte-order mark",
                _ => return None,
            };
            let fault = Fault::new(ErrorKind::IllegalCharacter(c), at..at + c.len_utf8());
            Some(fault.with_hint(hint))
        })
    }

    /// A quote that was left open, and so took in the lines after it.
    fn runaway_quote(&self) -> Option<(Fault, usize)> {
        let &token = self.tokens[..=self.index].iter().enumerate().find_map(|(index, token)| {
            let spelling = self.spelling(*token);
            let crosses_lines = || {
                spelling.split_once('\n').is_some_and(|(line, _)| {
                    // Text that was meant to span lines is followed by something that fits.
                    !line.ends_with('\\') && !line.ends_with("\\c") && self.index <= index + 1
                        || line.trim_end().ends_with(").")
                })
            };
            (token.kind == Kind::UnclosedQuote || token.is_quoted() && crosses_lines())
                .then_some(token)
        })?;
        let quote = char::from(self.text.as_bytes()[token.start]);
        let fault = Fault::new(ErrorKind::UnclosedQuote(quote), token.start..token.start + 1)
            .with_hint(format!("close it with {quote}; a quote inside is written {quote}{quote}"));
        let line = self.text[token.start..].lines().next().unwrap_or_default();
        let line_end = token.start + line.len();
        let code = line.rsplit_once('%').map_or(line, |(code, _comment)| code);
        if line.trim_end().ends_with('.') || code.trim_end().ends_with('.') {
            return Some((fault, line_end));
        }
        Some((fault, lexer::tokenize(self.text, line_end, self.iso).last()?.end))
    }

    /// A clause that runs into the next, which starts at the margin, or into the end of the text.
    fn missing_full_stop(&self, fault: &Fault) -> Option<(Fault, usize)> {
        let (previous, token) = (self.previous()?, self.tokens[self.index]);
        let starts_clause = self.text[..token.start].ends_with('\n')
            && matches!(token.kind, Kind::Name | Kind::QuotedName)
            && self.depth_at(self.index) == 0;
        let fits = match fault.kind {
            ErrorKind::OperatorExpected | ErrorKind::PriorityClash => starts_clause,
            kind => kind == ErrorKind::MissingFullStop,
        };
        let hint = "end the clause with a full stop, or put a comma between two goals";
        let kind =
            if token.kind == Kind::EndOfText { fault.kind } else { ErrorKind::UnendedClause };
        fits.then(|| (Fault::new(kind, previous.span()).with_hint(hint), token.start))
    }

    /// How many brackets are open before the token at `index`.
    fn depth_at(&self, index: usize) -> isize {
        let change = |token: &Token| match token.kind {
            Kind::Punctuation(b'(' | b'[' | b'{') => 1,
            Kind::Punctuation(b')' | b']' | b'}') => -1,
            _ => 0,
        };
        self.tokens[..index].iter().map(change).sum()
    }

    fn explain(&self, fault: Fault) -> Fault {
        let hint = match fault.kind {
            ErrorKind::OperatorExpected => self.missing_operator(),
            ErrorKind::UnclosedBracket(offset) => Some(self.unclosed_bracket(offset)),
            ErrorKind::PriorityClash => Some(self.clash().into()),
            ErrorKind::OperandExpected | ErrorKind::TermExpected => self.missing_term(),
            ErrorKind::UnclosedComment => Some("end it with */".into()),
            ErrorKind::UndefinedEscape(_) => Some("a backslash itself is written \\\\".into()),
            ErrorKind::InvalidEncoding(_) => {
                Some("save the file as UTF-8, or start it with `:- encoding(iso_latin_1).`".into())
            }
            _ => None,
        };
        let span = self.bad_byte_within(&fault).unwrap_or(fault.span);
        Fault { kind: fault.kind, span, hint }
    }

    fn bad_byte_within(&self, fault: &Fault) -> Option<std::ops::Range<usize>> {
        let mut chars = self.text[fault.span.clone()].char_indices();
        let (at, c) = chars.find(|&(_, c)| source::bad_byte(c).is_some())?;
        Some(fault.span.start + at..fault.span.start + at + c.len_utf8())
    }

    fn missing_operator(&self) -> Option<String> {
        let (previous, token) = (self.previous()?, self.tokens[self.index]);
        let (before, here) = (self.spelling(previous), self.spelling(token));
        let gap = &self.text[previous.end..token.start];
        let library = |name: &str, library: &str| {
            format!("`{name}` is an operator only after `:- use_module(library({library})).`")
        };
        Some(match (previous.kind, here) {
            _ if CLPFD_OPERATORS.contains(&here) => library(here, "clpfd"),
            _ if before == "#\\" => library(before, "clpfd"),
            _ if before == "tor" || here == "tor" => library("tor", "tor"),
            (Kind::Name | Kind::QuotedName, "(") if gap.contains('\u{a0}') => {
                "remove the no-break space between the name and its `(`".into()
            }
            (Kind::Name | Kind::QuotedName, "(") => {
                "remove the space between the name and its `(`".into()
            }
            (Kind::Variable, "(") => format!(
                "`{before}` is a variable, since it starts with a capital or `_`; to call it, use call/N"
            ),
            (Kind::Name | Kind::Variable, "{") if gap.is_empty() => {
                "dicts are not supported".into()
            }
            (Kind::Number, _) if gap.is_empty() && is_denominator(here) => {
                "rational numbers are not supported".into()
            }
            (_, ".") => "a full stop must be followed by a space or a line end".into(),
            (_, "<=") => "`less than or equal` is written =<".into(),
            (_, "!") if self.text[token.end..].starts_with('=') => {
                "`not equal` is written \\= for terms and =\\= for numbers".into()
            }
            _ if before == "//" || before == "#" => "a comment starts with %".into(),
            _ if before == "not" => "negation is written \\+ Goal, or not(Goal)".into(),
            _ if gap.contains('\n') => "a comma or a full stop may be missing before this".into(),
            _ if token.kind == Kind::Name && !here.starts_with(char::is_alphabetic) => {
                format!("`{here}` is not an operator; adjacent symbols are read as one")
            }
            _ => "a comma or an operator may be missing before this".into(),
        })
    }

    fn missing_term(&self) -> Option<String> {
        let before = self.spelling(self.previous()?);
        Some(format!("add a term after `{before}`, or remove it"))
    }

    fn clash(&self) -> &'static str {
        let is_operand = |token: Token| matches!(token.kind, Kind::Variable | Kind::Number);
        match self.spelling(self.tokens[self.index]) {
            "=>" if self.previous().is_some_and(is_operand) => {
                "`greater than or equal` is written >="
            }
            ":-" | "-->" | "=>" => "the clause before this one may lack its full stop",
            _ => "add brackets to say which operator applies first",
        }
    }

    fn unclosed_bracket(&self, offset: usize) -> String {
        let (opener, closer) = match self.text.as_bytes()[offset] {
            b'(' => ('(', ')'),
            b'[' => ('[', ']'),
            _ => ('{', '}'),
        };
        let place = Fault::new(ErrorKind::UnopenedBracket, offset..offset);
        let place = place.locate(self.text, self.from);
        format!("the `{opener}` at line {}, column {} needs a `{closer}`", place.line, place.column)
    }
}

/// Whether `text` is the `r3` of `1r3`.
fn is_denominator(text: &str) -> bool {
    text.strip_prefix('r').is_some_and(|digits| digits.parse::<u128>().is_ok())
}
