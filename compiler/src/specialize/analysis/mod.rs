//! Finds, for each predicate, how it uses its arguments and what it may reach.
//!
//! This is a least fixed point over the call graph, closures included. It says where unfolding
//! can pay and which calls can be left alone. It does not evaluate anything.

mod facts;
mod habits;
mod scan;

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use petgraph::graph::DiGraph;
use rustc_hash::FxHashMap;

pub use facts::{Interest, Reach, Summary};
pub use habits::Habits;
pub use scan::Callee;
use scan::Scan;

use super::source::{Source, TOR};
use crate::program::{Goal, Kind, MetaArgument, PredKey, Symbol, Term};

pub struct Analysis<'a> {
    pub source: Source<'a>,
    summaries: FxHashMap<PredKey, Rc<Summary>>,
    /// Has an entry for each predicate whose clauses are analysed.
    callees: BTreeMap<PredKey, BTreeSet<PredKey>>,
    callers: FxHashMap<PredKey, BTreeSet<PredKey>>,
    pending: BTreeSet<PredKey>,
    /// The strongly connected components, numbered with callees first.
    components: FxHashMap<PredKey, (usize, usize)>,
    variables: FxHashMap<(PredKey, usize), Rc<[Interest]>>,
    habits: Option<Habits>,
}

impl<'a> Analysis<'a> {
    pub fn new(source: Source<'a>) -> Self {
        let program = source.program;
        let mut analysis = Analysis {
            source,
            summaries: <_>::default(),
            callees: <_>::default(),
            callers: <_>::default(),
            pending: <_>::default(),
            components: <_>::default(),
            variables: <_>::default(),
            habits: None,
        };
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
            for clause in definition.clauses.iter().filter(|clause| clause.body != Goal::True) {
                let scan = Scan::of_clause(self, key, clause);
                for (interest, pattern) in summary.parameters.iter_mut().zip(&clause.head) {
                    *interest |= scan.interest_in(pattern);
                }
                summary.reach |= scan.reach;
            }
            if self.is_library_entry(key) {
                summary.reach = Reach::default();
            }
            if summary != *self.summaries[&key] {
                self.summaries.insert(key, Rc::new(summary));
                self.pending.extend(self.callers.get(&key).into_iter().flatten());
            }
        }
    }

    /// A meta-predicate of a library, which reaches only what its closures reach.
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
        match self.source.standard(key) {
            Some(("known", 1)) if key.module == TOR => parameters[0] = Interest::DESCRIPTION,
            Some(("setarg", 3)) => parameters[1] = Interest::UPDATED,
            Some(("nb_setarg" | "nb_linkarg", 3)) => parameters[1] = Interest::PINNED,
            Some(("b_getval", 2)) => parameters[0] = Interest::GLOBAL,
            Some(("b_setval", 2)) => parameters[0] = Interest { updated: true, ..Interest::GLOBAL },
            Some(
                ("nb_getval" | "nb_setval" | "nb_linkval" | "nb_current", 2) | ("nb_delete", 1),
            ) => {
                parameters[0] = Interest { pinned: true, ..Interest::GLOBAL };
            }
            Some(("apply", 2)) => reach.unknown = true,
            Some(_) => {}
            None => {
                let kind = self.source.environment.kind(key);
                reach.unknown = !self.source.in_program(key) && kind != Kind::Static;
            }
        }
        if !self.source.in_program(key) {
            reach.unknown |= self.source.stored_rules.iter().any(|(owner, _)| *owner == key);
        }
        Summary { parameters, reach }
    }
}
