//! Hashes of terms. They depend only on how a term reads, so they are the same in every run.

use std::hash::{Hash, Hasher};

use plc_engine::machine::{Exception, Machine, Outcome};
use plc_term::{self as term, Subterms, Term, View};
use rustc_hash::{FxHashMap, FxHasher};
use smallvec::{SmallVec, smallvec};

use crate::arguments::{expect_natural, optional_integer};

builtins! {
    "term_hash"/2 => det(term_hash), Pure, [];
    "term_hash"/4 => det(term_hash_to_depth), Pure, [];
    "variant_hash"/2 => det(variant_hash), Pure, [MakesAtomsIn(2)];
    "variant_sha1"/2 => det(variant_sha1), Pure, [MakesAtomsIn(2)];
}

const RANGE: u64 = 1 << 24;
/// Only this many nodes of a cyclic term count. Smaller terms are not even checked for cycles.
const NODES_OF_CYCLIC_TERM: usize = 256;

/// Lets `feed` write to SHA-1.
#[derive(Default)]
struct Sha1(sha1_smol::Sha1);

impl Hasher for Sha1 {
    fn write(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    fn finish(&self) -> u64 {
        self.0.digest().bytes().iter().fold(0, |word, &byte| word << 8 | u64::from(byte))
    }
}

fn term_hash(m: &mut Machine, [term, hash]: [Term; 2]) -> Outcome {
    if term::is_ground(term) { variant_hash(m, [term, hash]) } else { Ok(true) }
}

/// `term_hash(+Term, +Depth, +Range, -Hash)`.
fn term_hash_to_depth(m: &mut Machine, [term, depth, limit, hash]: [Term; 4]) -> Outcome {
    let depth = optional_integer(m, depth)?.ok_or_else(|| m.instantiation_error())?;
    let range = expect_natural(m, limit)? as u64;
    if range == 0 {
        return Err(m.domain_error(atom!("not_less_than_one"), limit));
    }
    let mut hasher = FxHasher::default();
    let variables = feed(m, term, usize::try_from(depth).unwrap_or(usize::MAX), &mut hasher)?;
    Ok(variables > 0 || m.unify(hash, reduce(&hasher, range)))
}

fn variant_hash(m: &mut Machine, [term, hash]: [Term; 2]) -> Outcome {
    let mut hasher = FxHasher::default();
    feed(m, term, usize::MAX, &mut hasher)?;
    Ok(m.unify(hash, reduce(&hasher, RANGE)))
}

fn variant_sha1(m: &mut Machine, [term, hash]: [Term; 2]) -> Outcome {
    if term::is_cyclic(term) {
        return Err(m.type_error(atom!("acyclic_term"), term));
    }
    if Subterms::of(term).any(Term::is_attributed) {
        return Err(m.instantiation_error());
    }
    let mut hasher = Sha1::default();
    feed(m, term, usize::MAX, &mut hasher)?;
    let digest = m.atoms.intern(&hasher.0.digest().to_string());
    Ok(m.unify(hash, digest.term()))
}

/// Feeds the top `depth` levels of a term to `hasher`, in a form that only its variants share.
/// Gives the number of variables met.
fn feed(
    m: &mut Machine,
    term: Term,
    depth: usize,
    hasher: &mut impl Hasher,
) -> Result<usize, Exception> {
    let mut variables = FxHashMap::default();
    let mut pending: SmallVec<[(Term, usize); 32]> = smallvec![(term, depth)];
    let mut nodes = 0;
    while let Some((subterm, depth)) = pending.pop() {
        nodes += 1;
        if nodes % NODES_OF_CYCLIC_TERM == 0 {
            if nodes == NODES_OF_CYCLIC_TERM && term::is_cyclic(term) {
                break;
            }
            // Sharing can make a small term read as a vast one.
            m.poll()?;
        }
        match subterm.view() {
            _ if depth == 0 => {}
            View::Var(variable) => {
                let count = variables.len();
                (b'v', variables.entry(variable).or_insert(count)).hash(hasher);
            }
            View::Atom(atom) => (b'a', m.atoms.text(atom)).hash(hasher),
            View::Int(value) => (b'i', value).hash(hasher),
            View::Big(_) | View::Float(_) | View::Str(_) => {
                (b'b', subterm.box_words()).hash(hasher)
            }
            View::Compound(compound) => {
                (b'c', m.atoms.text(compound.name()), compound.arity()).hash(hasher);
                pending.extend(compound.args().rev().map(|argument| (argument, depth - 1)));
            }
        }
    }
    Ok(variables.len())
}

/// An integer below `range` whose low bits, the ones that programs use, depend on the whole hash.
fn reduce(hasher: &FxHasher, range: u64) -> Term {
    let hash = hasher.finish();
    Term::int((((hash ^ hash >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) % range) as i64)
}
