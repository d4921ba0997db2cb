//! A program for Rust to embed: a static library, and a module with a function for each export.

mod archive;
mod comments;
mod rust;
mod types;

use std::collections::BTreeSet;
use std::hash::Hasher;
use std::path::PathBuf;

use plc_engine::database::{Definition, USER};
use plc_term::{Atom, Functor};
use rustc_hash::FxHasher;

use crate::Diagnostic;
use crate::load::MachineEnvironment;
use comments::{Comments, Signature};

pub use archive::archive;
pub use rust::module;

/// A predicate that Rust gets a function for.
pub struct Export {
    name: String,
    /// Its module and name, as the program numbers them.
    atoms: [Atom; 2],
    signature: Signature,
}

/// What `user` has of the program's own: its predicates, and those that it imports.
pub fn exports(
    environment: &mut MachineEnvironment,
    files: &[PathBuf],
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Export> {
    let comments = Comments::read(files);
    let database = &mut environment.machine.database;
    let mut names: BTreeSet<Functor> =
        database.module(USER).iter().flat_map(|user| user.imports.keys().copied()).collect();
    let own: Vec<_> =
        database.defined().into_iter().filter(|&id| database[id].module == USER).collect();
    names.extend(own.iter().map(|&id| database[id].functor));
    for predicate in own.iter().map(|&id| &database[id]) {
        if let Some(worker) = predicate.worker {
            names.remove(&Functor::new(worker, predicate.functor.arity()));
        }
    }
    let mut exports = Vec::new();
    for functor in names {
        let Some(Definition::Predicate(id)) = environment.machine.resolve(USER, functor) else {
            continue;
        };
        let (m, predicate) = (&environment.machine, &environment.machine.database[id]);
        let name = m.atoms.text(functor.name());
        if predicate.is_library || name.starts_with('$') {
            continue;
        }
        let file = predicate.origin.map(|origin| m.atoms.text(origin.file));
        let written_name = m.atoms.text(predicate.functor.name());
        let signature = comments.signature(written_name, functor.arity(), file, diagnostics);
        exports.push(Export { name: name.into(), atoms: [USER, functor.name()], signature });
    }
    exports.sort_by_key(|export| (export.name.clone(), export.signature.parameters.len()));
    exports
}

/// A symbol that differs from that of any other program, so that several can be linked together,
/// and so that a module links only with the library that it was written for.
pub fn image_symbol(object: &[u8]) -> String {
    let mut hasher = FxHasher::default();
    hasher.write(plc_services::VERSION.as_bytes());
    hasher.write(object);
    format!("plc_program_{:016x}", hasher.finish())
}
