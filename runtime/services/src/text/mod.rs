//! The built-ins on atoms, strings and characters. Lengths and positions count code points.

mod argument;
mod bytes;
mod char_type;
mod classes;
mod convert;
mod join;
mod measure;
mod parts;

pub(crate) use argument::{
    Form, any_text, expect_char_or_code, expect_os_text, expect_path, only_char,
};

use plc_engine::machine::{Builtin, Service, ServiceSlot};

use crate::slots;

pub(crate) static BUILTINS: &[&[Builtin]] = &[
    bytes::BUILTINS,
    char_type::BUILTINS,
    convert::BUILTINS,
    join::BUILTINS,
    measure::BUILTINS,
    parts::BUILTINS,
];

pub(crate) static BUFFER: ServiceSlot<Buffer> = ServiceSlot::new(slots::TEXT);

impl Service for Buffer {}

/// Room to build text in, kept from one built-in to the next.
#[derive(Default)]
pub(crate) struct Buffer(String);

impl Buffer {
    /// An empty string, which has room already if it was given back by [`Buffer::keep`].
    fn take(&mut self) -> String {
        std::mem::take(&mut self.0)
    }

    fn keep(&mut self, mut buffer: String) {
        const LARGEST_KEPT: usize = 1 << 16;
        if buffer.capacity() <= LARGEST_KEPT {
            buffer.clear();
            self.0 = buffer;
        }
    }
}
