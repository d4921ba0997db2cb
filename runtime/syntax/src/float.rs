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
    let is_plain = value == 0.0 || (1e-4..1e15).contains(&value.abs());
    let shortest = if is_plain { value.to_string() } else { format!("{value:e}") };
    let text = evenly_rounded(value, &shortest, is_plain).unwrap_or(shortest);
    let (digits, exponent) = split_exponent(&text);
    let point = if digits.contains('.') { "" } else { ".0" };
    if is_plain { text + point } else { format!("{digits}{point}e{exponent:+}") }
}

/// Where two texts are as short and as near as each other, Rust takes the larger and C the even.
fn evenly_rounded(value: f64, shortest: &str, is_plain: bool) -> Option<String> {
    const FEWEST_DIGITS_OF_A_TIE: usize = 16;
    let digits = Some(split_exponent(shortest).0).filter(|it| it.len() > FEWEST_DIGITS_OF_A_TIE)?;
    let decimals = digits.split_once('.')?.1.len();
    let text =
        if is_plain { format!("{value:.decimals$}") } else { format!("{value:.decimals$e}") };
    (text.parse() == Ok(value)).then_some(text)
}

/// As `%.*f`.
pub fn fixed(value: f64, decimals: usize) -> String {
    let exact = decimals.min(EXACT_DIGITS);
    not_finite(value).unwrap_or_else(|| format!("{value:.exact$}") + &"0".repeat(decimals - exact))
}

/// As `%.*e`.
pub fn scientific(value: f64, decimals: usize) -> String {
    not_finite(value).unwrap_or_else(|| {
        let exact = decimals.min(EXACT_DIGITS);
        let text = format!("{value:.exact$e}");
        let (mantissa, exponent) = split_exponent(&text);
        format!("{mantissa}{}e{exponent:+03}", "0".repeat(decimals - exact))
    })
}

/// As `%.*g`.
pub fn general(value: f64, digits: usize) -> String {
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
