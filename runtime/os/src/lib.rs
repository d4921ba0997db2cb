//! What the runtime needs of the C library, behind safe functions. It knows nothing of Prolog.

pub mod address_space;
pub mod allocator;
pub mod clock;
pub mod environment;
pub mod files;
pub mod math;
pub mod signals;

use std::io;

/// The system's words for an error, without its number.
pub fn in_words(cause: &io::Error) -> String {
    cause.to_string().split(" (os error").next().unwrap_or_default().into()
}
