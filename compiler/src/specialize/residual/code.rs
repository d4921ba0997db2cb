//! Residual code: clause bodies that still say which steps only define a variable.

use rustc_hash::FxHashMap;

use crate::program::{PredKey, Symbol, Term, Var};

pub type Block = Vec<Code>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Code {
    pub op: Op,
    pub terms: Vec<Term>,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Op {
    Fail,
    Cut,
    Unify,
    /// Gives a value to a variable that nothing has seen yet. Cannot fail.
    Define,
    /// `b_getval/2` of a hook, into such a variable.
    ReadHook(PredKey),
    /// `is/2`, into such a variable.
    Compute(PredKey),
    Call(PredKey),
    /// `call/N` in a module.
    Meta(Symbol),
    /// A call of the version with this number: its inputs, then its outputs.
    Version(usize),
    /// A call of a built-in such as `findall/3`. The blocks are its arguments at these places.
    Enclose(PredKey, Vec<usize>),
    Or,
    /// The blocks are the condition and the two branches.
    If {
        soft: bool,
    },
    Opaque,
}

impl Code {
    pub fn step(op: Op, terms: Vec<Term>) -> Code {
        Code { op, terms, blocks: Vec::new() }
    }

    pub fn nest(op: Op, blocks: Vec<Block>) -> Code {
        Code { op, terms: Vec::new(), blocks }
    }

    pub fn define(var: Var, value: Term) -> Code {
        Code::step(Op::Define, vec![var.into(), value])
    }

    /// The variable that this step defines, if it can be dropped when nothing uses that.
    pub fn pure_definition(&self) -> Option<Var> {
        match self.op {
            Op::Define => self.terms[0].as_var(),
            Op::ReadHook(_) => self.terms[1].as_var(),
            _ => None,
        }
    }
}

/// Whether control never gets to the end of the block.
pub fn fails(block: &[Code]) -> bool {
    block.last().is_some_and(|code| code.op == Op::Fail)
}

/// Whether the block fails, and nothing can tell that it ran.
pub fn fails_unseen(block: &[Code]) -> bool {
    fails(block) && only_defines(&block[..block.len() - 1])
}

pub fn only_defines(block: &[Code]) -> bool {
    block.iter().all(|code| code.pure_definition().is_some())
}

/// Whether the block holds a cut that reaches beyond it.
pub fn cuts(block: &[Code]) -> bool {
    block.iter().any(|code| match code.op {
        Op::Cut => true,
        Op::Or => code.blocks.iter().any(|block| cuts(block)),
        Op::If { .. } => code.blocks[1..].iter().any(|block| cuts(block)),
        _ => false,
    })
}

/// Every step of a block, the nested ones too, in the order of the text.
pub fn steps(block: &[Code]) -> impl Iterator<Item = &Code> {
    let mut pending: Vec<&Code> = block.iter().rev().collect();
    std::iter::from_fn(move || {
        let code = pending.pop()?;
        pending.extend(code.blocks.iter().flatten().rev());
        Some(code)
    })
}

pub fn variables(block: &[Code]) -> impl Iterator<Item = Var> {
    steps(block).flat_map(|code| &code.terms).flat_map(Term::variables)
}

pub fn count(variables: impl Iterator<Item = Var>) -> FxHashMap<Var, usize> {
    let mut counts = FxHashMap::default();
    variables.for_each(|var| *counts.entry(var).or_default() += 1);
    counts
}

/// Visits a block and each block within it, outermost first.
pub fn for_each_block(block: &mut Block, visit: &mut impl FnMut(&mut Block)) {
    visit(block);
    for inner in block.iter_mut().flat_map(|code| &mut code.blocks) {
        for_each_block(inner, visit);
    }
}

pub fn replace(term: &mut Term, old: Var, new: &Term) {
    if term.variables().any(|var| var == old) {
        *term = term.substitute(&mut |var| if var == old { new.clone() } else { var.into() });
    }
}

pub fn rename(block: &mut Block, old: Var, new: &Term) {
    for_each_block(block, &mut |block| {
        block.iter_mut().flat_map(|code| &mut code.terms).for_each(|term| replace(term, old, new));
    });
}
