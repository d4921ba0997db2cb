//! The parts of the library that are compiled by themselves.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use plc_term::Atom;

use super::EFFECTS;
use super::cache::{Cache, Key};
use crate::analyze::{Analysis, AtomNumbers, CallGraph, Hazards, Outside, analyze, callees};
use crate::codegen::{Generator, ObjectFile, UnitDescription};
use crate::load::MachineEnvironment;
use crate::lower::lower;
use crate::pipeline::refine;
use crate::program::{Environment, Kind, PredKey, Program, Symbol};
use crate::stack::{on_large_stack, usable_cores};
use crate::{Options, verify};

pub struct Member {
    pub name: Symbol,
    pub atom: Atom,
    /// The module as the loader froze it.
    pub state: Vec<u8>,
}

/// A module, or several whose predicates call each other in a loop: a loop must be seen whole, to
/// keep its last calls and to look out for interrupts. It calls the rest as a program does.
pub struct Unit {
    members: Vec<Member>,
    program: Program,
    analysis: Analysis,
}

pub fn divide(
    whole: &Program,
    members: Vec<Member>,
    environment: &mut MachineEnvironment,
) -> Vec<Unit> {
    let mut groups: Vec<Vec<Member>> = members.into_iter().map(|member| vec![member]).collect();
    for cycle in CallGraph::of(whole).components.iter().filter(|it| it.len() > 1) {
        let is_in_cycle = |member: &Member| cycle.iter().any(|key| key.module == member.name);
        let joined =
            groups.extract_if(.., |group| group.iter().any(is_in_cycle)).flatten().collect();
        groups.push(joined);
    }
    let mut units: Vec<Unit> =
        groups.into_iter().map(|it| Unit::new(whole, it, environment)).collect();
    // The largest first, so that the workers finish together.
    units.sort_by_key(|unit| Reverse(unit.program.predicates.len()));
    units
}

/// The object of each module, by its name.
pub fn compile_all(units: &[Unit], cache: &Cache) -> BTreeMap<Symbol, Vec<u8>> {
    let (next, objects) = (AtomicUsize::new(0), Mutex::new(BTreeMap::new()));
    let work = || {
        while let Some(unit) = units.get(next.fetch_add(1, Ordering::Relaxed)) {
            let made = cache.objects(unit.key(), unit.members.len(), || unit.compile());
            let names = unit.members.iter().map(|member| member.name);
            objects.lock().expect("no worker panics with the lock").extend(names.zip(made));
        }
    };
    thread::scope(|scope| {
        (0..usable_cores()).for_each(|_| _ = scope.spawn(|| on_large_stack(work)))
    });
    objects.into_inner().expect("no worker panics with the lock")
}

impl Unit {
    fn new(whole: &Program, members: Vec<Member>, environment: &mut MachineEnvironment) -> Unit {
        let is_own = |key: &PredKey| members.iter().any(|member| member.name == key.module);
        let own = whole.predicates.iter().filter(|(key, _)| is_own(key));
        let program = Program { predicates: own.map(|(&key, it)| (key, it.clone())).collect() };
        let called = || program.predicates.values().flat_map(callees).filter(|key| !is_own(key));
        let is_compiled = |key: &PredKey| whole.predicates.contains_key(key);
        let outside = Outside {
            precompiled: called().filter(is_compiled).collect(),
            undefined: (program.predicates.values().flat_map(callees))
                .filter(|key| !is_compiled(key) && environment.kind(*key) == Kind::Undefined)
                .collect(),
        };
        let atoms = AtomNumbers::assign(&program, &mut environment.machine.atoms);
        let analysis = analyze(&program, Hazards::of(EFFECTS), atoms, outside);
        Unit { members, program, analysis }
    }

    /// Covers all that [`Unit::compile`] reads.
    fn key(&self) -> Key {
        let called = self.program.predicates.values().flat_map(callees);
        let linkages: Vec<_> = called
            .map(|key| (self.analysis.linkage(key), self.analysis.is_undefined(key)))
            .collect();
        let members: Vec<_> = self.members.iter().map(|it| (it.name, it.atom, &it.state)).collect();
        Key::of(&(&self.program, self.analysis.atoms.in_order(), linkages, members))
    }

    /// An object for each member.
    fn compile(&self) -> Vec<Vec<u8>> {
        let Unit { members, program, analysis } = self;
        let (entries, options) =
            (Vec::from_iter(program.predicates.keys().copied()), Options::default());
        let procedures = lower(program, &entries, analysis, &options);
        verify::procedures(&procedures, analysis, "lower");
        let procedures = refine(procedures, &entries, analysis, &options);
        let code = Generator::new(true, None).compile(&procedures, analysis);
        let object = |member: &Member| {
            let is_own = |key: &PredKey| key.module == member.name;
            let functions: Vec<_> =
                code.iter().filter(|it| it.predicate().as_ref().is_some_and(is_own)).collect();
            let mut object = ObjectFile::new(&functions, true, &analysis.atoms);
            object.add_library_unit(&UnitDescription {
                name: member.atom,
                state: &member.state,
                predicates: entries.iter().copied().filter(is_own).collect(),
            });
            object.finish()
        };
        members.iter().map(object).collect()
    }
}
