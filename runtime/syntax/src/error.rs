//! Syntax errors: their causes, their wording and their Prolog terms.

use std::fmt;
use std::ops::Range;

use super::reader::Cursor;
use plc_term::{AtomTable, Heap, Term};

/// What is wrong with a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// Two terms stand side by side.
    OperatorExpected,
    /// An operator has nothing after it.
    OperandExpected,
    /// A bracket, a comma or a bar has no term before it.
    TermExpected,
    /// An operand binds less tightly than its place allows.
    PriorityClash,
    /// Something follows the tail of a list.
    ListTail,
    /// The bracket at this offset is not closed, or is closed by one of another kind.
    UnclosedBracket(usize),
    /// A closing bracket matches nothing.
    UnopenedBracket,
    /// Text that starts with this quote does not end.
    UnclosedQuote(char),
    /// A `/*` has no `*/`.
    UnclosedComment,
    /// The text ends within a clause.
    MissingFullStop,
    /// A clause runs into the next.
    UnendedClause,
    /// A number is malformed.
    IllegalNumber,
    /// A float is too large.
    FloatOverflow,
    /// A backslash is followed by a character that means nothing there.
    UndefinedEscape(char),
    /// A numeric escape lacks digits or its closing backslash.
    MalformedEscape,
    /// A numeric escape is not the code of a character.
    IllegalCharacterCode,
    /// A character cannot be part of any token.
    IllegalCharacter(char),
    /// A byte of the file could not be decoded.
    InvalidEncoding(u8),
}

/// A syntax error whose line is not known yet.
pub(super) struct Fault {
    pub kind: ErrorKind,
    pub span: Range<usize>,
    pub hint: Option<String>,
}

impl Fault {
    pub fn new(kind: ErrorKind, span: Range<usize>) -> Self {
        Self { kind, span, hint: None }
    }

    pub fn with_hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    /// Finds the line and the column, counting from a place that is not after the fault.
    pub fn locate(self, text: &str, mut from: Cursor) -> SyntaxError {
        let Self { kind, span, hint } = self;
        from.advance_to(text, span.start);
        let column = text[..span.start].chars().rev().take_while(|&c| c != '\n').count() + 1;
        SyntaxError { kind, span, line: from.line, column: column as u32, hint }
    }
}

/// A syntax error and its place in the text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// The cause.
    pub kind: ErrorKind,
    /// The bytes to point at.
    pub span: Range<usize>,
    /// The line, from 1.
    pub line: u32,
    /// The column in characters, from 1.
    pub column: u32,
    /// What the author may have meant.
    pub hint: Option<String>,
}

impl SyntaxError {
    /// The cause, as a phrase in lower case.
    pub fn message(&self) -> String {
        match self.kind {
            ErrorKind::OperatorExpected => "operator expected".into(),
            ErrorKind::OperandExpected => "an operator lacks its operand".into(),
            ErrorKind::TermExpected => "term expected".into(),
            ErrorKind::PriorityClash => "operator priority clash".into(),
            ErrorKind::ListTail => "`]` expected after the tail of a list".into(),
            ErrorKind::UnclosedBracket(_) => "unclosed bracket".into(),
            ErrorKind::UnopenedBracket => "this bracket closes nothing".into(),
            ErrorKind::UnclosedQuote(_) => "unclosed quote".into(),
            ErrorKind::UnclosedComment => "unclosed comment".into(),
            ErrorKind::MissingFullStop | ErrorKind::UnendedClause => "missing full stop".into(),
            ErrorKind::IllegalNumber => "illegal number".into(),
            ErrorKind::FloatOverflow => "this number is too large for a float".into(),
            ErrorKind::UndefinedEscape(c) => format!("unknown escape `\\{}`", c.escape_debug()),
            ErrorKind::MalformedEscape => "malformed numeric escape".into(),
            ErrorKind::IllegalCharacterCode => "no character has this code".into(),
            ErrorKind::IllegalCharacter('\u{a0}') => "no-break space outside quotes".into(),
            ErrorKind::IllegalCharacter(c) => format!("illegal character U+{:04X}", u32::from(c)),
            ErrorKind::InvalidEncoding(byte) => format!("byte 0x{byte:02X} is not valid UTF-8"),
        }
    }

    /// The argument of `syntax_error/1`.
    fn cause(&self, heap: &mut Heap, atoms: &mut AtomTable) -> Term {
        let (name, culprit) = match self.kind {
            ErrorKind::OperatorExpected
            | ErrorKind::UnclosedBracket(_)
            | ErrorKind::UnendedClause => (atom!("operator_expected"), None),
            ErrorKind::OperandExpected => (atom!("operator_balance"), None),
            ErrorKind::TermExpected | ErrorKind::UnopenedBracket => {
                (atom!("cannot_start_term"), None)
            }
            ErrorKind::PriorityClash => (atom!("operator_clash"), None),
            ErrorKind::ListTail => (atom!("list_rest"), None),
            ErrorKind::UnclosedQuote(quote) => (atom!("end_of_file_in_quoted"), Some(quote)),
            ErrorKind::UnclosedComment => (atom!("end_of_file_in_block_comment"), None),
            ErrorKind::MissingFullStop => (atom!("end_of_file"), None),
            ErrorKind::IllegalNumber => (atom!("illegal_number"), None),
            ErrorKind::FloatOverflow => (atom!("float_overflow"), None),
            ErrorKind::UndefinedEscape(c) => (atom!("undefined_char_escape"), Some(c)),
            ErrorKind::MalformedEscape => (atom!("malformed_escape"), None),
            ErrorKind::IllegalCharacterCode => (atom!("illegal_character_code"), None),
            ErrorKind::IllegalCharacter(_) => (atom!("illegal_character"), None),
            ErrorKind::InvalidEncoding(_) => (atom!("illegal_multibyte_sequence"), None),
        };
        match culprit.map(|c| atoms.of_char(c)) {
            Some(c) => heap.compound(name, &[c.into()]),
            None => name.into(),
        }
    }

    /// The formal part of the error term: `syntax_error(Cause)`.
    pub fn formal(&self, heap: &mut Heap, atoms: &mut AtomTable) -> Term {
        let cause = self.cause(heap, atoms);
        heap.compound(atom!("syntax_error"), &[cause])
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}: syntax error: {}", self.line, self.column, self.message())
    }
}

impl std::error::Error for SyntaxError {}
