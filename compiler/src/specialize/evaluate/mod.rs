//! The partial evaluator proper: runs clause bodies on what is known, and emits the rest.
//!
//! It keeps goals in their order, and never drops one that could be observed.

mod bindings;
mod branches;
mod builtins;
mod calls;
mod closures;
mod pattern;
mod runners;
mod search;
mod store;
mod unify;
mod versions;

use rustc_hash::{FxHashMap, FxHashSet};

use super::analysis::Analysis;
use super::report::{Finding, Obstacle, Report};
use super::residual::code::{self, Block, Code, Op};
use super::residual::{Residual, ResidualClause, Rewrite};
use super::source::TOR;
use crate::program::{Clause, Goal, Location, PredKey, Symbol, Term, Var};
use bindings::Bindings;
use calls::Frame;
use pattern::Pattern;
use store::{Mutable, Store};

/// The goals evaluated for one goal of the program, over all attempts.
const STEPS_PER_GOAL: usize = 100_000;
/// The same for the whole program, which gets more for each clause that has work to do.
const STEPS_IN_ALL: usize = 500_000;
const STEPS_PER_CLAUSE: usize = 5_000;
/// The goals emitted for one goal of the program.
const SIZE_PER_GOAL: usize = 2_000;

/// How the hooks and other backtrackable state are treated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Mode {
    /// Outside any search: everything happens at run time.
    Open,
    /// Changes happen at run time too, so unseen code finds them, but the hooks are known.
    Mirrored,
    /// Changes happen only in the store. Nothing unseen may run.
    Virtual,
}

/// Why an attempt must be undone.
#[derive(Clone, Copy, Debug)]
enum Conflict {
    /// This kind of cell is needed at run time after all.
    Escapes(Mutable),
    /// This field does not keep the atom that it had.
    Varies(Mutable, usize),
    Obstacle(Obstacle),
}

type Evaluated<T = ()> = Result<T, Conflict>;

const TOO_LARGE: Conflict = Conflict::Obstacle(Obstacle::TooLarge);

pub struct Evaluator<'a> {
    analysis: Analysis<'a>,
    residual: Residual,
    /// The pattern of each version, and the other way round.
    patterns: Vec<Pattern>,
    memo: FxHashMap<Pattern, usize>,
    findings: Vec<Finding>,
    /// Predicates that were unfolded inside a search. Their own clauses are its general path.
    searched: Vec<PredKey>,
    steps_in_all: usize,

    /// The predicate and the clause of the program that evaluation started from.
    root: (PredKey, Location),
    bindings: Bindings,
    /// The variables that stand for state in the store, and have no value at run time.
    cells: FxHashMap<Var, Mutable>,
    /// The variables that were read from such state.
    state_values: FxHashSet<Var>,
    steps_left: usize,
    size: usize,
    /// How many meta-calls have been resolved, as a measure of whether unfolding has paid.
    gains: usize,

    context: Context,
    store: Store,
    frames: Vec<Frame>,
    /// What earlier attempts at this search have shown.
    escaping: Vec<Mutable>,
    varying: Vec<(Mutable, usize)>,
}

/// What holds for the extent of a goal.
#[derive(Clone, Copy)]
struct Context {
    mode: Mode,
    /// The module of the text being evaluated.
    module: Symbol,
    /// Whether every path through the search comes by here.
    unconditional: bool,
}

impl<'a> Evaluator<'a> {
    pub fn new(analysis: Analysis<'a>) -> Self {
        let nobody = PredKey::new("user", "user", 0);
        Evaluator {
            analysis,
            residual: Residual::default(),
            patterns: Vec::new(),
            memo: <_>::default(),
            findings: Vec::new(),
            searched: Vec::new(),
            steps_in_all: STEPS_IN_ALL,
            root: (nobody, Location::nowhere(nobody)),
            bindings: Bindings::default(),
            cells: <_>::default(),
            state_values: <_>::default(),
            steps_left: 0,
            size: 0,
            gains: 0,
            context: Context { mode: Mode::Open, module: nobody.module, unconditional: false },
            store: Store::default(),
            frames: Vec::new(),
            escaping: Vec::new(),
            varying: Vec::new(),
        }
    }

    pub fn specialize_predicate(&mut self, key: PredKey) {
        if key.module == TOR {
            return;
        }
        let program = self.analysis.source.program;
        for (index, clause) in program.predicates[&key].clauses.iter().enumerate() {
            if self.is_higher_order(clause)
                && let Some(clause) = self.rewrite(key, index, clause)
            {
                self.residual.rewrites.push(Rewrite { key, index, clause });
            }
        }
    }

    pub fn finish(mut self) -> (Residual, Report) {
        self.findings.sort_by_key(|finding| finding.location);
        self.findings.dedup();
        (self.residual, Report { findings: self.findings })
    }

