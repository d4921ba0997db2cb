//! Removes definitions that only pass a value along, which gives back last calls.
//!
//! `loop(D, T), V = T` becomes `loop(D, V)`, and `V = f(X), p(V)` becomes `p(f(X))`.

use rustc_hash::FxHashMap;

use super::ResidualClause;
use super::code::{self, Block, Op};
use crate::program::{Term, Var};

type Counts = FxHashMap<Var, usize>;

pub(super) fn remove_copies(clause: &mut ResidualClause) {
    let mut counts = clause.occurrences();
    code::for_each_block(&mut clause.body, &mut |block| {
        merge_variables(block, &mut counts);
        for step in block.iter_mut().filter(|step| matches!(step.op, Op::If { .. })) {
            // What a condition computes is local to it and the branch after it.
            let mut path =
                vec![code::Code::nest(Op::Opaque, vec![std::mem::take(&mut step.blocks[0])])];
            path.append(&mut step.blocks[1]);
            merge_variables(&mut path, &mut counts);
            step.blocks[1] = path.split_off(1);
            step.blocks[0] = path.remove(0).blocks.remove(0);
        }
        inline_single_uses(block, &counts);
    });
}

/// Where `V = T` defines V and T is local to the block, V takes the place of T.
fn merge_variables(block: &mut Block, counts: &mut Counts) {
    for place in (0..block.len()).rev() {
        let step = &block[place];
        let (Op::Define, [Term::Var(target), Term::Var(value)]) = (&step.op, &step.terms[..])
        else {
            continue;
        };
        let (target, value) = (*target, *value);
        let local = code::variables(block).filter(|var| *var == value).count();
        if local == counts[&value] {
            block.remove(place);
            code::rename(block, value, &target.into());
            counts.insert(target, counts[&target] + local - 2);
        }
    }
}

/// Moves a value to its one use, unless a goal in between could make that run more than once.
fn inline_single_uses(block: &mut Block, counts: &Counts) {
    for place in (0..block.len()).rev() {
        let (Op::Define, [Term::Var(var), value]) = (&block[place].op, &block[place].terms[..])
        else {
            continue;
        };
        let (var, value) = (*var, value.clone());
        let uses = |term: &Term| term.variables().any(|other| other == var);
        let next = block[place + 1..]
            .iter_mut()
            .find(|step| step.terms.iter().any(uses) || step.pure_definition().is_none());
        if let Some(term) = next.and_then(|step| step.terms.iter_mut().find(|term| uses(term)))
            && counts[&var] == 2
        {
            code::replace(term, var, &value);
            block.remove(place);
        }
    }
}
