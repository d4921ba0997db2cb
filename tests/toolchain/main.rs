//! plc as its users meet it: the command, its messages, the prompt, the limits and the manual.

#[path = "../support/predicates.rs"]
mod predicates;
#[path = "../support/mod.rs"]
mod support;

mod command;
mod desk;
mod diagnostics;
mod documents;
mod environment;
mod libraries;
mod limits;
mod mishaps;
mod prompt;
mod release;
mod robustness;
mod terminal;
