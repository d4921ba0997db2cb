//! Turns the bytes of a source file into text.
//!
//! Decoding never fails. A byte that is not UTF-8 becomes a private-use character that stands for
//! it, which does no harm in a comment and which the reader reports anywhere else.

/// The byte `b` is represented by the character `BAD_BYTES + b`.
const BAD_BYTES: u32 = 0x10_FF00;

/// The text of a source file, with `\n` for every line end and without a `#!` line.
pub fn decode_source(bytes: &[u8]) -> String {
    let mut text = match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => decode_utf8(rest),
        [0xFF, 0xFE, rest @ ..] => decode_utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => decode_utf16(rest, u16::from_be_bytes),
        _ => decode_as_declared(bytes),
    };
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    if text.starts_with("#!") {
        text.replace_range(..2, "%!");
    }
    text
}

/// The undecodable byte that `c` stands for, if it stands for one.
pub(super) fn bad_byte(c: char) -> Option<u8> {
    u8::try_from(u32::from(c).checked_sub(BAD_BYTES)?).ok().filter(|byte| !byte.is_ascii())
}

fn stand_in(byte: u8) -> char {
    char::from_u32(BAD_BYTES + u32::from(byte)).unwrap_or(char::REPLACEMENT_CHARACTER)
}

fn decode_utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    push_utf8(&mut text, bytes);
    text
}

fn push_utf8(text: &mut String, bytes: &[u8]) {
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().copied().map(stand_in));
    }
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (pairs, odd_byte) = bytes.as_chunks();
    char::decode_utf16(pairs.iter().copied().map(unit))
        .map(|c| c.unwrap_or_else(|error| stand_in(error.unpaired_surrogate().to_be_bytes()[0])))
        .chain(odd_byte.iter().map(|byte| stand_in(byte | 0x80)))
        .collect()
}

/// Decodes UTF-8, changing encoding after each line that starts with an `encoding/1` directive.
fn decode_as_declared(bytes: &[u8]) -> String {
    if bytes.is_ascii() {
        return decode_utf8(bytes);
    }
    let mut text = String::with_capacity(bytes.len());
    let mut latin_1 = false;
    for line in bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')) {
        latin_1 = declares_latin_1(line).unwrap_or(latin_1);
        if latin_1 {
            text.extend(line.iter().copied().map(char::from));
        } else {
            push_utf8(&mut text, line);
        }
    }
    text
}

/// If `line` declares an encoding, whether that has one byte to a character.
fn declares_latin_1(line: &[u8]) -> Option<bool> {
    let directive = line.trim_ascii_start().strip_prefix(b":-")?.trim_ascii_start();
    let argument = directive.strip_prefix(b"encoding(")?.split(|&byte| byte == b')').next()?;
    let name = str::from_utf8(argument).ok()?.trim().trim_matches('\'').to_ascii_lowercase();
    Some(matches!(name.as_str(), "iso_latin_1" | "iso-8859-1" | "octet" | "ascii"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let text = "a('é😀').\nb.\n";
        let utf16 = |unit: fn(u16) -> [u8; 2]| -> Vec<u8> {
            format!("\u{feff}{text}").encode_utf16().flat_map(unit).collect()
        };
        for bytes in [
            text.into(),
            format!("\u{feff}{text}").into(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
        ] {
            assert_eq!(decode_source(&bytes), text);
        }
    }

    #[test]
    fn a_declared_encoding_holds_until_the_next() {
        let bytes = b":- encoding(iso_latin_1).\n\xe9.\n:- encoding(utf8).\n\xc3\xa9.";
        assert_eq!(decode_source(bytes), ":- encoding(iso_latin_1).\né.\n:- encoding(utf8).\né.");
    }

    #[test]
    fn a_script_line_becomes_a_comment() {
        assert_eq!(decode_source(b"#!/usr/bin/env plc\na."), "%!/usr/bin/env plc\na.");
    }

    #[test]
    fn bad_bytes_are_kept() {
        let bytes: Vec<_> = decode_source(b"a\xe9b").chars().map(bad_byte).collect();
        assert_eq!(bytes, [None, Some(0xe9), None]);
    }
}
