//! Floats as text: the shortest form that reads back, and the three forms of C's `printf`.

/// No float has more significant digits than this, so any further ones are zeros.
const EXACT_DIGITS: usize = 1100;

/// The shortest text that reads back as `value`.
pub fn format_float(value: f64) -> String {
    if value.is_nan() {
        return "1.5NaN".into();
    }
    if value.is_infinite() {
        return if value < 0.0 { "-1.0Inf" } else { "1.0Inf" }.into();
    }
    let with_point = |digits: &str| match digits.contains('.') {
        true => digits.to_owned(),
        false => format!("{digits}.0"),
    };
    if value == 0.0 || (1e-4..1e15).contains(&value.abs()) {
        return with_point(&value.to_string());
    }
    let scientific = format!("{value:e}");
    let (mantissa, exponent) = split_exponent(&scientific);
    format!("{}e{exponent:+}", with_point(mantissa))
}

/// As `%.*f`.
pub(crate) fn fixed(value: f64, decimals: usize) -> String {
    let exact = decimals.min(EXACT_DIGITS);
    not_finite(value).unwrap_or_else(|| format!("{value:.exact$}") + &"0".repeat(decimals - exact))
}

/// As `%.*e`.
pub(crate) fn scientific(value: f64, decimals: usize) -> String {
    not_finite(value).unwrap_or_else(|| {
        let exact = decimals.min(EXACT_DIGITS);
        let text = format!("{value:.exact$e}");
        let (mantissa, exponent) = split_exponent(&text);
        format!("{mantissa}{}e{exponent:+03}", "0".repeat(decimals - exact))
    })
}

/// As `%.*g`.
pub(crate) fn general(value: f64, digits: usize) -> String {
    not_finite(value).unwrap_or_else(|| {
        let decimals = digits.clamp(1, EXACT_DIGITS) - 1;
        let text = format!("{value:.decimals$e}");
        let (mantissa, exponent) = split_exponent(&text);
        match decimals.checked_add_signed(-exponent) {
            Some(decimals) if exponent >= -4 => without_zeros(&fixed(value, decimals)).into(),
            _ => format!("{}e{exponent:+03}", without_zeros(mantissa)),
        }
    })
}

fn not_finite(value: f64) -> Option<String> {
    (!value.is_finite()).then(|| value.to_string().to_ascii_lowercase())
}

fn split_exponent(text: &str) -> (&str, isize) {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    (mantissa, exponent.parse().unwrap_or(0))
}

fn without_zeros(digits: &str) -> &str {
    if digits.contains('.') { digits.trim_end_matches('0').trim_end_matches('.') } else { digits }
}
