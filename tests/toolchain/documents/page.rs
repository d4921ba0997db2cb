//! Runs the blocks of one page, in order and in a folder of its own.

use std::fs;
use std::path::Path;

use super::checkout::{self, Verdict};
use super::slow::{self, needs_the_checkout};
use crate::desk::Desk;
use crate::support::{files_below, project_path};

const FENCE: &str = "```";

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

pub struct Page {
    desk: Desk,
    /// The files that its Prolog blocks have been saved in.
    programs: Vec<String>,
    /// Those that no query or command has used yet.
    unused: Vec<String>,
    pub runs: usize,
    /// The commands that need the checkout, which have been checked but not run.
    pub slow_commands: Vec<String>,
    pub faults: Vec<String>,
}

impl Page {
    pub fn tried(path: &Path, text: &str) -> Page {
        let desk = Desk::with(&[]);
        for example in files_below(&project_path("examples"), "pl") {
            let name = example.strip_prefix(project_path("")).unwrap().to_str().unwrap();
            desk.write(name, fs::read(&example).unwrap());
        }
        let mut page = Page {
            desk,
            programs: Vec::new(),
            unused: Vec::new(),
            runs: 0,
            slow_commands: Vec::new(),
            faults: Vec::new(),
        };
        let mut lines = text.lines();
        while let Some(line) = lines.next() {
            let verdict = match line.strip_prefix(FENCE) {
                Some(header) => {
                    let body = lines.by_ref().take_while(|&line| line != FENCE);
                    page.block(path, header, &body.collect::<Vec<_>>().join("\n"))
                }
                None => page.prose(line),
            };
            page.faults.extend(verdict.err());
        }
        page.faults.extend(page.unused.iter().map(|name| format!("nothing uses {name}")));
        page
    }

    fn block(&mut self, page: &Path, header: &str, text: &str) -> Verdict {
        match header.split_whitespace().collect::<Vec<_>>()[..] {
            ["prolog"] => self.prolog(None, text),
            ["prolog", name] => self.prolog(Some(name), text),
            ["console"] => self.console(text),
            ["sh"] => text.replace("\\\n", "").lines().try_for_each(|line| self.shell(line)),
            ["rust"] => checkout::has_doc_tests(page),
            ["text"] => checkout::is_rust_excerpt(text),
            ["toml"] => checkout::is_manifest_excerpt(text),
            _ => Err(format!("nothing tests a block of the kind `{header}`")),
        }
    }

    fn expect(&mut self, command: &str, expected: &str) -> Verdict {
        fn lines(text: &str) -> Vec<&str> {
            text.lines().map(str::trim_end).filter(|line| !line.is_empty()).collect()
        }
        self.unused.retain(|name| !command.contains(name));
        self.runs += 1;
        // A page shows a status by asking for it.
        let actual = self.desk.run(&format!("{command}\ntrue"));
        if matches(&lines(expected), &lines(&actual)) {
            return Ok(());
        }
        Err(format!("$ {command}\nshould print:\n{expected}\nbut printed:\n{actual}"))
    }

    fn succeed(&mut self, script: &str) -> Verdict {
        self.expect(&format!("({script}\n) > log 2>&1 || {{ cat log; echo failed; }}"), "")
    }

    fn prolog(&mut self, name: Option<&str>, text: &str) -> Verdict {
        let (clauses, queries) = split_at_marker(text, "?- ");
        if !clauses.trim().is_empty() {
            let file = name.map_or(format!("block{}.pl", self.programs.len()), String::from);
            self.desk.write(&file, &clauses[1..]);
            self.programs.push(file.clone());
            if name.is_none() && queries.is_empty() {
                return self.succeed(&format!("plc run {file}"));
            }
            self.unused.push(file);
        }
        queries.iter().try_for_each(|exchange| {
            let (query, answer) = exchange.split_once('\n').expect("it ends a line");
            let replies = ";\n".repeat(answer.matches(" ;\n").count());
            self.desk.write("query", format!("{query}\n{replies}"));
            self.expect(&format!("plc repl {} < query", self.programs.join(" ")), answer)
        })
    }

    fn console(&mut self, text: &str) -> Verdict {
        let (before, exchanges) = split_at_marker(text, "$ ");
        if !before.trim().is_empty() {
            return Err(format!("no command prints this:{before}"));
        }
        exchanges.iter().try_for_each(|exchange| {
            let (command, output) = exchange.split_once('\n').expect("it ends a line");
            if needs_the_checkout(command) {
                return Err(format!("what `{command}` prints cannot be tested"));
            }
            self.expect(command, output)
        })
    }

    fn shell(&mut self, line: &str) -> Verdict {
        let command = line.split_once(" # ").map_or(line, |(code, _)| code).trim_end();
        if let Some(arguments) = command.strip_prefix("cargo run -- ") {
            let cases = project_path("tests/cases");
            let arguments = arguments.replace("tests/cases", &format!("'{}'", cases.display()));
            self.succeed(&format!("plc {arguments}"))?;
        }
        if needs_the_checkout(command) { self.put_off(command) } else { self.succeed(command) }
    }

    fn put_off(&mut self, command: &str) -> Verdict {
        self.slow_commands.push(command.into());
        slow::check(command)
    }

    fn prose(&mut self, line: &str) -> Verdict {
        if [FENCE, "~~~"].iter().any(|fence| line.trim_start().starts_with(fence)) {
            return Err(format!("a block must start with {FENCE} at the margin: {line}"));
        }
        let spans = line.split('`').skip(1).step_by(2);
        let is_command = |span: &&str| span.starts_with("cargo ") || span.starts_with(".ci/");
        spans.filter(is_command).try_for_each(|command| self.put_off(command))
    }
}
