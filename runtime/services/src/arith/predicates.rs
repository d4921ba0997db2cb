//! The predicates on numbers.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::num::FpCategory;

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;
use plc_engine::machine::{Exception, Machine, Outcome, Step};
use plc_term::Term;

use super::random::Generator;
use super::{ARITHMETIC, Function, Number, apply, compare, evaluate, floats, integers};
use crate::arguments::{check_natural, optional_integer};

builtins! {
    "is"/2 => det(is), Pure, [];
    "=:="/2 => det(|m, pair| holds(m, pair, &[Equal])), Pure, [];
    "=\\="/2 => det(|m, pair| Ok(!holds(m, pair, &[Equal])?)), Pure, [];
    "<"/2 => det(|m, pair| holds(m, pair, &[Less])), Pure, [];
    ">"/2 => det(|m, pair| holds(m, pair, &[Greater])), Pure, [];
    "=<"/2 => det(|m, pair| holds(m, pair, &[Less, Equal])), Pure, [];
    ">="/2 => det(|m, pair| holds(m, pair, &[Greater, Equal])), Pure, [];
    "succ"/2 => det(succ), Pure, [];
    "plus"/3 => det(plus), Pure, [];
    "between"/3 => control(between), Pure, [];
    "divmod"/4 => det(divmod), Pure, [];
    "nth_integer_root_and_remainder"/4 => det(root), Pure, [];
    "float_class"/2 => det(float_class), Pure, [MakesAtomsIn(2)];
    "float_parts"/4 => det(float_parts), Pure, [];
    "current_arithmetic_function"/1 => control(current_function), Pure, [MakesAtomsIn(1)];
    "set_random"/1 => det(set_random), World, [];
    "random_property"/1 => det(random_property), World, [MakesAtomsIn(1)];
}

fn is(m: &mut Machine, [result, expression]: [Term; 2]) -> Outcome {
    let value = evaluate(m, expression)?;
    Ok(m.unify(result, value))
}

#[inline(always)]
fn holds(m: &mut Machine, [left, right]: [Term; 2], accepted: &[Ordering]) -> Outcome {
    Ok(compare(m, left, right)?.is_some_and(|order| accepted.contains(&order)))
}

fn succ(m: &mut Machine, [number, next]: [Term; 2]) -> Outcome {
    match (check_natural(m, number)?, check_natural(m, next)?) {
        (_, Some(0)) => Ok(false),
        (Some(_), _) => unify_result(m, next, Function::Add, [number, Term::int(1)]),
        (None, _) => unify_result(m, number, Function::Subtract, [next, Term::int(1)]),
    }
}

fn plus(m: &mut Machine, [a, b, sum]: [Term; 3]) -> Outcome {
    match (optional_integer(m, a)?, optional_integer(m, b)?, optional_integer(m, sum)?) {
        (None, _, _) => unify_result(m, a, Function::Subtract, [sum, b]),
        (_, None, _) => unify_result(m, b, Function::Subtract, [sum, a]),
        _ => unify_result(m, sum, Function::Add, [a, b]),
    }
}

#[inline]
fn unify_result(
    m: &mut Machine,
    result: Term,
    function: Function,
    arguments: [Term; 2],
) -> Outcome {
    let value = apply(m, function, &arguments)?;
    Ok(m.unify(result, value))
}

fn between(m: &mut Machine, [low, high, number]: [Term; 3]) -> Result<Step, Exception> {
    let is_endless = matches!(high.as_atom(), Some(atom!("inf") | atom!("infinite")));
    for (bound, is_valid) in [(low, low.is_integer()), (high, is_endless || high.is_integer())] {
        if !is_valid {
            return Err(m.wrong_type(atom!("integer"), bound));
        }
    }
    // In the standard order the atom for no limit lies above every integer.
    Ok(match optional_integer(m, number)? {
        Some(_) => (m.compare(low, number).is_le() && m.compare(number, high).is_le()).into(),
        None if m.compare(low, high).is_gt() => Step::Fail,
        None => count_from(m, [low, high, number]),
    })
}

fn count_from(m: &mut Machine, [low, high, number]: [Term; 3]) -> Step {
    if low != high && !low.is_same_box(high) {
        let next = match low.as_int() {
            Some(low) => m.heap.integer(low + 1),
            None => m.heap.big(&(low.to_big().unwrap_or_default() + 1)),
        };
        m.push_alternative(|m| m.with_arguments(count_from), &[next, high, number]);
    }
    m.unify(number, low).into()
}

