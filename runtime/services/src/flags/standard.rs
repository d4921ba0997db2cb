//! The flags that every program starts with.

use plc_engine::machine::{Exception, MAX_ARITY, Machine};
use plc_syntax::DoubleQuotes;
use plc_term::{Atom, Term};

use super::{Domain, Unknown};

const TRUE: Term = atom!("true").term();
const FALSE: Term = atom!("false").term();

/// Flags whose first value is a constant, and which only Prolog code looks at.
const PLAIN: &[(Atom, Domain, Term)] = &[
    (atom!("bounded"), Domain::ReadOnly, FALSE),
    (atom!("max_tagged_integer"), Domain::ReadOnly, Term::int(Term::MAX_INT)),
    (atom!("min_tagged_integer"), Domain::ReadOnly, Term::int(Term::MIN_INT)),
    (atom!("integer_rounding_function"), Domain::ReadOnly, atom!("toward_zero").term()),
    (atom!("max_arity"), Domain::ReadOnly, atom!("unbounded").term()),
    (atom!("max_procedure_arity"), Domain::ReadOnly, Term::index(MAX_ARITY)),
    (atom!("max_char_code"), Domain::ReadOnly, Term::int(char::MAX as i64)),
    (atom!("address_bits"), Domain::ReadOnly, Term::int(64)),
    (atom!("dialect"), Domain::ReadOnly, atom!("swi").term()),
    (atom!("version"), Domain::ReadOnly, Term::int(90004)),
    (atom!("plc"), Domain::ReadOnly, TRUE),
    (atom!("unix"), Domain::ReadOnly, TRUE),
    (atom!("threads"), Domain::ReadOnly, FALSE),
    (atom!("occurs_check"), Domain::OneOf(&[atom!("false")]), FALSE),
    (atom!("prefer_rationals"), Domain::OneOf(&[atom!("false")]), FALSE),
    (atom!("float_rounding"), Domain::OneOf(&[atom!("to_nearest")]), atom!("to_nearest").term()),
    (atom!("float_underflow"), Domain::OneOf(&[atom!("ignore")]), atom!("ignore").term()),
    (atom!("back_quotes"), Domain::OneOf(&[atom!("codes")]), atom!("codes").term()),
    (atom!("character_escapes"), Domain::OneOf(&[atom!("true")]), TRUE),
    (atom!("encoding"), Domain::Atom, atom!("utf8").term()),
    (atom!("verbose"), Domain::Atom, atom!("silent").term()),
    (atom!("autoload"), Domain::Atom, TRUE),
    (atom!("debug"), Domain::Boolean, FALSE),
    (atom!("gc"), Domain::Boolean, TRUE),
    (atom!("optimise"), Domain::Boolean, FALSE),
    (atom!("last_call_optimisation"), Domain::Boolean, TRUE),
    (atom!("generate_debug_info"), Domain::Boolean, FALSE),
];

const QUOTES: [DoubleQuotes; 4] =
    [DoubleQuotes::Codes, DoubleQuotes::Chars, DoubleQuotes::Atom, DoubleQuotes::String];
const QUOTE_NAMES: [Atom; 4] = [atom!("codes"), atom!("chars"), atom!("atom"), atom!("string")];
const UNKNOWNS: [Unknown; 3] = [Unknown::Error, Unknown::Warning, Unknown::Fail];
const UNKNOWN_NAMES: [Atom; 3] = [atom!("error"), atom!("warning"), atom!("fail")];

/// Flags that stand for a part of the machine.
pub(super) const LIVE: &[(Atom, Domain)] = &[
    (atom!("iso"), Domain::Boolean),
    (atom!("char_conversion"), Domain::Boolean),
    (atom!("double_quotes"), Domain::OneOf(&QUOTE_NAMES)),
    (atom!("unknown"), Domain::OneOf(&UNKNOWN_NAMES)),
    (atom!("float_overflow"), Domain::OneOf(&[atom!("error"), atom!("infinity")])),
    (atom!("float_zero_div"), Domain::OneOf(&[atom!("error"), atom!("infinity")])),
    (atom!("float_undefined"), Domain::OneOf(&[atom!("error"), atom!("nan")])),
    (atom!("stack_limit"), Domain::Integer),
];

/// Flags whose first value is worked out when it is asked for.
const COMPUTED: &[(Atom, Domain)] = &[
    (atom!("max_integer"), Domain::ReadOnly),
    (atom!("min_integer"), Domain::ReadOnly),
    (atom!("float_max"), Domain::ReadOnly),
    (atom!("float_min"), Domain::ReadOnly),
    (atom!("version_data"), Domain::ReadOnly),
    (atom!("argv"), Domain::Term),
    (atom!("os_argv"), Domain::Term),
    (atom!("executable"), Domain::ReadOnly),
    (atom!("pid"), Domain::ReadOnly),
    (atom!("cpu_count"), Domain::Integer),
];

