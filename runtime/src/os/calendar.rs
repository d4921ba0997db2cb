//! Time stamps, which count seconds since 1970, and the dates that they stand for.

use std::ffi::{CStr, CString};
use std::time::{SystemTime, UNIX_EPOCH};

use super::{expect_text, unify_float};
use crate::arith::Number;
use crate::machine::{Exception, Machine, Outcome};
use crate::term::Term;

builtins! {
    "get_time"/1 => det(get_time), World;
    "stamp_date_time"/3 => det(stamp_date_time), World;
    "$date_stamp"/8 => det(date_stamp), World;
    "$format_time"/4 => det(format_time), World;
}

const UTC: &CStr = c"UTC";

/// A moment as a calendar and a clock show it somewhere.
struct Date {
    fields: libc::tm,
    stamp: f64,
}

fn blank_fields() -> libc::tm {
    // SAFETY: the fields are integers and a pointer that may be null.
    unsafe { std::mem::zeroed() }
}

impl Date {
    /// `zone` is `local`, `'UTC'` or a number of seconds west of Greenwich.
    fn new(m: &mut Machine, time: Term, zone: Term) -> Result<Self, Exception> {
        let stamp = expect_float(m, time)?;
        let west = match zone.as_atom() {
            Some(atom!("local")) => None,
            Some(atom!("UTC")) => Some(0),
            _ => Some(expect_field(m, zone)?.into()),
        };
        let seconds = (stamp.floor() as i64).saturating_sub(west.unwrap_or(0));
        let convert = if west.is_some() { libc::gmtime_r } else { libc::localtime_r };
        let mut fields = blank_fields();
        // SAFETY: both pointers are to locals.
        if !stamp.is_finite() || unsafe { convert(&seconds, &mut fields) }.is_null() {
            return Err(m.representation_error(atom!("time")));
        }
        if let Some(west) = west {
            fields.tm_gmtoff = -west;
            fields.tm_zone = if west == 0 { UTC } else { c"" }.as_ptr();
        }
        Ok(Self { fields, stamp })
    }

    fn fraction(&self) -> f64 {
        self.stamp - self.stamp.floor()
    }

    /// What C's `strftime` makes of one directive.
    fn in_c_format(&self, directive: &str) -> String {
        let Ok(directive) = CString::new(directive) else { return String::new() };
        let mut buffer = [0u8; 256];
        // SAFETY: the size is the buffer's, and the zone's name is a string that is never freed.
        let length = unsafe {
            libc::strftime(
                buffer.as_mut_ptr().cast(),
                buffer.len(),
                directive.as_ptr(),
                &self.fields,
            )
        };
        String::from_utf8_lossy(&buffer[..length]).into()
    }

    fn formatted(&self, mut template: &str) -> String {
        let mut text = String::new();
        while let Some((literal, rest)) = template.split_once('%') {
            text.push_str(literal);
            let flags = rest.bytes().take_while(|it| b"0123456789:EO_-^".contains(it)).count();
            let (flags, rest) = rest.split_at(flags);
            let mut rest = rest.chars();
            text.push_str(&match rest.next().unwrap_or('%') {
                '+' => self.in_c_format("%c"),
                's' => self.stamp.floor().to_string(),
                'f' => {
                    let digits = flags.parse::<u8>().unwrap_or(6).clamp(1, 9);
                    let scale = 10f64.powi(digits.into());
                    let count = (self.fraction() * scale).round().min(scale - 1.0);
                    format!("{count:00$}", digits.into())
                }
                'z' if flags == ":" => {
                    let mut offset = self.in_c_format("%z");
                    offset.insert(offset.len().saturating_sub(2), ':');
                    offset
                }
                letter => self.in_c_format(&format!("%{flags}{letter}")),
            });
            template = rest.as_str();
        }
        text + template
    }
}

fn expect_float(m: &mut Machine, term: Term) -> Result<f64, Exception> {
    Number::of_term(term).map(|it| it.to_f64()).ok_or_else(|| m.wrong_type(atom!("float"), term))
}

/// A part of a date, small enough for the C library to add to another.
fn expect_field(m: &mut Machine, term: Term) -> Result<i32, Exception> {
    match m.expect_int(term)? {
        value @ -1_000_000_000..=1_000_000_000 => Ok(value as i32),
        _ => Err(m.representation_error(atom!("time"))),
    }
}

fn get_time(m: &mut Machine, [time]: [Term; 1]) -> Outcome {
    let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default();
    Ok(unify_float(m, time, now.as_secs_f64()))
}

fn stamp_date_time(m: &mut Machine, [stamp, result, zone]: [Term; 3]) -> Outcome {
    const UNKNOWN: Term = atom!("-").term();
    if zone.is_var() && !m.unify(zone, atom!("local").term()) {
        return Ok(false);
    }
    let zone = zone.deref();
    let date = Date::new(m, stamp, zone)?;
    let at = &date.fields;
    let (name, summer) = match zone.as_atom() {
        Some(atom!("local")) => {
            let summer = if at.tm_isdst > 0 { atom!("true") } else { atom!("false") };
            (m.atoms.intern(&date.in_c_format("%Z")).term(), summer.term())
        }
        Some(_) => (zone, UNKNOWN),
        None => (UNKNOWN, UNKNOWN),
    };
    let mut parts = vec![Term::int(i64::from(at.tm_year) + 1900)];
    parts.extend([at.tm_mon + 1, at.tm_mday, at.tm_hour, at.tm_min].map(|it| Term::int(it.into())));
    let seconds = m.heap.float(f64::from(at.tm_sec) + date.fraction());
    parts.extend([seconds, Term::int(-at.tm_gmtoff), name, summer]);
    let date = m.heap.compound(atom!("date"), &parts);
    Ok(m.unify(result, date))
}

/// The stamp of a date, whose fields may be out of range. An unbound offset means local time.
fn date_stamp(
    m: &mut Machine,
    [year, month, day, hour, minute, seconds, west, stamp]: [Term; 8],
) -> Outcome {
    let mut fields = blank_fields();
    fields.tm_year = expect_field(m, year)? - 1900;
    fields.tm_mon = expect_field(m, month)? - 1;
    fields.tm_mday = expect_field(m, day)?;
    fields.tm_hour = expect_field(m, hour)?;
    fields.tm_min = expect_field(m, minute)?;
    fields.tm_isdst = -1;
    let offset = if west.is_var() { 0 } else { expect_field(m, west)? };
    let convert = if west.is_var() { libc::mktime } else { libc::timegm };
    // SAFETY: the pointer is to a local.
    let start = unsafe { convert(&mut fields) } + i64::from(offset);
    let seconds = expect_float(m, seconds)?;
    Ok(unify_float(m, stamp, start as f64 + seconds))
}

fn format_time(m: &mut Machine, [template, stamp, zone, result]: [Term; 4]) -> Outcome {
    let template = expect_text(m, template)?;
    let text = Date::new(m, stamp, zone)?.formatted(&template);
    let text = m.heap.string(&text);
    Ok(m.unify(result, text))
}
