//! The reader and the writer, on a machine's heap and under its flags and operators.

mod declare;

use plc_engine::machine::{Builtin, Exception, Machine};
use plc_syntax::{Clause, Cursor, ReadOptions, SyntaxError, WriteOptions};
use plc_term::Term;

pub use declare::declare_operators;

pub(crate) static BUILTINS: &[&[Builtin]] = &[declare::BUILTINS];

/// Reads the clause at `cursor`, if there is one, and moves past it even if it is malformed.
pub fn read_clause(
    m: &mut Machine,
    text: &str,
    cursor: &mut Cursor,
    options: ReadOptions,
) -> Result<Option<Clause>, SyntaxError> {
    plc_syntax::read_clause(m.read_context(), text, cursor, options)
}

/// Reads the first term of `text`, which needs no full stop. Empty text gives `end_of_file`.
pub fn read_term_from_text(
    m: &mut Machine,
    text: &str,
    options: ReadOptions,
) -> Result<Clause, SyntaxError> {
    plc_syntax::read_term_from_text(m.read_context(), text, options)
}

/// The number that the whole of `text` spells, after any layout and a sign.
pub fn parse_number(m: &mut Machine, text: &str) -> Result<Term, SyntaxError> {
    plc_syntax::parse_number(&mut m.heap, text, m.flags.iso)
}

/// `term` as text. `portray/1` is not called.
pub fn term_to_string(m: &Machine, term: Term, options: &WriteOptions) -> String {
    plc_syntax::term_to_string(&m.write_context(), term, options)
}

/// The error as a Prolog exception.
pub fn syntax_exception(m: &mut Machine, error: &SyntaxError) -> Exception {
    let formal = error.formal(&mut m.heap, &mut m.atoms);
    m.error(formal)
}