pub(super) fn all() -> impl Iterator<Item = (Atom, Domain)> {
    PLAIN
        .iter()
        .map(|&(name, domain, _)| (name, domain))
        .chain(LIVE.iter().chain(COMPUTED).copied())
}

pub(super) fn value(m: &mut Machine, name: Atom) -> Result<Option<Term>, Exception> {
    let either = |chosen: bool, yes: Atom, no: Atom| if chosen { yes.term() } else { no.term() };
    Ok(Some(match name {
        atom!("iso") => boolean(m.flags.iso),
        atom!("char_conversion") => boolean(m.flags.char_conversion),
        atom!("double_quotes") => translate(m.flags.double_quotes, QUOTES, QUOTE_NAMES).term(),
        atom!("unknown") => translate(m.flags.unknown, UNKNOWNS, UNKNOWN_NAMES).term(),
        atom!("float_overflow") => {
            either(m.flags.overflow_is_infinity, atom!("infinity"), atom!("error"))
        }
        atom!("float_zero_div") => {
            either(m.flags.zero_division_is_infinity, atom!("infinity"), atom!("error"))
        }
        atom!("float_undefined") => either(m.flags.undefined_is_nan, atom!("nan"), atom!("error")),
        atom!("stack_limit") => Term::index(m.stack_limit()),
        atom!("max_integer") => m.heap.integer(i64::MAX),
        atom!("min_integer") => m.heap.integer(i64::MIN),
        atom!("float_max") => m.heap.float(f64::MAX),
        atom!("float_min") => m.heap.float(f64::MIN_POSITIVE),
        atom!("version_data") => {
            m.heap.compound(atom!("swi"), &[Term::int(9), Term::int(0), Term::int(4), Term::NIL])
        }
        atom!("argv")
        | atom!("os_argv")
        | atom!("executable")
        | atom!("pid")
        | atom!("cpu_count") => {
            m.touch_world()?;
            about_process(m, name)
        }
        _ => return Ok(PLAIN.iter().find(|plain| plain.0 == name).map(|plain| plain.2)),
    }))
}

fn about_process(m: &mut Machine, name: Atom) -> Term {
    let words = std::env::args_os().map(|word| word.to_string_lossy().into_owned());
    let words: Vec<String> = match name {
        atom!("argv") => m.flags.argv.clone().unwrap_or_else(|| words.skip(1).collect()),
        atom!("os_argv") => words.collect(),
        atom!("executable") => {
            return m
                .atoms
                .intern(&std::env::current_exe().unwrap_or_default().to_string_lossy())
                .term();
        }
        atom!("pid") => return Term::int(std::process::id().into()),
        _ => return Term::index(std::thread::available_parallelism().map_or(1, usize::from)),
    };
    m.heap.list(words.iter().map(|word| m.atoms.intern(word).term()))
}

/// Gives a live flag a value from its domain. False for any other flag.
pub(super) fn assign(m: &mut Machine, name: Atom, value: Term) -> bool {
    let atom = value.as_atom().unwrap_or(Atom::NIL);
    match name {
        atom!("iso") => m.flags.iso = value == TRUE,
        atom!("char_conversion") => m.flags.char_conversion = value == TRUE,
        atom!("double_quotes") => m.flags.double_quotes = translate(atom, QUOTE_NAMES, QUOTES),
        atom!("unknown") => m.flags.unknown = translate(atom, UNKNOWN_NAMES, UNKNOWNS),
        atom!("float_overflow") => m.flags.overflow_is_infinity = atom != atom!("error"),
        atom!("float_zero_div") => m.flags.zero_division_is_infinity = atom != atom!("error"),
        atom!("float_undefined") => m.flags.undefined_is_nan = atom != atom!("error"),
        atom!("stack_limit") => {
            m.set_stack_limit(value.as_int().map_or(usize::MAX, |bytes| bytes.max(0) as usize))
        }
        _ => return false,
    }
    true
}

pub(super) fn boolean(value: bool) -> Term {
    if value { TRUE } else { FALSE }
}

/// The item of `to` that stands where `item` does in `from`.
fn translate<From: PartialEq, To: Copy, const N: usize>(
    item: From,
    from: [From; N],
    to: [To; N],
) -> To {
    to[from.iter().position(|known| *known == item).unwrap_or(0)]
}
