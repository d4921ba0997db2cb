//! The common functions on machine integers.

use super::Function;

/// The result, unless the function is a rare one, raises an error or overflows.
#[inline]
pub(super) fn binary(function: Function, a: i64, b: i64) -> Option<i64> {
    match function {
        Function::Add => a.checked_add(b),
        Function::Subtract => a.checked_sub(b),
        Function::Multiply => a.checked_mul(b),
        Function::Quotient => a.checked_div(b),
        Function::Rem => a.checked_rem(b),
        Function::Div => Some(a.checked_div(b)? - i64::from(rounds_up(a % b, b))),
        Function::Mod => {
            a.checked_rem(b).map(|rest| if rounds_up(rest, b) { rest + b } else { rest })
        }
        Function::Min => Some(a.min(b)),
        Function::Max => Some(a.max(b)),
        Function::And => Some(a & b),
        Function::Or => Some(a | b),
        Function::Xor => Some(a ^ b),
        Function::ShiftRight if b >= 0 => Some(a >> b.min(63)),
        Function::ShiftLeft if (0..64).contains(&b) => {
            Some(a << b).filter(|shifted| shifted >> b == a)
        }
        Function::Caret => a.checked_pow(b.try_into().ok()?),
        Function::Gcd => gcd(a.unsigned_abs(), b.unsigned_abs()).try_into().ok(),
        _ => None,
    }
}

/// The result, unless the function is a rare one, raises an error or overflows.
#[inline]
pub(super) fn unary(function: Function, a: i64) -> Option<i64> {
    match function {
        Function::Negate => a.checked_neg(),
        Function::Abs => a.checked_abs(),
        Function::Sign => Some(a.signum()),
        Function::Not => Some(!a),
        Function::Msb => a.checked_ilog2().map(i64::from),
        Function::Lsb if a > 0 => Some(a.trailing_zeros().into()),
        Function::PopCount if a >= 0 => Some(a.count_ones().into()),
        _ => None,
    }
}

/// Whether a truncating division that left `rest` gave more than the true quotient.
fn rounds_up(rest: i64, divisor: i64) -> bool {
    rest != 0 && (rest < 0) != (divisor < 0)
}

fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
