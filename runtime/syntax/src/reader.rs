//! Reads clauses from text, one at a time.

use std::ops::Range;

use super::error::{ErrorKind, Fault, SyntaxError};
use super::lexer::{self, Kind, Token};
use super::{diagnose, parser};
use crate::Operators;
use plc_term::{Atom, AtomTable, Heap, Term};

/// Where the reader makes terms, and the operators that it knows.
pub struct ReadContext<'a> {
    pub heap: &'a mut Heap,
    pub atoms: &'a mut AtomTable,
    pub operators: &'a Operators,
}

/// What text in double quotes stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DoubleQuotes {
    /// A list of character codes.
    Codes,
    /// A list of one-character atoms.
    Chars,
    /// An atom.
    Atom,
    /// A string.
    #[default]
    String,
}

impl DoubleQuotes {
    /// The form that goes by `name`.
    pub fn from_name(name: Atom) -> Option<Self> {
        match name {
            atom!("codes") => Some(Self::Codes),
            atom!("chars") => Some(Self::Chars),
            atom!("atom") => Some(Self::Atom),
            atom!("string") => Some(Self::String),
            _ => None,
        }
    }

    /// `text` in this form.
    pub(super) fn term(self, context: &mut ReadContext, text: &str) -> Term {
        let ReadContext { heap, atoms, .. } = context;
        match self {
            Self::Codes => heap.list(text.chars().map(|c| Term::int(c as i64))),
            Self::Chars => heap.list(text.chars().map(|c| atoms.of_char(c).term())),
            Self::Atom => atoms.intern(text).term(),
            Self::String => heap.string(text),
        }
    }
}

/// The dialect in which to read.
#[derive(Clone, Copy, Debug)]
pub struct ReadOptions {
    /// The module whose operators apply.
    pub module: Atom,
    /// The module whose operators apply behind those: `user`, or `system` for a library.
    pub parent: Atom,
    /// Whether to accept only the standard's syntax.
    pub iso: bool,
    /// What `"text"` stands for.
    pub double_quotes: DoubleQuotes,
}

impl ReadOptions {
    /// The options for the standard library, which a program's flags and operators do not affect.
    pub fn for_library(module: Atom) -> Self {
        Self { module, parent: atom!("system"), iso: false, double_quotes: DoubleQuotes::String }
    }
}

/// A place in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cursor {
    /// The offset in bytes.
    pub offset: usize,
    /// The line, from 1.
    pub line: u32,
}

impl Default for Cursor {
    fn default() -> Self {
        Self { offset: 0, line: 1 }
    }
}

impl Cursor {
    pub(super) fn advance_to(&mut self, text: &str, offset: usize) {
        let passed = &text.as_bytes()[self.offset..offset];
        self.line += passed.iter().filter(|&&byte| byte == b'\n').count() as u32;
        self.offset = offset;
    }
}

/// A variable that has a name in the text.
#[derive(Clone, Debug)]
pub struct Variable {
    /// Its name.
    pub name: Atom,
    /// The variable.
    pub term: Term,
    /// How often the name appears in the clause.
    pub occurrences: u32,
    /// The first appearance.
    pub span: Range<usize>,
}

/// A term that was read.
#[derive(Clone, Debug)]
pub struct Clause {
    /// The term, on the heap.
    pub term: Term,
    /// Its variables other than `_`, in order of appearance.
    pub variables: Vec<Variable>,
    /// From the first token to the full stop.
    pub span: Range<usize>,
    /// The line of the first token, from 1.
    pub line: u32,
    /// Something that was accepted, but deserves a warning: a no-break space used as layout.
    pub warning: Option<Box<SyntaxError>>,
}

impl Clause {
    /// What is read from a text of this length that holds no clause.
    pub fn end_of_file(length: usize) -> Self {
        let term = atom!("end_of_file").term();
        Self { term, variables: Vec::new(), span: length..length, line: 1, warning: None }
    }

    /// The variables that appear once, and are not marked as meant to by a leading `_`.
    pub fn singletons(&self, atoms: &AtomTable) -> Vec<&Variable> {
        let is_marked = |variable: &Variable| atoms.text(variable.name).starts_with('_');
        self.variables.iter().filter(|v| v.occurrences == 1 && !is_marked(v)).collect()
    }
}

/// Reads the clause at `cursor`, if there is one, and moves past it even if it is malformed.
pub fn read_clause(
    context: ReadContext,
    text: &str,
    cursor: &mut Cursor,
    options: ReadOptions,
) -> Result<Option<Clause>, SyntaxError> {
    let tokens = lexer::tokenize(text, cursor.offset, options.iso);
    if tokens[0].kind == Kind::EndOfText {
        cursor.advance_to(text, text.len());
        return Ok(None);
    }
    read_tokens(context, text, cursor, &tokens, options).map(Some)
}

/// Reads the first term of `text`, which needs no full stop. Empty text gives `end_of_file`.
pub fn read_term_from_text(
    context: ReadContext,
    text: &str,
    options: ReadOptions,
) -> Result<Clause, SyntaxError> {
    let mut tokens = lexer::tokenize(text, 0, options.iso);
    if tokens[0].kind == Kind::EndOfText {
        return Ok(Clause::end_of_file(text.len()));
    }
    if let Some(last) = tokens.last_mut() {
        last.kind = Kind::FullStop;
    }
    read_tokens(context, text, &mut Cursor::default(), &tokens, options)
}

fn read_tokens(
    context: ReadContext,
    text: &str,
    cursor: &mut Cursor,
    tokens: &[Token],
    options: ReadOptions,
) -> Result<Clause, SyntaxError> {
    let (from, first, last) = (*cursor, tokens[0], tokens[tokens.len() - 1]);
    let parsed = parser::parse(context, text, tokens, options).and_then(|parsed| match last.kind {
        Kind::FullStop => Ok(parsed),
        _ => Err(Fault::new(ErrorKind::MissingFullStop, last.span())),
    });
    let (term, variables) = parsed.map_err(|fault| {
        let (fault, resume) = diagnose::diagnose(text, from, tokens, fault, options.iso);
        cursor.advance_to(text, resume);
        fault.locate(text, from)
    })?;
    cursor.advance_to(text, first.start);
    let line = cursor.line;
    cursor.advance_to(text, last.end);
    match diagnose::no_break_space(text, from.offset, tokens).map(|f| f.locate(text, from)) {
        Some(error) if options.iso => Err(error),
        warning => {
            let (span, warning) = (first.start..last.end, warning.map(Box::new));
            Ok(Clause { term, variables, span, line, warning })
        }
    }
}
