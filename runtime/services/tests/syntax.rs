//! The reader and the writer against each other, and against text and templates made at random.
//!
//! `PROPTEST_CASES=10000000 cargo test -p plc-runtime --test syntax` makes a long fuzzing run.

use std::cell::RefCell;

use plc_engine::machine::{Exception, Machine};
use plc_services::runtime_atoms;
use plc_services::streams::format_to_string;
use plc_services::syntax::{
    declare_operators, parse_number, read_clause, read_term_from_text, term_to_string,
};
use plc_syntax::{
    ClauseScanner, Cursor, OpKind, Operators, ReadOptions, WriteOptions, decode_source,
};
use plc_term::{Term, identical};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

/// Runs `work` on a machine in its first state, as far as syntax goes.
fn with_machine<T>(iso: bool, work: impl FnOnce(&mut Machine) -> T) -> T {
    thread_local! {
        static MACHINE: RefCell<Box<Machine>> = RefCell::new(new_machine());
    }
    fn new_machine() -> Box<Machine> {
        plc_services::new_machine(runtime_atoms()).unwrap()
    }
    MACHINE.with_borrow_mut(|m| {
        if m.heap.used_words() > 1 << 20 {
            *m = new_machine();
        }
        m.operators = Operators::default();
        m.flags.iso = iso;
        work(m)
    })
}

fn options(m: &mut Machine) -> ReadOptions {
    let user = m.atoms.intern("user");
    m.flags.read_options(user)
}

fn read(m: &mut Machine, text: &str) -> Term {
    let options = options(m);
    read_term_from_text(m, text, options).unwrap_or_else(|error| panic!("{text}: {error}")).term
}

/// Each clause of a file as it is written back, or its error.
fn transcript(source: &[u8], iso: bool) -> Vec<String> {
    with_machine(iso, |m| {
        let (text, options) = (decode_source(source), options(m));
        let (mut cursor, mut lines) = (Cursor::default(), Vec::new());
        loop {
            let before = cursor.offset;
            match read_clause(m, &text, &mut cursor, options) {
                Ok(None) => return lines,
                Ok(Some(clause)) => {
                    lines.extend(clause.warning.map(|warning| format!("warning {warning}")));
                    lines.push(term_to_string(m, clause.term, &WriteOptions::QUOTED));
                }
                Err(error) => {
                    assert!(text.get(error.span.clone()).is_some(), "{error:?}");
                    let hint = error.hint.as_deref().unwrap_or_default();
                    lines.push(format!("{error} ({hint})").replace(" syntax error:", ""));
                }
            }
            assert!(cursor.offset > before, "no progress in {text:?}");
        }
    })
}

#[test]
fn each_slip_is_named_and_reading_goes_on() {
    let slips: &[(&[u8], &str)] = &[
        (b"a(1)\n", "1:4: missing full stop (end the clause"),
        (b"a :- b,\n  c\n", "2:3: missing full stop"),
        (b"a :- b\n  c.\n", "2:3: operator expected (a comma or a full stop may be missing"),
        (b"a :- write('hi).\n", "1:12: unclosed quote (close it with '"),
        (b"a :- write('hi),\n  nl.\n", "1:12: unclosed quote"),
        (b"a :- write(\"hi). % c\n", "1:12: unclosed quote (close it with \""),
        (b"a :- f(g(x),\n  b.\n", "2:4: unclosed bracket (the `(` at line 1, column 7 needs a `)`"),
        (b"a([x, y)).\n", "1:8: unclosed bracket (the `[` at line 1, column 3 needs a `]`"),
        (b"a(x)).\n", "1:5: this bracket closes nothing"),
        (b"a (x).\n", "1:3: operator expected (remove the space"),
        (b"a(x,).\n", "1:5: term expected (add a term after `,`"),
        (b"a :- b, .\n", "1:9: an operator lacks its operand"),
        (b"a = b = c.\n", "1:7: operator priority clash (add brackets"),
        (
            b"a :- X #= 1.\n",
            "1:8: operator expected (`#=` is an operator only after `:- use_module(library(clpfd)).`",
        ),
        (b"a :- b tor c.\n", "1:8: operator expected (`tor` is an operator only after"),
        (b"a :- X <= 1.\n", "1:8: operator expected (`less than or equal` is written =<"),
        (b"a('\\q').\n", "1:3: unknown escape `\\q`"),
        ("a(“x”).\n".as_bytes(), "1:3: illegal character U+201C (this is a curly quote"),
        (
            "a(b\u{200b}).\n".as_bytes(),
            "1:4: illegal character U+200B (this character is invisible",
        ),
        (b"a('caf\xe9').\n", "1:7: byte 0xE9 is not valid UTF-8 (save the file as UTF-8"),
        (b"a(caf\xe9).\n", "1:6: byte 0xE9 is not valid UTF-8"),
    ];
    for (slip, expected) in slips {
        let lines = transcript(&[slip, &b"next('A').\n"[..]].concat(), false);
        assert!(lines[0].starts_with(expected), "{lines:?}");
        assert_eq!(lines[1..], ["next('A')"], "after {expected}");
    }
}

