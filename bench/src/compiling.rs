//! How long plc takes to compile, and how that grows with the size of the program.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Instant;

use crate::Result;
use crate::catalogue::{Set, classic_folder};
use crate::report::figure;
use crate::system::Workshop;

/// Two classic programs that have about a thousand lines between them.
const THOUSAND_LINES: [&str; 2] = ["boyer", "nand"];

struct Subject {
    name: String,
    main: PathBuf,
    lines: usize,
}

pub fn table(workshop: &Workshop, runs: u32) -> Result<String> {
    let mut text = "| Program | Lines | Compiles in | Executable |\n".to_owned();
    text += "| --- | ---: | ---: | ---: |\n";
    for Subject { name, main, lines } in subjects(workshop.folder())? {
        let mut least = f64::INFINITY;
        for _ in 0..runs {
            let start = Instant::now();
            workshop.compile(&main)?;
            least = least.min(start.elapsed().as_secs_f64());
        }
        let megabytes = fs::metadata(workshop.executable())?.len() as f64 / 1e6;
        let [time, size] = [least * 1e3, megabytes].map(figure);
        text += &format!("| {name} | {lines} | {time} ms | {size} MB |\n");
    }
    Ok(text)
}

fn subjects(scratch: &Path) -> Result<Vec<Subject>> {
    let whole = |name: String, main: PathBuf| -> Result<Subject> {
        Ok(Subject { name, lines: fs::read_to_string(&main)?.lines().count(), main })
    };
    let small = Set::Startup.benchmarks()?.into_iter();
    let mut all = small.map(|it| whole(it.name, it.source)).collect::<Result<Vec<_>>>()?;
    if let Some(classic) = classic_folder() {
        all.push(whole("chat_parser".to_owned(), classic.join("large_chat_parser.pl"))?);
        for count in [1, 2, 4, 8] {
            all.push(copies(&classic, scratch, count)?);
        }
    }
    Ok(all)
}

/// A program of `count` copies, each in modules of its own and each run at start-up.
fn copies(classic: &Path, scratch: &Path, count: usize) -> Result<Subject> {
    let (mut imports, mut lines) = (String::new(), 0);
    for name in THOUSAND_LINES {
        let text = fs::read_to_string(classic.join(format!("plain_{name}.pl")))?;
        for module in (0..count).map(|copy| format!("{name}_{copy}")) {
            let file = scratch.join(format!("{module}.pl"));
            fs::write(file, format!(":- module({module}, []).\n{text}"))?;
            imports += &format!(":- use_module({module}).\n");
            lines += text.lines().count();
        }
    }
    let main = scratch.join(format!("copies_{count}.pl"));
    fs::write(&main, imports)?;
    Ok(Subject { name: format!("{} × {count}", THOUSAND_LINES.join(" and ")), main, lines })
}