    fn is_higher_order(&mut self, clause: &Clause) -> bool {
        clause.body.subgoals().any(|goal| match goal {
            Goal::Meta { .. } => true,
            Goal::Call(key, ..) if self.analysis.source.is_lambda(*key) => true,
            Goal::Call(key, ..) => {
                let summary = self.analysis.summary(*key);
                summary.reach.inherited_hooks || summary.takes_closures()
            }
            _ => false,
        })
    }

    fn rewrite(&mut self, key: PredKey, index: usize, clause: &Clause) -> Option<ResidualClause> {
        self.root = (key, clause.location);
        self.context.module = key.module;
        (self.bindings, self.store) = Default::default();
        self.cells.clear();
        self.state_values.clear();
        self.steps_in_all += STEPS_PER_CLAUSE;
        let rename = self.bindings.instantiate(&self.analysis.variables(key, index));
        let head = clause.head.iter().map(|term| self.bindings.expose(&rename(term))).collect();
        let (gains, mut body) = (self.gains, Block::new());
        self.goal(&clause.body.map_terms(&mut |term| rename(term)), &mut body).ok()?;
        (self.gains > gains).then_some(ResidualClause { head, body, location: clause.location })
    }

    fn goal(&mut self, goal: &Goal, out: &mut Block) -> Evaluated {
        if code::fails(out) {
            return Ok(());
        }
        self.take_step()?;
        match goal {
            Goal::True => {}
            Goal::Fail => self.fail(out),
            Goal::Cut => self.emit(Op::Cut, &[], out),
            Goal::Unify(left, right) => self.unify(left, right, out)?,
            Goal::Call(key, arguments, _) => {
                let arguments: Vec<_> =
                    arguments.iter().map(|a| self.bindings.resolve(a)).collect();
                self.call(*key, &arguments, out)?;
            }
            Goal::Meta { module, closure, extra, .. } => {
                self.meta_call(*module, closure, extra, out)?
            }
            Goal::And(goals) => goals.iter().try_for_each(|goal| self.goal(goal, out))?,
            Goal::Or(goals) => self.disjunction(goals, out)?,
            Goal::If { condition, then, otherwise, soft } => {
                self.if_then_else([condition, then, otherwise], *soft, out)?;
            }
            Goal::Opaque(goal) => self.with_local_cuts(out, |this, out| this.goal(goal, out))?,
        }
        Ok(())
    }

    fn with_local_cuts(
        &mut self,
        out: &mut Block,
        evaluate: impl FnOnce(&mut Self, &mut Block) -> Evaluated,
    ) -> Evaluated {
        let mut inner = Block::new();
        evaluate(self, &mut inner)?;
        if !code::cuts(&inner) {
            out.append(&mut inner);
            return Ok(());
        }
        let fails = code::fails(&inner);
        out.push(Code::nest(Op::Opaque, vec![inner]));
        if fails {
            self.fail(out);
        }
        Ok(())
    }

    fn in_context<T>(&mut self, context: Context, evaluate: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.context, context);
        let result = evaluate(self);
        self.context = outer;
        result
    }

    fn in_module<T>(&mut self, module: Symbol, evaluate: impl FnOnce(&mut Self) -> T) -> T {
        self.in_context(Context { module, ..self.context }, evaluate)
    }

    /// Runs `evaluate`, and takes back all that it did unless it gives `Ok(true)`.
    fn attempt(
        &mut self,
        out: &mut Block,
        evaluate: impl FnOnce(&mut Self, &mut Block) -> Evaluated<bool>,
    ) -> Evaluated<bool> {
        let (mark, store, emitted) = (self.bindings.mark(), self.store.clone(), out.len());
        let (versions, findings, searched) =
            (self.patterns.len(), self.findings.len(), self.searched.len());
        let (size, gains) = (self.size, self.gains);
        let result = evaluate(self, out);
        if !matches!(result, Ok(true)) {
            self.bindings.undo(mark);
            out.truncate(emitted);
            for pattern in self.patterns.drain(versions..) {
                self.memo.remove(&pattern);
            }
            self.residual.versions.truncate(versions);
            self.findings.truncate(findings);
            self.searched.truncate(searched);
            (self.store, self.size, self.gains) = (store, size, gains);
        }
        result
    }

    /// Whether the goal at hand stands in the clause that evaluation started from.
    fn at_root(&self) -> bool {
        self.frames.is_empty()
    }

    fn take_step(&mut self) -> Evaluated {
        if self.at_root() {
            (self.steps_left, self.size) = (STEPS_PER_GOAL, 0);
        } else if self.steps_left == 0 || self.steps_in_all == 0 || self.size > SIZE_PER_GOAL {
            return Err(TOO_LARGE);
        } else {
            self.steps_left -= 1;
            self.steps_in_all -= 1;
        }
        Ok(())
    }

    fn emit(&mut self, op: Op, terms: &[Term], out: &mut Block) {
        self.size += 1;
        out.push(Code::step(op, terms.iter().map(|term| self.bindings.expose(term)).collect()));
    }

    fn fail(&mut self, out: &mut Block) {
        out.push(Code::step(Op::Fail, Vec::new()));
    }
}
