//! Index keys, computed alike from a stored head and from the arguments of a call.
//!
//! Terms that unify and both have a key have the same key. The converse need not hold.

use smallvec::SmallVec;

use super::clause::Clause;
use plc_term::template::{Template, extent};
use plc_term::{Compound, Functor, Term, tag};

/// How many subterms of an argument a deep key covers.
const DEEP_SUBTERMS: usize = 64;

/// An odd multiplier that spreads a number's bits.
const SCATTER: u64 = 0x9e37_79b9_7f4a_7c15;

/// Which part of a head an index looks at.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Shape {
    Nothing,
    /// The principal functor of one argument.
    Argument(u32),
    /// The whole of each argument whose bit is set.
    Deep(u32),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Key(u64);

impl Key {
    /// The value of a natural number's key. That of any other key is huge.
    #[inline]
    pub fn position(self) -> usize {
        self.0.rotate_right(tag::BITS) as usize
    }

    /// The key of a dereferenced term's principal functor.
    #[inline(always)]
    pub fn of_term(term: Term) -> Option<Key> {
        match term.tag() {
            tag::INT | tag::ATOM => Some(Key(term.bits())),
            tag::BOX => Some(Key::of_box(term.box_words())),
            _ => Compound::of(term).map(|compound| Key(compound.functor().bits())),
        }
    }

    #[inline]
    fn of_word(template: Template, word: Term) -> Option<Key> {
        match word.tag() {
            tag::INT | tag::ATOM => Some(Key(word.bits())),
            tag::BOX => Some(Key::of_box(&template.0[extent(word)])),
            _ => template.functor(word).map(Functor::bits).map(Key),
        }
    }

    fn of_box(words: &[Term]) -> Key {
        words.iter().fold(Key(0), |key, word| key.and(Key(word.bits())))
    }

    fn and(self, other: Key) -> Key {
        let product = u128::from(self.0.rotate_left(23) ^ other.0 ^ 1) * u128::from(SCATTER);
        Key(product as u64 ^ (product >> 64) as u64)
    }

    #[inline]
    pub fn of_clause(shape: Shape, clause: &Clause) -> Option<Key> {
        match shape {
            Shape::Nothing => None,
            Shape::Argument(position) => {
                let template = clause.template();
                Key::of_word(template, template.0[position as usize])
            }
            Shape::Deep(positions) => Key::of_whole_words(clause.template(), positions),
        }
    }

    fn of_whole_words(template: Template, positions: u32) -> Option<Key> {
        let mut positions = (0..u32::BITS).filter(|position| positions >> position & 1 != 0);
        positions.try_fold(Key(0), |key, position| {
            let root = template.0[position as usize];
            let parts = |word| template.arguments(word).iter().copied();
            Some(key.and(Key::deep(root, |word| Key::of_word(template, word), parts)?))
        })
    }

    /// One key for all the arguments that are ground as deep as keys go, if that says more than a
    /// single principal functor does.
    pub fn of_ground_terms(arguments: &[Term]) -> Option<(Shape, Key)> {
        let parts = |term| Compound::of(term).map(Compound::args).into_iter().flatten();
        let (mut positions, mut key, mut is_richer) = (0u32, Key(0), false);
        for (position, &argument) in (0..u32::BITS).zip(arguments) {
            if let Some(whole) = Key::deep(argument, Key::of_term, parts) {
                is_richer |= positions != 0 || argument.is_compound();
                positions |= 1 << position;
                key = key.and(whole);
            }
        }
        is_richer.then_some((Shape::Deep(positions), key))
    }

    /// Combines the keys of the first subterms of `root`, breadth first.
    fn deep<Parts: Iterator<Item = Term>>(
        root: Term,
        key_of: impl Fn(Term) -> Option<Key>,
        parts_of: impl Fn(Term) -> Parts,
    ) -> Option<Key> {
        let mut queue = SmallVec::<[Term; DEEP_SUBTERMS]>::new();
        queue.push(root);
        let (mut key, mut next) = (Key(0), 0);
        while let Some(&subterm) = queue.get(next) {
            key = key.and(key_of(subterm)?);
            queue.extend(parts_of(subterm).take(DEEP_SUBTERMS - queue.len()));
            next += 1;
        }
        Some(key)
    }
}

/// A digest of the principal functors of the first four arguments: a byte for each, which is zero
/// for a variable and otherwise has its top bit set. It rules most clauses out in a few instructions.
#[derive(Clone, Copy, Default)]
pub struct Signature(pub u32);

impl Signature {
    const ARGUMENTS: usize = 4;

    /// Of dereferenced arguments.
    #[inline(always)]
    pub fn of_terms(arguments: &[Term]) -> Signature {
        Signature::of(arguments, Key::of_term)
    }

    #[inline]
    pub fn of_head(template: Template, arity: usize) -> Signature {
        Signature::of(&template.0[..arity], |word| Key::of_word(template, word))
    }

    #[inline(always)]
    fn of(arguments: &[Term], key_of: impl Fn(Term) -> Option<Key>) -> Signature {
        let mut bytes = 0;
        for &argument in arguments.iter().take(Self::ARGUMENTS) {
            let byte = key_of(argument).map_or(0, |key| key.0.wrapping_mul(SCATTER) >> 57 | 0x80);
            bytes = bytes << 8 | byte as u32;
        }
        Signature(bytes)
    }

    #[inline(always)]
    pub fn may_match(self, other: Signature) -> bool {
        let both_bound = self.0 & other.0 & 0x8080_8080;
        (self.0 ^ other.0) & (both_bound - (both_bound >> 7)) == 0
    }
}
