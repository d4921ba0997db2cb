//! The built-ins that become inline code.

use crate::ir::{Kinds, Outcomes};
use crate::program::{Goal, PredKey};

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Primitive {
    Test(TestKind),
    /// Computes a value without failing, to be unified with one of its arguments.
    Value(ValueKind),
}

/// A goal that binds nothing and succeeds at most once.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum TestKind {
    Kind(Kinds),
    Arithmetic(Outcomes),
    Order(Outcomes),
    HasArgument,
    /// Left to the runtime.
    Builtin,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum ValueKind {
    Is,
    Name,
    Arity,
    Argument,
    Order,
    Skeleton,
}

impl Primitive {
    /// The names that start with `$` exist only here, for the library's `inline.pl` to use.
    pub fn of(key: PredKey) -> Option<Primitive> {
        use TestKind::*;
        if key.module != "system" && key.module != "$inline" {
            return None;
        }
        let test = match (key.name.as_str(), key.arity) {
            ("is", 2) => return Some(Primitive::Value(ValueKind::Is)),
            ("$name", 2) => return Some(Primitive::Value(ValueKind::Name)),
            ("$arity", 2) => return Some(Primitive::Value(ValueKind::Arity)),
            ("$argument", 3) => return Some(Primitive::Value(ValueKind::Argument)),
            ("$order", 3) => return Some(Primitive::Value(ValueKind::Order)),
            ("$skeleton", 3) => return Some(Primitive::Value(ValueKind::Skeleton)),
            ("$has_argument", 2) => HasArgument,
            ("$small", 1) => Kind(Kinds::SMALL),
            ("var", 1) => Kind(Kinds::VAR),
            ("nonvar", 1) => Kind(Kinds::NONVAR),
            ("atom", 1) => Kind(Kinds::ATOM),
            ("integer", 1) => Kind(Kinds::INTEGER),
            ("float", 1) => Kind(Kinds::FLOAT),
            ("number", 1) => Kind(Kinds::NUMBER),
            ("string", 1) => Kind(Kinds::STRING),
            ("atomic", 1) => Kind(Kinds::ATOMIC),
            ("compound", 1) => Kind(Kinds::COMPOUND),
            ("callable", 1) => Kind(Kinds::CALLABLE),
            ("<", 2) => Arithmetic(Outcomes::LESS),
            (">", 2) => Arithmetic(Outcomes::GREATER),
            ("=<", 2) => Arithmetic(Outcomes::AT_MOST),
            (">=", 2) => Arithmetic(Outcomes::AT_LEAST),
            ("=:=", 2) => Arithmetic(Outcomes::EQUAL),
            ("=\\=", 2) => Arithmetic(Outcomes::DIFFERENT),
            ("@<", 2) => Order(Outcomes::LESS),
            ("@>", 2) => Order(Outcomes::GREATER),
            ("@=<", 2) => Order(Outcomes::AT_MOST),
            ("@>=", 2) => Order(Outcomes::AT_LEAST),
            ("==", 2) => Order(Outcomes::EQUAL),
            ("\\==", 2) => Order(Outcomes::DIFFERENT),
            ("is_list" | "ground" | "attvar", 1) | ("=@=" | "\\=@=", 2) => Builtin,
            _ => return None,
        };
        Some(Primitive::Test(test))
    }
}

/// Whether a goal only tests, and so can be run without a choice point. If only its first
/// solution is wanted, it may end in a disjunction.
pub fn is_test(goal: &Goal, first_only: bool) -> bool {
    match goal {
        Goal::True | Goal::Fail => true,
        Goal::Call(key, ..) => matches!(Primitive::of(*key), Some(Primitive::Test(_))),
        Goal::And(goals) => goals
            .iter()
            .rev()
            .enumerate()
            .all(|(back, goal)| is_test(goal, first_only && back == 0)),
        Goal::Or(goals) => first_only && goals.iter().all(|goal| is_test(goal, true)),
        Goal::If { condition, then, otherwise, soft: false } => {
            is_test(condition, true) && is_test(then, first_only) && is_test(otherwise, first_only)
        }
        _ => false,
    }
}
