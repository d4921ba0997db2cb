//! Output that becomes a term, as in `format(atom(A), ...)` and `with_output_to/2`.

use plc_engine::machine::{Exception, Machine, Outcome};
use plc_term::Term;

use super::access::{Unit, on_stream, output_stream, write_to};
use super::device::Device;
use super::stream::{Mode, Stream};
use super::{STREAMS, StreamId};
use crate::text::Form;

builtins! {
    "$capture_begin"/3 => det(capture_begin), State, [];
    "$capture_deliver"/2 => det(capture_deliver), State, [MakesAtoms];
    "$capture_end"/2 => det(capture_end), State, [];
}

/// Where text is to go.
#[derive(Clone, Copy)]
pub(super) enum Sink {
    Stream(StreamId),
    Term { form: Form, result: Term, tail: Option<Term> },
}

impl Sink {
    pub fn of(m: &mut Machine, sink: Term) -> Result<Self, Exception> {
        let Some(spec) = sink.as_compound().filter(|it| it.name() != atom!("$stream")) else {
            return output_stream(m, sink, Unit::Text).map(Self::Stream);
        };
        let form = match (spec.name(), spec.arity()) {
            (atom!("atom"), 1) => Form::Atom,
            (atom!("string"), 1) => Form::String,
            (atom!("codes"), 1 | 2) => Form::Codes,
            (atom!("chars"), 1 | 2) => Form::Chars,
            _ => return Err(m.type_error(atom!("output"), sink)),
        };
        Ok(Self::Term { form, result: spec.arg(0), tail: spec.args().nth(1) })
    }

    /// The column at which the text will start.
    pub fn column(self, m: &Machine) -> u64 {
        match self {
            Self::Stream(id) => {
                m.services[&STREAMS].open.get(&id).map_or(0, |it| it.position.column)
            }
            Self::Term { .. } => 0,
        }
    }

    pub fn deliver(self, m: &mut Machine, text: &str) -> Outcome {
        match self {
            Self::Stream(id) => write_to(m, id, text).map(|()| true),
            Self::Term { form, result, tail } => {
                let mut made = form.term(m, text);
                if let Some(tail) = tail {
                    let elements = m.list_items(made)?;
                    made = m.heap.list_with_tail(elements, tail);
                }
                Ok(m.unify(result, made))
            }
        }
    }
}

/// The current output, while it is diverted to memory.
#[derive(Clone, Copy)]
struct Capture {
    memory: StreamId,
    previous: StreamId,
}

impl Capture {
    fn begin(m: &mut Machine, column: u64) -> Self {
        let mut stream = Stream::new(Device::Memory, Mode::Write);
        stream.position.column = column;
        let memory = m.services[&STREAMS].add(stream);
        Self { memory, previous: std::mem::replace(&mut m.services[&STREAMS].output, memory) }
    }

    fn end(self, m: &mut Machine) {
        if m.services[&STREAMS].open.contains_key(&self.previous) {
            m.services[&STREAMS].output = self.previous;
        }
        m.services[&STREAMS].remove(self.memory);
    }
}

/// What `goal` writes, if it succeeds. It is told that it starts at `column`, and leaves no bindings.
pub(super) fn output_of(
    m: &mut Machine,
    goal: Term,
    column: u64,
) -> Result<Option<String>, Exception> {
    let goal = (0..2).fold(goal, |inner, _| m.heap.compound(atom!("\\+"), &[inner]));
    let capture = Capture::begin(m, column);
    let outcome = m.solve_once(goal);
    let text = m.services[&STREAMS].open.get_mut(&capture.memory).map(Stream::take_text);
    capture.end(m);
    Ok(outcome?.then(|| text.unwrap_or_default()))
}

fn capture_begin(m: &mut Machine, [sink, memory, previous]: [Term; 3]) -> Outcome {
    let column = Sink::of(m, sink)?.column(m);
    let capture = Capture::begin(m, column);
    let streams = [capture.memory, capture.previous].map(|id| id.to_term(m));
    Ok(m.unify(memory, streams[0]) && m.unify(previous, streams[1]))
}

fn capture_deliver(m: &mut Machine, [memory, sink]: [Term; 2]) -> Outcome {
    let memory = output_stream(m, memory, Unit::Text)?;
    let text = on_stream(m, memory, |stream, _| Ok(stream.take_text()))?;
    Sink::of(m, sink)?.deliver(m, &text)
}

fn capture_end(m: &mut Machine, streams: [Term; 2]) -> Outcome {
    let [Some(memory), Some(previous)] = streams.map(StreamId::from_term) else { return Ok(false) };
    Capture { memory, previous }.end(m);
    Ok(true)
}
