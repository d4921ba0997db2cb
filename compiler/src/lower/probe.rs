//! Looking ahead at a guard without emitting code: what does it need, and can it pass at all?

use rustc_hash::FxHashMap;

use super::arithmetic::application;
use super::control::Step;
use super::state::{Fact, Known, State, Value};
use crate::analyze::Analysis;
use crate::ir::primitive::{Primitive, TestKind};
use crate::ir::{Expression, Key, Kinds, Operand, Outcomes, Reg};
use crate::program::{Goal, Term, Var};

#[derive(Default)]
pub struct Prospect {
    /// It will fail, with no error and no effect.
    pub excluded: bool,
    /// It will fail in the same way if one of these is a value with another key.
    pub demands: Vec<(Subject, Key)>,
    /// It will bind a variable before it has tested anything.
    pub must_bind: bool,
}

/// What a switch can look at.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Subject {
    Reg(Reg),
    /// An argument, not loaded yet, of a compound whose key is known.
    Field(Reg, usize),
}

/// `start` is the state that the guard would begin in; `now` has all that has been learnt since.
pub fn probe(guard: &[Step], start: &State, now: &State, analysis: &Analysis) -> Prospect {
    let (seen, prospect) = Default::default();
    let mut probe = Probe { start, now, analysis, seen, binds: false, prospect };
    let verdict = |step: &Step| match step {
        Step::Goal(goal, _) if !(probe.binds && analysis.hazards.wakes) => probe.goal(goal),
        _ => Verdict::Unknown,
    };
    let decisive = guard.iter().map(verdict).find(|&verdict| verdict != Verdict::Harmless);
    Prospect { excluded: decisive == Some(Verdict::Fails), ..probe.prospect }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Fails,
    /// It may succeed or fail, but does nothing else.
    Harmless,
    Unknown,
}

#[derive(Clone)]
enum Seen {
    Unset(Var),
    Reg(Reg),
    Term(Term),
    Anything,
}

struct Probe<'a> {
    start: &'a State,
    now: &'a State,
    analysis: &'a Analysis,
    /// What the guard's own variables stand for.
    seen: FxHashMap<Var, Seen>,
    /// Whether the guard may have bound something so far.
    binds: bool,
    prospect: Prospect,
}

