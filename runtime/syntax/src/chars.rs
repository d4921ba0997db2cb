//! The classes of characters, as the writer needs them; `tokens.pest` has the reader's copy.

use pest::unicode;

/// Whether `c` starts an atom made of letters and digits.
pub fn is_atom_start(c: char) -> bool {
    c.is_ascii_lowercase() || !c.is_ascii() && !unicode::UPPERCASE(c) && unicode::XID_START(c)
}

/// Whether `c` starts a variable.
pub fn is_variable_start(c: char) -> bool {
    c.is_ascii_uppercase()
        || c == '_'
        || !c.is_ascii() && unicode::UPPERCASE(c) && unicode::XID_START(c)
}

/// Whether `c` continues a name or a variable.
pub fn is_identifier_continue(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || !c.is_ascii() && unicode::XID_CONTINUE(c)
}

/// Whether `c` can be part of an atom such as `=..`.
pub fn is_symbol_char(c: char) -> bool {
    match c {
        '-' | ':' | '=' | '+' | '*' | '/' | '\\' | '<' | '>' | '.' | '#' | '^' | '@' | '?' => true,
        '~' | '&' | '$' => true,
        _ => !c.is_ascii() && (unicode::SYMBOL(c) || unicode::PUNCTUATION(c)),
    }
}

/// Whether `c` is a digit-like character such as `²`, which is an atom on its own.
pub(super) fn is_lone_numeral(c: char) -> bool {
    unicode::OTHER_NUMBER(c)
}

/// Whether `c` can be seen between quotes without an escape.
pub(super) fn is_printable(c: char) -> bool {
    if c.is_ascii() {
        return !c.is_ascii_control();
    }
    unicode::LETTER(c) || unicode::MARK(c) || unicode::NUMBER(c) || is_symbol_char(c)
}

/// Whether `text` is the name of a variable.
pub fn is_variable_name(text: &str) -> bool {
    let mut chars = text.chars();
    chars.next().is_some_and(is_variable_start) && chars.all(is_identifier_continue)
}

/// Whether an atom with this text must be quoted to be read back.
pub(super) fn needs_quotes(text: &str) -> bool {
    let mut chars = text.chars();
    match chars.next() {
        None => true,
        Some(c) if is_atom_start(c) => !chars.all(is_identifier_continue),
        Some(c) if is_variable_start(c) => true,
        Some(c) if is_symbol_char(c) => {
            text == "." || text.starts_with("/*") || !chars.all(is_symbol_char)
        }
        Some(c) if is_lone_numeral(c) => chars.next().is_some(),
        Some(_) => !matches!(text, "[]" | "{}" | "!" | ";"),
    }
}

/// The value of a decimal digit of any script. Unicode keeps each script's ten together, in order.
pub fn decimal_weight(c: char) -> Option<u32> {
    if c.is_ascii() {
        return c.to_digit(10);
    }
    let run = ('\0'..=c).rev().take_while(|&it| unicode::DECIMAL_NUMBER(it)).count() as u32;
    run.checked_sub(1).map(|before| before % 10)
}