#[test]
fn the_end_of_a_file_can_be_at_fault() {
    assert!(transcript(b"a.\nb", false)[1].starts_with("2:1: missing full stop"));
    assert!(transcript(b"a.\n/* b.\n", false)[1].starts_with("2:1: unclosed comment"));
    assert_eq!(transcript(b"a. % caf\xe9\n/* \xff */ b.", false), ["a", "b"]);
}

#[test]
fn a_file_without_full_stops_is_one_error() {
    let lines = transcript("row(1, a)\n".repeat(10_000).as_bytes(), false);
    assert!(lines.len() == 1 && lines[0].starts_with("1:9: missing full stop"), "{lines:?}");
}

#[test]
fn a_no_break_space_is_a_warning_or_under_iso_an_error() {
    let source = "a :-\u{a0}b. % \u{a0}\nc('\u{a0}').".as_bytes();
    let complaint = "1:5: syntax error: no-break space outside quotes";
    assert_eq!(
        transcript(source, false),
        [&format!("warning {complaint}"), "a:-b", "c('\\xA0\\')"]
    );
    assert!(transcript(source, true)[0].starts_with("1:5: no-break space"));
}

#[test]
fn the_dialects_differ_where_they_should() {
    const ERROR: &str = "";
    for (text, swi, iso) in [
        ("- 1", "- 1", "-1"),
        ("-(1)", "- 1", "- (1)"),
        ("-(1^2)", "- 1^2", "- (1^2)"),
        ("'-'1", ERROR, "-1"),
        ("f(a:-b)", "f((a:-b))", ERROR),
        ("* = *", "(*)=(*)", ERROR),
        ("[-,f(*),(:-)]", "[-,f(*),:-]", "[-,f(*),:-]"),
        ("f()", "f()", ERROR),
        ("1e3", "1000.0", ERROR),
        ("1_000", "1000", ERROR),
        ("0''", "39", ERROR),
        ("0'''", "39", "39"),
        ("'\\e'", "'\\x1B\\'", ERROR),
        ("'\\x41'", "'A'", ERROR),
        ("'a\tb'", "'a\\tb'", ERROR),
        ("'a\\\n b'", "ab", "'a b'"),
        ("'$VAR'('A')", "A", "'$VAR'('A')"),
    ] {
        for (is_iso, expected) in [(false, swi), (true, iso)] {
            let found = with_machine(is_iso, |m| {
                let options = options(m);
                let clause = read_term_from_text(m, text, options).ok()?;
                Some(term_to_string(m, clause.term, &WriteOptions::QUOTED))
            });
            assert_eq!(found.as_deref().unwrap_or(ERROR), expected, "{text}, iso {is_iso}");
        }
    }
}

#[test]
fn depth_and_length_take_no_native_stack() {
    let nested =
        |open: &str, close: &str| format!("{}a{}", open.repeat(200_000), close.repeat(200_000));
    let long_list = format!("[{}]", nested("a,", ""));
    for text in
        [nested("f(", ",x)"), nested("[", "]"), nested("a^", ""), nested("", "+a"), long_list]
    {
        with_machine(false, |m| {
            let term = read(m, &text);
            assert!(term_to_string(m, term, &WriteOptions::QUOTED) == text);
        });
    }
}

// Properties

/// Names of every lexical kind, which the random operator tables and the random terms share.
const NAMES: &[&str] = &[
    "a", "e", "f", "x1", "mod", "dynamic", "é", "日本", "-", "+", "*", "/", "\\", "\\+", "=", "^",
    ":-", "..", "#", "→", "/*", ".", ",", "|", ";", "!", "[]", "{}", "", " ", "A", "_", "0", "a b",
    "'", "\n", "%", "$VAR",
];

#[derive(Clone, Debug)]
enum Tree {
    Atom(String),
    Integer(i128),
    Float(f64),
    Compound(&'static str, Vec<Tree>),
}

impl Tree {
    fn arbitrary() -> impl Strategy<Value = Tree> {
        let leaf = prop_oneof![
            8 => select(NAMES).prop_map(|name| Tree::Atom(name.into())),
            1 => prop::collection::vec(any::<char>(), 0..3).prop_map(|it| Tree::Atom(it.iter().collect())),
            4 => (-2..3i128).prop_map(Tree::Integer),
            1 => any::<i128>().prop_map(Tree::Integer),
            1 => prop_oneof![any::<f64>(), select(&[1.0, -1.0, 0.0, -0.0][..])].prop_map(Tree::Float),
        ];
        leaf.prop_recursive(5, 24, 2, |inner| {
            (select(NAMES), prop::collection::vec(inner, 1..3))
                .prop_map(|(name, arguments)| Tree::Compound(name, arguments))
        })
    }

