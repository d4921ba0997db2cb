//! Tests, which branch without binding anything, and the primitives that compute a value.

use super::Lowerer;
use super::state::{Fact, Known, Value};
use super::variables::Variables;
use crate::analyze::Linkage;
use crate::ir::primitive::{Primitive, TestKind, ValueKind};
use crate::ir::{BlockId, Exit, Expression, Inspection, Kinds, Op, Operand, Outcomes, Test};
use crate::program::{Goal, PredKey, Term};

impl Lowerer<'_> {
    /// Lowers a goal for which [`is_test`](super::primitive::is_test) holds.
    pub(super) fn test(&mut self, goal: &Goal) {
        match goal {
            _ if !self.is_reachable() => {}
            Goal::Fail => self.fail(),
            Goal::And(goals) => goals.iter().for_each(|goal| self.test(goal)),
            Goal::Or(goals) => self.first_that_holds(
                &goals.iter().map(|goal| (goal, &Goal::True)).collect::<Vec<_>>(),
            ),
            Goal::If { condition, then, otherwise, .. } => {
                self.first_that_holds(&[(condition, then), (&Goal::True, otherwise)]);
            }
            Goal::Call(key, arguments, inlined)
                if let Some(Primitive::Test(kind)) = Primitive::of(*key) =>
            {
                self.inlined.clone_from(inlined);
                self.primitive_test(kind, *key, arguments);
            }
            _ => {}
        }
    }

    /// Tests the consequence of the first condition that holds.
    fn first_that_holds(&mut self, arms: &[(&Goal, &Goal)]) {
        let (before, failure, done) = (self.state.clone(), self.failure, self.new_block());
        for (condition, consequence) in arms {
            let next = self.new_block();
            self.failure = next;
            self.test(condition);
            self.failure = failure;
            self.test(consequence);
            self.jump(done);
            // Terms built for a test are of no use afterwards, so each arm starts afresh.
            (self.block, self.state) = (Some(next), before.clone());
        }
        self.fail();
        self.block = Some(done);
    }

    pub(super) fn primitive_test(&mut self, kind: TestKind, key: PredKey, arguments: &[Term]) {
        match (kind, arguments) {
            (TestKind::Kind(kinds), [term]) => self.test_kind(term, kinds),
            (TestKind::Arithmetic(outcomes), [left, right]) => {
                let sides = [self.expression(left), self.expression(right)];
                self.insist_on_numbers(&sides);
                let test = Test::Arithmetic(
                    outcomes,
                    sides[0].clone(),
                    sides[1].clone(),
                    self.leaves(&sides),
                );
                self.compare(Fact { arithmetic: true, outcomes, sides }, test);
            }
            (TestKind::Order(outcomes), [left, right]) => self.test_order(outcomes, left, right),
            (TestKind::HasArgument, [index, of]) => {
                if self.state.unset(index).is_some() {
                    return self.fail();
                }
                let (index, of) = (self.operand(index), self.operand(of));
                self.dereference(&index);
                self.dereference(&of);
                self.require(Test::HasArgument { index, of });
            }
            _ => {
                let arguments = self.operands(arguments);
                let Linkage::Builtin(id) = self.analysis.linkage(key) else {
                    unreachable!("{key} is built in")
                };
                self.require(Test::Builtin(id, key, arguments));
            }
        }
    }

    /// A cautious guard may be run twice, and its comparisons stand in for those of later clauses.
    /// So it gives up on an expression whose value changes, and on a register that could hold one.
    fn insist_on_numbers(&mut self, expressions: &[Expression]) {
        let changes = self.analysis.hazards.changing_expressions;
        let Some(fallback) = self.cautious.filter(|_| changes && !self.is_decisive) else { return };
        if !expressions.iter().all(Expression::is_pure) {
            self.may_fall_back(None);
            return self.jump(fallback);
        }
        for of in Expression::registers(&expressions.iter().collect::<Vec<_>>()) {
            let possible = self.state.known(of).kinds;
            if !possible.within(Kinds::NUMBER) {
                self.may_fall_back(None);
                let (kinds, yes) = (Kinds::NUMBER, self.new_block());
                let test = Test::Kind { of, kinds, resolved: possible != Kinds::ANY };
                self.finish_into(Exit::Branch { test, yes, no: fallback }, yes);
                self.state.known.insert(of, Known::kinds(kinds));
            }
        }
    }

    fn test_kind(&mut self, term: &Term, kinds: Kinds) {
        let value = self.state.resolve(term);
        let possible = match &value {
            Value::Reg(reg) => self.state.known(*reg).kinds,
            Value::Unset(_) => Kinds::VAR,
            Value::Unbuilt(_, term) | Value::Term(term) => Kinds::of(term),
        };
        match value {
            _ if possible.within(kinds) => {}
            Value::Reg(of) if possible.meets(kinds) => {
                self.require(Test::Kind { of, kinds, resolved: possible != Kinds::ANY });
                self.state.known.insert(of, Known::kinds(possible & kinds));
            }
            _ => self.fail(),
        }
    }

    fn test_order(&mut self, outcomes: Outcomes, left: &Term, right: &Term) {
        let (left, right) = (self.operand(left), self.operand(right));
        let is_immediate =
            |operand: &Operand| self.state.known_of(operand).kinds.within(Kinds::IMMEDIATE);
        let by_word = is_immediate(&left) || is_immediate(&right);
        self.dereference(&left);
        self.dereference(&right);
        let sides = [&left, &right].map(|operand| Expression::Leaf(operand.clone()));
        let fact = Fact { arithmetic: false, outcomes, sides };
        match outcomes {
            Outcomes::EQUAL if by_word => self.compare(fact, Test::Same(left, right)),
            Outcomes::DIFFERENT if by_word => {
                let different = self.new_block();
                self.branch_into(Test::Same(left, right), self.failure, different);
                self.state.facts.push(fact);
            }
            _ => self.compare(fact, Test::Order(outcomes, left, right)),
        }
    }

    fn branch_into(&mut self, test: Test, yes: BlockId, no: BlockId) {
        self.finish_into(Exit::Branch { test, yes, no }, no);
    }

    fn compare(&mut self, fact: Fact, test: Test) {
        match fact.outcome_of_constants() {
            Some(true) => {}
            Some(false) => self.fail(),
            None => {
                self.require(test);
                self.state.facts.push(fact);
            }
        }
    }

    pub(super) fn primitive_value(
        &mut self,
        kind: ValueKind,
        arguments: &[Term],
        live: &Variables,
    ) {
        let to = self.new_reg();
        let (result, kinds) = if kind == ValueKind::Is {
            let expression = self.expression(&arguments[1]);
            self.insist_on_numbers(std::slice::from_ref(&expression));
            let leaves = self.leaves(std::slice::from_ref(&expression));
            self.emit(Op::Evaluate { to, expression, leaves });
            // Here the code for small integers can meet that for the rest.
            self.begin_block();
            (&arguments[0], Kinds::NUMBER)
        } else {
            let Some((result, inputs)) = arguments.split_last() else { return };
            let mut inputs = self.operands(inputs);
            let last = inputs.pop().expect("every inspection has an input");
            let (what, kinds) = match (kind, inputs.pop()) {
                (ValueKind::Argument, Some(index)) => {
                    (Inspection::Argument { index, of: last }, Kinds::ANY)
                }
                (ValueKind::Skeleton, Some(name)) => {
                    (Inspection::Skeleton { name, arity: last }, Kinds::STRUCTURE)
                }
                (_, Some(first)) => {
                    self.dereference(&first);
                    self.dereference(&last);
                    (Inspection::Order(first, last), Kinds::ATOM)
                }
                (ValueKind::Name, None) => (Inspection::Name(last), Kinds::ATOM),
                (_, None) => (Inspection::Arity(last), Kinds::SMALL),
            };
            self.emit(Op::Inspect { to, what });
            (result, kinds)
        };
        self.state.known.insert(to, Known::kinds(kinds));
        self.unify_result(result, to, live);
    }
}

impl Fact {
    /// Whether the comparison holds, if it is of two small integers.
    pub fn outcome_of_constants(&self) -> Option<bool> {
        let [Expression::Leaf(left), Expression::Leaf(right)] = &self.sides else { return None };
        self.outcomes.given(Outcomes::of(left.small_integer()?.cmp(&right.small_integer()?)))
    }
}
