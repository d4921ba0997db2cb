//! Time stamps, which count seconds since 1970, and the dates that they stand for.

use std::ffi::CString;
use std::time::{SystemTime, UNIX_EPOCH};

use plc_engine::machine::{Exception, Machine, Outcome};
use plc_term::Term;
use tz::UtcDateTime;

use super::unify_float;
use super::zone::Zone;
use crate::arith::Number;
use crate::text::expect_os_text;

builtins! {
    "get_time"/1 => det(get_time), World, [];
    "stamp_date_time"/3 => det(stamp_date_time), World, [MakesAtoms];
    "$date_stamp"/8 => det(date_stamp), World, [];
    "$format_time"/4 => det(format_time), World, [MakesAtoms];
}

/// A moment as a calendar and a clock show it somewhere.
struct Date {
    /// All but the zone's name.
    fields: libc::tm,
    /// Never empty, or `strftime` would look for one in the environment.
    zone_name: CString,
    stamp: f64,
}

/// What a calendar shows so many seconds after the start of 1970, if C can count the year.
fn fields_at(seconds: i64, east: i32, is_summer: bool) -> Option<libc::tm> {
    let date = UtcDateTime::from_timespec(seconds.checked_add(east.into())?, 0).ok()?;
    Some(libc::tm {
        tm_year: date.year().checked_sub(1900)?,
        tm_mon: i32::from(date.month()) - 1,
        tm_mday: date.month_day().into(),
        tm_hour: date.hour().into(),
        tm_min: date.minute().into(),
        tm_sec: date.second().into(),
        tm_wday: date.week_day().into(),
        tm_yday: date.year_day().into(),
        tm_isdst: is_summer.into(),
        tm_gmtoff: east.into(),
        tm_zone: std::ptr::null(),
    })
}

/// The name of a zone that has only an offset, such as `+0530`.
fn numeric_name(east: i32) -> String {
    let (sign, minutes) = (if east < 0 { '-' } else { '+' }, east.abs() / 60);
    format!("{sign}{:02}{:02}", minutes / 60, minutes % 60)
}

impl Date {
    /// `zone` is `local`, `'UTC'` or a number of seconds west of Greenwich.
    fn new(m: &mut Machine, time: Term, zone: Term) -> Result<Self, Exception> {
        let stamp = expect_float(m, time)?;
        let east = match zone.as_atom() {
            Some(atom!("local")) => None,
            Some(atom!("UTC")) => Some(0),
            _ => Some(-expect_field(m, zone)?),
        };
        Date::at(stamp, east).ok_or_else(|| m.representation_error(atom!("time")))
    }

    /// With no offset it is local time.
    fn at(stamp: f64, east: Option<i32>) -> Option<Self> {
        let seconds = stamp.is_finite().then(|| stamp.floor() as i64)?;
        let (east, is_summer, name) = if east == Some(0) {
            (0, false, "UTC".into())
        } else {
            let local = *Zone::local().at(seconds);
            let east = east.unwrap_or(local.ut_offset());
            match local.time_zone_designation() {
                name if east == local.ut_offset() && !name.is_empty() => {
                    (east, local.is_dst(), name.into())
                }
                _ => (east, false, numeric_name(east)),
            }
        };
        let fields = fields_at(seconds, east, is_summer)?;
        Some(Self { fields, zone_name: CString::new(name).ok()?, stamp })
    }

    fn fraction(&self) -> f64 {
        self.stamp - self.stamp.floor()
    }

    /// What C's `strftime` makes of one directive.
    fn in_c_format(&self, directive: &str) -> String {
        plc_os::clock::format_date(&self.fields, &self.zone_name, directive)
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

/// A part of a date, small enough that no sum of them overflows.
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
    let (year, months) = (expect_field(m, year)?, expect_field(m, month)? - 1);
    let (year, month) = (year + months.div_euclid(12), months.rem_euclid(12) as u8 + 1);
    let first = UtcDateTime::new(year, month, 1, 0, 0, 0, 0).expect("every month has a first day");
    let mut field = |term| expect_field(m, term).map(i64::from);
    let minutes = ((field(day)? - 1) * 24 + field(hour)?) * 60 + field(minute)?;
    let reading = first.unix_time() + minutes * 60;
    let start =
        if west.is_var() { Zone::local().stamp_of(reading) } else { reading + field(west)? };
    let seconds = expect_float(m, seconds)?;
    Ok(unify_float(m, stamp, start as f64 + seconds))
}

fn format_time(m: &mut Machine, [template, stamp, zone, result]: [Term; 4]) -> Outcome {
    let template = expect_os_text(m, template)?;
    let text = Date::new(m, stamp, zone)?.formatted(&template);
    let text = m.heap.string(&text);
    Ok(m.unify(result, text))
}
