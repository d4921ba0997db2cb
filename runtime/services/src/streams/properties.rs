//! Inspecting, configuring and repositioning an open stream.

use std::io::{self, SeekFrom};

use plc_engine::machine::{Exception, Machine, Outcome, Step};
use plc_term::{Atom, CompactSort, Term};

use super::access::{on_stream, stream_id};
use super::device::Device;
use super::encoding::Encoding;
use super::options::{Setting, settings};
use super::position::Position;
use super::stream::{Buffering, EofAction, Mode, Stream};
use super::{STREAMS, StreamId};

builtins! {
    "stream_property"/2 => control(stream_property), World, [MakesAtoms];
    "set_stream"/2 => det(set_stream), World, [];
    "set_stream_position"/2 => det(set_stream_position), World, [];
    "seek"/4 => det(seek), World, [];
    "character_count"/2 => det(|m, arguments| count(m, arguments, |at| at.chars)), State, [];
    "line_count"/2 => det(|m, arguments| count(m, arguments, |at| at.line)), State, [];
    "line_position"/2 => det(|m, arguments| count(m, arguments, |at| at.column)), State, [];
    "byte_count"/2 => det(|m, arguments| count(m, arguments, |at| at.bytes)), State, [];
}

/// The properties that have a value.
const PROPERTIES: [Atom; 13] = [
    atom!("file_name"),
    atom!("mode"),
    atom!("alias"),
    atom!("position"),
    atom!("end_of_stream"),
    atom!("eof_action"),
    atom!("reposition"),
    atom!("type"),
    atom!("file_no"),
    atom!("buffer"),
    atom!("encoding"),
    atom!("newline"),
    atom!("tty"),
];

const TYPES: [(Atom, bool); 2] = [(atom!("text"), false), (atom!("binary"), true)];
const NEWLINES: [(Atom, bool); 3] =
    [(atom!("posix"), false), (atom!("dos"), true), (atom!("detect"), true)];

fn name_of<T: PartialEq>(choices: &[(Atom, T)], choice: T) -> Option<Atom> {
    choices.iter().find(|(_, it)| *it == choice).map(|&(name, _)| name)
}

fn stream_property(m: &mut Machine, [stream, property]: [Term; 2]) -> Result<Step, Exception> {
    let mut ids: Vec<StreamId> = match stream.as_atom() {
        _ if stream.is_var() => m.services[&STREAMS].open.keys().copied().collect(),
        Some(_) if !m.flags.iso => vec![stream_id(m, stream)?],
        _ if StreamId::from_term(stream).is_some() => vec![stream_id(m, stream)?],
        _ => return Err(m.domain_error(atom!("stream"), stream)),
    };
    ids.compact_sort();
    let wanted = match property.as_functor().map(|it| (it.name(), it.arity())) {
        _ if property.is_var() => None,
        Some((name @ (atom!("input") | atom!("output")), 0)) => Some(name),
        Some((name, 1)) if PROPERTIES.contains(&name) => Some(name),
        _ => return Err(m.domain_error(atom!("stream_property"), property)),
    };
    let mut answers = Vec::new();
    for id in ids {
        let name = if stream.is_var() { id.to_term(m) } else { stream };
        for found in properties_of(m, id, wanted)? {
            answers.push(m.heap.cons(name, found));
        }
    }
    let pattern = m.heap.cons(stream, property);
    m.any_of(pattern, answers)
}

fn properties_of(
    m: &mut Machine,
    id: StreamId,
    wanted: Option<Atom>,
) -> Result<Vec<Term>, Exception> {
    let mut found = Vec::new();
    let is_input = m.services[&STREAMS].open[&id].is_input();
    for name in PROPERTIES {
        if name == atom!("alias") {
            found.push(if is_input { atom!("input") } else { atom!("output") }.term());
            for &(alias, _) in
                m.services[&STREAMS].aliases.iter().filter(|&&(_, named)| named == id)
            {
                found.push(m.heap.compound(name, &[alias.term()]));
            }
        } else if wanted.is_none_or(|wanted| wanted == name)
            && let Some(value) = value_of(m, id, name)?
        {
            found.push(m.heap.compound(name, &[value]));
        }
    }
    Ok(found)
}

fn value_of(m: &mut Machine, id: StreamId, property: Atom) -> Result<Option<Term>, Exception> {
    let stream = &m.services[&STREAMS].open[&id];
    let value = match property {
        atom!("position") => return Ok(Some(stream.position.to_term(m))),
        atom!("file_no") => return Ok(stream.device.descriptor().map(|it| Term::int(it.into()))),
        atom!("file_name") => stream.file_name.as_ref().map(|name| m.atoms.intern(name)),
        atom!("mode") if id <= StreamId::ERROR && !stream.is_input() && !m.flags.iso => {
            Some(atom!("write"))
        }
        atom!("mode") => name_of(&Mode::NAMED, stream.mode),
        atom!("end_of_stream") if stream.is_input() => {
            Some(on_stream(m, id, |stream, _| end_of_stream(stream))?)
        }
        atom!("eof_action") => name_of(&EofAction::NAMED, stream.eof_action),
        atom!("reposition") if stream.can_reposition => Some(atom!("true")),
        atom!("reposition") => Some(atom!("false")),
        atom!("type") => name_of(&TYPES, stream.is_binary),
        atom!("buffer") => Some(match stream.buffering {
            Buffering::Full => atom!("full"),
            Buffering::Line | Buffering::Paced(_) => atom!("line"),
            Buffering::Off => atom!("false"),
        }),
        atom!("encoding") => Some(stream.encoding.name()),
        atom!("newline") => name_of(&NEWLINES, stream.is_dos),
        atom!("tty") if stream.device.is_terminal() => Some(atom!("true")),
        _ => None,
    };
    Ok(value.map(Atom::term))
}

