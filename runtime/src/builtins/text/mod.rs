//! The built-ins on atoms, strings and characters. Lengths and positions count code points.

mod argument;
pub(super) mod bytes;
pub(super) mod char_type;
mod classes;
pub(super) mod convert;
pub(super) mod join;
pub(super) mod measure;
pub(super) mod parts;

pub(crate) use argument::{Form, expect_char_or_code, only_char};
pub use argument::{Text, any_text};
