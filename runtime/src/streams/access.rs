//! From a term to its stream, and from a failure of the system to a Prolog error.

use std::io::{self, ErrorKind};

use super::StreamId;
use super::device::Device;
use super::encoding::Encoding;
use super::stream::{EofAction, Stream};
use crate::machine::{Exception, Machine};
use crate::term::{Atom, AtomTable, Term};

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
    let message = m.atoms.intern(&crate::os::in_words(cause));
    let context = m.heap.compound(atom!("context"), &[culprit, message.term()]);
    Exception::Ball(m.heap.compound(atom!("error"), &[formal, context]))
}

const MILLISECONDS_BETWEEN_POLLS: i32 = 100;

impl Machine {
    /// Writes to `user_error`.
    pub fn write_error(&mut self, text: &str) -> Result<(), Exception> {
        self.write_to(self.streams.aliased(atom!("user_error")).unwrap_or(StreamId::ERROR), text)
    }

    #[inline]
    pub(super) fn write_to(&mut self, id: StreamId, text: &str) -> Result<(), Exception> {
        self.on_stream(id, |stream, _| stream.write(text))
    }

    /// The open stream that a term or an alias names.
    pub(super) fn stream_id(&mut self, name: Term) -> Result<StreamId, Exception> {
        let id = match (name.as_atom(), StreamId::from_term(name)) {
            (Some(alias), _) => self.streams.aliased(alias),
            (_, Some(id)) => Some(id).filter(|id| self.streams.open.contains_key(id)),
            _ if name.is_var() => return Err(self.instantiation_error()),
            _ => return Err(self.domain_error(atom!("stream_or_alias"), name)),
        };
        id.ok_or_else(|| self.existence_error(atom!("stream"), name))
    }

    /// The stream that `name` names, if it can be read now.
    pub(super) fn input_stream(&mut self, name: Term, unit: Unit) -> Result<StreamId, Exception> {
        let id = self.directed_stream(name, atom!("input"), unit)?;
        let stream = &self.streams.open[&id];
        if unit != Unit::Either && stream.is_past_end && stream.eof_action == EofAction::Error {
            let stream = id.to_term(self);
            return Err(self.permission_error(atom!("input"), atom!("past_end_of_stream"), stream));
        }
        Ok(id)
    }

    /// The stream that `name` names, if it can be written.
    #[inline]
    pub(super) fn output_stream(&mut self, name: Term, unit: Unit) -> Result<StreamId, Exception> {
        self.directed_stream(name, atom!("output"), unit)
    }

    fn directed_stream(
        &mut self,
        name: Term,
        way: Atom,
        unit: Unit,
    ) -> Result<StreamId, Exception> {
        let is_input = way == atom!("input");
        let id = match name.as_atom() {
            Some(atom!("user")) if is_input => self.stream_id(atom!("user_input").term())?,
            Some(atom!("user")) => self.stream_id(atom!("user_output").term())?,
            _ => self.stream_id(name)?,
        };
        let (stream, iso) = (&self.streams.open[&id], self.flags.iso);
        if stream.is_input() != is_input {
            return Err(self.permission_error(way, atom!("stream"), name));
        }
        let is_bytewise = || matches!(stream.encoding, Encoding::Octet | Encoding::Latin1);
        let kind = match unit {
            Unit::Text if stream.is_binary && iso => atom!("binary_stream"),
            Unit::Bytes if !stream.is_binary && (iso || !is_bytewise()) => atom!("text_stream"),
            _ => return Ok(id),
        };
        let stream = id.to_term(self);
        Err(self.permission_error(way, kind, stream))
    }

    /// Does `work` on a stream, again if a signal interrupts it.
    #[inline]
    pub(super) fn on_stream<T>(
        &mut self,
        id: StreamId,
        mut work: impl FnMut(&mut Stream, &AtomTable) -> io::Result<T>,
    ) -> Result<T, Exception> {
        if id == StreamId::ERROR {
            self.show_pending_output()?;
        }
        loop {
            let Some(stream) = self.streams.open.get_mut(&id) else { return Err(self.closed(id)) };
            let in_memory = matches!(stream.device, Device::Memory);
            if !in_memory && self.sandbox.is_some() {
                return Err(Exception::Deferred);
            }
            let (result, held) = (work(stream, &self.atoms), stream.buffered_bytes());
            match result {
                _ if in_memory && held > self.stack_limit() => return Err(Exception::Overflow),
                Ok(value) => return Ok(value),
                Err(error) => self.survive(id, &error)?,
            }
        }
    }

    /// Keeps standard output in order with what is written elsewhere.
    #[inline(never)]
    pub(crate) fn show_pending_output(&mut self) -> Result<(), Exception> {
        let output = self.streams.open.get_mut(&StreamId::OUTPUT);
        output.map_or(Ok(()), Stream::flush).or_else(|error| self.survive(StreamId::OUTPUT, &error))
    }

    #[cold]
    fn closed(&mut self, id: StreamId) -> Exception {
        let stream = id.to_term(self);
        self.existence_error(atom!("stream"), stream)
    }

    /// Waits for standard input, after showing what was written and, at a terminal, a prompt.
    fn await_input(&mut self) -> Result<(), Exception> {
        let is_terminal =
            self.on_stream(StreamId::INPUT, |input, _| Ok(input.device.is_terminal()))?;
        let prompt = self.streams.prompt;
        self.on_stream(StreamId::OUTPUT, |output, atoms| {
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
        let mut input = libc::pollfd { fd: libc::STDIN_FILENO, events: libc::POLLIN, revents: 0 };
        // SAFETY: the array has the one element.
        while unsafe { libc::poll(&mut input, 1, MILLISECONDS_BETWEEN_POLLS) } <= 0 {
            self.poll()?;
        }
        self.on_stream(StreamId::INPUT, |input, _| {
            input.may_wait = true;
            Ok(())
        })
    }

    /// Returns only if what failed with `error` is to be tried again.
    #[cold]
    fn survive(&mut self, id: StreamId, error: &io::Error) -> Result<(), Exception> {
        match error.kind() {
            ErrorKind::Interrupted => self.poll(),
            ErrorKind::WouldBlock if id == StreamId::INPUT && !self.streams.open[&id].may_wait => {
                self.await_input()
            }
            ErrorKind::OutOfMemory => Err(Exception::Overflow),
            ErrorKind::BrokenPipe if id <= StreamId::ERROR => {
                Err(Exception::Halt(CLOSED_PIPE_STATUS))
            }
            _ => {
                let is_input = self.streams.open.get(&id).is_some_and(Stream::is_input);
                let action = if is_input { atom!("read") } else { atom!("write") };
                let stream = id.to_term(self);
                let exception = self.error_of(atom!("io_error"), &[action.term(), stream]);
                Err(with_os_message(self, exception, error))
            }
        }
    }

    /// Appends characters to `text` up to one that `ends` it, which is read but not appended.
    /// Returns that one, or `None` at the end of the stream.
    pub(super) fn read_until(
        &mut self,
        id: StreamId,
        text: &mut String,
        mut ends: impl FnMut(char) -> bool,
    ) -> Result<Option<char>, Exception> {
        let limit = self.stack_limit();
        self.on_stream(id, |stream, _| {
            while text.len() < limit {
                match stream.read_char()? {
                    Some(c) if !ends(c) => text.push(c),
                    end => return Ok(end),
                }
            }
            Err(ErrorKind::OutOfMemory.into())
        })
    }
}
