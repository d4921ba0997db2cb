//! A user's folder, with a shell that has `plc` on its path.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use crate::support::PATIENCE;

pub struct Desk {
    /// Holds the working folder and, out of its way, the home and the temporary folder.
    root: TempDir,
}

impl Desk {
    pub fn with(files: &[(&str, &str)]) -> Desk {
        let desk = Desk { root: TempDir::new().unwrap() };
        for folder in ["work", "home", "tmp"] {
            fs::create_dir(desk.root.path().join(folder)).unwrap();
        }
        files.iter().for_each(|(name, text)| desk.write(name, text));
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root.path().join("work").join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn shell(&self, script: &str) -> Command {
        let bin = Path::new(env!("CARGO_BIN_EXE_plc")).parent().unwrap();
        let path = format!("{}:{}", bin.display(), std::env::var("PATH").unwrap());
        let mut command = Command::new("sh");
        command.args(["-c", script]).current_dir(self.path("")).env_clear();
        command.env("PATH", path).env("LC_ALL", "C").env("HOME", self.root.path().join("home"));
        command.env("TMPDIR", self.root.path().join("tmp"));
        command
    }

    /// Both outputs of a script, and then its status unless that is zero.
    pub fn run(&self, script: &str) -> String {
        let shell = self.shell(&format!("exec 2>&1\n{script}"));
        let output = assert_cmd::Command::from_std(shell).timeout(PATIENCE).output().unwrap();
        let text = String::from_utf8_lossy(&output.stdout).into_owned();
        if output.status.success() { text } else { format!("{text}[{}]\n", output.status) }
    }

    /// Each command after a `$`, and what it printed.
    pub fn transcript(&self, commands: &[&str]) -> String {
        commands.iter().map(|command| format!("$ {command}\n{}", self.run(command))).collect()
    }
}
