//! The classes of characters, and their case.

use plc_syntax::decimal_weight;
use plc_term::Atom;

/// A test of a character.
pub(super) type Class = fn(char) -> bool;

/// A property of a character that has a value: a number, or another character.
#[derive(Clone, Copy)]
pub(super) enum Property {
    Weight(fn(char) -> Option<u32>),
    Partner(fn(char) -> Option<char>),
}

pub(super) const CLASSES: &[(Atom, Class)] = &[
    (atom!("alnum"), is_alphanumeric),
    (atom!("alpha"), is_letter),
    (atom!("csym"), |c| is_alphanumeric(c) || c == '_'),
    (atom!("csymf"), |c| is_letter(c) || c == '_'),
    (atom!("prolog_var_start"), plc_syntax::is_variable_start),
    (atom!("prolog_atom_start"), plc_syntax::is_atom_start),
    (atom!("prolog_identifier_continue"), plc_syntax::is_identifier_continue),
    (atom!("prolog_symbol"), plc_syntax::is_symbol_char),
    (atom!("decimal"), |c| decimal_weight(c).is_some()),
    (atom!("ascii"), |c| c.is_ascii()),
    (atom!("white"), |c| c == ' ' || c == '\t'),
    (atom!("cntrl"), is_control),
    (atom!("digit"), |c| c.is_ascii_digit()),
    (atom!("print"), |c| !is_control(c)),
    (atom!("graph"), is_visible),
    (atom!("upper"), char::is_uppercase),
    (atom!("lower"), char::is_lowercase),
    (atom!("punct"), |c| is_visible(c) && !is_alphanumeric(c)),
    (atom!("space"), is_space),
    (atom!("end_of_line"), |c| matches!(c, '\n'..='\r')),
    (atom!("newline"), |c| c == '\n'),
    (atom!("period"), |c| matches!(c, '.' | '!' | '?')),
    (atom!("quote"), |c| matches!(c, '\'' | '"' | '`')),
    (atom!("paren"), |c| "()[]{}".contains(c)),
];

pub(super) const PROPERTIES: &[(Atom, Property)] = &[
    (atom!("decimal"), Property::Weight(decimal_weight)),
    (atom!("upper"), Property::Partner(|c| c.is_uppercase().then(|| to_lower(c)))),
    (atom!("lower"), Property::Partner(|c| c.is_lowercase().then(|| to_upper(c)))),
    (atom!("to_lower"), Property::Partner(|c| Some(to_upper(c)))),
    (atom!("to_upper"), Property::Partner(|c| Some(to_lower(c)))),
    (atom!("paren"), Property::Partner(closing_bracket)),
    (atom!("digit"), Property::Weight(|c| c.to_digit(10))),
    (atom!("xdigit"), Property::Weight(|c| c.to_digit(16))),
];

/// The digits of other scripts count as letters, as they do in C.
fn is_letter(c: char) -> bool {
    c.is_alphabetic() || (!c.is_ascii() && decimal_weight(c).is_some())
}

fn is_alphanumeric(c: char) -> bool {
    c.is_ascii_digit() || is_letter(c)
}

fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}' | '\u{2029}')
}

/// White space that a line may be broken at.
pub(super) fn is_space(c: char) -> bool {
    c.is_whitespace() && !matches!(c, '\u{85}' | '\u{a0}' | '\u{2007}' | '\u{202f}')
}

fn is_visible(c: char) -> bool {
    !is_control(c) && !is_space(c)
}

fn closing_bracket(c: char) -> Option<char> {
    match c {
        '(' => Some(')'),
        '[' => Some(']'),
        '{' => Some('}'),
        _ => None,
    }
}

/// The capital of a letter, unless that takes several characters, as for `ß`.
pub(super) fn to_upper(c: char) -> char {
    let mut capitals = c.to_uppercase();
    if capitals.len() == 1 { capitals.next().unwrap_or(c) } else { c }
}

pub(super) fn to_lower(c: char) -> char {
    c.to_lowercase().next().unwrap_or(c)
}
