//! The standard library, which both the command and the build-script API carry inside them.

use plc_compiler::Library;

pub fn library() -> Library {
    Library::decode(include_bytes!(concat!(env!("OUT_DIR"), "/library")))
}