    fn build(&self, m: &mut Machine) -> Term {
        match self {
            Tree::Atom(name) => m.atoms.intern(name).term(),
            Tree::Integer(value) => m.heap.big(&(*value).into()),
            Tree::Float(value) => m.heap.float(*value),
            Tree::Compound(name, arguments) => {
                let arguments: Vec<Term> = arguments.iter().map(|it| it.build(m)).collect();
                let name = m.atoms.intern(name);
                m.heap.compound(name, &arguments)
            }
        }
    }
}

fn operator_tables() -> impl Strategy<Value = Vec<(i64, OpKind, &'static str)>> {
    let priorities = select(&[0, 1, 200, 200, 200, 400, 700, 999, 1000, 1100, 1200][..]);
    prop::collection::vec((priorities, select(&OpKind::ALL[..]), select(NAMES)), 0..40)
}

/// Text that is close enough to Prolog to reach the far corners of the reader.
fn near_prolog() -> impl Strategy<Value = Vec<u8>> {
    const PIECES: &[&str] = &[
        "(", ")", "[", "]", "{", "}", "\"", "`", "\\", "0'", "0x", "1", "2'", "1.0", "e9", "Inf",
        "_", " ", " ", ". ", ".\n", "*/", "\\x", "\\u", "\\c", "\r", "\u{a0}", "“", "²", "tor",
    ];
    let piece = prop_oneof![
        10 => select(PIECES).prop_map(Vec::from),
        10 => select(NAMES).prop_map(Vec::from),
        1 => prop::collection::vec(any::<u8>(), 1..4),
    ];
    prop::collection::vec(piece, 0..24).prop_map(|pieces| pieces.concat())
}

fn templates() -> impl Strategy<Value = String> {
    const COUNTS: &[&str] =
        &["", "", "", "*", "0", "2", "40", "70000", "`é", "`", ":", "99999999999999999999"];
    let directives: Vec<char> = "wqkWascdDIefgrR~nNit|+zé".chars().collect();
    let piece = (select(&["", "a", "é\t", "\n"][..]), select(COUNTS), select(directives));
    prop::collection::vec(piece.prop_map(|(text, count, c)| format!("{text}~{count}{c}")), 0..6)
        .prop_map(|pieces| pieces.concat())
}

fn configuration() -> Config {
    let config = Config { failure_persistence: None, ..Config::default() };
    if std::env::var_os("PROPTEST_CASES").is_some() {
        return config;
    }
    Config { cases: 5000, rng_seed: RngSeed::Fixed(1), ..config }
}

proptest! {
    #![proptest_config(configuration())]

    #[test]
    fn what_is_written_reads_back(iso: bool, table in operator_tables(), tree in Tree::arbitrary()) {
        with_machine(true, |m| {
            // The standard's rules keep out the tables that are ambiguous.
            for (priority, kind, name) in table {
                let (module, name) = (options(m).module, m.atoms.intern(name).term());
                _ = declare_operators(m, module, Term::int(priority), kind.name().term(), name);
            }
            m.flags.iso = iso;
            let term = tree.build(m);
            let quoted = WriteOptions { numbervars: false, ..WriteOptions::QUOTED };
            for style in [quoted, WriteOptions { spaced: true, ..quoted }, WriteOptions::CANONICAL] {
                let text = term_to_string(m, term, &WriteOptions { full_stop: true, ..style });
                let back = read(m, &text);
                let canonical = term_to_string(m, back, &WriteOptions::CANONICAL);
                assert!(identical(back, term), "{text} was read as {canonical}");
            }
        });
    }

    #[test]
    fn any_file_is_read_to_its_end(iso: bool, source in near_prolog()) {
        let lines = transcript(&source, iso);
        prop_assert!(lines.len() <= 2 * source.len());
    }

    #[test]
    fn a_number_is_one_to_the_reader_too(source in near_prolog()) {
        with_machine(false, |m| {
            let text = decode_source(&source);
            if let (Ok(number), false) = (parse_number(m, &text), text.contains('+')) {
                assert!(identical(number, read(m, &text)), "{text}");
            }
        });
    }

    #[test]
    fn a_stream_ends_a_clause_where_a_file_does(iso: bool, source in near_prolog()) {
        let text = decode_source(&source);
        let end = |scanner: &mut dyn FnMut(&str) -> bool| {
            text.match_indices(". ").map(|(at, _)| at + 2).find(|&end| scanner(&text[..end]))
        };
        let mut piecemeal = ClauseScanner::default();
        prop_assert_eq!(
            end(&mut |text| piecemeal.is_complete(text, iso)),
            end(&mut |text| ClauseScanner::default().is_complete(text, iso))
        );
    }

    #[test]
    fn any_template_gives_text_or_an_error(
        template in templates(),
        values in prop::collection::vec(Tree::arbitrary(), 0..5),
    ) {
        with_machine(false, |m| {
            let values: Vec<Term> = values.iter().map(|it| it.build(m)).collect();
            let (template, values) = (m.heap.string(&template), m.heap.list(values));
            let outcome = format_to_string(m, template, values);
            assert!(matches!(outcome, Ok(_) | Err(Exception::Ball(_) | Exception::Overflow)));
        });
    }
}
