//! Closures: which terms are kept as knowledge, and calling those that are known.

use rustc_hash::FxHashMap;

use super::calls::Frame;
use super::{Evaluated, Evaluator};
use crate::ir::primitive::Primitive;
use crate::program::{Goal, MetaArgument, PredKey, Symbol, Term, Var, is_control};
use crate::specialize::analysis::{Callee, Interest};
use crate::specialize::report::Obstacle;
use crate::specialize::residual::code::{Block, Code, Op};
use crate::specialize::source::Lambda;

/// The most subterms in a term that is kept as knowledge.
const LARGEST_KNOWN: usize = 2_000;
/// The same for a piece of data within a goal. A larger one is built once, and passed around.
const LARGEST_DATA: usize = 24;

fn is_small_data(term: &Term) -> bool {
    term.subterms().nth(LARGEST_DATA).is_none()
}

/// How an argument is treated, given the interest in it.
pub(super) enum Shape<'t> {
    /// Built at run time.
    Data,
    /// Known throughout.
    Description,
    Lambda,
    /// Its name is known. Each argument comes with the interest in it, or with none if it is a piece
    /// of data that is best built when the goal runs, if it does.
    Closure {
        module: Symbol,
        name: Symbol,
        arguments: Vec<(&'t Term, Option<Interest>)>,
    },
}

