//! plc, an ahead-of-time Prolog compiler.

#[doc(hidden)]
pub mod carried;
