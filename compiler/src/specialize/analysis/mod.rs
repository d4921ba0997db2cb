//! Finds, for each predicate, how it uses its arguments and what it may reach.
//!
//! This is a least fixed point over the call graph, closures included. It says where unfolding
//! can pay and which calls can be left alone. It does not evaluate anything.

mod facts;
mod program_effects;
mod scan;

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use petgraph::graph::DiGraph;
use plc_engine::machine::Effect;
use rustc_hash::{FxHashMap, FxHashSet};

use super::source::{Source, TOR};
use crate::effects::{Effects, Roots, Summaries};
use crate::program::{Kind, MetaArgument, PredKey, Symbol, Term};
use program_effects::ProgramEffects;
use scan::Scan;

pub use facts::{Interest, Reach, Summary};
pub use scan::Callee;

pub struct Analysis<'a> {
    pub source: Source<'a>,
    /// The effects that the program is assumed to have, at most.
    pub possible: Effects,
    /// The globals that are set for good under a name that is written out.
    lasting_globals: FxHashSet<Symbol>,
    /// The atoms of the clauses that stay data.
    stored_names: &'a FxHashSet<Symbol>,
    effects: Summaries,
    summaries: FxHashMap<PredKey, Rc<Summary>>,
    /// Has an entry for each predicate whose clauses are analysed.
    callees: BTreeMap<PredKey, BTreeSet<PredKey>>,
    callers: FxHashMap<PredKey, BTreeSet<PredKey>>,
    pending: BTreeSet<PredKey>,
    /// The strongly connected components, numbered with callees first.
    components: FxHashMap<PredKey, (usize, usize)>,
    variables: FxHashMap<(PredKey, usize), Rc<[Interest]>>,
    program_effects: Option<ProgramEffects>,
}

impl<'a> Analysis<'a> {
    pub fn new(source: Source<'a>, roots: &'a Roots, possible: Effects) -> Self {
        let program = source.program;
        let mut analysis = Analysis {
            source,
            possible,
            lasting_globals: <_>::default(),
            stored_names: &roots.data,
            effects: <_>::default(),
            summaries: <_>::default(),
            callees: <_>::default(),
            callers: <_>::default(),
            pending: <_>::default(),
            components: <_>::default(),
            variables: <_>::default(),
            program_effects: None,
        };
        analysis.note_globals();
        for key in program.predicates.keys() {
            analysis.current_summary(*key, None);
        }
        analysis.solve();
        analysis
    }

    pub fn summary(&mut self, key: PredKey) -> Rc<Summary> {
        self.settled(|analysis| analysis.current_summary(key, None))
    }

    /// What a call reaches, through its closures too.
    pub fn reach_of_call(&mut self, module: Symbol, key: PredKey, arguments: &[Term]) -> Reach {
        self.settled(|analysis| {
            let mut scan = Scan::of_loose_goal(analysis);
            scan.call(module, key, arguments);
            scan.reach
        })
    }

    /// What a closure's name stands for, given its number of arguments in all.
    pub fn callee(&mut self, module: Symbol, name: Symbol, arity: usize) -> Callee {
        self.settled(|analysis| Scan::of_loose_goal(analysis).callee(module, name, arity))
    }

    /// The interest in each variable of a clause.
    pub fn variables(&mut self, key: PredKey, index: usize) -> Rc<[Interest]> {
        if let Some(known) = self.variables.get(&(key, index)) {
            return known.clone();
        }
        let definition = self.source.definition(key).expect("only defined predicates are unfolded");
        let clause = &definition.clauses[index];
        let found: Rc<[Interest]> =
            self.settled(|analysis| Scan::of_clause(analysis, key, clause).interests.into());
        self.variables.insert((key, index), found.clone());
        found
    }

    pub fn is_analysed(&self, key: PredKey) -> bool {
        self.callees.contains_key(&key)
    }

    pub fn calls_itself(&self, key: PredKey) -> bool {
        self.callees.get(&key).is_some_and(|callees| callees.contains(&key))
    }

    pub fn is_recursive(&mut self, key: PredKey) -> bool {
        self.calls_itself(key) || self.component(key).is_some_and(|(_, size)| size > 1)
    }

    pub fn in_one_cycle(&mut self, first: PredKey, second: PredKey) -> bool {
        self.component(first) == self.component(second)
    }

    /// The program's predicates, each before those that it calls.
    pub fn callers_first(&mut self) -> Vec<PredKey> {
        let mut keys: Vec<_> = self.source.program.predicates.keys().copied().collect();
        keys.sort_by_cached_key(|key| std::cmp::Reverse(self.component(*key)));
        keys
    }

    /// The number and the size of a predicate's component.
    fn component(&mut self, key: PredKey) -> Option<(usize, usize)> {
        if self.components.len() != self.callees.len() {
            let mut graph = DiGraph::<PredKey, ()>::new();
            let nodes: FxHashMap<_, _> =
                self.callees.keys().rev().map(|k| (k, graph.add_node(*k))).collect();
            for (caller, callees) in &self.callees {
                for callee in callees.iter().filter_map(|callee| nodes.get(callee)) {
                    graph.add_edge(nodes[caller], *callee, ());
                }
            }
            for (number, members) in petgraph::algo::kosaraju_scc(&graph).iter().enumerate() {
                self.components
                    .extend(members.iter().map(|n| (graph[*n], (number, members.len()))));
            }
        }
        self.components.get(&key).copied()
    }

