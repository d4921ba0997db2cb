//! Whole-program effects, which limit what the specializer may assume in any one clause.
//!
//! [`Analysis::possible`] says whether a kind of effect can happen at all. Where it can, this finds
//! which goals cause it, by looking at every call and at every term, since any may come to be called.

use plc_engine::machine::Effect;
use rustc_hash::{FxHashMap, FxHashSet};

use super::scan::Scan;
use super::{Analysis, Interest, Reach};
use crate::effects::Effects;
use crate::program::{Goal, Kind, PredKey, Symbol, Term};
use crate::specialize::source::TOR;

#[derive(Clone, Copy, Debug, Default)]
pub struct ProgramEffects {
    /// Unseen code may leave the hooks changed. The library always puts them back.
    pub sets_hooks: bool,
    /// Even backtracking may not put them back.
    pub sets_hooks_for_good: bool,
    /// What a goal that a unification wakes may reach.
    pub on_waking: Reach,
    /// The program may change a term in place, and so tell one from a copy of it.
    pub mutates: bool,
}

impl ProgramEffects {
    pub fn wakes_hook_users(self) -> bool {
        self.on_waking.hooks || self.on_waking.unknown
    }

    /// Whether a hook can change where no goal is seen to change it.
    pub fn has_volatile_hooks(self) -> bool {
        self.sets_hooks_for_good || self.sets_hooks && self.wakes_hook_users()
    }
}

/// A call, or a term that could become one. Arguments that it lacks are not known.
struct Mention<'t> {
    module: Symbol,
    key: PredKey,
    arguments: &'t [Term],
}

impl Analysis<'_> {
    pub fn program_effects(&mut self) -> ProgramEffects {
        let effects = self.program_effects.unwrap_or_else(|| self.find_program_effects());
        *self.program_effects.insert(effects)
    }

    /// Whether code or names that come at run time can read and set the hooks.
    pub fn has_exposed_hooks(&self) -> bool {
        self.possible.intersects(Effects::CALLS_ANYTHING | Effects::COMPUTES_GLOBALS)
    }

    /// Whether a global can be set for good between two answers of a search, which must then see it.
    pub fn may_set_for_good(&self, name: Symbol) -> bool {
        self.has_exposed_hooks() || self.lasting_globals.contains(&name)
    }

    /// Finds the globals that are set for good. A hook whose name reaches the built-in through a
    /// parameter is used where no goal names it, which is as bad as a computed name.
    pub(super) fn note_globals(&mut self) {
        let program = self.source.program;
        for &key in program.predicates.keys().filter(|_| self.source.has_tor) {
            for used in &self.effects.get(key, program, self.source.environment).globals {
                self.lasting_globals.extend(used.for_good.then_some(used.name));
                if used.is_passed && self.source.hook(&Term::Atom(used.name)).is_some() {
                    self.possible |= Effects::COMPUTES_GLOBALS;
                }
            }
        }
    }

    fn find_program_effects(&mut self) -> ProgramEffects {
        let mutates = self.possible.contains(Effects::CALLS_ANYTHING);
        let mut effects = ProgramEffects { mutates, ..ProgramEffects::default() };
        let kinds = Effects::MUTATES | Effects::SUSPENDS | Effects::USES_GLOBALS;
        if !self.possible.intersects(kinds) {
            return effects;
        }
        let (program, stored_rules) = (self.source.program, self.source.stored_rules.clone());
        let (mut mentions, mut terms) = (Vec::new(), Vec::new());
        for (&PredKey { module, .. }, predicate) in &program.predicates {
            for clause in &predicate.clauses {
                for goal in clause.body.subgoals() {
                    if let Goal::Call(key, arguments, _) = goal {
                        mentions.push(Mention { module, key: *key, arguments });
                    }
                }
                clause.for_each_term(&mut |term| terms.push((module, term)));
            }
        }
        terms.extend(stored_rules.iter().map(|(key, clause)| (key.module, clause)));
        let stored_names: Vec<Term> = self.stored_names.iter().map(|&it| Term::Atom(it)).collect();
        terms.extend(stored_names.iter().map(|name| (Symbol::new("user"), name)));
        mentions.extend(self.mentions_in(&terms));
        mentions.iter().for_each(|mention| self.note(mention, &mut effects));
        effects.mutates &= self.possible.contains(Effects::MUTATES);
        effects
    }

    /// Each built-in or library predicate whose name a part of the terms has.
    fn mentions_in<'t>(&mut self, terms: &[(Symbol, &'t Term)]) -> Vec<Mention<'t>> {
        let parts = || {
            terms.iter().flat_map(|&(module, term)| {
                term.subterms().filter_map(Term::as_callable).map(move |part| (module, part))
            })
        };
        let names: FxHashSet<Symbol> = parts().map(|(_, (name, _))| name).collect();
        let environment = &mut *self.source.environment;
        let mut provided = environment.exported_predicates();
        for module in environment.library_modules().into_iter().filter(|it| names.contains(it)) {
            provided.extend(environment.predicates_of(module));
        }
        let mut by_name: FxHashMap<Symbol, Vec<PredKey>> = FxHashMap::default();
        for key in provided.into_iter().filter(|key| names.contains(&key.name) && key.name != ".") {
            by_name.entry(key.name).or_default().push(key);
        }
        let mut mentions = Vec::new();
        for (module, (name, arguments)) in parts() {
            for &key in by_name.get(&name).into_iter().flatten() {
                let arguments = if arguments.len() <= key.arity { arguments } else { &[] };
                mentions.push(Mention { module, key, arguments });
            }
        }
        mentions
    }

    fn note(&mut self, mention: &Mention, effects: &mut ProgramEffects) {
        let Mention { key, arguments, .. } = *mention;
        if let Kind::Builtin(declared) = self.source.environment.kind(key) {
            // A name that is not written out is the business of `has_exposed_hooks`.
            let names_hook = |at: usize| {
                arguments.get(at - 1).is_some_and(|name| self.source.hook(name).is_some())
            };
            for &effect in declared {
                match effect {
                    Effect::SetsGlobal(at) => effects.sets_hooks |= names_hook(at),
                    Effect::SetsGlobalForGood(at) => effects.sets_hooks_for_good |= names_hook(at),
                    _ => {
                        effects.mutates |=
                            effect.is_mutation() || effect == Effect::ComparesAddresses
                    }
                }
            }
            for &effect in declared {
                if let Effect::AddsAttribute(at) = effect {
                    effects.on_waking |= self.reach_of_attribute(arguments.get(at - 1));
                }
            }
        } else if key.module != TOR && self.source.is_library(key) {
            let derived = self.library_effects(key);
            effects.mutates |= derived.contains(Effects::MUTATES);
            if derived.contains(Effects::SUSPENDS) && self.possible.contains(Effects::SUSPENDS) {
                effects.on_waking |= self.reach_of_call(mention.module, key, arguments);
            }
        }
    }

    /// What the hook of an attribute in that module reaches.
    fn reach_of_attribute(&mut self, module: Option<&Term>) -> Reach {
        match module {
            _ if !self.possible.contains(Effects::SUSPENDS) => Reach::default(),
            Some(&Term::Atom(module)) => self.settled(|analysis| {
                let mut scan = Scan::of_loose_goal(analysis);
                scan.term(module, &Term::atom("attr_unify_hook"), Interest::closure(2));
                scan.reach
            }),
            _ => Reach { unknown: true, ..Reach::default() },
        }
    }
}
