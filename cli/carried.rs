//! What `plc` carries inside it, so that it is all that a user needs beside a linker.

use plc_compiler::Library;

/// The runtime, as one object file.
#[cfg(feature = "command")]
pub static RUNTIME: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/runtime.o"));

/// The compiled standard library.
pub fn library() -> Library {
    Library::decode(include_bytes!(concat!(env!("OUT_DIR"), "/library")))
}
