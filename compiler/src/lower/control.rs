//! Conjunction, cut, and the constructs that come down to a list of alternatives.

use super::alternative::Alternative;
use super::state::Above;
use super::variables::Variables;
use super::{Lowerer, Path};
use crate::ir::primitive::{Primitive, is_test};
use crate::ir::{BlockId, Claim, Entry, Exit, Op, Reg};
use crate::program::{Clause, Goal, Term, Var};

/// Where a goal stands in its clause.
#[derive(Clone, Copy)]
pub struct Context<'v> {
    /// The variables that later goals name.
    pub live: &'v Variables,
    /// Whether the clause ends with it.
    pub last: bool,
}

/// One member of a flattened conjunction.
#[derive(Clone, Copy)]
pub enum Step<'g> {
    /// A goal, and the barrier of the cuts in it.
    Goal(&'g Goal, Reg),
    /// A condition that only tests, of which one solution is wanted.
    Condition(&'g Goal),
    Cut(Reg),
    SoftCut(Reg),
}

impl<'g> Step<'g> {
    pub fn flatten(goal: &'g Goal, cut: Reg, steps: &mut Vec<Step<'g>>) {
        match goal {
            Goal::True => {}
            Goal::Cut => steps.push(Step::Cut(cut)),
            Goal::And(goals) => goals.iter().for_each(|goal| Step::flatten(goal, cut, steps)),
            Goal::Opaque(inner) if !inner.cuts() => Step::flatten(inner, cut, steps),
            _ => steps.push(Step::Goal(goal, cut)),
        }
    }

    /// The variables that are live before some steps.
    pub fn live_before(steps: &[Step], after: &Variables) -> Variables {
        let mut live = after.clone();
        for step in steps {
            if let Step::Goal(goal, _) | Step::Condition(goal) = step {
                live.add_goal(goal);
            }
        }
        live
    }
}

impl Lowerer<'_> {
    pub(super) fn clauses(&mut self, clauses: &[Clause], arguments: &[Var]) {
        // One unification for the whole head, since wake-ups wait for the end of it.
        let tuple = |terms: Vec<Term>| Term::Compound("[]".into(), terms.into());
        let arguments = tuple(arguments.iter().map(|&var| var.into()).collect());
        let heads: Vec<Goal> = clauses
            .iter()
            .map(|it| Goal::Unify(arguments.clone(), tuple(it.head.clone())))
            .collect();
        let barrier = self.new_reg();
        let alternative = |(clause, head)| {
            let clause: &Clause = clause;
            let mut steps = vec![Step::Goal(head, barrier)];
            Step::flatten(&clause.body, barrier, &mut steps);
            Alternative::new(steps, clause.location)
        };
        let alternatives: Vec<_> = clauses.iter().zip(&heads).map(alternative).collect();
        self.alternatives(
            &alternatives,
            barrier,
            Context { live: &Variables::default(), last: true },
        );
    }

    pub(super) fn steps(&mut self, steps: &[Step], context: Context) {
        let Some((&last, earlier)) = steps.split_last() else { return self.end_of_goal(context) };
        for (&step, live) in earlier.iter().zip(live_after_each(steps, context.live)) {
            self.step(step, Context { live: &live, last: false });
        }
        self.step(last, context);
    }

    pub(super) fn step(&mut self, step: Step, context: Context) {
        match step {
            _ if !self.is_reachable() => return,
            Step::Goal(goal, cut) => return self.goal(goal, cut, context),
            Step::Condition(goal) => {
                self.wake();
                self.test(goal);
            }
            Step::Cut(barrier) => self.cut(barrier),
            Step::SoftCut(choice) => {
                self.wake();
                self.emit(Op::SoftCut { choice });
            }
        }
        self.end_of_goal(context);
    }

    fn goal(&mut self, goal: &Goal, cut: Reg, context: Context) {
        match goal {
            Goal::Fail => self.step(Step::Condition(goal), context),
            Goal::True | Goal::Cut | Goal::And(_) => self.scoped(goal, cut, context),
            Goal::Opaque(inner) => {
                self.wake();
                let barrier = self.new_reg();
                self.mark_barrier(barrier);
                self.scoped(inner, barrier, context);
            }
            Goal::Unify(left, right) => {
                self.unify(left, right, context.live);
                self.end_of_goal(context);
            }
            Goal::Call(key, arguments, inlined) => {
                self.inlined.clone_from(inlined);
                let Some(primitive) = Primitive::of(*key) else {
                    return self.call(*key, arguments, context);
                };
                self.wake();
                match primitive {
                    Primitive::Test(kind) => self.primitive_test(kind, *key, arguments),
                    Primitive::Value(kind) => self.primitive_value(kind, arguments, context.live),
                }
                self.end_of_goal(context);
            }
            Goal::Meta { module, closure, extra, inlined } => {
                self.inlined.clone_from(inlined);
                self.call_goal(*module, &[std::slice::from_ref(closure), extra].concat(), context);
            }
            Goal::If { .. } if is_test(goal, false) => self.step(Step::Condition(goal), context),
            Goal::If { condition, then, otherwise, soft: true } => {
                self.before_choice(goal, context);
                self.soft_if([condition, then, otherwise], cut, context);
            }
            Goal::Or(_) | Goal::If { .. } => {
                self.before_choice(goal, context);
                let barrier = self.new_reg();
                let conditions = opaque_conditions(goal);
                let alternatives = self.branches(goal, cut, barrier, &conditions);
                self.alternatives(&alternatives, barrier, context);
            }
        }
    }

    fn scoped(&mut self, goal: &Goal, cut: Reg, context: Context) {
        let mut steps = Vec::new();
        Step::flatten(goal, cut, &mut steps);
        self.steps(&steps, context);
    }

    fn before_choice(&mut self, goal: &Goal, context: Context) {
        self.wake();
        let mut live = context.live.clone();
        live.add_goal(goal);
        self.settle(&live, &[]);
        // Loading them again costs less than saving them in a choice point.
        self.state.fields.clear();
    }

    /// The branches of a chain of disjunctions and if-then-elses.
    fn branches<'g>(
        &self,
        goal: &'g Goal,
        cut: Reg,
        barrier: Reg,
        conditions: &'g [Goal],
    ) -> Vec<Alternative<'g>> {
        let mut conditions = conditions.iter();
        let branch = |(condition, consequence): (Option<&'g Goal>, &'g Goal)| {
            let mut steps = Vec::new();
            if let Some(condition) = condition {
                match condition {
                    _ if condition.cuts() => {
                        steps.extend(conditions.next().map(|opaque| Step::Goal(opaque, cut)))
                    }
                    _ if is_test(condition, true) && !is_test(condition, false) => {
                        steps.push(Step::Condition(condition))
                    }
                    _ => Step::flatten(condition, cut, &mut steps),
                }
                steps.push(Step::Cut(barrier));
            }
            Step::flatten(consequence, cut, &mut steps);
            Alternative::new(steps, self.location)
        };
        chain(goal).into_iter().map(branch).collect()
    }

    fn soft_if(&mut self, [condition, then, otherwise]: [&Goal; 3], cut: Reg, context: Context) {
        let other = Path { block: self.new_block(), state: self.state.clone() };
        let (retry, choice) = (self.retry_at(other.block), self.new_reg());
        self.push_choice(retry);
        self.mark_barrier(choice);
        let steps = [Step::Goal(condition, choice), Step::SoftCut(choice), Step::Goal(then, cut)];
        self.steps(&steps, context);
        let first = self.suspend();
        self.resume(other);
        self.scoped(otherwise, cut, context);
        let paths = first.into_iter().chain(self.suspend()).collect();
        self.merge(paths, context.live);
    }

    /// A block for backtracking to arrive at, on its way to `target`.
    pub(super) fn retry_at(&mut self, target: BlockId) -> BlockId {
        let retry = self.new_entry(Entry::Retry);
        self.blocks[retry.0].exit = Exit::Jump(target);
        retry
    }

    pub(super) fn push_choice(&mut self, retry: BlockId) {
        self.emit(Op::PushChoice { retry });
        self.state.cover_barriers(Above::OwnChoices);
    }

    pub(super) fn mark_barrier(&mut self, barrier: Reg) {
        self.emit(Op::Barrier(barrier));
        self.state.barriers.retain(|&(other, _)| other != barrier);
        self.state.barriers.push((barrier, Above::Nothing));
    }

    /// Takes back a choice point that nothing can have failed to before the cut that comes next.
    fn withdraw_choice(&mut self) {
        let Some(block) = self.block else { return };
        let ops = &mut self.blocks[block.0].ops;
        let last = ops.iter().rposition(|op| matches!(op, Op::PushChoice { .. } | Op::Barrier(_)));
        if let Some(position) = last.filter(|&it| matches!(ops[it], Op::PushChoice { .. })) {
            ops.remove(position);
        }
    }

    fn cut(&mut self, barrier: Reg) {
        self.wake();
        let position = self.state.barriers.iter().position(|&(other, _)| other == barrier);
        let above = position.map_or(Above::Anything, |position| self.state.barriers[position].1);
        if above != Above::Nothing {
            self.withdraw_choice();
            self.emit(Op::Cut { barrier, guarded: above == Above::Anything });
        } else if self.assertions {
            self.emit(Op::Assert(Claim::Determinate(barrier)));
        }
        if above == Above::Anything {
            // A clean-up handler may have run.
            self.state.forget_unbound();
            self.state.fields.clear();
        }
        if let Some(position) = position {
            self.state.barriers[position].1 = Above::Nothing;
        }
    }
}

