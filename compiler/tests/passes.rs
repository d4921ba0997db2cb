//! What each pass prints for small programs.
//!
//! A test is a file `passes/PASS/NAME.pl`: a program, the line `end_of_file.`, and what the pass makes
//! of it. `PLC_BLESS=1` rewrites that part. Where a listing is long, a comment `% show: TEXT` keeps
//! only the paragraphs whose first line holds the text.

use std::path::Path;
use std::sync::Arc;
use std::{env, fs};

use plc_compiler::{Library, Options, Output, Stage, compile};
use plc_services::load::{Input, Source};

const END: &str = "end_of_file.\n";

fn listing(program: &str, stop_at: Stage) -> String {
    let source = Source { name: "test.pl".into(), text: program.into() };
    let options =
        Options { inputs: vec![Input::Text(Arc::new(source))], stop_at, ..Options::default() };
    let compilation = compile(&options, &Library::from_sources(plc_stdlib::SOURCES));
    let Some(Output::Text(text)) = compilation.output else {
        panic!("{:?}", compilation.diagnostics)
    };
    let shown: Vec<&str> =
        program.lines().filter_map(|line| line.strip_prefix("% show: ")).collect();
    let is_shown = |paragraph: &&str| {
        let heading = paragraph.trim_start().lines().next().unwrap_or_default();
        shown.is_empty() || shown.iter().any(|text| heading.contains(text))
    };
    text.split_inclusive("\n\n").filter(is_shown).collect::<String>().trim().into()
}

fn check(pass: &str, stage: Stage) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/passes").join(pass);
    let mut faults = String::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let text = fs::read_to_string(&path).unwrap();
        let (program, expected) = text.split_once(END).unwrap_or((&text, ""));
        let actual = listing(program, stage);
        assert!(!actual.is_empty(), "{} shows nothing", path.display());
        if env::var_os("PLC_BLESS").is_some() {
            fs::write(&path, format!("{}\n\n{END}\n{actual}\n", program.trim_end())).unwrap();
        } else if actual != expected.trim() {
            faults += &format!("{} now gives:\n{actual}\n\n", path.display());
        }
    }
    assert!(faults.is_empty(), "{faults}");
}

macro_rules! passes {
    ($($pass:ident => $stage:ident,)*) => {
        $(#[test] fn $pass() { check(stringify!($pass), Stage::$stage) })*
    };
}

// The specializer has `specialize.rs`.
passes! {
    load => Loaded,
    normalize => Normalized,
    effects => Effects,
    analyze => Analysis,
    lower => Lowered,
    infer => Ir,
    codegen => Assembly,
}
