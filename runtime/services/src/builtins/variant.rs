//! `=@=/2`: whether two terms are alike apart from the names of their variables.

use plc_engine::machine::{Machine, Outcome};
use plc_term::{CycleGuard, Term};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

builtins! {
    "=@="/2 => det(variant), Pure, [];
    "\\=@="/2 => det(not_variant), Pure, [];
}

fn variant(_: &mut Machine, [left, right]: [Term; 2]) -> Outcome {
    Ok(are_variants(left, right))
}

fn not_variant(_: &mut Machine, [left, right]: [Term; 2]) -> Outcome {
    Ok(!are_variants(left, right))
}

/// Even a subterm that both share must be entered, since its variables then pair with themselves.
pub fn are_variants(left: Term, right: Term) -> bool {
    let (mut rightward, mut leftward) = (FxHashMap::default(), FxHashMap::default());
    let mut guard = CycleGuard::default();
    let mut pending: SmallVec<[(Term, Term); 32]> = smallvec![(left.deref(), right.deref())];
    while let Some((a, b)) = pending.pop() {
        if let (Some(a), Some(b)) = (a.as_compound(), b.as_compound()) {
            if a.functor() != b.functor() {
                return false;
            }
            if !guard.revisits((a, b)) {
                pending.extend(a.args().zip(b.args()).rev());
            }
        } else if a.is_var() && a.tag() == b.tag() {
            match (rightward.insert(a, b), leftward.insert(b, a)) {
                (None, None) if a.is_attributed() => pending.push((a.attributes(), b.attributes())),
                (None, None) => {}
                (partner, _) if partner == Some(b) => {}
                _ => return false,
            }
        } else if a != b && !a.is_same_box(b) {
            return false;
        }
    }
    true
}
