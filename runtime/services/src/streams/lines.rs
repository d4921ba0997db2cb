//! Reading lines, and other stretches of text.

use plc_engine::machine::{Machine, Outcome};
use plc_term::Term;

use super::STREAMS;
use super::access::{Unit, input_stream, on_stream, read_until};
use super::characters::code_or_end;
use crate::text::any_text;

builtins! {
    "read_string"/3 => det(read_string), World, [];
    "read_string"/5 => det(read_field), World, [];
    "peek_string"/3 => det(peek_string), World, [];
    "prompt"/2 => det(prompt), World, [MakesAtomsIn(1)];
}

fn prompt(m: &mut Machine, [old, new]: [Term; 2]) -> Outcome {
    if !m.unify(old, m.services[&STREAMS].prompt.term()) {
        return Ok(false);
    }
    let new = m.expect_atom(new)?;
    m.services[&STREAMS].prompt = m.atoms.pin(new);
    Ok(true)
}

fn read_string(m: &mut Machine, [stream, length, string]: [Term; 3]) -> Outcome {
    let id = input_stream(m, stream, Unit::Text)?;
    let mut text = String::new();
    if length.is_var() {
        read_until(m, id, &mut text, |_| false)?;
        let count = Term::index(text.chars().count());
        let text = m.heap.string(&text);
        return Ok(m.unify(length, count) && m.unify(string, text));
    }
    let mut left = m.expect_int(length)?;
    if left > 0 {
        let is_last = |_| {
            left -= 1;
            left == 0
        };
        let last = read_until(m, id, &mut text, is_last)?;
        text.extend(last);
    }
    let text = m.heap.string(&text);
    Ok(m.unify(string, text))
}

fn read_field(m: &mut Machine, [stream, separators, padding, end, string]: [Term; 5]) -> Outcome {
    let id = input_stream(m, stream, Unit::Text)?;
    let separators: Vec<char> = any_text(m, separators)?.as_str(&m.atoms).chars().collect();
    let padding: Vec<char> = any_text(m, padding)?.as_str(&m.atoms).chars().collect();
    let (mut text, mut has_begun) = (String::new(), false);
    let separator = read_until(m, id, &mut text, |c| {
        has_begun = has_begun || !padding.contains(&c);
        has_begun && separators.contains(&c)
    })?;
    let text = m.heap.string(text.trim_matches(&padding[..]));
    Ok(m.unify(end, code_or_end(separator)) && m.unify(string, text))
}

fn peek_string(m: &mut Machine, [stream, length, string]: [Term; 3]) -> Outcome {
    let id = input_stream(m, stream, Unit::Text)?;
    let length = usize::try_from(m.expect_int(length)?).unwrap_or(0).min(m.stack_limit());
    let text = on_stream(m, id, |stream, _| stream.peek_text(length))?;
    let text = m.heap.string(&text);
    Ok(m.unify(string, text))
}
