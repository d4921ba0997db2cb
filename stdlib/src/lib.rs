//! The standard library of plc, as Prolog source text.
//!
//! Files under `system/` hold the built-ins that are written in Prolog. Files under `library/`
//! are what `library(Name)` names.

/// Every source file as `(path, text)`, sorted by path: `("library/lists.pl", ...)`.
pub static SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));
