//! From a term to its stream, and from a failure of the system to a Prolog error.

use std::io::{self, ErrorKind};
use std::time::Duration;

use plc_engine::machine::{Exception, Machine};
use plc_term::{Atom, AtomTable, Term};

use super::device::Device;
use super::encoding::Encoding;
use super::stream::{EofAction, Stream};
use super::{STREAMS, StreamId};

/// The status with which a shell reports a command that a closed pipe has ended.
const CLOSED_PIPE_STATUS: i32 = 141;

/// Stands for the stream in the built-ins that take none.
pub(super) const CURRENT_INPUT: Term = atom!("current_input").term();
pub(super) const CURRENT_OUTPUT: Term = atom!("current_output").term();

/// What is to be read or written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Unit {
    Text,
    Bytes,
    Either,
}

impl StreamId {
    pub fn to_term(self, m: &mut Machine) -> Term {
        m.heap.compound(atom!("$stream"), &[Term::index(self.0)])
    }

    /// The stream that `'$stream'(Number)` names, be it open or not.
    pub fn from_term(term: Term) -> Option<Self> {
        let [number] = term.as_structure(atom!("$stream"))?;
        Some(Self(number.as_int()?.try_into().ok()?))
    }
}

/// Gives an error that has no context yet the system's words for its cause.
pub(crate) fn with_os_message(m: &mut Machine, error: Exception, cause: &io::Error) -> Exception {
    let Exception::Ball(ball) = error else { return error };
    let Some([formal, culprit]) = ball.as_structure(atom!("error")) else { return error };
    let message = m.atoms.intern(&plc_os::in_words(cause));
    let context = m.heap.compound(atom!("context"), &[culprit, message.term()]);
    Exception::Ball(m.heap.compound(atom!("error"), &[formal, context]))
}

const TIME_BETWEEN_POLLS: Duration = Duration::from_millis(100);

/// Writes to `user_error`.
pub fn write_error(m: &mut Machine, text: &str) -> Result<(), Exception> {
    write_to(m, m.services[&STREAMS].aliased(atom!("user_error")).unwrap_or(StreamId::ERROR), text)
}

#[inline]
pub(super) fn write_to(m: &mut Machine, id: StreamId, text: &str) -> Result<(), Exception> {
    on_stream(m, id, |stream, _| stream.write(text))
}

/// The open stream that a term or an alias names.
pub(super) fn stream_id(m: &mut Machine, name: Term) -> Result<StreamId, Exception> {
    let id = match (name.as_atom(), StreamId::from_term(name)) {
        (Some(alias), _) => m.services[&STREAMS].aliased(alias),
        (_, Some(id)) => Some(id).filter(|id| m.services[&STREAMS].open.contains_key(id)),
        _ if name.is_var() => return Err(m.instantiation_error()),
        _ => return Err(m.domain_error(atom!("stream_or_alias"), name)),
    };
    id.ok_or_else(|| m.existence_error(atom!("stream"), name))
}

/// The stream that `name` names, if it can be read now.
pub(super) fn input_stream(m: &mut Machine, name: Term, unit: Unit) -> Result<StreamId, Exception> {
    let id = directed_stream(m, name, atom!("input"), unit)?;
    let stream = &m.services[&STREAMS].open[&id];
    if unit != Unit::Either && stream.is_past_end && stream.eof_action == EofAction::Error {
        let stream = id.to_term(m);
        return Err(m.permission_error(atom!("input"), atom!("past_end_of_stream"), stream));
    }
    Ok(id)
}

/// The stream that `name` names, if it can be written.
#[inline]
pub(super) fn output_stream(
    m: &mut Machine,
    name: Term,
    unit: Unit,
) -> Result<StreamId, Exception> {
    directed_stream(m, name, atom!("output"), unit)
}

fn directed_stream(
    m: &mut Machine,
    name: Term,
    way: Atom,
    unit: Unit,
) -> Result<StreamId, Exception> {
    let is_input = way == atom!("input");
    let id = match name.as_atom() {
        Some(atom!("user")) if is_input => stream_id(m, atom!("user_input").term())?,
        Some(atom!("user")) => stream_id(m, atom!("user_output").term())?,
        _ => stream_id(m, name)?,
    };
    let (stream, iso) = (&m.services[&STREAMS].open[&id], m.flags.iso);
    if stream.is_input() != is_input {
        return Err(m.permission_error(way, atom!("stream"), name));
    }
    let is_bytewise = || matches!(stream.encoding, Encoding::Octet | Encoding::Latin1);
    let kind = match unit {
        Unit::Text if stream.is_binary && iso => atom!("binary_stream"),
        Unit::Bytes if !stream.is_binary && (iso || !is_bytewise()) => atom!("text_stream"),
        _ => return Ok(id),
    };
    let stream = id.to_term(m);
    Err(m.permission_error(way, kind, stream))
}

