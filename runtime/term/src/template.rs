//! Terms as clauses store them: ready to be built on the heap, or matched without being built.
//!
//! A template is a row of words in the heap's own format, with two differences. A variable is a
//! number, and a pointer is the range of words that its whole subterm takes up. So building a
//! subterm is one pass over a range.

use std::ops::Range;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::{
    Arguments, Atom, Cell, Compound, Functor, Heap, OutOfMemory, Term, Trail, is_cyclic, tag,
};

/// The value of a template's variable that has not been met yet.
const UNSET: Term = Atom(u32::MAX).term();

/// The most words in a template, which is what a pointer can address.
const MAX_WORDS: usize = 1 << 28;

/// A term is checked for cycles only once it has grown to this many words.
const CYCLE_CHECK_AT: usize = 4096;

pub type Words = SmallVec<[Term; 32]>;

const FEW_VARIABLES: usize = 16;

/// The values of a template's variables.
pub type Variables = SmallVec<[Term; FEW_VARIABLES]>;

#[inline(always)]
pub fn unset_variables(count: usize) -> Variables {
    if count <= FEW_VARIABLES {
        SmallVec::from_buf_and_len([UNSET; FEW_VARIABLES], count)
    } else {
        SmallVec::from_vec(vec![UNSET; count])
    }
}

pub const fn variable(number: usize) -> Term {
    Term::from_bits((number as u64) << tag::BITS | tag::VAR)
}

fn pointer(tag: u64, start: usize, end: usize) -> Term {
    Term::from_bits((end as u64) << 32 | (start as u64) << tag::BITS | tag)
}

/// The words of the subterm that `pointer` refers to.
#[inline(always)]
pub fn extent(pointer: Term) -> Range<usize> {
    (pointer.bits() as u32 >> tag::BITS) as usize..(pointer.bits() >> 32) as usize
}

/// Numbers variables in order of appearance.
#[derive(Default)]
struct Numbering {
    first: SmallVec<[Term; 16]>,
    later: FxHashMap<Term, usize>,
}

impl Numbering {
    fn len(&self) -> usize {
        self.first.len() + self.later.len()
    }

    fn number(&mut self, variable: Term) -> usize {
        let next = self.len();
        if let Some(number) = self.first.iter().position(|&known| known == variable) {
            number
        } else if next < self.first.inline_size() {
            self.first.push(variable);
            next
        } else {
            *self.later.entry(variable).or_insert(next)
        }
    }
}

/// Appends to the empty `words` a template that starts with one word for each root, and gives the
/// number of its variables. There is no template for a cyclic term.
pub fn encode(
    words: &mut Words,
    roots: Option<Arguments>,
    last_root: Option<Term>,
) -> Option<usize> {
    /// Words that still hold heap terms, and the pointer that covers them and their subterms.
    struct Unfinished {
        arguments: Range<usize>,
        pointer: Option<(usize, u64, usize)>,
    }
    let all_roots = || roots.clone().into_iter().flatten().chain(last_root);
    for root in all_roots() {
        words.push(root);
    }
    if words.iter().all(|root| root.is_atom() || root.tag() == tag::INT) {
        return Some(0);
    }
    let mut numbering = Numbering::default();
    let mut is_finite = false;
    let mut path = SmallVec::<[Unfinished; 8]>::new();
    path.push(Unfinished { arguments: 0..words.len(), pointer: None });
    while let Some(unfinished) = path.last_mut() {
        let Some(at) = unfinished.arguments.next() else {
            if let Some((at, tag, start)) = unfinished.pointer {
                words[at] = pointer(tag, start, words.len());
            }
            path.pop();
            continue;
        };
        let (term, start) = (words[at], words.len());
        if let Some(compound) = Compound::of(term) {
            if term.tag() == tag::STRUCT {
                words.push(Term::from_bits(compound.functor().bits()));
            }
            words.extend(compound.args());
            let arguments = words.len() - compound.arity()..words.len();
            path.push(Unfinished { arguments, pointer: Some((at, term.tag(), start)) });
        } else if term.is_var() {
            words[at] = variable(numbering.number(term));
        } else if term.tag() == tag::BOX {
            words.extend_from_slice(term.box_words());
            words[at] = pointer(tag::BOX, start, words.len());
        }
        if words.len() > CYCLE_CHECK_AT && !is_finite {
            is_finite = !all_roots().any(is_cyclic);
            if !is_finite {
                return None;
            }
        }
        if words.len() >= MAX_WORDS {
            OutOfMemory::raise()
        }
    }
    Some(numbering.len())
}

/// The words of a template. Its methods take one of those words, and work on the term it stands for.
#[derive(Clone, Copy)]
pub struct Template<'a>(pub &'a [Term]);

impl<'a> Template<'a> {
    /// The name and arity of an atom or a compound.
    #[inline(always)]
    pub fn functor(self, word: Term) -> Option<Functor> {
        match word.tag() {
            tag::ATOM => Some(Functor::new(Atom(word.to_index() as u32), 0)),
            tag::LIST => Some(Functor::LIST),
            tag::STRUCT => Some(Functor::from_bits(self.0[extent(word).start].bits())),
            _ => None,
        }
    }

    /// Where the arguments of a compound are; any other term has none.
    #[inline(always)]
    pub fn argument_range(self, word: Term) -> Range<usize> {
        let start = extent(word).start;
        match word.tag() {
            tag::LIST => start..start + 2,
            tag::STRUCT => start + 1..start + 1 + Functor::from_bits(self.0[start].bits()).arity(),
            _ => 0..0,
        }
    }

