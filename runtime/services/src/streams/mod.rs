//! Streams, and every built-in that reads or writes.
//!
//! A stream is named by an alias or by `'$stream'(Number)`. Numbers are never reused, so the name
//! of a closed stream stays invalid.

mod access;
mod characters;
mod conversion;
mod device;
mod encoding;
mod format;
mod lines;
mod open;
mod options;
mod position;
mod properties;
mod read;
mod sink;
mod stream;
mod write;

use std::collections::BTreeMap;
use std::io;

use plc_engine::machine::{Builtin, Service, ServiceSlot};
use plc_term::Atom;
use rustc_hash::FxHashMap;

use self::device::Device;
use self::stream::{Buffering, EofAction, Mode, Stream};
use crate::slots;

pub(crate) use self::access::{show_pending_output, with_os_message, write_error};
pub use self::format::format_to_string;

pub(crate) static BUILTINS: &[&[Builtin]] = &[
    characters::BUILTINS,
    conversion::BUILTINS,
    format::BUILTINS,
    lines::BUILTINS,
    open::BUILTINS,
    properties::BUILTINS,
    read::BUILTINS,
    sink::BUILTINS,
    write::BUILTINS,
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct StreamId(usize);

/// The standard streams under their aliases, in the order of their numbers.
const STANDARD: [(Atom, StreamId); 3] = [
    (atom!("user_input"), StreamId::INPUT),
    (atom!("user_output"), StreamId::OUTPUT),
    (atom!("user_error"), StreamId::ERROR),
];

impl StreamId {
    const INPUT: Self = Self(0);
    const OUTPUT: Self = Self(1);
    const ERROR: Self = Self(2);
}

pub static STREAMS: ServiceSlot<Streams> = ServiceSlot::new(slots::STREAMS);

impl Service for Streams {}

/// A machine's open streams.
pub struct Streams {
    open: FxHashMap<StreamId, Stream>,
    opened: usize,
    aliases: Vec<(Atom, StreamId)>,
    input: StreamId,
    output: StreamId,
    /// Shown when a line is awaited from a terminal.
    prompt: Atom,
    /// The table of `char_conversion/2`.
    conversions: BTreeMap<char, char>,
}

impl Default for Streams {
    fn default() -> Self {
        let mut streams = Self {
            open: FxHashMap::default(),
            opened: 0,
            aliases: STANDARD.into(),
            input: StreamId::INPUT,
            output: StreamId::OUTPUT,
            prompt: atom!("|: "),
            conversions: BTreeMap::new(),
        };
        let mut input = Stream::new(Device::StandardInput, Mode::Read);
        let mut output = Stream::new(Device::StandardOutput, Mode::Append);
        let mut error = Stream::new(Device::StandardError, Mode::Append);
        input.eof_action = EofAction::Reset;
        output.buffering = Buffering::Paced(None);
        error.buffering = Buffering::Off;
        for stream in [input, output, error] {
            streams.add(stream);
        }
        streams
    }
}

impl Streams {
    /// Passes on all buffered output, and reports the first failure.
    pub fn flush_all(&mut self) -> io::Result<()> {
        self.open.values_mut().map(Stream::flush).fold(Ok(()), Result::and)
    }

    fn add(&mut self, stream: Stream) -> StreamId {
        let id = StreamId(self.opened);
        self.opened += 1;
        self.open.insert(id, stream);
        id
    }

    /// Forgets a stream. What referred to it goes back to a standard one, which cannot be removed.
    fn remove(&mut self, id: StreamId) -> Option<Stream> {
        if id <= StreamId::ERROR {
            return None;
        }
        self.aliases.retain(|&(_, named)| named != id);
        for (alias, standard) in STANDARD {
            if self.aliased(alias).is_none() {
                self.aliases.push((alias, standard));
            }
        }
        if self.input == id {
            self.input = self.aliased(atom!("user_input")).unwrap_or(StreamId::INPUT);
        }
        if self.output == id {
            self.output = self.aliased(atom!("user_output")).unwrap_or(StreamId::OUTPUT);
        }
        self.open.remove(&id)
    }

    fn aliased(&self, alias: Atom) -> Option<StreamId> {
        match alias {
            atom!("current_input") => Some(self.input),
            atom!("current_output") => Some(self.output),
            _ => self.aliases.iter().find(|&&(name, _)| name == alias).map(|&(_, id)| id),
        }
    }

    fn set_alias(&mut self, alias: Atom, id: StreamId) {
        self.aliases.retain(|&(name, _)| name != alias);
        self.aliases.push((alias, id));
    }
}
