//! What each predicate does by itself, worked out when it is first asked for.

use std::collections::BTreeSet;
use std::rc::Rc;

use plc_engine::machine::Effect;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Effects;
use super::scan::Scan;
use crate::program::{Environment, Kind, MetaArgument, PredKey, Program, Symbol};

/// What a predicate does with an argument, where the effect depends on what its caller passes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Role {
    /// Called, with that many more arguments.
    Closure(Scope, usize),
    Grammar(Scope),
    /// Asserted.
    Clause(Scope),
    /// Its clauses are read.
    Head(Scope),
    /// Names the module of an attribute.
    Attribute,
    GlobalName {
        for_good: bool,
    },
    Template,
    /// May come to hold a new atom, unless it is ground.
    Result,
    Mutated {
        for_good: bool,
    },
}

impl Role {
    /// What comes of an argument that may be anything.
    pub fn effects(self) -> Effects {
        match self {
            Role::Closure(..) | Role::Grammar(_) | Role::Attribute => Effects::CALLS_DATA,
            Role::Clause(_) => Effects::ADDS_UNKNOWN_CLAUSES,
            Role::Head(_) => Effects::READS_CLAUSES,
            Role::GlobalName { .. } => Effects::COMPUTES_GLOBALS,
            Role::Template => Effects::FORMATS_DATA | Effects::RUNS_HOOKS,
            Role::Result => Effects::MAKES_ATOMS,
            Role::Mutated { for_good: false } => Effects::MUTATES,
            Role::Mutated { for_good: true } => Effects::MUTATES | Effects::MUTATES_FOR_GOOD,
        }
    }
}

/// Where a name without a module of its own is looked up.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Scope {
    /// That of a declared meta-argument.
    Caller,
    Module(Symbol),
    Unknown,
}

#[derive(Clone, PartialEq, Eq, Default, Debug)]
pub struct Summary {
    pub effects: Effects,
    /// By the position of the argument.
    pub roles: BTreeSet<(usize, Role)>,
    /// The predicates that its own goals call.
    pub calls: BTreeSet<PredKey>,
    /// Those that the closures it hands on stand for. They are looked up at run time.
    pub closures: BTreeSet<PredKey>,
    /// Those that run when a variable that it has given an attribute is bound.
    pub wake_hooks: BTreeSet<PredKey>,
    /// The names that it calls in a module that is not known.
    pub names: BTreeSet<Symbol>,
    pub globals: BTreeSet<GlobalUse>,
}

/// A use of a global whose name is written out.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub struct GlobalUse {
    pub name: Symbol,
    /// It is set in a way that outlasts backtracking.
    pub for_good: bool,
    /// The name is handed to a predicate, rather than straight to the built-in.
    pub is_passed: bool,
}

#[derive(Default)]
pub struct Summaries {
    summaries: FxHashMap<PredKey, Rc<Summary>>,
    callers: FxHashMap<PredKey, BTreeSet<PredKey>>,
    pending: BTreeSet<PredKey>,
    of_library: FxHashMap<PredKey, Effects>,
}

impl Summaries {
    /// Roles flow from callees to callers, so this is a least fixed point. Every call must be given
    /// the same program.
    pub fn get(
        &mut self,
        key: PredKey,
        program: &Program,
        environment: &mut dyn Environment,
    ) -> Rc<Summary> {
        self.so_far(key, None, program, environment);
        while let Some(next) = self.pending.pop_last() {
            let library = program
                .predicates
                .get(&next)
                .map_or_else(|| environment.library_predicate(next), |_| None);
            let Some(predicate) = program.predicates.get(&next).or(library.as_deref()) else {
                continue;
            };
            let before = self.summaries[&next].clone();
            let after = Scan::predicate(predicate, &before, self, program, environment);
            if after.roles != before.roles {
                self.pending.extend(self.callers.get(&next).into_iter().flatten());
            }
            self.summaries.insert(next, Rc::new(after));
        }
        self.summaries[&key].clone()
    }

    /// If its roles grow, `caller` is scanned again.
    pub(super) fn so_far(
        &mut self,
        key: PredKey,
        caller: Option<PredKey>,
        program: &Program,
        environment: &mut dyn Environment,
    ) -> Rc<Summary> {
        self.callers.entry(key).or_default().extend(caller);
        let declare = || {
            self.pending.insert(key);
            Rc::new(declared(key, program, environment))
        };
        self.summaries.entry(key).or_insert_with(declare).clone()
    }

