//! The values of number tokens and of quoted text.

use std::borrow::Cow;
use std::iter::Peekable;
use std::str::Chars;

use dashu_int::IBig;

use super::error::{ErrorKind, Fault, SyntaxError};
use super::{lexer, source};
use plc_term::{Heap, Term};

/// The number that the whole of `text` spells, after any layout and a sign.
pub fn parse_number(heap: &mut Heap, text: &str, iso: bool) -> Result<Term, SyntaxError> {
    if let Ok(value) = text.parse::<i64>() {
        return Ok(heap.integer(value));
    }
    let mut parse = || {
        let (sign, digits) = lexer::leading_number(text, iso).ok_or(ErrorKind::IllegalNumber)?;
        let after_sign = sign.map_or("", |at| &text[at + 1..digits.start]);
        let sign_is_attached = after_sign.is_empty() || iso && !after_sign.starts_with('/');
        if digits.end < text.len() || !sign_is_attached {
            return Err(ErrorKind::IllegalNumber);
        }
        let negative = sign.is_some_and(|at| text[at..].starts_with('-'));
        number(heap, &text[digits], negative, iso)
    };
    parse().map_err(|kind| Fault::new(kind, 0..text.len()).locate(text, Default::default()))
}

/// The value of a number token.
pub(super) fn number(
    heap: &mut Heap,
    token: &str,
    negative: bool,
    iso: bool,
) -> Result<Term, ErrorKind> {
    let signed = |value: i64| if negative { -value } else { value };
    if let Ok(value) = token.parse() {
        return Ok(heap.integer(signed(value)));
    }
    let (radix, digits) = match token.split_at_checked(2) {
        Some(("0'", character)) => return Ok(Term::int(signed(character_code(character, iso)?))),
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => match token.split_once('\'') {
            Some((radix, digits)) => (radix.parse().or(Err(ErrorKind::IllegalNumber))?, digits),
            None if token.contains(['.', 'e', 'E']) => {
                let value = float(token)?;
                return Ok(heap.float(if negative { -value } else { value }));
            }
            None => (10, token),
        },
    };
    let digits: String = digits.chars().filter(char::is_ascii_alphanumeric).collect();
    let value = IBig::from_str_radix(&digits, radix).or(Err(ErrorKind::IllegalNumber))?;
    Ok(heap.big(&if negative { -value } else { value }))
}

fn float(token: &str) -> Result<f64, ErrorKind> {
    match token {
        "1.0Inf" => Ok(f64::INFINITY),
        "1.5NaN" => Ok(f64::NAN),
        _ => match token.parse::<f64>() {
            Ok(value) if value.is_finite() => Ok(value),
            Ok(_) => Err(ErrorKind::FloatOverflow),
            Err(_) => Err(ErrorKind::IllegalNumber),
        },
    }
}

/// The code that follows `0'`.
fn character_code(text: &str, iso: bool) -> Result<i64, ErrorKind> {
    let mut chars = text.chars().peekable();
    let c = match chars.next() {
        Some('\\') => escape(&mut chars, iso)?.filter(|_| chars.next().is_none()),
        other => other.map(decodable).transpose()?,
    };
    c.map(|c| u32::from(c).into()).ok_or(ErrorKind::IllegalNumber)
}

/// The text that a quoted token stands for.
pub(super) fn unquote(token: &str, iso: bool) -> Result<Cow<'_, str>, ErrorKind> {
    let quote = token.as_bytes()[0];
    let inside = &token[1..token.len() - 1];
    // Bytes from 0xF4 on begin the characters that may stand for undecodable bytes.
    if inside.bytes().all(|byte| byte != quote && byte != b'\\' && (b' '..0xF4).contains(&byte)) {
        return Ok(inside.into());
    }
    let mut text = String::with_capacity(inside.len());
    let mut chars = inside.chars().peekable();
    while let Some(c) = chars.next() {
        match c {
            '\\' => text.extend(escape(&mut chars, iso)?),
            _ if c == char::from(quote) => text.extend(chars.next()),
            _ if iso && c.is_ascii_control() => return Err(ErrorKind::IllegalCharacter(c)),
            _ => text.push(decodable(c)?),
        }
    }
    Ok(text.into())
}

fn decodable(c: char) -> Result<char, ErrorKind> {
    source::bad_byte(c).map_or(Ok(c), |byte| Err(ErrorKind::InvalidEncoding(byte)))
}

/// Reads what follows a backslash. Some escapes stand for no character.
fn escape(chars: &mut Peekable<Chars>, iso: bool) -> Result<Option<char>, ErrorKind> {
    if chars.peek().is_some_and(|c| c.is_digit(8)) {
        return numeric_escape(chars, 8, iso).map(Some);
    }
    Ok(Some(match chars.next().ok_or(ErrorKind::IllegalNumber)? {
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0C',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0B',
        c @ ('\\' | '\'' | '"' | '`') => c,
        'x' if chars.peek().is_some_and(char::is_ascii_hexdigit) => numeric_escape(chars, 16, iso)?,
        '\n' if iso => return Ok(None),
        c if iso => return Err(ErrorKind::UndefinedEscape(c)),
        'e' => '\x1B',
        's' => ' ',
        'u' => unicode_escape(chars, 4)?,
        'U' => unicode_escape(chars, 8)?,
        c @ ('c' | '\n') => {
            while chars
                .next_if(|&next| next.is_whitespace() && (c == 'c' || next != '\n'))
                .is_some()
            {}
            return Ok(None);
        }
        c => return Err(ErrorKind::UndefinedEscape(decodable(c)?)),
    }))
}

fn numeric_escape(chars: &mut Peekable<Chars>, radix: u32, iso: bool) -> Result<char, ErrorKind> {
    let mut code = 0u32;
    while let Some(digit) = chars.peek().and_then(|c| c.to_digit(radix)) {
        code = code.saturating_mul(radix).saturating_add(digit);
        chars.next();
    }
    if chars.next_if_eq(&'\\').is_none() && iso {
        return Err(ErrorKind::MalformedEscape);
    }
    char::from_u32(code).ok_or(ErrorKind::IllegalCharacterCode)
}

fn unicode_escape(chars: &mut Peekable<Chars>, length: usize) -> Result<char, ErrorKind> {
    let code = (0..length).try_fold(0, |code, _| Some(code << 4 | chars.next()?.to_digit(16)?));
    char::from_u32(code.ok_or(ErrorKind::MalformedEscape)?).ok_or(ErrorKind::IllegalCharacterCode)
}