fn end_of_stream(stream: &mut Stream) -> io::Result<Atom> {
    if stream.is_past_end {
        return Ok(atom!("past"));
    }
    // Looking ahead in a pipe or a terminal would wait for input.
    let is_at_end = stream.can_reposition && stream.peek_byte()?.is_none();
    Ok(if is_at_end { atom!("at") } else { atom!("not") })
}

/// Applies an option that `open/4` and `set_stream/2` share, and returns whether it was one.
pub(super) fn configure(m: &mut Machine, stream: &mut Stream, option: Setting) -> Outcome {
    const BUFFERINGS: [(Atom, Buffering); 3] = [
        (atom!("full"), Buffering::Full),
        (atom!("line"), Buffering::Line),
        (atom!("false"), Buffering::Off),
    ];
    match option.name {
        atom!("type") => {
            stream.is_binary = option.one_of(m, &TYPES)?;
            if stream.is_binary || stream.encoding == Encoding::Octet {
                stream.encoding = if stream.is_binary { Encoding::Octet } else { Encoding::Utf8 };
            }
        }
        atom!("encoding") => {
            stream.encoding = Encoding::from_name(m.expect_atom(option.value)?)
                .ok_or_else(|| m.domain_error(atom!("encoding"), option.value))?;
        }
        atom!("eof_action") => stream.eof_action = option.one_of(m, &EofAction::NAMED)?,
        atom!("buffer") => stream.buffering = option.one_of(m, &BUFFERINGS)?,
        atom!("newline") => stream.is_dos = option.one_of(m, &NEWLINES)?,
        _ => return Ok(false),
    }
    Ok(true)
}

fn set_stream(m: &mut Machine, [stream, property]: [Term; 2]) -> Outcome {
    let id = stream_id(m, stream)?;
    let list = m.heap.list([property]);
    let option = settings(m, list, atom!("stream_property"))?[0];
    if option.name == atom!("alias") {
        let alias = m.expect_atom(option.value)?;
        m.services[&STREAMS].set_alias(m.atoms.pin(alias), id);
        return Ok(true);
    }
    // The stream leaves the table while the machine is needed to check the option.
    let mut stream =
        m.services[&STREAMS].open.remove(&id).unwrap_or(Stream::new(Device::Null, Mode::Read));
    let outcome = match option.name {
        atom!("line_position") => option.natural(m).map(|at| stream.position.column = at as u64),
        atom!("file_name") => m.expect_atom(option.value).map(|name| {
            stream.file_name = Some(m.atoms.text(name).into());
        }),
        _ => configure(m, &mut stream, option)
            .and_then(|is_known| if is_known { Ok(()) } else { Err(option.invalid(m)) }),
    };
    m.services[&STREAMS].open.insert(id, stream);
    outcome.map(|()| true)
}

fn repositionable(m: &mut Machine, stream: Term) -> Result<StreamId, Exception> {
    let id = stream_id(m, stream)?;
    match m.services[&STREAMS].open[&id].can_reposition {
        true => Ok(id),
        false => Err(m.permission_error(atom!("reposition"), atom!("stream"), stream)),
    }
}

fn set_stream_position(m: &mut Machine, [stream, position]: [Term; 2]) -> Outcome {
    if stream.is_var() || position.is_var() {
        return Err(m.instantiation_error());
    }
    let position = Position::from_term(position)
        .ok_or_else(|| m.domain_error(atom!("stream_position"), position))?;
    let id = repositionable(m, stream)?;
    on_stream(m, id, |stream, _| {
        stream.seek(SeekFrom::Start(position.bytes))?;
        stream.position = position;
        Ok(true)
    })
}

fn seek(m: &mut Machine, [stream, offset, origin, reached]: [Term; 4]) -> Outcome {
    let id = repositionable(m, stream)?;
    let to = match (m.expect_atom(origin)?, m.expect_int(offset)?) {
        (atom!("bof"), bytes @ 0..) => SeekFrom::Start(bytes.unsigned_abs()),
        (atom!("bof"), _) => return Err(m.domain_error(atom!("position"), offset)),
        (atom!("current"), bytes) => SeekFrom::Current(bytes),
        (atom!("eof"), bytes) => SeekFrom::End(bytes),
        _ => return Err(m.domain_error(atom!("seek_method"), origin)),
    };
    on_stream(m, id, |stream, _| stream.seek(to))?;
    count(m, [stream, reached], |at| at.bytes)
}

fn count(m: &mut Machine, [stream, result]: [Term; 2], part: fn(Position) -> u64) -> Outcome {
    let id = stream_id(m, stream)?;
    let value = on_stream(m, id, |stream, _| Ok(part(stream.position)))?;
    let value = m.heap.integer(value.cast_signed());
    Ok(m.unify(result, value))
}
