//! Drops the definitions and the arguments of versions that nothing uses.
//!
//! Everything counts as unused until shown otherwise, so that a value which is only handed from
//! one recursive call to the next goes too.

use rustc_hash::{FxHashMap, FxHashSet};

use super::code::{self, Block, Code, Op};
use super::{Residual, ResidualClause};
use crate::program::{Term, Var};

/// Drops the definitions that neither the block nor the variables `wanted` after it need.
pub fn drop_unused_definitions(block: &mut Block, wanted: impl Iterator<Item = Var>) {
    let used = used_variables(block, wanted, |_, _| true);
    drop_definitions(block, &used);
}

pub(super) fn drop_unused_arguments(residual: &mut Residual) {
    let inputs: Vec<usize> = residual.versions.iter().map(|version| version.inputs).collect();
    let kept = residual.versions.iter().map(|v| vec![false; v.inputs + v.outputs]).collect();
    let mut arguments = Arguments { inputs, kept };
    loop {
        let before = arguments.kept.clone();
        for rewrite in &residual.rewrites {
            arguments.learn(None, &rewrite.clause);
        }
        for (number, version) in residual.versions.iter().enumerate() {
            version.clauses.iter().for_each(|clause| arguments.learn(Some(number), clause));
        }
        if arguments.kept == before {
            break;
        }
    }
    for rewrite in &mut residual.rewrites {
        arguments.prune(None, &mut rewrite.clause);
    }
    for (number, version) in residual.versions.iter_mut().enumerate() {
        version.clauses.iter_mut().for_each(|clause| arguments.prune(Some(number), clause));
        let (inputs, outputs) = arguments.kept[number].split_at(version.inputs);
        [version.inputs, version.outputs] =
            [inputs, outputs].map(|k| k.iter().filter(|k| **k).count());
    }
}

/// Which arguments of each version are known to be used.
struct Arguments {
    inputs: Vec<usize>,
    kept: Vec<Vec<bool>>,
}

impl Arguments {
    /// The variables that a clause needs. Its `owner` is a version, or none for the program's own.
    fn used(&self, owner: Option<usize>, clause: &ResidualClause) -> FxHashSet<Var> {
        let is_result =
            |place| owner.is_none_or(|v| place >= self.inputs[v] && self.kept[v][place]);
        let results = clause.head.iter().enumerate().filter(|(place, _)| is_result(*place));
        let wanted = results.flat_map(|(_, term)| term.variables());
        used_variables(&clause.body, wanted, |v, place| {
            place < self.inputs[v] && self.kept[v][place]
        })
    }

    fn learn(&mut self, owner: Option<usize>, clause: &ResidualClause) {
        let used = self.used(owner, clause);
        for step in code::steps(&clause.body) {
            if let Op::Version(callee) = step.op {
                for place in self.inputs[callee]..step.terms.len() {
                    self.kept[callee][place] |=
                        step.terms[place].variables().any(|v| used.contains(&v));
                }
            }
        }
        let Some(owner) = owner else { return };
        let patterns = &clause.head[..self.inputs[owner]];
        let in_head = code::count(patterns.iter().flat_map(Term::variables));
        for (kept, pattern) in self.kept[owner].iter_mut().zip(patterns) {
            *kept |= pattern.as_var().is_none_or(|var| used.contains(&var) || in_head[&var] > 1);
        }
    }

    fn prune(&self, owner: Option<usize>, clause: &mut ResidualClause) {
        let keep = |terms: &mut Vec<Term>, version: usize| {
            let mut kept = self.kept[version].iter();
            terms.retain(|_| kept.next() == Some(&true));
        };
        let used = self.used(owner, clause);
        drop_definitions(&mut clause.body, &used);
        code::for_each_block(&mut clause.body, &mut |block| {
            for step in block {
                if let Op::Version(callee) = step.op {
                    keep(&mut step.terms, callee);
                }
            }
        });
        if let Some(owner) = owner {
            keep(&mut clause.head, owner);
        }
    }
}

/// `reads` says whether a version reads its argument at a place.
fn used_variables(
    block: &[Code],
    wanted: impl Iterator<Item = Var>,
    reads: impl Fn(usize, usize) -> bool,
) -> FxHashSet<Var> {
    let mut pending: Vec<Var> = wanted.collect();
    let mut definitions: FxHashMap<Var, Vec<Var>> = FxHashMap::default();
    for step in code::steps(block) {
        match (&step.op, step.pure_definition()) {
            (_, Some(var)) => definitions.entry(var).or_default().extend(step.terms[1].variables()),
            (Op::Compute(_), _) => pending.extend(step.terms[1].variables()),
            (Op::Version(callee), _) => {
                let read =
                    step.terms.iter().enumerate().filter(|(place, _)| reads(*callee, *place));
                pending.extend(read.flat_map(|(_, term)| term.variables()));
            }
            _ => pending.extend(step.terms.iter().flat_map(Term::variables)),
        }
    }
    let mut used = FxHashSet::default();
    while let Some(var) = pending.pop() {
        used.insert(var);
        pending.extend(definitions.remove(&var).unwrap_or_default());
    }
    used
}

fn drop_definitions(block: &mut Block, used: &FxHashSet<Var>) {
    code::for_each_block(block, &mut |block| {
        block.retain(|step| step.pure_definition().is_none_or(|var| used.contains(&var)));
    });
}
