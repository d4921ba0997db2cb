//! Prolog text: from bytes to terms, and from terms to text.
//!
//! `source` decodes a file, `lexer` cuts one clause into tokens, and `parser` resolves its
//! operators; `reader` joins them, and asks `diagnose` about what went wrong. `writer` goes back.

#![forbid(unsafe_code)]

#[macro_use]
extern crate plc_term;

include_atoms!();

mod chars;
mod diagnose;
mod error;
pub mod float;
mod lexer;
mod literals;
mod operators;
mod parser;
mod reader;
mod source;
pub mod writer;

pub use chars::{
    decimal_weight, is_atom_start, is_identifier_continue, is_symbol_char, is_variable_name,
    is_variable_start,
};
pub use error::{ErrorKind, SyntaxError};
pub use float::format_float;
pub use lexer::{ClauseScanner, convert_characters};
pub use literals::parse_number;
pub use operators::{Fixity, MAX_PRIORITY, OpKind, Operator, Operators, Roles};
pub use reader::{
    Clause, Cursor, DoubleQuotes, ReadContext, ReadOptions, Variable, read_clause,
    read_term_from_text,
};
pub use source::decode_source;
pub use writer::{Attributes, WriteContext, WriteOptions, term_to_string};
