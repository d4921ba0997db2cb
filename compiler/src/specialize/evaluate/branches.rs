//! Code with more than one path: each is evaluated from the same start, and their ends are joined.

use super::bindings::Mark;
use super::store::Store;
use super::{Conflict, Context, Evaluated, Evaluator, Mode};
use crate::program::{Goal, Term, Var};
use crate::specialize::report::Obstacle;
use crate::specialize::residual::code::{self, Block, Code, Op};
use crate::specialize::source::Hook;

/// Where the paths part.
pub(super) struct Fork {
    pub mark: Mark,
    pub store: Store,
}

/// One path, evaluated to its end.
pub(super) struct Branch {
    pub block: Block,
    store: Store,
    hooks_kept: [bool; 2],
    /// The variables from before the fork that the path mentions.
    touched: Vec<Var>,
}

impl Evaluator<'_> {
    pub(super) fn fork(&self) -> Fork {
        Fork { mark: self.bindings.mark(), store: self.store.clone() }
    }

    fn go_back(&mut self, fork: &Fork) {
        self.bindings.undo(fork.mark);
        self.store = fork.store.clone();
    }

    fn conditionally<T>(&mut self, evaluate: impl FnOnce(&mut Self) -> T) -> T {
        self.in_context(Context { unconditional: false, ..self.context }, evaluate)
    }

    /// Evaluates the rest of a path, makes its bindings real, and goes back to the fork.
    pub(super) fn branch(
        &mut self,
        fork: &Fork,
        evaluate: impl FnOnce(&mut Self, &mut Block) -> Evaluated,
    ) -> Evaluated<Branch> {
        let mut block = Block::new();
        self.conditionally(|this| evaluate(this, &mut block))?;
        if !code::fails(&block) {
            for var in self.bindings.touched_since(fork.mark) {
                if let Some(value) = self.bindings.value(var).cloned() {
                    block.push(Code::define(var, self.bindings.expose(&value)));
                }
            }
        }
        let hooks_kept = Hook::BOTH.map(|hook| self.hook_is_as_in(&fork.store, hook));
        let touched = self.bindings.touched_since(fork.mark);
        let store = std::mem::take(&mut self.store);
        self.go_back(fork);
        Ok(Branch { block, store, hooks_kept, touched })
    }

    /// Goes on after branches whose changes to the store are undone.
    pub(super) fn discard(&mut self, branch: &Branch) {
        branch.touched.iter().for_each(|var| self.bindings.see(*var));
    }

    /// Goes on with what the branches agree on. A field that differs gets a new variable.
    /// False if no branch gets to its end.
    pub(super) fn join(&mut self, branches: &mut [Branch]) -> Evaluated<bool> {
        branches.iter().for_each(|branch| self.discard(branch));
        let mut live: Vec<_> = branches.iter_mut().filter(|b| !code::fails(&b.block)).collect();
        for hook in [0, 1] {
            if live.iter().any(|branch| !branch.hooks_kept[hook]) {
                if self.context.mode == Mode::Virtual {
                    return Err(Conflict::Obstacle(Obstacle::HooksSetDirectly));
                }
                self.store.hooks[hook] = None;
            }
        }
        for (cell, fields) in &mut self.store.fields {
            for (place, field) in fields.iter_mut().enumerate() {
                let ends: Vec<_> =
                    live.iter().map(|b| b.store.fields[cell][place].clone()).collect();
                if ends.iter().all(|end| end == field) {
                    continue;
                }
                let ends: Option<Vec<Term>> = ends.into_iter().collect();
                *field = ends.map(|ends| {
                    if !ends[0].is_var() && ends.iter().all(|end| *end == ends[0]) {
                        return ends[0].clone();
                    }
                    let joined = self.bindings.seen();
                    for (branch, end) in live.iter_mut().zip(ends) {
                        branch.block.push(Code::define(joined, end));
                    }
                    joined.into()
                });
            }
        }
        Ok(!live.is_empty())
    }

    pub(super) fn disjunction(&mut self, goals: &[Goal], out: &mut Block) -> Evaluated {
        let fork = self.fork();
        let mut branches = Vec::new();
        for goal in goals {
            let branch = self.branch(&fork, |this, out| this.goal(goal, out))?;
            if !code::fails_unseen(&branch.block) {
                branches.push(branch);
            }
        }
        self.share_prefix(&fork, &mut branches, out);
        let goes_on = self.join(&mut branches)?;
        let mut blocks: Vec<Block> = branches.into_iter().map(|branch| branch.block).collect();
        if blocks.len() > 1 {
            out.push(Code::nest(Op::Or, blocks));
        } else {
            out.extend(blocks.pop().unwrap_or_default());
        }
        if !goes_on && !code::fails(out) {
            self.fail(out);
        }
        Ok(())
    }

    pub(super) fn if_then_else(
        &mut self,
        goals: [&Goal; 3],
        soft: bool,
        out: &mut Block,
    ) -> Evaluated {
        let [condition, then, otherwise] = goals;
        let fork = self.fork();
        let mut test = Block::new();
        self.conditionally(|this| this.goal(condition, &mut test))?;
        if code::only_defines(&test) {
            out.append(&mut test);
            return self.goal(then, out);
        }
        if code::fails_unseen(&test) {
            self.go_back(&fork);
            return self.goal(otherwise, out);
        }
        let then = if code::fails(&test) { &Goal::Fail } else { then };
        let mut branches = [
            self.branch(&fork, |this, out| this.goal(then, out))?,
            self.branch(&fork, |this, out| this.goal(otherwise, out))?,
        ];
        let goes_on = self.join(&mut branches)?;
        let [then, otherwise] = branches.map(|branch| branch.block);
        out.push(Code::nest(Op::If { soft }, vec![test, then, otherwise]));
        if !goes_on {
            self.fail(out);
        }
        Ok(())
    }

    /// Moves the arithmetic on state that all branches start with to before the disjunction.
    ///
    /// It has no effects and at most one solution, so nothing can tell that it runs only once.
    fn share_prefix(&mut self, fork: &Fork, branches: &mut [Branch], out: &mut Block) {
        while let [first, others @ ..] = branches
            && let Some(step) = first.block.first().cloned()
            && let Some(inputs) = self.state_arithmetic(fork, &step)
            && !others.is_empty()
            && others.iter().all(|other| {
                other.block.first().is_some_and(|own| {
                    own.op == step.op && self.state_arithmetic(fork, own) == Some(inputs)
                })
            })
        {
            first.block.remove(0);
            for other in others {
                let own = other.block.remove(0);
                if let (Op::Compute(_), Term::Var(result)) = (&own.op, &own.terms[0]) {
                    code::rename(&mut other.block, *result, &step.terms[0]);
                    let fields = other.store.fields.values_mut().flatten().flatten();
                    fields.for_each(|field| code::replace(field, *result, &step.terms[0]));
                }
            }
            out.push(step);
        }
    }

    /// The inputs of a step, if it only compares or adds up values of the state.
    fn state_arithmetic<'c>(&mut self, fork: &Fork, step: &'c Code) -> Option<&'c [Term]> {
        let inputs = match step.op {
            Op::Compute(_) if step.terms[0].variables().all(|var| !fork.mark.is_older(var)) => {
                &step.terms[1..]
            }
            Op::Call(key)
                if let Some(("system", "<" | ">" | "=<" | ">=" | "=:=" | "=\\=", 2)) =
                    self.analysis.source.standard(key) =>
            {
                &step.terms[..]
            }
            _ => return None,
        };
        let is_plain = |term: &Term| match term {
            Term::Var(var) => self.state_values.contains(var),
            Term::Compound(name, _) => matches!(name.as_str(), "+" | "-" | "*"),
            constant => matches!(constant, Term::Int(_)),
        };
        inputs.iter().flat_map(Term::subterms).all(is_plain).then_some(inputs)
    }
}
