//! The environment as Prolog sees it: that of the process, under the changes that Prolog has made.
//!
//! C's own environment is never written to. Any thread of a host may be reading it, with no lock.

use std::collections::BTreeMap;
use std::env;
use std::ffi::OsString;
use std::process::Command;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// `None` for a variable that has been removed.
type Changes = BTreeMap<String, Option<String>>;

fn changes() -> MutexGuard<'static, Changes> {
    static CHANGES: Mutex<Changes> = Mutex::new(BTreeMap::new());
    CHANGES.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn get(name: &str) -> Option<OsString> {
    match changes().get(name) {
        Some(changed) => changed.as_ref().map(OsString::from),
        None => env::var_os(name),
    }
}

pub fn set(name: String, value: Option<String>) {
    changes().insert(name, value);
}

/// Has a child process start with the changes.
fn pass_to(child: &mut Command) {
    for (name, value) in changes().iter() {
        match value {
            Some(value) => child.env(name, value),
            None => child.env_remove(name),
        };
    }
}

/// The shell, ready to run `command` in this environment.
pub fn shell_command(command: &str) -> Command {
    let mut shell = Command::new("/bin/sh");
    shell.arg("-c").arg(command);
    pass_to(&mut shell);
    shell
}
