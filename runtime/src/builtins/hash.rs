//! Hashes of terms. They depend only on how a term reads, so they are the same in every run.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHasher};
use smallvec::{SmallVec, smallvec};

use super::arguments::{expect_natural, optional_integer};
use crate::machine::{Machine, Outcome};
use crate::term::{self, AtomTable, Compound, CycleGuard, Term, View};

builtins! {
    "term_hash"/2 => det(term_hash), Pure;
    "term_hash"/4 => det(term_hash_to_depth), Pure;
    "variant_hash"/2 => det(variant_hash), Pure;
}

const RANGE: u64 = 1 << 24;
/// Equal cyclic terms may be laid out differently, so only this many of their nodes count.
const NODES_OF_CYCLIC_TERM: usize = 64;

fn term_hash(m: &mut Machine, [term, hash]: [Term; 2]) -> Outcome {
    if !term::is_ground(term) {
        return Ok(true);
    }
    let value = digest(&m.atoms, term, usize::MAX).0;
    Ok(m.unify(hash, Term::int((value % RANGE) as i64)))
}

/// `term_hash(+Term, +Depth, +Range, -Hash)`.
fn term_hash_to_depth(m: &mut Machine, [term, depth, limit, hash]: [Term; 4]) -> Outcome {
    let depth = optional_integer(m, depth)?.ok_or_else(|| m.instantiation_error())?;
    let range = expect_natural(m, limit)? as u64;
    if range == 0 {
        return Err(m.domain_error(atom!("not_less_than_one"), limit));
    }
    let (value, is_ground) = digest(&m.atoms, term, usize::try_from(depth).unwrap_or(usize::MAX));
    Ok(!is_ground || m.unify(hash, Term::int((value % range.min(1 << 32)) as i64)))
}

fn variant_hash(m: &mut Machine, [term, hash]: [Term; 2]) -> Outcome {
    let value = digest(&m.atoms, term, usize::MAX).0;
    Ok(m.unify(hash, Term::int((value % RANGE) as i64)))
}

/// A hash that variants share, of the top `depth` levels, and whether those hold no variable.
fn digest(atoms: &AtomTable, term: Term, depth: usize) -> (u64, bool) {
    let mut hasher = FxHasher::default();
    let mut variables = FxHashMap::default();
    let (mut guard, mut is_known_finite) = (CycleGuard::<Compound>::default(), false);
    let mut pending: SmallVec<[(Term, usize); 32]> = smallvec![(term, depth)];
    let (mut nodes, mut early_hash) = (0, 0);
    while let Some((subterm, depth)) = pending.pop() {
        nodes += 1;
        if nodes == NODES_OF_CYCLIC_TERM {
            early_hash = hasher.finish();
        }
        match subterm.view() {
            _ if depth == 0 => {}
            View::Var(variable) => {
                let count = variables.len();
                variables.entry(variable).or_insert(count).hash(&mut hasher);
            }
            View::Atom(atom) => atoms.text(atom).hash(&mut hasher),
            View::Int(value) => value.hash(&mut hasher),
            View::Big(_) | View::Float(_) | View::Str(_) => subterm.box_words().hash(&mut hasher),
            View::Compound(compound) => {
                if !is_known_finite && guard.revisits(compound) {
                    if term::is_cyclic(term) {
                        return (scramble(early_hash), variables.is_empty());
                    }
                    is_known_finite = true;
                }
                (atoms.text(compound.name()), compound.arity()).hash(&mut hasher);
                pending.extend(compound.args().rev().map(|argument| (argument, depth - 1)));
            }
        }
    }
    (scramble(hasher.finish()), variables.is_empty())
}

/// Makes the low bits, which are the ones that programs use, depend on all the others.
fn scramble(hash: u64) -> u64 {
    (hash ^ hash >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32
}
