//! Who calls whom, and which predicates are mutually recursive.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rustc_hash::FxHashMap;

use crate::program::{Goal, PredKey, Predicate, Program};

pub struct CallGraph {
    /// Strongly connected components, callees before their callers.
    pub components: Vec<Vec<PredKey>>,
    /// For each predicate that can reach itself, its component.
    cycles: FxHashMap<PredKey, usize>,
}

/// Each direct call in a predicate's clauses.
pub fn callees(predicate: &Predicate) -> impl Iterator<Item = PredKey> {
    let goals = predicate.clauses.iter().flat_map(|clause| clause.body.subgoals());
    goals.filter_map(|goal| if let Goal::Call(key, ..) = goal { Some(*key) } else { None })
}

impl CallGraph {
    pub fn of(program: &Program) -> CallGraph {
        let mut graph = DiGraph::<PredKey, ()>::new();
        let nodes: FxHashMap<_, _> =
            program.predicates.keys().map(|&key| (key, graph.add_node(key))).collect();
        for predicate in program.predicates.values() {
            for &callee in callees(predicate).filter_map(|key| nodes.get(&key)) {
                graph.add_edge(nodes[&predicate.key], callee, ());
            }
        }
        let (mut components, mut cycles) = (Vec::new(), FxHashMap::default());
        for members in kosaraju_scc(&graph) {
            if members.len() > 1 || graph.contains_edge(members[0], members[0]) {
                cycles.extend(members.iter().map(|&node| (graph[node], components.len())));
            }
            components.push(members.into_iter().map(|node| graph[node]).collect());
        }
        CallGraph { components, cycles }
    }

    pub fn is_recursive(&self, key: PredKey) -> bool {
        self.cycles.contains_key(&key)
    }

    /// Whether each can reach the other.
    pub fn in_one_cycle(&self, one: PredKey, other: PredKey) -> bool {
        self.cycles.get(&one).is_some_and(|component| self.cycles.get(&other) == Some(component))
    }
}
