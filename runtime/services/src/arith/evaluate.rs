//! Walks an expression, last argument first: by recursion while it is shallow, and with a stack on
//! the side below that.

use plc_engine::machine::{Exception, Machine};
use plc_term::{self as term, Atom, Compound, Term, View};

use super::{Function, Number, functions};

const RECURSION_LIMIT: usize = 100;

type Value = Result<Number, Exception>;

/// The value of an expression.
#[inline]
pub fn evaluate_number(m: &mut Machine, expression: Term) -> Value {
    evaluate(m, expression, 0)
}

#[inline]
fn evaluate(m: &mut Machine, expression: Term, depth: usize) -> Value {
    match expression.view() {
        View::Int(value) => Ok(Number::Int(value)),
        View::Float(value) => Ok(Number::Float(value)),
        View::Compound(_) if depth == RECURSION_LIMIT => evaluate_deep(m, expression),
        View::Compound(compound) if !is_list_cell(compound) => {
            evaluate_compound(m, compound, depth + 1)
        }
        _ => evaluate_leaf(m, expression.deref()),
    }
}

fn evaluate_compound(m: &mut Machine, compound: Compound, depth: usize) -> Value {
    match (Function::lookup(compound.name(), compound.arity()), compound.arity()) {
        (Some(function), 2) => {
            let b = evaluate(m, compound.arg(1), depth)?;
            let a = evaluate(m, compound.arg(0), depth)?;
            functions::binary(m, function, a, b)
        }
        (Some(function), 1) => {
            let a = evaluate(m, compound.arg(0), depth)?;
            functions::unary(m, function, a)
        }
        (_, arity) => {
            let operands = (0..arity).rev().map(|index| evaluate(m, compound.arg(index), depth));
            let mut operands = operands.collect::<Result<_, _>>()?;
            reduce(m, compound.name(), arity, &mut operands)
        }
    }
}

#[cold]
fn evaluate_deep(m: &mut Machine, expression: Term) -> Value {
    enum Task {
        Evaluate(Term),
        Reduce(Compound),
    }
    if term::is_cyclic(expression) {
        return Err(m.type_error(atom!("expression"), expression));
    }
    let mut tasks = vec![Task::Evaluate(expression)];
    let mut operands = Vec::new();
    while let Some(task) = tasks.pop() {
        let value = match task {
            Task::Evaluate(term) => match term.as_compound() {
                Some(compound) if !is_list_cell(compound) => {
                    tasks.push(Task::Reduce(compound));
                    tasks.extend(
                        (0..compound.arity()).map(|index| Task::Evaluate(compound.arg(index))),
                    );
                    continue;
                }
                _ => evaluate_leaf(m, term.deref())?,
            },
            Task::Reduce(compound) => reduce(m, compound.name(), compound.arity(), &mut operands)?,
        };
        operands.push(value);
    }
    Ok(operands.pop().expect("an expression leaves its value"))
}

/// Applies a function to the last `arity` operands, of which the first argument is on top.
fn reduce(m: &mut Machine, name: Atom, arity: usize, operands: &mut Vec<Number>) -> Value {
    let Some(function) = Function::lookup(name, arity) else {
        let indicator = m.heap.compound(atom!("/"), &[name.into(), Term::int(arity as i64)]);
        return Err(m.type_error(atom!("evaluable"), indicator));
    };
    let mut operands = operands.drain(operands.len() - arity..);
    apply_to(m, function, |_| Ok(operands.next().expect("every argument leaves an operand")))
}

/// Applies a function to the operands that `next` gives, last argument first.
#[inline]
pub(crate) fn apply_to(
    m: &mut Machine,
    function: Function,
    mut next: impl FnMut(&mut Machine) -> Value,
) -> Value {
    match function.arity() {
        0 => functions::nullary(m, function),
        1 => {
            let a = next(m)?;
            functions::unary(m, function, a)
        }
        2 => {
            let (b, a) = (next(m)?, next(m)?);
            functions::binary(m, function, a, b)
        }
        _ => {
            let (modulus, exponent, base) = (next(m)?, next(m)?, next(m)?);
            functions::power_mod(m, [base, exponent, modulus])
        }
    }
}

fn is_list_cell(compound: Compound) -> bool {
    compound.name() == atom!(".") && compound.arity() == 2
}

/// Evaluates what has no subexpressions. A text of one character stands for its code.
fn evaluate_leaf(m: &mut Machine, leaf: Term) -> Value {
    if let Some(number) = Number::of_term(leaf) {
        return Ok(number);
    }
    match (leaf.view(), leaf.as_cons()) {
        (View::Var(_), _) => Err(m.instantiation_error()),
        (View::Atom(atom!("[]")), _) if !m.flags.iso => Err(m.type_error(atom!("evaluable"), leaf)),
        (View::Atom(name), _) => reduce(m, name, 0, &mut Vec::new()),
        (_, Some((element, tail))) => {
            let character = crate::text::expect_char_or_code(m, element)?;
            match tail.as_atom() {
                Some(atom!("[]")) => Ok(Number::Int(character as i64)),
                _ => Err(m.type_error(atom!("[]"), leaf)),
            }
        }
        _ => match leaf.as_str().and_then(crate::text::only_char) {
            Some(character) => Ok(Number::Int(character as i64)),
            None => Err(m.type_error(atom!("[]"), leaf)),
        },
    }
}
