//! `string_bytes/3`: text in an encoding.

use plc_engine::machine::{Exception, Machine, Outcome};
use plc_term::Term;

use super::argument::any_text;

builtins! {
    "string_bytes"/3 => det(string_bytes), Pure, [];
}

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16 {
        is_big_endian: bool,
    },
    /// One byte for each character up to this one.
    Narrow(char),
}

fn string_bytes(m: &mut Machine, [string, bytes, encoding]: [Term; 3]) -> Outcome {
    let encoding = match m.expect_atom(encoding)? {
        atom!("utf8") | atom!("text") => Encoding::Utf8,
        atom!("utf16be") | atom!("unicode_be") => Encoding::Utf16 { is_big_endian: true },
        atom!("utf16le") | atom!("unicode_le") => Encoding::Utf16 { is_big_endian: false },
        atom!("iso_latin_1") | atom!("octet") => Encoding::Narrow('\u{ff}'),
        atom!("ascii") => Encoding::Narrow('\u{7f}'),
        _ => return Err(m.domain_error(atom!("encoding"), encoding)),
    };
    if string.is_var() {
        let bytes = byte_list(m, bytes)?;
        let decoded = m.heap.string(&decode(&bytes, encoding));
        return Ok(m.unify(string, decoded));
    }
    let text = any_text(m, string)?;
    let encoded = encode(text.as_str(&m.atoms), encoding)
        .ok_or_else(|| m.representation_error(atom!("encoding")))?;
    let encoded = m.heap.list(encoded.into_iter().map(|byte| Term::int(byte.into())));
    Ok(m.unify(bytes, encoded))
}

fn byte_list(m: &mut Machine, list: Term) -> Result<Vec<u8>, Exception> {
    let byte = |item: Term| item.as_int().and_then(|value| u8::try_from(value).ok());
    m.list_items(list)?
        .into_iter()
        .map(|item| byte(item).ok_or_else(|| m.wrong_type(atom!("byte"), item)))
        .collect()
}

fn encode(text: &str, encoding: Encoding) -> Option<Vec<u8>> {
    match encoding {
        Encoding::Utf8 => Some(text.into()),
        Encoding::Utf16 { is_big_endian } => Some(
            text.encode_utf16()
                .flat_map(if is_big_endian { u16::to_be_bytes } else { u16::to_le_bytes })
                .collect(),
        ),
        Encoding::Narrow(last) => {
            text.chars().map(|character| (character <= last).then_some(character as u8)).collect()
        }
    }
}

fn decode(bytes: &[u8], encoding: Encoding) -> String {
    match encoding {
        Encoding::Utf8 => String::from_utf8_lossy(bytes).into_owned(),
        Encoding::Utf16 { is_big_endian } => {
            let unit = if is_big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
            String::from_utf16_lossy(
                &bytes.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>(),
            )
        }
        Encoding::Narrow(_) => bytes.iter().copied().map(char::from).collect(),
    }
}
