//! Operators, as far as printing needs them.

use super::Symbol;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fixity {
    Prefix,
    Infix,
    Postfix,
}

impl Fixity {
    /// From the second argument of `op/3`.
    pub fn of(specifier: &str) -> Fixity {
        match (specifier.starts_with('f'), specifier.ends_with('f')) {
            (true, _) => Fixity::Prefix,
            (_, true) => Fixity::Postfix,
            _ => Fixity::Infix,
        }
    }
}

/// An operator's priority, and the highest that each operand may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operator {
    pub priority: u16,
    pub left: u16,
    pub right: u16,
}

impl Operator {
    /// From the first two arguments of `op/3`.
    pub fn new(priority: u16, specifier: &str) -> Operator {
        let operand = |loose: bool| if loose { priority } else { priority.saturating_sub(1) };
        Operator {
            priority,
            left: operand(specifier.starts_with('y')),
            right: operand(specifier.ends_with('y')),
        }
    }

    /// The operators that every program starts with.
    pub fn standard(name: Symbol, fixity: Fixity) -> Option<Operator> {
        let (priority, specifier) = match (fixity, name.as_str()) {
            (Fixity::Infix, ":-" | "-->") => (1200, "xfx"),
            (Fixity::Infix, ";") => (1100, "xfy"),
            (Fixity::Infix, "->" | "*->") => (1050, "xfy"),
            (Fixity::Infix, ",") => (1000, "xfy"),
            (Fixity::Infix, "=" | "\\=" | "==" | "\\==" | "=.." | "is") => (700, "xfx"),
            (Fixity::Infix, "<" | ">" | "=<" | ">=" | "=:=" | "=\\=") => (700, "xfx"),
            (Fixity::Infix, "@<" | "@>" | "@=<" | "@>=") => (700, "xfx"),
            (Fixity::Infix, "+" | "-" | "/\\" | "\\/") => (500, "yfx"),
            (Fixity::Infix, "*" | "/" | "//" | "mod" | "rem" | "div" | "<<" | ">>") => (400, "yfx"),
            (Fixity::Infix, "**") => (200, "xfx"),
            (Fixity::Infix, "^") => (200, "xfy"),
            (Fixity::Infix, ":") => (600, "xfy"),
            (Fixity::Prefix, ":-" | "?-") => (1200, "fx"),
            (Fixity::Prefix, "dynamic" | "discontiguous" | "initialization") => (1150, "fx"),
            (Fixity::Prefix, "multifile" | "meta_predicate" | "table") => (1150, "fx"),
            (Fixity::Prefix, "\\+") => (900, "fy"),
            (Fixity::Prefix, "-" | "+" | "\\") => (200, "fy"),
            _ => return None,
        };
        Some(Operator::new(priority, specifier))
    }
}
