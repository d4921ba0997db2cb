//! A mutational fuzzer: `fuzz reader|loader|format SECONDS [SEED]`, or `fuzz TARGET FILE` to replay.
//!
//! It damages pieces of the repository's Prolog files at random. Each input is saved before it is
//! tried, so after a panic, a crash or a hang the file that it names holds the cause.

mod mutate;
mod targets;

use std::path::Path;
use std::time::{Duration, Instant};
use std::{env, fs, io, panic, process};

use mutate::Mutator;

/// An input that takes more processor time than this counts as a hang.
const HANG_SECONDS: i64 = 60;

fn read_corpus(folder: &Path, corpus: &mut Vec<String>) -> io::Result<()> {
    let mut paths =
        fs::read_dir(folder)?.map(|it| Ok(it?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    for path in paths {
        if path.is_dir() {
            read_corpus(&path, corpus)?;
        } else if path.extension().is_some_and(|extension| extension == "pl") {
            corpus.push(String::from_utf8_lossy(&fs::read(path)?).into_owned());
        }
    }
    Ok(())
}

fn restart_watchdog() {
    let seconds = |tv_sec| libc::timeval { tv_sec, tv_usec: 0 };
    let timer = libc::itimerval { it_interval: seconds(0), it_value: seconds(HANG_SECONDS) };
    // SAFETY: it only sets a timer, whose signal ends this process.
    unsafe { libc::setitimer(libc::ITIMER_PROF, &timer, std::ptr::null_mut()) };
}

fn usage() -> ! {
    eprintln!("usage: fuzz reader|loader|format SECONDS [SEED], or fuzz TARGET FILE");
    process::exit(2)
}

fn main() -> io::Result<()> {
    let words: Vec<String> = env::args().skip(1).collect();
    let [name, amount, rest @ ..] = &words[..] else { usage() };
    let Some(target) = targets::ALL.iter().find(|target| target.name == name) else { usage() };
    // The machine would turn a panic into a Prolog error, and carry on.
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |cause| {
        report(cause);
        process::exit(1)
    }));
    let Ok(seconds) = amount.parse() else { return fs::read(amount).map(|it| (target.run)(&it)) };

    let mut corpus = Vec::new();
    for folder in ["tests/cases", "examples", "stdlib"] {
        read_corpus(
            &Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(folder),
            &mut corpus,
        )?;
    }
    let seed = rest.first().map_or(Ok(1), |seed| seed.parse()).unwrap_or_else(|_| usage());
    let mut mutator = Mutator::new(seed, corpus);
    let folder = tempfile::Builder::new().prefix("plc-fuzz").tempdir()?;
    let saved = folder.path().join("input");
    println!("the current input is in {}", saved.display());
    env::set_current_dir(&folder)?;

    let (start, mut count) = (Instant::now(), 0u64);
    while start.elapsed() < Duration::from_secs(seconds) {
        let input = (target.generate)(&mut mutator);
        fs::write(&saved, &input)?;
        restart_watchdog();
        (target.run)(&input);
        count += 1;
    }
    println!("{name}: {count} inputs, no finding");
    Ok(())
}
