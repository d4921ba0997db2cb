//! The standard library, compiled once when plc is built and carried inside it.
//!
//! Each module is an object file of its own, so that a program links only those it can reach. Its
//! clauses are kept too, for directives to run and for the optimiser to look into.

mod select;

use std::io;

use plc_engine::machine::Machine;
use plc_services::load::{LOADER, Libraries};
use plc_services::{new_machine, runtime_atoms};
use plc_term::{Atom, FixedAtoms};

pub use select::Selection;

/// Each file's path and text, as `plc-stdlib` has them.
pub type Sources = &'static [(&'static str, &'static str)];

pub struct Library {
    sources: Sources,
    /// Absent if the library is read from its sources, and has no code.
    atoms: Option<&'static [u8]>,
    index: &'static [u8],
    modules: Vec<Module>,
}

pub struct Module {
    pub name: Atom,
    pub object: &'static [u8],
    /// Its state with every clause kept.
    pub frozen: &'static [u8],
    /// The modules that it needs in turn.
    needs: Vec<Atom>,
}

impl Library {
    /// Enough for every stage before linking, with no need to compile the library first.
    pub fn from_sources(sources: Sources) -> Library {
        Library { sources, atoms: None, index: &[], modules: Vec::new() }
    }

    pub fn decode(mut bytes: &'static [u8]) -> Library {
        let mut sections = std::iter::from_fn(|| {
            let (length, rest) = bytes.split_first_chunk::<4>()?;
            let (section, rest) = rest.split_at(u32::from_le_bytes(*length) as usize);
            bytes = rest;
            Some(section)
        });
        let (atoms, index) = (sections.next(), sections.next().unwrap_or_default());
        let atom_list = |bytes: &[u8]| {
            bytes.as_chunks().0.iter().map(|&it| Atom(u32::from_le_bytes(it))).collect::<Vec<_>>()
        };
        let module = |&[name, object, frozen, needs]: &[&'static [u8]; 4]| Module {
            name: atom_list(name)[0],
            object,
            frozen,
            needs: atom_list(needs),
        };
        Library {
            sources: &[],
            atoms,
            index,
            modules: sections.collect::<Vec<_>>().as_chunks().0.iter().map(module).collect(),
        }
    }

    pub fn index(&self) -> &'static [u8] {
        self.index
    }

    fn fixed_atoms(&self) -> FixedAtoms {
        self.atoms.map_or_else(runtime_atoms, FixedAtoms::decode)
    }

    /// A machine that interprets the library.
    pub fn new_machine(&self) -> io::Result<Box<Machine>> {
        let mut machine = new_machine(self.fixed_atoms())?;
        machine.services[&LOADER].libraries = match self.atoms {
            Some(_) => Libraries::from_frozen(
                self.index,
                self.modules.iter().map(|it| (it.name, it.frozen)).collect(),
            ),
            None => Libraries::from_sources(self.sources),
        };
        Ok(machine)
    }
}
