//! Compiles the standard library, when plc is built.
//!
//! The whole library is loaded and normalized together, and then each module is compiled by itself.
//! So an object depends only on its module's normalized clauses, and can be kept for the next build.

mod cache;
mod needs;
mod unit;

use std::path::Path;

use plc_engine::database::Kept;
use plc_services::load::{freeze_library, freeze_library_index, libraries};
use plc_term::Atom;

use crate::effects::Effects;
use crate::library::{Library, Sources};
use crate::load::{MachineEnvironment, load_library};
use crate::normalize::normalize;
use crate::program::Program;
use crate::stack::on_large_stack;
use crate::{Diagnostic, verify};
use cache::Cache;
use unit::Member;

/// Library code cannot know what the program will do.
const EFFECTS: Effects = Effects::ANYTHING;

impl Library {
    /// Compiles the library into the bytes that [`Library::decode`] takes. With a `cache` folder only
    /// the modules that have changed are compiled, and how atoms are numbered hangs on earlier builds.
    pub fn build(sources: Sources, cache: Option<&Path>) -> Result<Vec<u8>, Vec<Diagnostic>> {
        on_large_stack(|| {
            let cache = Cache::open(cache);
            let mut machine = (Library::from_sources(sources).new_machine())
                .map_err(|cause| vec![Diagnostic::error("memory", cause.to_string())])?;
            cache.restore_atoms(&mut machine.atoms);
            let (program, environment) = load_library(machine)?;
            Ok(compile(program, environment, &cache))
        })
    }
}

fn compile(mut program: Program, mut environment: MachineEnvironment, cache: &Cache) -> Vec<u8> {
    let modules: Vec<_> = libraries(&mut environment.machine).collect();
    let with_clauses: Vec<_> = (modules.iter())
        .map(|it| freeze_library(&mut environment.machine, it.module, |_| Kept::Clauses))
        .collect();
    let exporters = needs::exporters(&modules, &mut environment);

    normalize(&mut program, &mut environment, Some(EFFECTS));
    verify::program(&program, "normalize");
    let compiled = environment.declare(&program);
    let kept = |id| if compiled.contains(&id) { Kept::Nothing } else { Kept::Clauses };
    let members = modules.iter().map(|library| Member {
        name: environment.symbol(library.module),
        atom: library.module,
        state: freeze_library(&mut environment.machine, library.module, kept),
    });
    let units = unit::divide(&program, members.collect(), &mut environment);
    let mut objects = unit::compile_all(&units, cache);

    let atom_list = |atoms: &[Atom]| atoms.iter().flat_map(|atom| atom.0.to_le_bytes()).collect();
    let mut sections = vec![Vec::new(), freeze_library_index(&mut environment.machine).to_vec()];
    for (library, with_clauses) in modules.iter().zip(with_clauses) {
        let name = environment.symbol(library.module);
        let object = objects.remove(&name).expect("every module is in a unit");
        let needs = needs::needs_of(name, &program, &exporters, &mut environment);
        sections.extend([atom_list(&[library.module]), object, with_clauses, atom_list(&needs)]);
    }
    sections[0] = environment.machine.atoms.freeze();
    cache.close(&environment.machine.atoms);
    sections
        .into_iter()
        .flat_map(|section| (section.len() as u32).to_le_bytes().into_iter().chain(section))
        .collect()
}
