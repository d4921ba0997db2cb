//! What can go wrong, as a value, and its passage to and from Prolog's exceptions.

use std::any::Any;
use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use plc_engine::machine::Exception;
use plc_services::syntax::term_to_string;
use plc_syntax::WriteOptions;
use plc_term::OutOfMemory;

use super::pattern::Builder;
use super::raw::Word;
use super::{Store, ToTerm, Value};

/// The result of anything that involves a machine.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a query, or a conversion, did not succeed. The machine can be used again after any of them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// Prolog threw an exception, and did not catch it.
    Exception(Box<Thrown>),
    /// The text of a query is not a term.
    Syntax(String),
    /// A term does not have the form of the Rust type that was asked for, or the reverse.
    Conversion(String),
    /// A goal that must succeed has failed.
    NoSolution,
    /// Prolog called `halt/1` with this status.
    Halted(i32),
    /// A predicate written in Rust panicked with this message.
    Panicked(String),
    /// The query ran past its [time limit](super::Limits::time).
    TimeLimit,
    /// The query needs more than its [memory limit](super::Limits::memory).
    MemoryLimit,
    /// The query was [cancelled](super::Cancellation).
    Cancelled,
    /// Something was used where it does not belong, such as a predicate of another program.
    Misuse(&'static str),
    /// The operating system refused memory or a thread.
    System(String),
}

/// A Prolog exception.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Thrown {
    /// The term that was thrown. One that is cyclic or too deep for a [`Value`] is given as text.
    pub ball: Value,
    /// What it means, in words.
    pub message: String,
}

impl Error {
    /// The error that makes a predicate written in Rust throw `ball`.
    pub fn throw(ball: Value) -> Error {
        Error::Exception(Box::new(Thrown { message: format!("unhandled exception: {ball}"), ball }))
    }

    /// The term that was thrown, if this is an [`Error::Exception`].
    pub fn ball(&self) -> Option<&Value> {
        if let Error::Exception(thrown) = self { Some(&thrown.ball) } else { None }
    }

    /// The ball, if there is one, must be part of the version.
    #[cold]
    pub(super) fn of(store: &mut Store, exception: Exception) -> Error {
        match exception {
            Exception::Ball(ball) => {
                within_memory(|| Ok(Error::of_ball(&store.branch(), ball))).unwrap_or_else(|it| it)
            }
            Exception::Overflow => Error::MemoryLimit,
            Exception::Halt(status) => Error::Halted(status),
            Exception::Aborted | Exception::Deferred => {
                store.check_limits().err().unwrap_or(Error::Cancelled)
            }
        }
    }

    fn of_ball(store: &Store, ball: Word) -> Error {
        let written = || store.read(|m| term_to_string(m, ball, &WriteOptions::QUOTED));
        let value = store.get(store.wrap(ball)).unwrap_or_else(|_| Value::String(written()));
        let rust_panic = store.engine(rust_panic);
        let message = match ball.as_structure(atom!("error")) {
            Some([_, context]) if context.as_structure::<1>(atom!("stack_limit")).is_some() => {
                return Error::MemoryLimit;
            }
            Some([formal, _]) if let Some([text]) = formal.as_structure(rust_panic) => {
                return Error::Panicked(text.as_str().unwrap_or_default().into());
            }
            Some(_) => library_message(store, ball),
            None => None,
        };
        let message = message.unwrap_or_else(|| format!("unhandled exception: {}", written()));
        Error::Exception(Box::new(Thrown { ball: value, message }))
    }

    /// What Prolog sees when a predicate written in Rust returns this.
    #[cold]
    pub(super) fn into_exception(self, store: &Store) -> Exception {
        let (name, text) = match self {
            Error::Exception(thrown) => {
                let ball = thrown.ball.build(&Builder::new(store));
                return ball.map_or_else(|error| error.into_exception(store), Exception::Ball);
            }
            Error::Halted(status) => return Exception::Halt(status),
            Error::TimeLimit | Error::Cancelled => return Exception::Aborted,
            Error::MemoryLimit => return Exception::Overflow,
            Error::Panicked(message) => (store.engine(rust_panic), message),
            Error::Syntax(message) => (atom!("syntax_error"), message),
            other => (atom!("system_error"), other.to_string()),
        };
        store.change(|m| {
            let text = m.heap.string(&text);
            m.error_of(name, &[text])
        })
    }

    pub(super) fn of_panic(payload: &(dyn Any + Send)) -> Error {
        if payload.is::<OutOfMemory>() {
            return Error::MemoryLimit;
        }
        let message = payload.downcast_ref::<String>().map(String::as_str);
        Error::Panicked(message.or(payload.downcast_ref().copied()).unwrap_or_default().into())
    }
}

/// The sentence that `print_message/2` has for an error, if the machine has the library.
fn library_message(store: &Store, ball: Word) -> Option<String> {
    let text = store.word(store.var());
    let goal = store.change(|m| m.heap.compound(atom!("message_to_string"), &[ball, text]));
    store.solve_quietly(goal).ok()?;
    text.as_str().map(|text| text.trim_end().into())
}

/// Turns a full heap into an error. Any other panic goes on its way.
#[inline]
pub(super) fn within_memory<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        if payload.is::<OutOfMemory>() { Err(Error::MemoryLimit) } else { resume_unwind(payload) }
    })
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Error::Exception(thrown) => out.write_str(&thrown.message),
            Error::Syntax(message) => write!(out, "syntax error: {message}"),
            Error::Conversion(message) => write!(out, "cannot convert a term: {message}"),
            Error::NoSolution => out.write_str("the goal failed"),
            Error::Halted(status) => write!(out, "the program halted with status {status}"),
            Error::Panicked(message) => write!(out, "a Rust predicate panicked: {message}"),
            Error::TimeLimit => out.write_str("the time limit was passed"),
            Error::MemoryLimit => out.write_str("the memory limit was passed"),
            Error::Cancelled => out.write_str("the query was cancelled"),
            Error::Misuse(message) => out.write_str(message),
            Error::System(message) => write!(out, "the system refused: {message}"),
        }
    }
}

impl std::error::Error for Error {}

impl serde_core::ser::Error for Error {
    fn custom<T: fmt::Display>(message: T) -> Error {
        Error::Conversion(message.to_string())
    }
}

impl serde_core::de::Error for Error {
    fn custom<T: fmt::Display>(message: T) -> Error {
        Error::Conversion(message.to_string())
    }
}

impl From<std::io::Error> for Error {
    fn from(cause: std::io::Error) -> Error {
        Error::System(cause.to_string())
    }
}

/// The name in `error(rust_panic(Message), _)`, which the layers below do not know.
fn rust_panic(m: &mut super::raw::Engine) -> plc_term::Atom {
    m.atoms.intern("rust_panic")
}
