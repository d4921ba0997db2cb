//! Holds every code block of the manual and the READMEs to what it says. Any other kind of block
//! fails the test.
//!
//! | Block | Is | What must hold |
//! |---|---|---|
//! | `prolog` | Run | It compiles, and each `?- Query.` gets the answer below it. With no query, it runs and succeeds |
//! | `prolog NAME.pl` | Run | The same, but with no query it is left to a later command, which must name it |
//! | `console` | Run | Each `$ command` prints what is below it, where a line `...` is any lines |
//! | `sh` | Run | Each command succeeds |
//! | `rust` | Run elsewhere | It is on the page that `tests/embedded` has as its doc tests |
//! | `text`, `toml` | Built elsewhere | It is an excerpt of the runtime or of the example project, less the manifest's `path` keys |
//!
//! A command that needs the checkout, in an `sh` block or in running text, takes minutes. The quick
//! test only checks that it is well formed, and the slow one runs it as it is written.

mod checkout;
mod page;
mod slow;

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{files_below, project_path};
use page::Page;

fn pages() -> Vec<PathBuf> {
    let folders = ["docs", "bench", "examples"].map(project_path);
    let pages = folders.iter().flat_map(|folder| files_below(folder, "md"));
    pages.chain(["README.md", "CONTRIBUTING.md"].map(project_path)).collect()
}

fn tried(path: &Path) -> Page {
    Page::tried(path, &fs::read_to_string(path).unwrap())
}

#[test]
fn the_manual_is_true() {
    let (mut runs, mut faults) = (0, Vec::new());
    for path in pages() {
        let page = tried(&path);
        runs += page.runs;
        faults.extend(page.faults.iter().map(|fault| format!("{}: {fault}", path.display())));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(runs > 40, "only {runs} commands were found");
}

#[test]
#[ignore = "builds, benchmarks and fuzzes plc, for over an hour"]
fn the_commands_that_need_the_checkout_work() {
    let mut commands: Vec<String> = Vec::new();
    for command in pages().iter().flat_map(|path| tried(path).slow_commands) {
        let starts_this_test = command.contains("--ignored");
        if !starts_this_test && !commands.contains(&command) {
            commands.push(command);
        }
    }
    assert!(commands.len() > 10, "only {commands:?} were found");
    let faults: Vec<_> = commands.iter().filter_map(|command| slow::run(command).err()).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_slow_command_is_kept_whole_and_its_failure_is_caught() {
    let text = "Try `.ci/release`.\n```sh\ncargo build --release  # slowly\n```";
    let page = Page::tried(&project_path("README.md"), text);
    assert_eq!(page.slow_commands, [".ci/release", "cargo build --release"]);
    assert_eq!(slow::run("test -f Cargo.toml"), Ok(()));
    assert!(slow::run("echo broken >&2; false").unwrap_err().contains("broken\n"));
}

#[test]
fn a_page_that_is_not_true_is_caught() {
    for text in [
        "```python\nprint(1)\n```",
        "```\nplc --version\n```",
        "~~~sh\ntrue\n~~~",
        "- Then:\n  ```sh\n  false\n  ```",
        "```console\nplc --version\n```",
        "```prolog unused.pl\na.\n```",
        "```prolog\n:- initialization(fail).\n```",
        "```rust\nfn main() {}\n```",
        "```text\nThis is in no source.\n```",
        "```toml\nplc = { version = \"9\" }\n```",
        "```sh\ncargo build --fastest\n```",
        "```sh\ncargo run -p plc-bench -- target/release/plc --set absent\n```",
        "```sh\ntrue && cargo build\n```",
        "```sh\nPLC_ABSENT=1 cargo test --test iso\n```",
        "```sh\ntarget/release/plc run bench/absent.pl\n```",
        "Run `cargo test --test absent`.",
        "Run `.ci/absent`.",
    ] {
        assert!(!Page::tried(&project_path("README.md"), text).faults.is_empty(), "{text}");
    }
}

#[test]
fn links_lead_somewhere() {
    for path in pages() {
        let text = fs::read_to_string(&path).unwrap();
        let targets = text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|it| it.contains(['.', '/']) && !it.contains([':', ' '])) {
            assert!(path.with_file_name(target).exists(), "{}: {target}", path.display());
        }
    }
}
