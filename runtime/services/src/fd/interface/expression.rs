//! Reads an arithmetic expression as one linear sum, with a new variable for each part that is
//! not linear.

use plc_engine::machine::{Exception, Machine};
use plc_solver::constraints::arithmetic::{self, Function, Undefined};
use plc_solver::constraints::boolean::Literal;
use plc_solver::constraints::linear::{Linear, Relation, Terms};
use plc_solver::kernel::Var;
use plc_solver::number::{Int, Number};
use plc_solver::set::Set;
use plc_term::{Compound, Term};
use smallvec::{SmallVec, smallvec};

use super::comparison::post_linear;
use super::operands::{self, Walk};
use crate::fd::store::{Attempt, FD, int_of_term, int_to_term};

/// The value of an expression: a constant, and the reader's terms from `start` up to the next sum.
pub struct Sum {
    start: usize,
    constant: Int,
}

#[derive(Clone, Copy)]
enum Operation {
    Add,
    Subtract,
    Negate,
    Complement,
    /// `rdiv`, which has a value only if nothing remains.
    DivideExactly,
    Apply(Function),
}

impl Operation {
    fn of(compound: Compound) -> Option<Operation> {
        Some(Operation::Apply(match (compound.name(), compound.arity()) {
            (atom!("+"), 2) => return Some(Operation::Add),
            (atom!("-"), 2) => return Some(Operation::Subtract),
            (atom!("-"), 1) => return Some(Operation::Negate),
            (atom!("\\"), 1) => return Some(Operation::Complement),
            (atom!("rdiv"), 2) => return Some(Operation::DivideExactly),
            (atom!("*"), 2) => Function::Times,
            (atom!("//"), 2) => Function::Quotient,
            (atom!("div"), 2) => Function::Div,
            (atom!("rem"), 2) => Function::Rem,
            (atom!("mod"), 2) => Function::Mod,
            (atom!("^"), 2) => Function::Power,
            (atom!("min"), 2) => Function::Min,
            (atom!("max"), 2) => Function::Max,
            (atom!("abs"), 1) => Function::Abs,
            (atom!("/\\"), 2) => Function::And,
            (atom!("\\/"), 2) => Function::Or,
            (atom!("xor"), 2) => Function::Xor,
            (atom!("<<"), 2) => Function::ShiftLeft,
            (atom!(">>"), 2) => Function::ShiftRight,
            (atom!("msb"), 1) => Function::Msb,
            (atom!("lsb"), 1) => Function::Lsb,
            (atom!("popcount"), 1) => Function::Popcount,
            _ => return None,
        }))
    }
}

/// The `X` of `#(X)` or `?(X)`, which say that it is a variable or an integer.
pub fn unmarked(term: Term) -> Option<Term> {
    term.as_structure(atom!("#")).or_else(|| term.as_structure(atom!("?"))).map(|[x]| x)
}

enum Task {
    Read(Term),
    /// Combines the values of this many arguments.
    Combine(Operation, usize),
}

pub struct Reader<'m> {
    m: &'m mut Machine,
    /// The terms of the sums in progress, end to end.
    terms: Terms,
    /// Under reification, what must be true for every division to have a value.
    conditions: Option<Vec<Literal>>,
}