    /// Asks again for as long as asking brings new predicates to light.
    fn settled<T>(&mut self, mut ask: impl FnMut(&mut Self) -> T) -> T {
        loop {
            let answer = ask(self);
            if self.pending.is_empty() {
                return answer;
            }
            self.solve();
        }
    }

    fn solve(&mut self) {
        while let Some(key) = self.pending.pop_first() {
            let Some(definition) = self.source.definition(key) else { continue };
            let mut summary = Summary::clone(&self.summaries[&key]);
            for clause in &definition.clauses {
                let scan = Scan::of_clause(self, key, clause);
                for (interest, pattern) in summary.parameters.iter_mut().zip(&clause.head) {
                    *interest |= scan.interest_in_parameter(pattern);
                }
                summary.reach |= scan.reach;
            }
            if self.is_library_entry(key) {
                summary.reach = self.reach_of_library(key);
            }
            if summary != *self.summaries[&key] {
                self.summaries.insert(key, Rc::new(summary));
                self.pending.extend(self.callers.get(&key).into_iter().flatten());
            }
        }
    }

    /// A meta-predicate of a library, whose closures are accounted for where they are passed.
    fn is_library_entry(&mut self, key: PredKey) -> bool {
        key.module != TOR
            && !self.source.in_program(key)
            && self.source.environment.meta_arguments(key).is_some()
    }

    /// The summary so far. If it grows, `caller` is analysed again.
    fn current_summary(&mut self, key: PredKey, caller: Option<PredKey>) -> Rc<Summary> {
        if !self.summaries.contains_key(&key) {
            let summary = self.declared_summary(key);
            let helper = caller.is_some_and(|caller| caller.module == key.module);
            let followed = helper || key.module == TOR || summary.takes_closures();
            if self.source.in_program(key) || (followed && self.source.definition(key).is_some()) {
                self.callees.insert(key, BTreeSet::new());
                self.pending.insert(key);
            }
            self.summaries.insert(key, Rc::new(summary));
        }
        if let Some(caller) = caller.filter(|_| self.is_analysed(key)) {
            self.callers.entry(key).or_default().insert(caller);
            self.callees.entry(caller).or_default().insert(key);
        }
        self.summaries[&key].clone()
    }

    /// What is known of a predicate without looking at any clause.
    fn declared_summary(&mut self, key: PredKey) -> Summary {
        let mut parameters = vec![Interest::NONE; key.arity];
        let mut reach = Reach::default();
        let declared = self.source.environment.meta_arguments(key).unwrap_or_default();
        for (interest, declaration) in parameters.iter_mut().zip(declared) {
            if let MetaArgument::Closure(extra) = declaration {
                *interest = Interest::closure(extra);
            }
        }
        match self.source.environment.kind(key) {
            _ if self.source.in_program(key) => {}
            Kind::Builtin(effects) => {
                effects.iter().for_each(|&effect| note_interest(effect, &mut parameters));
            }
            _ if key.is(TOR, "known", 1) => parameters[0] = Interest::DESCRIPTION,
            _ if key.module == TOR && self.source.is_library(key) => {}
            _ if self.source.is_library(key) => reach = self.reach_of_library(key),
            Kind::Static => reach.unknown = self.source.environment.has_rules(key),
            Kind::Dynamic | Kind::Undefined => reach.unknown = true,
        }
        Summary { parameters, reach }
    }

    fn library_effects(&mut self, key: PredKey) -> Effects {
        self.effects.library_effects(key, self.source.program, self.source.environment)
    }

    /// Apart from what its closures reach. Only a search can tell, and that needs the hooks.
    fn reach_of_library(&mut self, key: PredKey) -> Reach {
        if !self.source.has_tor {
            return Reach::default();
        }
        let effects = self.library_effects(key);
        self.reach_of_effects(effects)
    }

    fn reach_of_effects(&self, effects: Effects) -> Reach {
        let with = |own, possible| effects.intersects(own) && self.possible.contains(possible);
        // A hook can be given its first rule between two answers of a search.
        let has_hooks = self.source.has_hooks
            || self.possible.intersects(Effects::ADDS_RULES | Effects::CALLS_ANYTHING);
        let unknown = effects.intersects(Effects::CALLS_DATA | Effects::CALLS_PROGRAM)
            || effects.contains(Effects::RUNS_HOOKS) && has_hooks
            || with(Effects::FORMATS_DATA, Effects::HAS_GOAL_DIRECTIVE)
            // The rule may be for a hook.
            || with(Effects::ADDS_RULES | Effects::ADDS_UNKNOWN_CLAUSES, Effects::ADDS_RULES)
            || with(Effects::COMPUTES_GLOBALS, Effects::COMPUTES_GLOBALS);
        let globals = effects.contains(Effects::USES_GLOBALS);
        Reach { unknown, globals, unnamed_globals: globals, ..Reach::default() }
    }
}

fn note_interest(effect: Effect, parameters: &mut [Interest]) {
    let (number, interest) = match effect {
        Effect::Mutates(at) => (at, Interest::UPDATED),
        Effect::MutatesForGood(at) => (at, Interest::PINNED),
        Effect::ReadsGlobal(at) => (at, Interest::GLOBAL),
        Effect::SetsGlobal(at) => (at, Interest { updated: true, ..Interest::GLOBAL }),
        Effect::SetsGlobalForGood(at) => (at, Interest { pinned: true, ..Interest::GLOBAL }),
        _ => return,
    };
    parameters[number - 1] |= interest;
}
