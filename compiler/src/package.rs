//! Puts a program's code and its frozen state into an object file, for an executable or a Rust host.

use plc_engine::database::USER;

use crate::analyze::Analysis;
use crate::bindings::{self, Export};
use crate::codegen::{Generator, ImageDescription, MachineCode, ObjectFile, UnitDescription};
use crate::effects::{Effects, Reachable};
use crate::library::{Library, Selection};
use crate::load::{Frozen, Loaded};
use crate::options::Stage;

pub enum Output {
    Text(String),
    /// The program's object file, and those of the libraries that it must be linked with.
    Objects {
        program: Vec<u8>,
        libraries: Vec<&'static [u8]>,
    },
    /// A static library, a name for it that no other has, and the Rust module that calls it.
    Library {
        archive: Vec<u8>,
        name: String,
        module: String,
    },
}

/// All of a program but the name of its image.
pub struct Package<'a> {
    code: Vec<&'a MachineCode>,
    frozen: Frozen,
    reachable: &'a Reachable,
    analysis: &'a Analysis,
    library: &'a Library,
    modules: &'a Selection<'a>,
}

pub fn package<'a>(
    loaded: &mut Loaded,
    code: &'a [MachineCode],
    reachable: &'a Reachable,
    analysis: &'a Analysis,
    library: &'a Library,
    modules: &'a Selection,
) -> Package<'a> {
    let Loaded { program, environment, startup } = loaded;
    let may_reload = reachable.effects.contains(Effects::LOADS_CODE);
    let keeps_clauses = |key| reachable.needs_clauses(key);
    let frozen = environment.freeze_program(program, keeps_clauses, may_reload, startup);
    Package { code: code.iter().collect(), frozen, reachable, analysis, library, modules }
}

impl Package<'_> {
    /// With `exports` it is for a Rust host.
    pub fn into_output(self, exports: Option<&[Export]>, stage: Stage) -> Output {
        let program = self.object(Generator::IMAGE_SYMBOL);
        let libraries: Vec<_> = self.modules.compiled.iter().map(|module| module.object).collect();
        let Some(exports) = exports else { return Output::Objects { program, libraries } };
        let name = bindings::image_symbol(&program);
        let module = bindings::module(exports, &name);
        if stage == Stage::Rust {
            return Output::Text(module);
        }
        let archive = bindings::archive(&[&[&self.object(&name)[..]], &libraries[..]].concat());
        Output::Library { archive, name, module }
    }

    fn object(&self, symbol: &str) -> Vec<u8> {
        let Package { frozen, modules, .. } = self;
        let mut object = ObjectFile::new(&self.code, false, &self.analysis.atoms);
        object.add_image(ImageDescription {
            symbol,
            atoms: &frozen.atoms,
            index: self.library.index(),
            startup: &frozen.startup,
            assumptions: self.analysis.hazards.assumptions(),
            program: UnitDescription {
                name: USER,
                state: &frozen.state,
                predicates: self.reachable.entries.iter().copied().collect(),
            },
            libraries: modules.compiled.iter().map(|module| module.name).collect(),
            interpreted: modules.interpreted.iter().map(|it| (it.name, it.frozen)).collect(),
        });
        object.finish()
    }
}