    #[inline(always)]
    pub fn arguments(self, word: Term) -> &'a [Term] {
        &self.0[self.argument_range(word)]
    }

    /// The positions of the variables within `range`, which must not start inside a box.
    pub fn variables_in(self, mut range: Range<usize>) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            loop {
                let at = range.next()?;
                range.start += self.0[at].raw_words().unwrap_or(0);
                if self.0[at].tag() == tag::VAR {
                    return Some(at);
                }
            }
        })
    }

    /// False if `word` and the dereferenced `term` differ in their principal functors.
    #[inline(always)]
    pub fn may_match(self, word: Term, term: Term) -> bool {
        term.is_var()
            || match word.tag() {
                tag::VAR => true,
                tag::LIST => term.tag() == tag::LIST,
                tag::STRUCT => {
                    term.tag() == tag::STRUCT && term.cell().get() == self.0[extent(word).start]
                }
                tag::BOX => term.tag() == tag::BOX && *term.box_words() == self.0[extent(word)],
                _ => word == term,
            }
    }

    /// Builds the term on the heap, giving new variables to those of `variables` that are unset.
    #[inline(always)]
    pub fn build(self, heap: &mut Heap, word: Term, variables: &mut [Term]) -> Term {
        if word.tag() == tag::VAR {
            let value = &mut variables[word.to_index()];
            if *value == UNSET {
                *value = heap.var();
            }
            *value
        } else if word.is_pointer() {
            self.build_block(heap, word, variables)
        } else {
            word
        }
    }

    fn build_block(self, heap: &mut Heap, root: Term, variables: &mut [Term]) -> Term {
        let origin = extent(root).start;
        let words = &self.0[extent(root)];
        let block = heap.allocate(words.len());
        let mut at = 0;
        while let Some(&word) = words.get(at) {
            let cell = block.at(at);
            at += 1;
            cell.set(match word.tag() {
                tag::VAR => {
                    let value = &mut variables[word.to_index()];
                    if *value == UNSET {
                        *value = cell.tagged(tag::VAR);
                    }
                    *value
                }
                tag::LIST | tag::STRUCT | tag::BOX => {
                    block.at(extent(word).start - origin).tagged(word.tag())
                }
                _ => {
                    if let Some(raw) = word.raw_words() {
                        cell.at(1).fill(&words[at..at + raw]);
                        at += raw;
                    }
                    word
                }
            });
        }
        block.tagged(root.tag())
    }

    /// Unifies the term with `term`, building only the parts that variables of `term` get bound to.
    #[inline(always)]
    pub fn unify(
        self,
        heap: &mut Heap,
        trail: &mut Trail,
        word: Term,
        term: Term,
        variables: &mut [Term],
    ) -> bool {
        let term = term.deref();
        if !word.is_compound() || term.is_var() {
            return self.unify_leaf(heap, trail, word, term, variables);
        }
        // The commonest pattern of all, `[Head|Tail]`, needs no walk.
        if let (tag::LIST, tag::LIST) = (word.tag(), term.tag())
            && let [head, tail] = self.0[extent(word)]
        {
            return self.unify_leaf(heap, trail, head, term.cell().get().deref(), variables)
                && self.unify_leaf(heap, trail, tail, term.cell().at(1).get().deref(), variables);
        }
        self.may_match(word, term) && self.unify_arguments(heap, trail, word, term, variables)
    }

    /// Unifies the first words, those of a head, with the arguments of a call.
    #[inline(always)]
    pub fn unify_head(
        self,
        heap: &mut Heap,
        trail: &mut Trail,
        arguments: &[Term],
        variables: &mut [Term],
    ) -> bool {
        for (&word, &argument) in self.0.iter().zip(arguments) {
            if !self.unify(heap, trail, word, argument, variables) {
                return false;
            }
        }
        true
    }

    /// Unification for all cases but that of two compounds.
    #[inline(always)]
    fn unify_leaf(
        self,
        heap: &mut Heap,
        trail: &mut Trail,
        word: Term,
        term: Term,
        variables: &mut [Term],
    ) -> bool {
        if word.tag() == tag::VAR {
            let value = &mut variables[word.to_index()];
            if *value == UNSET {
                *value = term;
                return true;
            }
            trail.unify(*value, term)
        } else if term.is_var() {
            let value = self.build(heap, word, variables);
            trail.bind(term, value);
            true
        } else {
            self.may_match(word, term)
        }
    }

    /// Unifies the arguments of two compounds that have the same functor.
    fn unify_arguments(
        self,
        heap: &mut Heap,
        trail: &mut Trail,
        word: Term,
        term: Term,
        variables: &mut [Term],
    ) -> bool {
        let first_cell = |term: Term| term.cell().at(usize::from(term.tag() == tag::STRUCT));
        let mut postponed = SmallVec::<[(&[Term], Cell); 8]>::new();
        let (mut words, mut cell) = (self.arguments(word), first_cell(term));
        loop {
            let Some((&word, rest)) = words.split_first() else {
                let Some(next) = postponed.pop() else { return true };
                (words, cell) = next;
                continue;
            };
            let term = cell.get().deref();
            (words, cell) = (rest, cell.at(1));
            if word.is_compound() && !term.is_var() {
                if !self.may_match(word, term) {
                    return false;
                }
                if !words.is_empty() {
                    postponed.push((words, cell));
                }
                (words, cell) = (self.arguments(word), first_cell(term));
            } else if !self.unify_leaf(heap, trail, word, term, variables) {
                return false;
            }
        }
    }
}