impl Evaluator<'_> {
    pub(super) fn shape<'t>(
        &mut self,
        module: Symbol,
        term: &'t Term,
        interest: Interest,
    ) -> Shape<'t> {
        let (module, inner) = term.strip_module(module);
        if inner.is_var() || (interest.is_mutable() && inner.is_compound()) {
            return Shape::Data;
        }
        if interest.description || (interest.global && !inner.is_compound()) {
            return Shape::Description;
        }
        let extra = interest.closure.or(interest.passed_on.then_some(0));
        let (Some(extra), Some((name, arguments))) = (extra, inner.as_callable()) else {
            return Shape::Data;
        };
        // In a program that changes terms, knowledge must not stand for one that it can get at.
        let mutates = self.analysis.program_effects().mutates;
        if inner.is_compound() && (arguments.is_empty() || mutates && interest.is_data_too()) {
            return Shape::Data;
        }
        let (interests, keeps_data) =
            match self.analysis.callee(module, name, arguments.len() + extra) {
                Callee::Predicate(key) => {
                    (self.analysis.summary(key).parameters.clone(), Primitive::of(key).is_none())
                }
                Callee::Control(interests) => {
                    (self.interests_of_call(module, inner, extra).unwrap_or(interests), true)
                }
                // The copies of a lambda share its ground parts.
                Callee::Lambda(_) if let Some(lambda) = Lambda::parse(name, arguments) => {
                    let shares = arguments.len() > 2
                        || lambda
                            .parameters
                            .into_iter()
                            .chain([lambda.body])
                            .any(has_ground_compound);
                    return if mutates && shares { Shape::Data } else { Shape::Lambda };
                }
                Callee::Lambda(_) | Callee::Undefined => return Shape::Data,
            };
        let may_rebuild = extra == 0 && !(mutates && keeps_data);
        let treat = |(argument, own): (&'t Term, Interest)| {
            let is_data = own.closure.is_none() && !own.is_mutable();
            let is_plain = is_data && may_rebuild && is_small_data(argument);
            (argument, (!is_plain).then(|| own.within(interest)))
        };
        Shape::Closure {
            module,
            name,
            arguments: arguments.iter().zip(interests).map(treat).collect(),
        }
    }

    /// `call(dbs(2), Goal)` does with `Goal` just what `dbs(2, Goal)` does.
    fn interests_of_call(
        &mut self,
        module: Symbol,
        term: &Term,
        extra: usize,
    ) -> Option<Vec<Interest>> {
        let (_, arguments) = term.as_callable().filter(|(name, _)| *name == "call")?;
        let (closure, added) = arguments.split_first()?;
        let (name, given) = closure.as_callable()?;
        let missing = added.len() + extra;
        let Callee::Predicate(key) = self.analysis.callee(module, name, given.len() + missing)
        else {
            return None;
        };
        let parameters = &self.analysis.summary(key).parameters;
        Some([&[Interest::closure(missing)], &parameters[given.len()..]].concat())
    }

    /// What a variable with this interest stands for once it is bound to `term`.
    ///
    /// Knowledge is copied to each use, so data is built here, once, and known by a variable.
    pub(super) fn retain(&mut self, term: &Term, interest: Interest, out: &mut Block) -> Term {
        let kept = self.retain_in(self.context.module, term, interest, out);
        if kept.subterms().nth(LARGEST_KNOWN).is_some() { self.build(&kept, out) } else { kept }
    }

    fn retain_in(
        &mut self,
        module: Symbol,
        term: &Term,
        interest: Interest,
        out: &mut Block,
    ) -> Term {
        if !term.is_compound() {
            return term.clone();
        }
        match self.shape(module, term, interest) {
            Shape::Data => match self.new_structure(term, interest, out) {
                Some(cell) => cell.into(),
                // A term that is changed keeps its name, so that it is never taken for a constant.
                None if interest.is_mutable() => {
                    let name = Term::Var(self.bindings.seen());
                    self.emit(Op::Unify, &[name.clone(), term.clone()], out);
                    name
                }
                None => self.build(term, out),
            },
            Shape::Description | Shape::Lambda => term.clone(),
            Shape::Closure { module, name, arguments } => {
                let kept = arguments.into_iter().map(|(argument, interest)| match interest {
                    None => argument.clone(),
                    Some(interest) => self.retain_in(module, argument, interest, out),
                });
                requalify(term, module, Term::apply(name, kept))
            }
        }
    }

    /// The arguments as the callee gets them: a meta-argument has only its innermost qualifier.
    pub(super) fn received(
        &mut self,
        key: PredKey,
        arguments: &[Term],
        out: &mut Block,
    ) -> Evaluated<Vec<Term>> {
        let mut received = arguments.to_vec();
        let declared = self.analysis.source.environment.meta_arguments(key).unwrap_or_default();
        for (argument, _) in
            received.iter_mut().zip(declared).filter(|(_, it)| *it != MetaArgument::Plain)
        {
            let (module, inner) = argument.strip_module(self.context.module);
            let collapsed = requalify(argument, module, inner.clone());
            if !inner.is_var() || !argument.is_compound() {
                *argument = collapsed;
                continue;
            }
            let [result, fresh @ ..] =
                [(); 5].map(|()| Term::Var(self.bindings.fresh(Interest::NONE)));
            self.goal(&Goal::qualification(module, inner, &result, fresh), out)?;
            *argument = self.bindings.resolve(&result);
        }
        Ok(received)
    }

    /// A constant or a variable that holds `term` at run time.
    pub(super) fn build(&mut self, term: &Term, out: &mut Block) -> Term {
        let value = self.bindings.expose(term);
        if !value.is_compound() {
            return value;
        }
        let var = self.bindings.seen();
        out.push(Code::define(var, value));
        var.into()
    }

    pub(super) fn meta_call(
        &mut self,
        module: Symbol,
        closure: &Term,
        extra: &[Term],
        out: &mut Block,
    ) -> Evaluated {
        if let Some((module, goal)) = self.goal_of(module, closure, extra) {
            self.gains += 1;
            return self.called_goal(module, &goal, out);
        }
        self.run_unseen(Obstacle::UnknownGoal)?;
        self.emit(Op::Meta(module), &[std::slice::from_ref(closure), extra].concat(), out);
        Ok(())
    }

    pub(super) fn called_goal(
        &mut self,
        module: Symbol,
        goal: &Goal,
        out: &mut Block,
    ) -> Evaluated {
        self.in_module(module, |this| this.with_local_cuts(out, |this, out| this.goal(goal, out)))
    }

    /// The goal that `call/N` would run, and its module, if that is certain.
    pub(super) fn goal_of(
        &mut self,
        module: Symbol,
        closure: &Term,
        extra: &[Term],
    ) -> Option<(Symbol, Goal)> {
        let closure = self.bindings.resolve(closure);
        let (module, inner) = closure.strip_module(module);
        let (name, arguments) = inner.as_callable()?;
        let extra = extra.iter().map(|argument| self.bindings.resolve(argument));
        let term = Term::apply(name, arguments.iter().cloned().chain(extra));
        if matches!(name.as_str(), ":" | ".") || !has_fixed_control(&term) {
            return None;
        }
        match self.analysis.source.environment.goal(module, &term) {
            Goal::Meta { closure, .. } if *closure.strip_module(module).1 == term => None,
            goal => Some((module, goal)),
        }
    }

    /// Runs a call of yall's `>>` or `/`, which copies the lambda but for its free variables.
    ///
    /// A fresh variable is copied by taking a new one. The others are copied at run time.
    pub(super) fn apply_lambda(
        &mut self,
        key: PredKey,
        arguments: &[Term],
        out: &mut Block,
    ) -> Evaluated<bool> {
        let Some(lambda) = Lambda::parse(key.name, arguments) else { return Ok(false) };
        let Some((given, extra)) = arguments[2..].split_at_checked(lambda.parameters.len()) else {
            return Ok(false);
        };
        let free: Vec<Var> = lambda.free.into_iter().flat_map(Term::variables).collect();
        let mut renamed: FxHashMap<Var, Var> = free.iter().map(|var| (*var, *var)).collect();
        let (mut originals, mut copies) = (Vec::new(), Vec::new());
        for var in lambda.parameters.iter().chain([&lambda.body]).flat_map(|term| term.variables())
        {
            renamed.entry(var).or_insert_with(|| {
                let copy = self.bindings.fresh(self.bindings.interest(var));
                if !self.bindings.is_fresh(var) {
                    originals.push(Term::Var(var));
                    copies.push(Term::Var(copy));
                }
                copy
            });
        }
        if !originals.is_empty() {
            let shared = free.iter().map(|var| Term::Var(*var));
            let sides = [originals, copies].map(|own| tuple(shared.clone().chain(own).collect()));
            let copy_term = self.analysis.source.builtin("copy_term_nat", 2);
            self.emit(Op::Call(copy_term), &sides, out);
        }
        let copy = |term: &Term| term.substitute(&mut |var| renamed[&var].into());
        let module = self.context.module;
        let passing =
            lambda.parameters.iter().zip(given).map(|(p, a)| Goal::Unify(copy(p), a.clone()));
        let call = Goal::meta(module, copy(lambda.body), extra);
        let body = Goal::and(passing.chain([call]));
        self.in_frame(Frame::Inlined { key, size: 0 }, |this| this.goal(&body, out))?;
        Ok(true)
    }
}

/// `inner` under `module`, if `original` was qualified.
pub(super) fn requalify(original: &Term, module: Symbol, inner: Term) -> Term {
    if original.arguments_of::<2>(":").is_some() { inner.qualified(module) } else { inner }
}

fn has_ground_compound(term: &Term) -> bool {
    term.subterms().any(|part| part.is_compound() && part.is_ground())
}

fn tuple(mut terms: Vec<Term>) -> Term {
    if terms.len() == 1 { terms.remove(0) } else { Term::apply("v", terms) }
}

/// Whether every goal under the control constructs is callable already. A variable there could
/// turn out to be a cut or an arrow, and a number makes the whole call an error.
fn has_fixed_control(goal: &Term) -> bool {
    let mut pending = vec![goal];
    while let Some(goal) = pending.pop() {
        let Some((name, arguments)) = goal.as_callable() else { return false };
        match (name.as_str(), arguments) {
            _ if is_control(name, arguments.len()) => pending.extend(arguments),
            (":", [Term::Atom(_), inner]) => pending.push(inner),
            (":", [_, _]) => return false,
            _ => {}
        }
    }
    true
}
