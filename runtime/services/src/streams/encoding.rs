//! How the characters of a text stream become bytes, and back.

use plc_term::Atom;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Encoding {
    Utf8,
    Latin1,
    Octet,
    Ascii,
    Utf16Be,
    Utf16Le,
}

impl Encoding {
    pub fn from_name(name: Atom) -> Option<Self> {
        Some(match name {
            atom!("utf8") | atom!("UTF-8") | atom!("utf-8") | atom!("text") => Self::Utf8,
            atom!("iso_latin_1") | atom!("ISO-8859-1") => Self::Latin1,
            atom!("octet") => Self::Octet,
            atom!("ascii") => Self::Ascii,
            atom!("utf16be") | atom!("unicode_be") => Self::Utf16Be,
            atom!("utf16le") | atom!("unicode_le") => Self::Utf16Le,
            _ => return None,
        })
    }

    pub fn name(self) -> Atom {
        match self {
            Self::Utf8 => atom!("utf8"),
            Self::Latin1 => atom!("iso_latin_1"),
            Self::Octet => atom!("octet"),
            Self::Ascii => atom!("ascii"),
            Self::Utf16Be => atom!("utf16be"),
            Self::Utf16Le => atom!("utf16le"),
        }
    }

    /// The byte-order mark, for the encodings that have one.
    pub fn mark(self) -> Option<&'static [u8]> {
        match self {
            Self::Utf8 => Some(b"\xEF\xBB\xBF"),
            Self::Utf16Be => Some(b"\xFE\xFF"),
            Self::Utf16Le => Some(b"\xFF\xFE"),
            Self::Latin1 | Self::Octet | Self::Ascii => None,
        }
    }

    /// The encoding whose mark `bytes` start with.
    pub fn marked(bytes: &[u8]) -> Option<Self> {
        let is_marked = |it: &Self| it.mark().is_some_and(|mark| bytes.starts_with(mark));
        [Self::Utf8, Self::Utf16Be, Self::Utf16Le].into_iter().find(is_marked)
    }

    /// Appends `text` to `bytes`, and returns whether all of it could be represented.
    pub fn encode(self, text: &str, bytes: &mut Vec<u8>) -> bool {
        match self {
            Self::Utf8 => bytes.extend_from_slice(text.as_bytes()),
            Self::Utf16Be => bytes.extend(text.encode_utf16().flat_map(u16::to_be_bytes)),
            Self::Utf16Le => bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes)),
            Self::Latin1 | Self::Octet | Self::Ascii => {
                let limit = if self == Self::Ascii { '\x7F' } else { '\u{FF}' };
                if text.chars().any(|c| c > limit) {
                    return false;
                }
                bytes.extend(text.chars().map(|c| c as u8));
            }
        }
        true
    }

    /// The first character of `bytes` and its length, or `None` if it needs more bytes.
    ///
    /// What is malformed gives the replacement character.
    pub fn decode(self, bytes: &[u8]) -> Option<(char, usize)> {
        let first = *bytes.first()?;
        match self {
            Self::Utf8 if !first.is_ascii() => {
                let length = (first.leading_ones() as usize).min(bytes.len());
                match str::from_utf8(&bytes[..length]) {
                    Ok(text) => text.chars().next().map(|c| (c, length)),
                    Err(error) => error.error_len().map(|bad| (char::REPLACEMENT_CHARACTER, bad)),
                }
            }
            Self::Utf16Be => decode_utf16(bytes, u16::from_be_bytes),
            Self::Utf16Le => decode_utf16(bytes, u16::from_le_bytes),
            _ => Some((first.into(), 1)),
        }
    }
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<(char, usize)> {
    let (pairs, _) = bytes.as_chunks();
    match char::decode_utf16(pairs.iter().copied().map(unit)).next()? {
        Ok(c) => Some((c, 2 * c.len_utf16())),
        Err(_) => (pairs.len() > 1).then_some((char::REPLACEMENT_CHARACTER, 2)),
    }
}