    /// What a library predicate can do, now or on waking, beside what its closures do.
    ///
    /// One that declares its goals as meta-arguments is trusted to run no others, even if it takes
    /// them apart or keeps them for later.
    pub fn library_effects(
        &mut self,
        key: PredKey,
        program: &Program,
        environment: &mut dyn Environment,
    ) -> Effects {
        if let Some(&known) = self.of_library.get(&key) {
            return known;
        }
        let (mut effects, mut seen) = (Effects::empty(), FxHashSet::default());
        let mut pending = vec![(key, false)];
        while let Some((next, is_trusted)) = pending.pop() {
            if !seen.insert((next, is_trusted)) {
                continue;
            }
            if !environment.is_provided(next) {
                let has_code =
                    program.predicates.contains_key(&next) || environment.has_rules(next);
                effects.set(
                    Effects::CALLS_PROGRAM,
                    has_code || effects.contains(Effects::CALLS_PROGRAM),
                );
                continue;
            }
            let summary = self.get(next, program, environment);
            let declared = environment.meta_arguments(next).unwrap_or_default();
            let is_trusted = is_trusted || declared.iter().any(|it| it.is_goal());
            let mut own = summary.effects;
            if next == key {
                own |= summary.roles.iter().map(|(_, role)| role.effects()).collect();
            }
            let calls_data = own.contains(Effects::CALLS_DATA) || !summary.names.is_empty();
            own.set(Effects::CALLS_DATA, calls_data && !is_trusted);
            effects |= own;
            let callees = summary.calls.iter().chain(&summary.closures).chain(&summary.wake_hooks);
            pending.extend(callees.map(|&callee| (callee, is_trusted)));
        }
        self.of_library.insert(key, effects);
        effects
    }
}

/// What is known of a predicate without looking at any clause.
fn declared(key: PredKey, program: &Program, environment: &mut dyn Environment) -> Summary {
    let mut summary = Summary::default();
    let specifiers = environment.meta_arguments(key).unwrap_or_default();
    for (position, specifier) in specifiers.into_iter().enumerate() {
        let role = match specifier {
            MetaArgument::Closure(extra) => Role::Closure(Scope::Caller, extra),
            MetaArgument::Existential => Role::Closure(Scope::Caller, 0),
            MetaArgument::Grammar => Role::Grammar(Scope::Caller),
            MetaArgument::Module | MetaArgument::Plain => continue,
        };
        summary.roles.insert((position, role));
    }
    if let (Kind::Builtin(effects), false) =
        (environment.kind(key), program.predicates.contains_key(&key))
    {
        for &effect in effects {
            let (always, role) = meaning(effect);
            summary.effects |= always;
            summary.roles.extend(role.map(|(number, role)| (number - 1, role)));
        }
    }
    summary
}

/// What a declared effect does in any case, and the role that it gives an argument.
fn meaning(effect: Effect) -> (Effects, Option<(usize, Role)>) {
    let none = Effects::empty();
    match effect {
        Effect::AddsAttribute(at) => (Effects::SUSPENDS, Some((at, Role::Attribute))),
        Effect::Constrains => (Effects::CONSTRAINS, None),
        Effect::Mutates(at) => (none, Some((at, Role::Mutated { for_good: false }))),
        Effect::MutatesForGood(at) => (none, Some((at, Role::Mutated { for_good: true }))),
        Effect::ComparesAddresses => (Effects::MUTATES, None),
        Effect::MakesAtoms => (Effects::MAKES_ATOMS, None),
        Effect::MakesAtomsIn(at) => (none, Some((at, Role::Result))),
        Effect::ReadsClauses(at) => (none, Some((at, Role::Head(Scope::Caller)))),
        Effect::AddsClause(at) => (none, Some((at, Role::Clause(Scope::Caller)))),
        Effect::LoadsCode => (Effects::ANYTHING | Effects::LOADS_CODE, None),
        Effect::ReadsGlobal(at) | Effect::SetsGlobal(at) => {
            (Effects::USES_GLOBALS, Some((at, Role::GlobalName { for_good: false })))
        }
        Effect::SetsGlobalForGood(at) => {
            (Effects::USES_GLOBALS, Some((at, Role::GlobalName { for_good: true })))
        }
        Effect::Formats(at) => (none, Some((at, Role::Template))),
        Effect::RunsHooks => (Effects::RUNS_HOOKS, None),
        Effect::RunsLater(_) => (none, None),
        Effect::Anything => (Effects::ANYTHING, None),
    }
}
