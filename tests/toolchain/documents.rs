//! Runs the commands and programs in the README and the manual, each page in a folder of its own.
//!
//! | Block | What must hold |
//! |---|---|
//! | `prolog` | It passes `plc check`. Each `?- Query.` gets the answer below it |
//! | `prolog NAME.pl` | The same, and it is saved for the commands that follow |
//! | `console` | Each `$ command` prints what is below it, where a line `...` is any lines |
//! | `sh` | It succeeds, apart from the lines that need the checkout or install something |

use std::fs;
use std::path::Path;

use crate::desk::Desk;
use crate::support::{files_below, project_path};

/// Commands that build plc or time it.
const NOT_RUN: &[&str] = &["cargo ", "git clone", "cd ", ".ci/", "bench/"];

/// The header and the text of each fenced block.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("\n```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
}

/// The lines before the first marker, and the text that follows each marker at the start of a line.
fn split_at_marker(text: &str, marker: &str) -> (String, Vec<String>) {
    let text = format!("\n{text}");
    let mut parts: Vec<_> =
        text.split(&format!("\n{marker}")).map(|it| format!("{it}\n")).collect();
    (parts.remove(0), parts)
}

fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match (expected, actual) {
        (["...", rest @ ..], _) => (0..=actual.len()).any(|from| matches(rest, &actual[from..])),
        ([wanted, rest @ ..], [line, lines @ ..]) => wanted == line && matches(rest, lines),
        _ => expected.is_empty() && actual.is_empty(),
    }
}

struct Page {
    desk: Desk,
    /// The files that its Prolog blocks have been saved in.
    programs: Vec<String>,
    runs: usize,
    faults: Vec<String>,
}

impl Page {
    fn expect(&mut self, command: &str, expected: &str) {
        fn lines(text: &str) -> Vec<&str> {
            text.lines().map(str::trim_end).filter(|line| !line.is_empty()).collect()
        }
        // A page shows a status by asking for it.
        let actual = self.desk.run(&format!("{command}\ntrue"));
        self.runs += 1;
        if !matches(&lines(expected), &lines(&actual)) {
            self.faults
                .push(format!("$ {command}\nshould print:\n{expected}\nbut printed:\n{actual}"));
        }
    }

    fn succeed(&mut self, script: &str) {
        self.expect(&format!("(set -e\n{script}\n) > log 2>&1 || {{ cat log; echo failed; }}"), "");
    }

    fn prolog(&mut self, name: Option<&str>, text: &str) {
        let (clauses, queries) = split_at_marker(text, "?- ");
        if !clauses.trim().is_empty() {
            let name = name.map_or(format!("block{}.pl", self.programs.len()), String::from);
            self.desk.write(&name, &clauses[1..]);
            self.succeed(&format!("plc check {name}"));
            self.programs.push(name);
        }
        for exchange in queries {
            let (query, answer) = exchange.split_once(".\n").expect("a query ends its line");
            let replies = ";\n".repeat(answer.matches(" ;\n").count());
            self.desk.write("query", format!("{query}.\n{replies}"));
            self.expect(&format!("plc repl {} < query", self.programs.join(" ")), answer);
        }
    }

    fn run(&mut self, header: &str, text: &str) {
        let is_run = |line: &&str| !NOT_RUN.iter().any(|start| line.contains(start));
        match header.split_whitespace().collect::<Vec<_>>()[..] {
            ["prolog"] => self.prolog(None, text),
            ["prolog", name] => self.prolog(Some(name), text),
            ["sh"] => self.succeed(&text.lines().filter(is_run).collect::<Vec<_>>().join("\n")),
            ["console"] => {
                for exchange in split_at_marker(text, "$ ").1 {
                    let (command, output) = exchange.split_once('\n').expect("it ends a line");
                    if is_run(&command) {
                        self.expect(command, output);
                    }
                }
            }
            _ => {}
        }
    }
}

fn run_page(path: &Path) -> Page {
    let mut page =
        Page { desk: Desk::with(&[]), programs: Vec::new(), runs: 0, faults: Vec::new() };
    for example in files_below(&project_path("examples"), "pl") {
        let name = example.strip_prefix(project_path("")).unwrap().to_str().unwrap();
        page.desk.write(name, fs::read(&example).unwrap());
    }
    blocks(&fs::read_to_string(path).unwrap()).for_each(|(header, text)| page.run(header, text));
    page
}

#[test]
fn the_manual_is_true() {
    let (mut runs, mut faults) = (0, Vec::new());
    for path in
        files_below(&project_path("docs"), "md").into_iter().chain([project_path("README.md")])
    {
        let page = run_page(&path);
        runs += page.runs;
        faults.extend(page.faults.iter().map(|fault| format!("{}: {fault}", path.display())));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(runs > 20, "only {runs} commands were found");
}

#[test]
fn links_lead_somewhere() {
    for path in
        files_below(&project_path("docs"), "md").into_iter().chain([project_path("README.md")])
    {
        let text = fs::read_to_string(&path).unwrap();
        let targets = text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|it| it.ends_with(".md") && !it.contains("://")) {
            assert!(path.with_file_name(target).exists(), "{}: {target}", path.display());
        }
    }
}

#[test]
fn the_release_archive_runs_every_example() {
    let (script, plc) = (project_path(".ci/release"), env!("CARGO_BIN_EXE_plc"));
    let shown = Desk::with(&[]).run(&format!("'{}' --binary '{plc}' --into .", script.display()));
    assert!(shown.ends_with(".tar.gz\n"), "{shown}");
}