/// For each step but the last, the variables that are live after it.
pub fn live_after_each(steps: &[Step], after: &Variables) -> Vec<Variables> {
    let mut sets = vec![after.clone()];
    for step in steps.iter().skip(1).rev() {
        sets.push(Step::live_before(&[*step], &sets[sets.len() - 1]));
    }
    sets.reverse();
    sets
}

/// The branches of a disjunction or an if-then-else, each with its condition, and then those of
/// its last branch if that is one too.
fn chain(mut goal: &Goal) -> Vec<(Option<&Goal>, &Goal)> {
    let mut branches = Vec::new();
    loop {
        match goal {
            Goal::Or(goals) => {
                let Some((last, earlier)) = goals.split_last() else { return branches };
                branches.extend(earlier.iter().map(|branch| (None, branch)));
                goal = last;
            }
            Goal::If { condition, then, otherwise, soft: false } => {
                branches.push((Some(&**condition), &**then));
                goal = otherwise;
            }
            _ => {
                branches.push((None, goal));
                return branches;
            }
        }
    }
}

/// The conditions in a chain that hold cuts, each in a scope of its own.
fn opaque_conditions(goal: &Goal) -> Vec<Goal> {
    let conditions = chain(goal).into_iter().filter_map(|(condition, _)| condition);
    conditions
        .filter(|condition| condition.cuts())
        .map(|condition| Goal::Opaque(Box::new(condition.clone())))
        .collect()
}
