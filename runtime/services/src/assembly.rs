//! Makes a whole machine from the engine and the services.

use std::io;
use std::sync::LazyLock;

use plc_engine::image::Image;
use plc_engine::machine::{Builtin, BuiltinTable, Machine, Upcalls};
use plc_term::FixedAtoms;

use crate::{
    arith, builtins, database, fd, flags, load, prompt, streams, syntax, system, tabling, text,
};

/// Every built-in, by area.
static BUILTINS: &[&[&[Builtin]]] = &[
    plc_engine::BUILTINS,
    arith::BUILTINS,
    builtins::BUILTINS,
    database::BUILTINS,
    fd::BUILTINS,
    flags::BUILTINS,
    load::BUILTINS,
    prompt::ALL_BUILTINS,
    streams::BUILTINS,
    syntax::BUILTINS,
    system::BUILTINS,
    tabling::BUILTINS,
    text::BUILTINS,
];

const UPCALLS: Upcalls = Upcalls {
    solver: &fd::Clpfd,
    libraries: &load::OwnLibraries,
    arithmetic: &arith::formula::Formulas,
    write_error: streams::write_error,
};

pub fn builtin_table() -> BuiltinTable {
    static TABLE: LazyLock<BuiltinTable> =
        LazyLock::new(|| BuiltinTable::leak(BUILTINS.iter().copied().flatten().copied().flatten()));
    *TABLE
}

/// The atoms that the runtime itself names. Every other table starts with them.
pub fn runtime_atoms() -> FixedAtoms {
    static BYTES: LazyLock<Vec<u8>> = LazyLock::new(|| FixedAtoms::encode(&crate::ATOMS));
    FixedAtoms::decode(&BYTES)
}

/// A machine with no compiled code, which starts with `atoms` ([`runtime_atoms`], or a table frozen
/// from one that did). Fails if the system refuses it address space.
pub fn new_machine(atoms: FixedAtoms) -> io::Result<Box<Machine>> {
    assemble(atoms, None)
}

/// A machine that runs a compiled program, in the state that the program was frozen in.
pub fn machine_for_image(image: &'static Image) -> io::Result<Box<Machine>> {
    let mut m = assemble(FixedAtoms::decode(image.atoms.as_slice()), Some(image))?;
    load::thaw_program(&mut m, image.program.state.as_slice(), Some(image.program));
    Ok(m)
}

fn assemble(atoms: FixedAtoms, image: Option<&'static Image>) -> io::Result<Box<Machine>> {
    let mut m = Machine::new(atoms, image, builtin_table(), UPCALLS)?;
    m.services.install(&arith::ARITHMETIC);
    m.services.install(&builtins::STATE);
    m.services.install(&database::FOREIGN);
    m.services.install(&fd::FD);
    m.services.install(&flags::SETTINGS);
    m.services.install(&load::LOADER);
    m.services.install(&streams::STREAMS);
    m.services.install(&tabling::TABLES);
    m.services.install(&text::BUFFER);
    Ok(m)
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_built_in_is_declared_twice() {
        let mut seen = std::collections::BTreeSet::new();
        for functor in super::builtin_table().all().map(|builtin| builtin.functor) {
            assert!(seen.insert(functor), "{}", crate::ATOMS[functor.name().0 as usize]);
        }
    }
}
