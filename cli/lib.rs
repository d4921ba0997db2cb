//! plc, an ahead-of-time Prolog compiler.
//!
//! This library is for build scripts: [`Build`] compiles Prolog into a Rust crate. The crate itself
//! depends only on `plc-runtime`, whose `embed` module runs the result.
//!
//! ```toml
//! [dependencies]
//! plc-runtime = "0.1"
//!
//! [build-dependencies]
//! plc = { version = "0.1", default-features = false }
//! ```
//!
//! The default feature is the `plc` command, which takes minutes more to build.
//!
//! The compiler's own types lead to the machine's raw words, so none of them is exported:
//!
//! ```compile_fail,E0603
//! plc::carried::library().new_machine();
//! ```

#![warn(missing_docs)]

mod carried;
mod script;

pub use script::{Build, BuildError};
