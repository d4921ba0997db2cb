//! The numeric directives of `format/2`.

use plc_syntax::float;

use crate::arith::Number;

/// `digits`, which may have a sign, with a point before the last `decimals` of them and with the
/// whole part in groups, if a separator and a size are given.
pub(super) fn punctuated(digits: &str, decimals: usize, groups: Option<(char, usize)>) -> String {
    let (sign, digits) = digits.split_at(usize::from(digits.starts_with('-')));
    let digits = "0".repeat((decimals + 1).saturating_sub(digits.len())) + digits;
    let (whole, fraction) = digits.split_at(digits.len() - decimals);
    let mut text = String::from(sign);
    for (index, digit) in whole.char_indices() {
        let starts_group = |&(_, size): &_| index > 0 && (whole.len() - index).is_multiple_of(size);
        text.extend(groups.filter(starts_group).map(|(separator, _)| separator));
        text.push(digit);
    }
    if decimals > 0 {
        text.push('.');
    }
    text + fraction
}

/// `~f`, which is exact for integers of any size.
pub(super) fn fixed(number: &Number, decimals: usize) -> String {
    let whole = match number {
        Number::Float(value) => return float::fixed(*value, decimals),
        Number::Int(value) => value.to_string(),
        Number::Big(value) => value.to_string(),
    };
    if decimals == 0 { whole } else { whole + "." + &"0".repeat(decimals) }
}
