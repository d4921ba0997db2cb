//! The command line: calls right and wrong, scripts, the cache, and sources however they are saved.

use insta::assert_snapshot;

use crate::desk::Desk;

pub const HELLO: &str = ":- initialization(main).\nmain :- writeln(hello).\n";

#[test]
fn wrong_calls_exit_with_2() {
    let desk = Desk::with(&[("a.pl", HELLO)]);
    let calls = [
        "",
        "run",
        "check",
        "-o a",
        "a.pl --emit=song",
        "a.pl --what",
        "a.pl --emit=ir --dep-file d",
        "a.pl -o out --dep-file ../work/out",
    ];
    for call in calls {
        let shown = desk.run(&format!("plc {call}"));
        assert!(shown.ends_with("[exit status: 2]\n"), "plc {call}: {shown}");
    }
}

#[test]
fn it_describes_itself() {
    let desk = Desk::with(&[]);
    assert_eq!(desk.run("plc --version"), format!("plc {}\n", env!("CARGO_PKG_VERSION")));
    assert!(desk.run("plc --help").contains("Examples:\n  plc model.pl"));
    assert!(desk.run("plc man").contains(".TH plc 1"));
    assert!(desk.run("plc man").contains("[OPTIONS] <FILE>..."));
    for shell in ["bash", "zsh", "fish"] {
        assert!(desk.run(&format!("plc completions {shell}")).contains("deny-warnings"), "{shell}");
    }
}

#[test]
fn a_script_gets_its_arguments() {
    let body = ":- initialization(main, main).\nmain(Words) :- print(\"a\"-Words), nl, halt(3).\n";
    let desk = Desk::with(&[
        ("plain", &format!("#!/usr/bin/env plc\n{body}")),
        ("strict", &format!("#!/usr/bin/env -S plc run --iso\n{body}")),
    ]);
    assert_snapshot!(desk.transcript(&[
        "chmod +x plain strict",
        "./plain --help 'b c'",
        "./strict -o x",
        "env _=./plain ./plain -o x",
        "plc run ./plain -- x",
        "plc ./plain -o built && ./built x",
        "ls",
    ]));
}

#[test]
fn a_build_is_reused_until_a_source_changes() {
    let main = ":- include(part).\n:- initialization((word(W), writeln(W))).\nspare(X).\n";
    let desk = Desk::with(&[("a.pl", main), ("part.pl", "word(old).\n")]);
    let first = desk.run("plc run a.pl");
    assert!(first.starts_with("warning") && first.ends_with("old\n"), "{first}");
    // Without a linker, only a cached build can run.
    assert_eq!(desk.run("CC=false plc run a.pl"), first);
    assert!(desk.run("CC=false plc run -O0 a.pl").contains("linking failed"));
    let changed = desk.run("echo 'word(new).' > n; touch -r part.pl n; mv n part.pl; plc run a.pl");
    assert!(changed.ends_with("new\n"), "{changed}");
    assert_eq!(desk.run("for f in ~/.cache/plc/*; do echo junk > $f; done; plc run a.pl"), changed);
    assert_eq!(desk.run("HOME=/dev/null plc run a.pl"), changed);
}

#[test]
fn a_source_may_be_a_pipe() {
    let desk = Desk::with(&[]);
    for word in ["one", "two"] {
        let script = format!("echo 'go :- writeln({word}).' | plc run /dev/stdin -g go");
        assert_eq!(desk.run(&script), format!("{word}\n"));
    }
}

#[test]
fn odd_names_are_only_names() {
    let folder = "-é \"b\" $c's";
    let desk = Desk::with(&[(&format!("{folder}/part.pl"), HELLO)]);
    desk.write(&format!("{folder}/-m n.pl"), ":- include(part).");
    assert_snapshot!(desk.transcript(&[
        "plc --dep-file d -- */-m*.pl && './-m n' && cat d",
        "cd ./-é* && TMPDIR=$PWD plc -o -x ./-m*.pl && ./-x",
        "d=$(printf 'l\\351'); cp -r ./-é* $d && cd $d && plc run ./-m*.pl",
        "plc run l*/-m*.pl",
    ]));
}

#[test]
fn any_way_of_saving_gives_the_same_program() {
    let text = "% é\n:- initialization((atom_length('é\\\n', N),\n writeln(N))).\n";
    let utf16: Vec<u8> =
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin_1 = |text: &str| text.chars().map(|it| it as u8).collect::<Vec<u8>>();
    let desk = Desk::with(&[]);
    for bytes in [
        text.into(),
        format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
        text.replace('\n', "\r").into(),
        utf16.clone(),
        latin_1(&format!(":- encoding(iso_latin_1).\n{text}")),
    ] {
        desk.write("a.pl", bytes);
        assert_eq!(desk.run("plc run a.pl"), "1\n");
    }
    desk.write("latin.pl", latin_1(text));
    desk.write("unmarked.pl", &utf16[2..]);
    assert_snapshot!(desk.transcript(&["plc run latin.pl", "plc run unmarked.pl"]));
}

#[test]
fn the_same_input_gives_the_same_bytes() {
    let desk = Desk::with(&[("a.pl", HELLO), ("elsewhere/a.pl", HELLO)]);
    assert_eq!(desk.run("plc a.pl && cd elsewhere && plc a.pl && cmp a ../a"), "");
}

#[test]
fn specialized_text_sets_only_the_flags_that_the_program_did() {
    let desk =
        Desk::with(&[("a.pl", ":- set_prolog_flag(unknown, fail).\n:- initialization(nl).\n")]);
    let flags = desk.run("plc a.pl --emit=specialized | grep flag");
    assert_eq!(flags, ":- create_prolog_flag(unknown, fail, [type(atom)]).\n");
}

#[test]
fn a_profiler_can_name_the_functions_of_the_runtime() {
    let desk = Desk::with(&[("a.pl", ":- initialization(true).\n")]);
    desk.run("plc a.pl");
    let executable = std::fs::read(desk.path("a")).unwrap();
    let symbol = b"plc_term9collector";
    assert!(executable.windows(symbol.len()).any(|bytes| bytes == symbol));
}
