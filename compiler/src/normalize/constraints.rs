//! Lets `#=` and the other comparisons of `library(clpfd)` run as plain arithmetic when their
//! variables are integers. The constraint stays, for every other case.
//!
//! ```text
//! X #= Y // Z   becomes   (   integer(Y), integer(Z), Z =\= 0, var(X) -> X is Y // Z
//!                         ;   integer(X), integer(Y), integer(Z), Z =\= 0 -> X =:= Y // Z
//!                         ;   X #= Y // Z
//!                         )
//! ```

use crate::program::{Goal, PredKey, Term};

/// Longer expressions are nearly always real constraints, and would only bloat the code.
const MOST_SUBTERMS: usize = 64;

/// What to put in place of a call, if it is a comparison that `is/2` could evaluate.
pub fn with_plain_arithmetic(key: PredKey, arguments: &[Term]) -> Option<Goal> {
    let [left, right] = arguments else { return None };
    let plain = match key.name.as_str() {
        _ if key.module != "clpfd" => return None,
        "#=" => "=:=",
        "#\\=" => "=\\=",
        "#<" => "<",
        "#>" => ">",
        "#=<" => "=<",
        "#>=" => ">=",
        _ => return None,
    };
    if arguments.iter().flat_map(Term::subterms).nth(MOST_SUBTERMS).is_some() {
        return None;
    }
    let mut tests = Vec::new();
    let sides = [evaluable(left, &mut tests)?, evaluable(right, &mut tests)?];
    let constraint = Goal::call(key, arguments.to_vec());
    let compared = Goal::if_then_else(Goal::and(tests), builtin(plain, &sides), constraint);
    let (result, expression) = match &sides {
        [result @ Term::Var(_), _] if plain == "=:=" => (result, right),
        [_, result @ Term::Var(_)] if plain == "=:=" => (result, left),
        _ => return Some(compared),
    };
    let mut tests = Vec::new();
    let value = evaluable(expression, &mut tests)?;
    tests.push(builtin("var", std::slice::from_ref(result)));
    Some(Goal::if_then_else(Goal::and(tests), builtin("is", &[result.clone(), value]), compared))
}

fn builtin(name: &str, arguments: &[Term]) -> Goal {
    Goal::call(PredKey::new("system", name, arguments.len()), arguments.to_vec())
}

/// The expression for `is/2`. If `tests` succeed, it has the value that the constraint gives it.
fn evaluable(term: &Term, tests: &mut Vec<Goal>) -> Option<Term> {
    let (name, arguments) = match term {
        Term::Int(_) | Term::Big(_) => return Some(term.clone()),
        Term::Var(_) => {
            let test = builtin("integer", std::slice::from_ref(term));
            if !tests.contains(&test) {
                tests.push(test);
            }
            return Some(term.clone());
        }
        _ => term.as_callable()?,
    };
    if let ("#" | "?", [marked @ Term::Var(_)]) = (name.as_str(), arguments) {
        return evaluable(marked, tests);
    }
    let operands: Vec<Term> =
        arguments.iter().map(|argument| evaluable(argument, tests)).collect::<Option<_>>()?;
    match (name.as_str(), operands.as_slice()) {
        ("+" | "-" | "*" | "min" | "max" | "/\\" | "\\/" | "xor", [_, _])
        | ("-" | "abs" | "\\", [_])
        | ("//" | "div" | "mod" | "rem", [_, Term::Int(1..)])
        | ("^" | "<<" | ">>", [_, Term::Int(0..)]) => {}
        ("//" | "div" | "mod" | "rem", [_, divisor]) => {
            tests.push(builtin("=\\=", &[divisor.clone(), Term::Int(0)]));
        }
        ("^" | "<<" | ">>", [_, count]) => {
            tests.push(builtin(">=", &[count.clone(), Term::Int(0)]));
        }
        _ => return None,
    }
    Some(Term::apply(name, operands))
}