impl Reader<'_> {
    pub fn new(m: &mut Machine, is_reified: bool) -> Reader<'_> {
        Reader { m, terms: Terms::new(), conditions: is_reified.then(Vec::new) }
    }

    pub fn into_conditions(self) -> Option<Vec<Literal>> {
        self.conditions
    }

    /// If the expression is known to equal `equal`, that saves a variable for its result.
    pub fn read(&mut self, root: Term, equal: Option<Term>) -> Attempt<Sum> {
        let mut walk = Walk::new(root, atom!("clpfd_expression"));
        let mut tasks: SmallVec<[Task; 8]> = smallvec![Task::Read(root)];
        let mut sums: SmallVec<[Sum; 4]> = SmallVec::new();
        let pop = |sums: &mut SmallVec<_>| sums.pop().expect("each argument has left a sum");
        while let Some(task) = tasks.pop() {
            walk.step(self.m)?;
            match task {
                Task::Read(term) => {
                    match term.as_compound().zip(term.as_compound().and_then(Operation::of)) {
                        Some((compound, operation)) => {
                            tasks.push(Task::Combine(operation, compound.arity()));
                            tasks.extend(compound.args().rev().map(Task::Read));
                        }
                        None => sums.push(self.leaf(term.deref())?),
                    }
                }
                Task::Combine(operation, arity) => {
                    let second = (arity == 2).then(|| pop(&mut sums));
                    let first = pop(&mut sums);
                    let result =
                        equal.filter(|it| tasks.is_empty() && (it.is_var() || it.is_integer()));
                    sums.push(self.combine(operation, first, second, result)?);
                }
            }
        }
        Ok(pop(&mut sums))
    }

    fn leaf(&mut self, term: Term) -> Result<Sum, Exception> {
        let operand = match unmarked(term) {
            Some(operand) => operand,
            None if term.is_var() || term.is_integer() => term,
            None => return Err(self.m.domain_error(atom!("clpfd_expression"), term)),
        };
        if let Some(constant) = int_of_term(operand) {
            return Ok(Sum { start: self.terms.len(), constant });
        }
        operands::var(self.m, operand).map(|x| self.sum_of(x))
    }

    fn sum_of(&mut self, x: Var) -> Sum {
        self.terms.push((Int::ONE, x));
        Sum { start: self.terms.len() - 1, constant: Int::ZERO }
    }

    /// Multiplies the last sum.
    fn scale(&mut self, sum: Sum, factor: &Int) -> Sum {
        self.terms[sum.start..].iter_mut().for_each(|(a, _)| *a = a.times(factor));
        Sum { constant: sum.constant.times(factor), ..sum }
    }

    pub fn subtract(&mut self, left: Sum, right: Sum) -> Sum {
        let right = self.scale(right, &Int::Small(-1));
        Sum { constant: left.constant.plus(&right.constant), ..left }
    }

    /// Removes the last sum, as a constraint that compares it with zero.
    pub fn take(&mut self, sum: Sum, relation: Relation) -> Linear {
        let terms = self.terms.drain(sum.start..).collect();
        Linear { terms, relation, constant: sum.constant.negated() }
    }

    /// Removes the last sum, and gives a variable that equals it.
    fn take_var(&mut self, sum: Sum) -> Attempt<Var> {
        let mut linear = self.take(sum, Relation::Equal);
        let space = &mut self.m.services[&FD].space;
        match (linear.terms.as_slice(), &linear.constant) {
            ([], constant) => Ok(space.constant(constant.negated())),
            ([(Int::Small(1), x)], Int::Small(0)) => Ok(*x),
            _ => {
                let result = space.new_var_in(Set::everything());
                linear.terms.push((Int::Small(-1), result));
                post_linear(self.m, linear, Literal::TRUE).map(|()| result)
            }
        }
    }

    fn combine(
        &mut self,
        operation: Operation,
        first: Sum,
        second: Option<Sum>,
        result: Option<Term>,
    ) -> Attempt<Sum> {
        let minus_one = Int::Small(-1);
        match (operation, second) {
            (Operation::Apply(function), second) => self.apply(function, first, second, result),
            (Operation::Add, Some(second)) => {
                Ok(Sum { constant: first.constant.plus(&second.constant), ..first })
            }
            (Operation::Subtract, Some(second)) => Ok(self.subtract(first, second)),
            (Operation::Complement, _) => {
                Ok(self.scale(Sum { constant: first.constant.offset(1), ..first }, &minus_one))
            }
            (_, None) => Ok(self.scale(first, &minus_one)),
            (_, Some(second)) => {
                let (divisor, dividend) = (self.take_var(second)?, self.take_var(first)?);
                let space = &mut self.m.services[&FD].space;
                let quotient = space.new_var_in(Set::everything());
                space.remove(divisor, 0)?;
                arithmetic::post(space, Function::Times, [quotient, divisor, dividend])?;
                Ok(self.sum_of(quotient))
            }
        }
    }

    fn apply(
        &mut self,
        function: Function,
        first: Sum,
        second: Option<Sum>,
        result: Option<Term>,
    ) -> Attempt<Sum> {
        match &second {
            Some(second) if function == Function::Times && second.start == self.terms.len() => {
                return Ok(self.scale(first, &second.constant));
            }
            Some(second) if function == Function::Times && first.start == second.start => {
                let second = Sum { start: second.start, constant: second.constant.clone() };
                return Ok(self.scale(second, &first.constant));
            }
            Some(Sum { start, constant: Int::Small(places @ 0..60) })
                if *start == self.terms.len()
                    && matches!(function, Function::ShiftLeft | Function::ShiftRight) =>
            {
                let power = Sum { start: *start, constant: Int::Small(1 << places) };
                let plain =
                    if function == Function::ShiftLeft { Function::Times } else { Function::Div };
                return self.apply(plain, first, Some(power), result);
            }
            _ if first.start == self.terms.len() => {
                let (x, y) = (&first.constant, &second.as_ref().unwrap_or(&first).constant);
                match function.apply(x, y) {
                    Ok(constant) => return Ok(Sum { constant, ..first }),
                    Err(reason) => self.report(reason, x)?,
                }
            }
            _ => {}
        }
        let y = second.map(|second| self.take_var(second)).transpose()?;
        let x = self.take_var(first)?;
        let y = match y {
            Some(y) if function.is_division() => self.safe_divisor(y)?,
            y => y.unwrap_or(x),
        };
        let z = match result {
            Some(term) => operands::var(self.m, term)?,
            None => self.m.services[&FD].space.new_var_in(Set::everything()),
        };
        let space = &mut self.m.services[&FD].space;
        [x, y, z][usize::from(x == y)..].iter().for_each(|&var| space.add_degree(var, 1));
        arithmetic::post(space, function, [x, y, z])?;
        Ok(self.sum_of(z))
    }

    /// Raises the error, if there is one, for a function that has no value at `argument`.
    fn report(&mut self, reason: Undefined, argument: &Int) -> Result<(), Exception> {
        let domain = match reason {
            Undefined::NoInteger => return Ok(()),
            Undefined::TooLarge => return Err(Exception::Overflow),
            Undefined::NotPositive => atom!("not_less_than_one"),
            Undefined::Negative => atom!("not_less_than_zero"),
        };
        let culprit = int_to_term(argument, &mut self.m.heap);
        Err(self.m.domain_error(domain, culprit))
    }

    /// Under reification a zero divisor makes the comparison false, so divide by 1 instead.
    fn safe_divisor(&mut self, y: Var) -> Attempt<Var> {
        let space = &mut self.m.services[&FD].space;
        let Some(conditions) = self.conditions.as_mut().filter(|_| space.contains(y, 0)) else {
            return Ok(y);
        };
        let (is_zero, divisor) = (Literal::fresh(space), space.new_var_in(Set::everything()));
        conditions.push(!is_zero);
        Linear::new(&[(1, y)], Relation::Equal, 0).post(space, is_zero)?;
        let terms = [(1, y), (1, is_zero.var), (-1, divisor)];
        Linear::new(&terms, Relation::Equal, 0).post(space, Literal::TRUE)?;
        Ok(divisor)
    }
}