fn expect_big(m: &mut Machine, term: Term) -> Result<IBig, Exception> {
    term.to_big().ok_or_else(|| m.wrong_type(atom!("integer"), term))
}

fn unify_both(m: &mut Machine, targets: [Term; 2], (first, second): (IBig, IBig)) -> bool {
    let (first, second) = (m.heap.big(&first), m.heap.big(&second));
    m.unify(targets[0], first) && m.unify(targets[1], second)
}

fn divmod(m: &mut Machine, [dividend, divisor, quotient, rest]: [Term; 4]) -> Outcome {
    let results = integers::floored_division(expect_big(m, dividend)?, &expect_big(m, divisor)?);
    let results = results.map_err(|fault| fault.raise(m))?;
    Ok(unify_both(m, [quotient, rest], results))
}

fn root(m: &mut Machine, [degree, value, root, rest]: [Term; 4]) -> Outcome {
    let results = integers::root(expect_big(m, degree)?, expect_big(m, value)?)
        .map_err(|fault| fault.raise(m))?;
    Ok(unify_both(m, [root, rest], results))
}

fn expect_float(m: &mut Machine, term: Term) -> Result<f64, Exception> {
    term.as_float().ok_or_else(|| m.wrong_type(atom!("float"), term))
}

fn float_class(m: &mut Machine, [float, class]: [Term; 2]) -> Outcome {
    let found = match expect_float(m, float)?.classify() {
        FpCategory::Nan => atom!("nan"),
        FpCategory::Infinite => atom!("infinite"),
        FpCategory::Zero => atom!("zero"),
        FpCategory::Subnormal => atom!("subnormal"),
        FpCategory::Normal => atom!("normal"),
    };
    Ok(m.unify(class, found.into()))
}

fn float_parts(m: &mut Machine, [float, mantissa, base, exponent]: [Term; 4]) -> Outcome {
    let (fraction, power) = floats::parts(expect_float(m, float)?);
    let fraction = Number::Float(fraction).to_term(m);
    Ok(m.unify(mantissa, fraction)
        && m.unify(base, Term::int(2))
        && m.unify(exponent, Term::int(power.into())))
}

fn current_function(m: &mut Machine, [head]: [Term; 1]) -> Result<Step, Exception> {
    let head = head.as_structure(atom!(":")).map_or(head, |[_, head]| head);
    match head.as_functor() {
        Some(functor) => Ok(Function::lookup(functor.name(), functor.arity()).is_some().into()),
        None if head.is_var() => {
            m.solutions([head], Function::ALL.iter(), |m, [head], function| {
                let arguments: Vec<_> = (0..function.arity()).map(|_| m.heap.var()).collect();
                let found = m.heap.callable(function.name(), &arguments);
                Ok(m.unify(head, found))
            })
        }
        None => Err(m.type_error(atom!("callable"), head)),
    }
}

fn set_random(m: &mut Machine, [option]: [Term; 1]) -> Outcome {
    let Some(setting) = option.as_compound().filter(|setting| setting.arity() == 1) else {
        return Err(m.wrong_type(atom!("random_option"), option));
    };
    let value = setting.arg(0);
    let generator = match (setting.name(), Number::of_term(value)) {
        (atom!("seed"), _) if value == atom!("random").term() => Generator::from_entropy(),
        (atom!("seed"), Some(Number::Int(seed))) => Generator::from_seed((seed as u64).into()),
        (atom!("seed"), Some(Number::Big(seed))) => Generator::from_seed(seed),
        (atom!("seed"), _) => return Err(m.wrong_type(atom!("seed"), value)),
        (atom!("state"), _) => Generator::from_state(&expect_big(m, value)?.unsigned_abs()),
        _ => return Err(m.domain_error(atom!("random_option"), option)),
    };
    m.services[&ARITHMETIC].generator = Some(Box::new(generator));
    Ok(true)
}

fn random_property(m: &mut Machine, [property]: [Term; 1]) -> Outcome {
    let state = m.heap.big(&m.services[&ARITHMETIC].generator().state().into());
    let state = m.heap.compound(atom!("state"), &[state]);
    Ok(m.unify(property, state))
}