impl Probe<'_> {
    fn resolve(&self, term: &Term) -> Seen {
        match self.start.resolve(term) {
            Value::Unset(var) => match self.seen.get(&var) {
                Some(&Seen::Unset(other)) => self.resolve(&other.into()),
                seen => seen.cloned().unwrap_or(Seen::Unset(var)),
            },
            Value::Reg(reg) => Seen::Reg(reg),
            Value::Unbuilt(_, term) | Value::Term(term) => Seen::Term(term),
        }
    }

    fn known(&self, seen: &Seen) -> Known {
        match seen {
            Seen::Unset(_) => Known::kinds(Kinds::VAR),
            Seen::Reg(reg) if self.now.known(*reg).is_value() || !self.binds => {
                self.now.known(*reg)
            }
            Seen::Term(term) => Known::of(term),
            _ => Known::NOTHING,
        }
    }

    fn goal(&mut self, goal: &Goal) -> Verdict {
        let holds = match goal {
            Goal::Fail => Some(false),
            Goal::Unify(left, right) => {
                Some(self.may_unify(self.resolve(left), self.resolve(right)))
            }
            Goal::Call(key, arguments, _) => match (Primitive::of(*key), &arguments[..]) {
                (Some(Primitive::Test(TestKind::Kind(kinds))), [term]) => {
                    Some(self.known(&self.resolve(term)).kinds.meets(kinds))
                }
                (Some(Primitive::Test(TestKind::Arithmetic(outcomes))), [left, right]) => {
                    self.compare(true, outcomes, left, right)
                }
                (Some(Primitive::Test(TestKind::Order(outcomes))), [left, right]) => {
                    self.compare(false, outcomes, left, right).or(Some(true))
                }
                _ => None,
            },
            Goal::If { condition, then, otherwise, .. }
                if **then == Goal::Fail && **otherwise == Goal::True =>
            {
                self.negation(condition)
            }
            _ => None,
        };
        holds.map_or(
            Verdict::Unknown,
            |may_hold| if may_hold { Verdict::Harmless } else { Verdict::Fails },
        )
    }

    fn negation(&self, goal: &Goal) -> Option<bool> {
        let Goal::Call(key, arguments, _) = goal else { return None };
        match (Primitive::of(*key)?, &arguments[..]) {
            (Primitive::Test(TestKind::Kind(kinds)), [term]) => {
                Some(!self.known(&self.resolve(term)).kinds.within(kinds))
            }
            (Primitive::Test(TestKind::Arithmetic(outcomes)), [left, right]) => {
                self.compare(true, outcomes, left, right).map(|holds| !holds)
            }
            _ => None,
        }
    }

    fn may_unify(&mut self, left: Seen, right: Seen) -> bool {
        if self.known(&left).clashes(self.known(&right)) {
            return false;
        }
        match (left, right) {
            (Seen::Unset(a), Seen::Unset(b)) if a == b => true,
            (Seen::Unset(var), other) | (other, Seen::Unset(var)) => {
                // Not following compounds keeps cycles out, but their variables may yet be bound.
                let value = match other {
                    Seen::Term(term) if term.is_compound() => self.blur(&term),
                    other => other,
                };
                self.seen.insert(var, value);
                true
            }
            (Seen::Term(a), Seen::Term(b)) => {
                let mut pairs = a.arguments().iter().zip(b.arguments());
                pairs.all(|(a, b)| self.may_unify(self.resolve(a), self.resolve(b)))
            }
            (Seen::Reg(reg), Seen::Term(pattern)) | (Seen::Term(pattern), Seen::Reg(reg)) => {
                self.may_match(reg, &pattern)
            }
            (Seen::Term(term), _) | (_, Seen::Term(term)) => {
                self.binds = true;
                self.blur(&term);
                true
            }
            _ => {
                self.binds = true;
                true
            }
        }
    }

    fn may_match(&mut self, reg: Reg, pattern: &Term) -> bool {
        let (key, known) = (Key::of(pattern), self.now.known(reg));
        self.prospect.must_bind |= known.is_unbound() && !self.binds;
        self.binds |= key.is_none() || known.key != key;
        self.prospect
            .demands
            .extend(key.filter(|_| known.key.is_none()).map(|key| (Subject::Reg(reg), key)));
        // A change that outlasts backtracking could outdate all that is known of an argument.
        let is_stable = !self.analysis.hazards.lasting_mutation;
        let can_load = known.key.is_some() && is_stable;
        pattern.arguments().iter().enumerate().all(|(index, argument)| {
            let field = self.now.field(reg, index).filter(|_| is_stable);
            let argument = self.resolve(argument);
            if let (None, Seen::Term(term), true) = (field, &argument, can_load) {
                self.prospect
                    .demands
                    .extend(Key::of(term).map(|key| (Subject::Field(reg, index), key)));
            }
            self.may_unify(field.map_or(Seen::Anything, Seen::Reg), argument)
        })
    }

    /// Gives up on the unset variables in a term.
    fn blur(&mut self, term: &Term) -> Seen {
        for var in self.start.reachable(term.variables()).iter() {
            if let Seen::Unset(var) = self.resolve(&var.into()) {
                self.seen.insert(var, Seen::Anything);
            }
        }
        Seen::Anything
    }

    /// Whether a comparison holds, if that follows from those that have been made.
    fn compare(
        &self,
        arithmetic: bool,
        outcomes: Outcomes,
        left: &Term,
        right: &Term,
    ) -> Option<bool> {
        let sides = [self.expression(left, arithmetic)?, self.expression(right, arithmetic)?];
        let asked = Fact { arithmetic, outcomes, sides };
        if self.may_change(&asked) {
            return None;
        }
        // Numbers stay as they are, but a binding can change the order of two terms.
        let stable = |fact: &&Fact| fact.arithmetic == arithmetic && (arithmetic || !self.binds);
        let follows = |fact: &Fact| match (&fact.sides, &asked.sides) {
            ([a, b], [c, d]) if a == c && b == d => outcomes.given(fact.outcomes),
            ([a, b], [c, d]) if a == d && b == c => outcomes.given(fact.outcomes.mirrored()),
            _ => None,
        };
        asked
            .outcome_of_constants()
            .or_else(|| self.now.facts.iter().filter(stable).find_map(follows))
    }

    /// Whether the outcome could depend on something that changes between clauses.
    fn may_change(&self, fact: &Fact) -> bool {
        let is_of = |kinds: Kinds, side: &Expression| {
            side.is_pure() && side.leaves().all(|leaf| self.now.known_of(leaf).kinds.within(kinds))
        };
        let hazards = self.analysis.hazards;
        match fact.arithmetic {
            true => {
                hazards.changing_expressions
                    && !fact.sides.iter().all(|it| is_of(Kinds::NUMBER, it))
            }
            false => {
                hazards.lasting_mutation && !fact.sides.iter().any(|it| is_of(Kinds::ATOMIC, it))
            }
        }
    }

    fn expression(&self, term: &Term, arithmetic: bool) -> Option<Expression> {
        let leaf = match self.resolve(term) {
            Seen::Reg(reg) => self
                .now
                .known(reg)
                .key
                .and_then(Key::constant)
                .map_or(reg.into(), Operand::Constant),
            Seen::Term(ref term)
                if arithmetic
                    && let Some((function, operands)) = application(term, &self.analysis.atoms) =>
            {
                let operands = operands.iter().map(|operand| self.expression(operand, true));
                return Some(Expression::Apply(function, operands.collect::<Option<_>>()?));
            }
            Seen::Term(term) if !term.is_compound() => Operand::Constant(term),
            _ => return None,
        };
        Some(Expression::Leaf(leaf))
    }
}
