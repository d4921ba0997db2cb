//! Reading and writing one character, code or byte.

use plc_engine::machine::{Exception, Machine, Outcome};
use plc_term::{AtomTable, Term};

use super::access::{
    CURRENT_INPUT, CURRENT_OUTPUT, Unit, input_stream, on_stream, output_stream, read_until,
    stream_id, write_to,
};
use super::stream::Stream;
use crate::arith::{self, Number};
use crate::text::{expect_char_or_code, only_char};

builtins! {
    "get_char"/1 => det(|m, [c]| character(m, [CURRENT_INPUT, c], Stream::read_char)), World, [MakesAtomsIn(1)];
    "get_char"/2 => det(|m, arguments| character(m, arguments, Stream::read_char)), World, [MakesAtomsIn(2)];
    "peek_char"/1 => det(|m, [c]| character(m, [CURRENT_INPUT, c], Stream::peek_char)), World, [MakesAtomsIn(1)];
    "peek_char"/2 => det(|m, arguments| character(m, arguments, Stream::peek_char)), World, [MakesAtomsIn(2)];
    "get_code"/1 => det(|m, [c]| code(m, [CURRENT_INPUT, c], Stream::read_char)), World, [];
    "get_code"/2 => det(|m, arguments| code(m, arguments, Stream::read_char)), World, [];
    "peek_code"/1 => det(|m, [c]| code(m, [CURRENT_INPUT, c], Stream::peek_char)), World, [];
    "peek_code"/2 => det(|m, arguments| code(m, arguments, Stream::peek_char)), World, [];
    "get_byte"/1 => det(|m, [b]| byte(m, [CURRENT_INPUT, b], Stream::read_byte)), World, [];
    "get_byte"/2 => det(|m, arguments| byte(m, arguments, Stream::read_byte)), World, [];
    "peek_byte"/1 => det(|m, [b]| byte(m, [CURRENT_INPUT, b], Stream::peek_byte)), World, [];
    "peek_byte"/2 => det(|m, arguments| byte(m, arguments, Stream::peek_byte)), World, [];
    "skip"/1 => det(|m, [c]| skip(m, [CURRENT_INPUT, c])), World, [];
    "skip"/2 => det(skip), World, [];
    "at_end_of_stream"/0 => det(|m, []| at_end_of_stream(m, [CURRENT_INPUT])), World, [];
    "at_end_of_stream"/1 => det(at_end_of_stream), World, [];
    "put_char"/1 => det(|m, [c]| put_char(m, [CURRENT_OUTPUT, c])), State, [];
    "put_char"/2 => det(put_char), State, [];
    "put_code"/1 => det(|m, [c]| put_code(m, [CURRENT_OUTPUT, c])), State, [];
    "put_code"/2 => det(put_code), State, [];
    "put_byte"/1 => det(|m, [b]| put_byte(m, [CURRENT_OUTPUT, b])), World, [];
    "put_byte"/2 => det(put_byte), World, [];
    "nl"/0 => det(|m, []| nl(m, [CURRENT_OUTPUT])), State, [];
    "nl"/1 => det(nl), State, [];
    "tab"/1 => det(|m, [count]| tab(m, [CURRENT_OUTPUT, count])), State, [];
    "tab"/2 => det(tab), State, [];
    "flush_output"/0 => det(|m, []| flush_output(m, [CURRENT_OUTPUT])), State, [];
    "flush_output"/1 => det(flush_output), State, [];
}

/// Reads the next item of a stream, or peeks at it.
type Next<T> = fn(&mut Stream) -> std::io::Result<Option<T>>;

fn char_of(atoms: &AtomTable, term: Term) -> Option<char> {
    only_char(atoms.text(term.as_atom()?))
}

fn char_with_code(term: Term) -> Option<char> {
    char::from_u32(term.as_int()?.try_into().ok()?)
}

/// A character as its code, and the end of a stream as -1.
pub(super) fn code_or_end(c: Option<char>) -> Term {
    Term::int(c.map_or(-1, |c| u32::from(c).into()))
}

fn character(m: &mut Machine, [stream, result]: [Term; 2], next: Next<char>) -> Outcome {
    const END: Term = atom!("end_of_file").term();
    let id = input_stream(m, stream, Unit::Text)?;
    if m.flags.iso && !result.is_var() && result != END && char_of(&m.atoms, result).is_none() {
        return Err(m.type_error(atom!("in_character"), result));
    }
    let found = on_stream(m, id, |stream, _| next(stream))?;
    let found = found.map_or(END, |c| m.atoms.of_char(c).term());
    Ok(m.unify(result, found))
}