/// Does `work` on a stream, again if a signal interrupts it.
#[inline]
pub(super) fn on_stream<T>(
    m: &mut Machine,
    id: StreamId,
    mut work: impl FnMut(&mut Stream, &AtomTable) -> io::Result<T>,
) -> Result<T, Exception> {
    if id == StreamId::ERROR {
        show_pending_output(m)?;
    }
    loop {
        let Some(stream) = m.services[&STREAMS].open.get_mut(&id) else {
            return Err(closed(m, id));
        };
        let in_memory = matches!(stream.device, Device::Memory);
        if !in_memory && m.sandbox.is_some() {
            return Err(Exception::Deferred);
        }
        let (result, held) = (work(stream, &m.atoms), stream.buffered_bytes());
        match result {
            _ if in_memory && held > m.stack_limit() => return Err(Exception::Overflow),
            Ok(value) => return Ok(value),
            Err(error) => survive(m, id, &error)?,
        }
    }
}

/// Keeps standard output in order with what is written elsewhere.
#[inline(never)]
pub(crate) fn show_pending_output(m: &mut Machine) -> Result<(), Exception> {
    let output = m.services[&STREAMS].open.get_mut(&StreamId::OUTPUT);
    output.map_or(Ok(()), Stream::flush).or_else(|error| survive(m, StreamId::OUTPUT, &error))
}

#[cold]
fn closed(m: &mut Machine, id: StreamId) -> Exception {
    let stream = id.to_term(m);
    m.existence_error(atom!("stream"), stream)
}

/// Waits for standard input, after showing what was written and, at a terminal, a prompt.
fn await_input(m: &mut Machine) -> Result<(), Exception> {
    let is_terminal = on_stream(m, StreamId::INPUT, |input, _| Ok(input.device.is_terminal()))?;
    let prompt = m.services[&STREAMS].prompt;
    on_stream(m, StreamId::OUTPUT, |output, atoms| {
        if is_terminal && output.position.column == 0 {
            output.write(atoms.text(prompt))?;
        }
        if is_terminal {
            // The answer is echoed, and ends the line.
            output.position.column = 0;
        }
        output.flush()
    })?;
    // An interrupt can come just before a read would block, and an alarm is no signal at all.
    while !plc_os::files::await_standard_input(TIME_BETWEEN_POLLS) {
        m.poll()?;
    }
    on_stream(m, StreamId::INPUT, |input, _| {
        input.may_wait = true;
        Ok(())
    })
}

/// Returns only if what failed with `error` is to be tried again.
#[cold]
fn survive(m: &mut Machine, id: StreamId, error: &io::Error) -> Result<(), Exception> {
    match error.kind() {
        ErrorKind::Interrupted => m.poll(),
        ErrorKind::WouldBlock
            if id == StreamId::INPUT && !m.services[&STREAMS].open[&id].may_wait =>
        {
            await_input(m)
        }
        ErrorKind::OutOfMemory => Err(Exception::Overflow),
        ErrorKind::BrokenPipe if id <= StreamId::ERROR => Err(Exception::Halt(CLOSED_PIPE_STATUS)),
        _ => {
            let is_input = m.services[&STREAMS].open.get(&id).is_some_and(Stream::is_input);
            let action = if is_input { atom!("read") } else { atom!("write") };
            let stream = id.to_term(m);
            let exception = m.error_of(atom!("io_error"), &[action.term(), stream]);
            Err(with_os_message(m, exception, error))
        }
    }
}

/// Appends characters to `text` up to one that `ends` it, which is read but not appended.
/// Returns that one, or `None` at the end of the stream.
pub(super) fn read_until(
    m: &mut Machine,
    id: StreamId,
    text: &mut String,
    mut ends: impl FnMut(char) -> bool,
) -> Result<Option<char>, Exception> {
    let limit = m.stack_limit();
    on_stream(m, id, |stream, _| {
        while text.len() < limit {
            match stream.read_char()? {
                Some(c) if !ends(c) => text.push(c),
                end => return Ok(end),
            }
        }
        Err(ErrorKind::OutOfMemory.into())
    })
}
