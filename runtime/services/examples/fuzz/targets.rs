//! What is fuzzed: how to make an input for each target, and what must hold when it is run.

use std::io;
use std::sync::Arc;

use plc_engine::database::{Kept, USER};
use plc_engine::machine::Machine;
use plc_services::load::{Input, Libraries, Source, load_program};
use plc_services::streams::format_to_string;
use plc_services::syntax::{read_clause, read_term_from_text, term_to_string};
use plc_syntax::{Cursor, ReadOptions, WriteOptions, decode_source};

use crate::mutate::Mutator;

pub struct Target {
    pub name: &'static str,
    pub generate: fn(&mut Mutator) -> Vec<u8>,
    pub run: fn(&[u8]),
}

pub const ALL: [Target; 3] = [
    Target { name: "reader", generate: damaged_text, run: read },
    Target { name: "loader", generate: damaged_program, run: load },
    Target { name: "format", generate: damaged_template, run: format },
];

#[rustfmt::skip]
const TOKENS: &[&str] = &[
    "(", ")", "[", "]", "{", "}", "|", ",", ".", ". ", "'", "\"", "`", "\\", "/*", "*/", "%", "0'", "0x",
    "0b", "36'", "1e999", "1.0Inf", "1.5NaN", "1_000", "\\x41\\", "\\u00e9", "\\U0010ffff", "\\z", "\\\n",
    "\r", "\0", "\u{a0}", "\u{feff}", "“", "’", "é", "語", "😀", ":-", "-->", "- ", "\\+", "dynamic", "_",
];

#[rustfmt::skip]
const TERMS: &[&str] = &[
    "_", "X", "a", "''", "'é語'", "[]", "{}", "0", "1", "7", "-1", "1025", "1114112", "4611686018427387904",
    "-100000000000000000000000", "1.5", "-0.0", "1.0e308", "1.0Inf", "1.5NaN", "\"é\"", "`ab`", "[a|_]",
    "[a, 1]", "[-1]", "f()", "f(X, X)", "'$VAR'(1)", "[quoted(true)]", "[max_depth(1)]", "user", "system",
    "lists", "m:p", "X:p", "p/1", "p//1", "!", "true", "(a, 1)", "(a :- b)", "end_of_file", "write(x)",
];

#[rustfmt::skip]
const DECLARATIONS: &[&str] = &[
    "dynamic", "table", "tor", "discontiguous", "multifile", "meta_predicate", "module", "use_module",
    "reexport", "include", "initialization", "if", "elif", "op", "abolish", "term_expansion", "export",
    "set_prolog_flag", "goal_expansion", ".\n:- ", ".\n:- else.\n", ".\n:- endif.\n", " --> ", " => ",
];

#[rustfmt::skip]
const DIRECTIVES: &[&str] = &[
    "w", "p", "q", "k", "W", "a", "s", "c", "d", "D", "I", "e", "f", "g", "r", "R", "~", "n", "N", "i", "t",
    "|", "+", "@", "é", "",
];

const COUNTS: &[&str] =
    &["", "", "", "*", "0", "1", "2", "36", "400", "`é", "`", ":", "99999999999999999999"];

fn damaged_text(mutator: &mut Mutator) -> Vec<u8> {
    let text = mutator.lines(12);
    mutator.damage(text, TOKENS)
}

fn damaged_program(mutator: &mut Mutator) -> Vec<u8> {
    let text = [mutator.lines(40), mutator.lines(10)].concat();
    mutator.damage(text, &[TERMS, DECLARATIONS].concat())
}

/// A list of arguments on the first line, and a template after it.
fn damaged_template(mutator: &mut Mutator) -> Vec<u8> {
    let count = mutator.below(5);
    let directive = |_| format!("~{}{}", mutator.one_of(COUNTS), mutator.one_of(DIRECTIVES));
    let mut template: Vec<u8> = (0..=count).map(directive).collect::<String>().into();
    if mutator.below(3) == 0 {
        template = mutator.damage(template, TOKENS);
    }
    let arguments: Vec<_> = (0..count + mutator.below(3)).map(|_| mutator.one_of(TERMS)).collect();
    [format!("[{}]\n", arguments.join(", ")).into(), template].concat()
}

fn new_machine() -> io::Result<Box<Machine>> {
    let mut m = plc_services::new_machine(plc_services::runtime_atoms())?;
    m.services[&plc_services::load::LOADER].libraries =
        Libraries::from_sources(plc_stdlib::SOURCES);
    m.set_stack_limit(16 << 20);
    Ok(m)
}

/// The reader always moves on, its errors lie in the text, and what it gives can be read again.
fn read(bytes: &[u8]) {
    let (mut m, text) = (new_machine().unwrap(), decode_source(bytes));
    for iso in [false, true] {
        let (options, mut cursor) =
            (ReadOptions { iso, ..m.flags.read_options(USER) }, Cursor::default());
        loop {
            let before = cursor.offset;
            match read_clause(&mut m, &text, &mut cursor, options) {
                Ok(None) => break,
                Ok(Some(_)) if iso => {}
                Ok(Some(clause)) => {
                    let written = term_to_string(&m, clause.term, &WriteOptions::CANONICAL);
                    let again =
                        read_term_from_text(&mut m, &written, options).expect(&written).term;
                    assert_eq!(term_to_string(&m, again, &WriteOptions::CANONICAL), written);
                }
                Err(error) => assert!(text.get(error.span.clone()).is_some(), "{error}"),
            }
            assert!(cursor.offset > before, "the reader is stuck");
        }
    }
}

/// The compiler's loader keeps the input away from the world. Each message lies in its source.
fn load(bytes: &[u8]) {
    let source = Arc::new(Source { name: "fuzz.pl".into(), text: decode_source(bytes) });
    let mut program = load_program(new_machine, &[Input::Text(source)]).unwrap();
    for diagnostic in &program.diagnostics {
        let location = diagnostic.location.as_ref().expect(&diagnostic.message);
        assert!(location.source.text.get(location.span.clone()).is_some(), "{diagnostic:?}");
    }
    plc_services::load::freeze_program(&mut program.machine, |_| Kept::ClausesForReloading);
}

/// Text and an error are both right.
fn format(bytes: &[u8]) {
    let (mut m, text) = (new_machine().unwrap(), String::from_utf8_lossy(bytes));
    let (arguments, template) = text.split_once('\n').expect("two lines");
    let options = m.flags.read_options(USER);
    let arguments = read_term_from_text(&mut m, arguments, options).unwrap().term;
    let template = m.heap.string(template);
    m.sandbox = Some(100_000);
    let _ = format_to_string(&mut m, template, arguments);
}