fn code(m: &mut Machine, [stream, result]: [Term; 2], next: Next<char>) -> Outcome {
    let id = input_stream(m, stream, Unit::Text)?;
    if !result.is_var() && !result.is_integer() {
        return Err(m.type_error(atom!("integer"), result));
    }
    if result.is_integer() && result != Term::int(-1) && char_with_code(result).is_none() {
        return Err(m.representation_error(atom!("in_character_code")));
    }
    let found = on_stream(m, id, |stream, _| next(stream))?;
    Ok(m.unify(result, code_or_end(found)))
}

fn byte(m: &mut Machine, [stream, result]: [Term; 2], next: Next<u8>) -> Outcome {
    let id = input_stream(m, stream, Unit::Bytes)?;
    if !result.is_var() && !matches!(result.as_int(), Some(-1..=255)) {
        return Err(m.type_error(atom!("in_byte"), result));
    }
    let found = on_stream(m, id, |stream, _| next(stream))?;
    Ok(m.unify(result, Term::int(found.map_or(-1, i64::from))))
}

fn skip(m: &mut Machine, [stream, last]: [Term; 2]) -> Outcome {
    let id = input_stream(m, stream, Unit::Text)?;
    let last = expect_char_or_code(m, last)?;
    read_until(m, id, &mut String::new(), |c| c == last).map(|_| true)
}

fn at_end_of_stream(m: &mut Machine, [stream]: [Term; 1]) -> Outcome {
    let id = stream_id(m, stream)?;
    on_stream(m, id, |stream, _| Ok(stream.is_input() && stream.peek_byte()?.is_none()))
}

fn put_char(m: &mut Machine, [stream, character]: [Term; 2]) -> Outcome {
    let id = output_stream(m, stream, Unit::Text)?;
    let lenient = || character.as_str().and_then(only_char).or(char_with_code(character));
    let c = char_of(&m.atoms, character).or_else(|| lenient().filter(|_| !m.flags.iso));
    let c = c.ok_or_else(|| m.wrong_type(atom!("character"), character))?;
    write_to(m, id, c.encode_utf8(&mut [0; 4])).map(|()| true)
}

fn put_code(m: &mut Machine, [stream, code]: [Term; 2]) -> Outcome {
    let id = output_stream(m, stream, Unit::Text)?;
    let c = match char_with_code(code) {
        Some(c) => c,
        None if code.is_integer() => return Err(m.representation_error(atom!("character_code"))),
        None if m.flags.iso => return Err(m.wrong_type(atom!("integer"), code)),
        None => expect_char_or_code(m, code)?,
    };
    write_to(m, id, c.encode_utf8(&mut [0; 4])).map(|()| true)
}

fn put_byte(m: &mut Machine, [stream, byte]: [Term; 2]) -> Outcome {
    let id = output_stream(m, stream, Unit::Bytes)?;
    let value = byte.as_int().and_then(|value| u8::try_from(value).ok());
    let value = value.ok_or_else(|| m.wrong_type(atom!("byte"), byte))?;
    on_stream(m, id, |stream, _| stream.write_bytes(&[value])).map(|()| true)
}

fn nl(m: &mut Machine, [stream]: [Term; 1]) -> Outcome {
    let id = output_stream(m, stream, Unit::Text)?;
    write_to(m, id, "\n").map(|()| true)
}

/// `count` copies of a character, if that is not more text than a machine may hold.
pub(super) fn repeated(m: &Machine, c: char, count: usize) -> Result<String, Exception> {
    if count > m.stack_limit() / size_of::<char>() {
        return Err(Exception::Overflow);
    }
    Ok(c.encode_utf8(&mut [0; 4]).repeat(count))
}

fn tab(m: &mut Machine, [stream, count]: [Term; 2]) -> Outcome {
    let id = output_stream(m, stream, Unit::Text)?;
    let Number::Int(count) = arith::evaluate_number(m, count)? else {
        return Err(m.type_error(atom!("integer_expression"), count));
    };
    let spaces = repeated(m, ' ', count.try_into().unwrap_or(0))?;
    write_to(m, id, &spaces).map(|()| true)
}

fn flush_output(m: &mut Machine, [stream]: [Term; 1]) -> Outcome {
    let id = output_stream(m, stream, Unit::Either)?;
    on_stream(m, id, |stream, _| stream.flush()).map(|()| true)
}
