//! Writes a term so that it reads back as itself.

use std::fmt::{self, Write};

use super::{Fixity, Operator};
use crate::program::{Symbol, Term, Var};

/// The priority up to which an argument needs no brackets.
pub(super) const ARGUMENT: u16 = 999;

/// How the reader of the text will take operators, and what the variables are called.
pub(super) trait Notation {
    fn operator(&mut self, name: Symbol, fixity: Fixity) -> Option<Operator>;
    fn variable(&mut self, var: Var) -> String;
}

enum Piece<'a> {
    Text(&'static str),
    Infix(Symbol, u16),
    /// A term, and the highest priority that it may have without brackets.
    Term(&'a Term, u16),
    /// The same beside an operator, where an atom that is one needs brackets too.
    Operand(&'a Term, u16),
}

pub(super) fn write_term(term: &Term, priority: u16, notation: &mut dyn Notation) -> String {
    write(Piece::Term(term, priority), notation)
}

pub(super) fn write_operand(term: &Term, notation: &mut dyn Notation) -> String {
    write(Piece::Operand(term, 0), notation)
}

fn write(whole: Piece, notation: &mut dyn Notation) -> String {
    let mut text = String::new();
    let mut pending = vec![whole];
    while let Some(piece) = pending.pop() {
        let (term, limit) = match piece {
            Piece::Text(fixed) => {
                text += fixed;
                continue;
            }
            Piece::Infix(name, priority) => {
                text += &infix(name, priority);
                continue;
            }
            Piece::Operand(term, _) if needs_shelter(term, notation) => {
                pending.extend([Piece::Text(")"), Piece::Term(term, 1200), Piece::Text("(")]);
                continue;
            }
            Piece::Term(term, limit) | Piece::Operand(term, limit) => (term, limit),
        };
        let token = match term {
            Term::Var(var) => notation.variable(*var),
            Term::Atom(name) => atom(*name),
            Term::Int(value) => value.to_string(),
            Term::Big(value) => value.to_string(),
            Term::Float(value) => float(value.0),
            Term::Str(string) => quoted(string.as_str(), '"'),
            Term::Compound(name, _) => {
                let (opening, rest) = compound(term, *name, limit, notation);
                pending.extend(rest.into_iter().rev());
                opening
            }
        };
        if text.ends_with(is_symbol_char) && token.starts_with(is_symbol_char) {
            text.push(' ');
        }
        text += &token;
    }
    text
}

/// The text that opens a compound, and the pieces that follow it.
fn compound<'a>(
    term: &'a Term,
    name: Symbol,
    limit: u16,
    notation: &mut dyn Notation,
) -> (String, Vec<Piece<'a>>) {
    let separated = |items: Vec<&'a Term>| -> Vec<Piece<'a>> {
        let pieces = items.into_iter().flat_map(|t| [Piece::Text(", "), Piece::Term(t, ARGUMENT)]);
        pieces.skip(1).collect()
    };
    match term.arguments() {
        [_, _] if name == "." => {
            let (items, tail) = term.split_list();
            let mut pieces = separated(items);
            if !tail.is_atom("[]") {
                pieces.extend([Piece::Text("|"), Piece::Term(tail, ARGUMENT)]);
            }
            pieces.push(Piece::Text("]"));
            ("[".into(), pieces)
        }
        [inner] if name == "{}" => ("{".into(), vec![Piece::Term(inner, 1200), Piece::Text("}")]),
        [left, right] if let Some(operator) = notation.operator(name, Fixity::Infix) => {
            let mut pieces = vec![
                Piece::Operand(left, operator.left),
                Piece::Infix(name, operator.priority),
                Piece::Operand(right, operator.right),
            ];
            if operator.priority <= limit {
                return (String::new(), pieces);
            }
            pieces.push(Piece::Text(")"));
            ("(".into(), pieces)
        }
        arguments => {
            let mut pieces = separated(arguments.iter().collect());
            pieces.push(Piece::Text(")"));
            let functor = match name.as_str() {
                "[]" | "{}" => quoted(name.as_str(), '\''),
                _ => atom(name),
            };
            (functor + "(", pieces)
        }
    }
}

fn needs_shelter(operand: &Term, notation: &mut dyn Notation) -> bool {
    let Term::Atom(name) = operand else { return false };
    let mut fixities = [Fixity::Prefix, Fixity::Infix, Fixity::Postfix].into_iter();
    name.as_str().starts_with(is_symbol_char)
        || fixities.any(|fixity| notation.operator(*name, fixity).is_some())
}

fn infix(name: Symbol, priority: u16) -> String {
    match name.as_str() {
        "," => ", ".into(),
        ":" | "^" | "/" | ".." if priority < 700 => name.to_string(),
        _ => format!(" {} ", atom(name)),
    }
}

pub(super) fn is_symbol_char(c: char) -> bool {
    "+-*/\\^<>=~:.?@#&$".contains(c)
}

fn atom(name: Symbol) -> String {
    let text = name.as_str();
    let word = text.starts_with(|c: char| c.is_ascii_lowercase())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let symbols =
        !matches!(text, "" | ".") && !text.starts_with("/*") && text.chars().all(is_symbol_char);
    let solo = matches!(text, "[]" | "{}" | "!" | ";");
    if word || symbols || solo { text.into() } else { quoted(text, '\'') }
}

fn quoted(text: &str, quote: char) -> String {
    let mut result = String::from(quote);
    for c in text.chars() {
        match c {
            '\n' => result += "\\n",
            '\t' => result += "\\t",
            _ if c == '\\' || c == quote => result.extend(['\\', c]),
            _ if c.is_control() => _ = write!(result, "\\x{:x}\\", u32::from(c)),
            _ => result.push(c),
        }
    }
    result.push(quote);
    result
}

fn float(value: f64) -> String {
    if value.is_nan() {
        return "1.5NaN".into();
    }
    if value.is_infinite() {
        return if value < 0.0 { "-1.0Inf" } else { "1.0Inf" }.into();
    }
    let text = format!("{value:?}");
    if text.contains('.') { text } else { text.replace('e', ".0e") }
}

/// `A` to `Z`, then `A1` and so on.
pub(super) fn variable_name(number: u32) -> String {
    let letter = char::from(b'A' + (number % 26) as u8);
    if number < 26 { letter.into() } else { format!("{letter}{}", number / 26) }
}

struct Standard;

impl Notation for Standard {
    fn operator(&mut self, name: Symbol, fixity: Fixity) -> Option<Operator> {
        Operator::standard(name, fixity)
    }

    fn variable(&mut self, var: Var) -> String {
        if var == Var::ANONYMOUS { "_".into() } else { variable_name(var.0) }
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&write_term(self, 1200, &mut Standard))
    }
}
