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
//! Two kinds of command in an `sh` block would take minutes, and are only checked:
//!
//! | Command | What is checked |
//! |---|---|
//! | `cargo ...`, also in running text | Cargo accepts the flags, packages, targets and paths. The arguments of `cargo run` are run if they are plc's; for another program each must be a word of its source, as must the name of a variable that is set |
//! | `target/release/plc run FILE`, a benchmark | The file compiles |

mod checkout;
mod page;

use std::fs;
use std::path::PathBuf;

use crate::support::{files_below, project_path};
use page::Page;

fn pages() -> Vec<PathBuf> {
    let folders = ["docs", "bench", "examples"].map(project_path);
    let pages = folders.iter().flat_map(|folder| files_below(folder, "md"));
    pages.chain([project_path("README.md")]).collect()
}

#[test]
fn the_manual_is_true() {
    let (mut runs, mut faults) = (0, Vec::new());
    for path in pages() {
        let page = Page::tried(&path, &fs::read_to_string(&path).unwrap());
        runs += page.runs;
        faults.extend(page.faults.iter().map(|fault| format!("{}: {fault}", path.display())));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(runs > 40, "only {runs} commands were found");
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
