//! plc under Cargo and under Make, in projects outside this workspace.

mod support;

use std::fs;
use std::path::Path;
use std::process::{Command, Output};
use std::time::{Duration, SystemTime};

use tempfile::TempDir;

use support::{copy, copy_checkout, plc, project_path};

fn run(command: &mut Command) -> String {
    let Output { status, stdout, stderr } = command.output().expect("the command starts");
    assert!(status.success(), "{command:?}: {}", String::from_utf8_lossy(&stderr));
    String::from_utf8(stdout).unwrap()
}

fn edit(path: &Path, from: &str, to: &str) {
    let text = fs::read_to_string(path).unwrap();
    assert!(text.contains(from), "{} has no {from}", path.display());
    fs::write(path, text.replace(from, to)).unwrap();
}

/// The timetable example under another name, with its two dependencies on plc given as these keys.
///
/// It has the workspace's lock file, profiles and target folder, so that only plc's own crates are
/// compiled again.
fn project(name: &str, runtime: &str, compiler: &str) -> TempDir {
    let folder = TempDir::new().unwrap();
    let manifest = folder.path().join("Cargo.toml");
    copy(&project_path("examples/timetable"), folder.path());
    copy(&project_path("Cargo.lock"), &folder.path().join("Cargo.lock"));
    edit(&manifest, "timetable", name);
    edit(&manifest, r#"path = "../../runtime""#, runtime);
    edit(&manifest, r#"path = "../..""#, compiler);

    let workspace = fs::read_to_string(project_path("Cargo.toml")).unwrap();
    let mut text = fs::read_to_string(&manifest).unwrap();
    text += &workspace[workspace.find("\n[profile.").unwrap()..];
    fs::write(manifest, text).unwrap();
    folder
}

fn cargo(project: &TempDir, arguments: &[&str]) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
    cargo.current_dir(project).env("CARGO_TARGET_DIR", target).args(arguments);
    cargo
}

const TIMETABLES: &str = "\
parsing at 10, search at 11, welcome at 9, over at 12
parsing at 10, search at 12, welcome at 9, over at 13
parsing at 11, search at 10, welcome at 9, over at 12
";

fn builds_and_rebuilds(project: &TempDir) {
    let timetables = || cargo(project, &["run", "--offline"]);
    assert_eq!(run(&mut timetables()), TIMETABLES);
    let unchanged = timetables().output().unwrap();
    assert!(!String::from_utf8_lossy(&unchanged.stderr).contains("Compiling"));

    let included = project.path().join("src/talks.pl");
    edit(&included, "parsing", "tabling");
    assert_eq!(run(&mut timetables()), TIMETABLES.replace("parsing", "tabling"));

    edit(&included, "talk(search).", "talk(search)).");
    let broken = timetables().output().unwrap();
    let complaint = String::from_utf8_lossy(&broken.stderr);
    assert!(!broken.status.success() && !complaint.contains("panicked"), "{complaint}");
    assert!(
        complaint.contains("src/talks.pl:2:") && complaint.contains("| talk(search))."),
        "{complaint}"
    );

    let linked = run(&mut cargo(project, &["tree", "--offline", "--edges=normal"]));
    assert!(linked.contains("plc-runtime") && !linked.contains("cranelift"), "{linked}");
}

#[test]
fn a_cargo_project_uses_plc_by_path() {
    let path = |relative| format!("path = {:?}", project_path(relative));
    builds_and_rebuilds(&project("by-path", &path("runtime"), &path("")));
}

#[test]
fn a_module_is_refused_by_the_runtime_of_another_version() {
    let path = |relative| format!("path = {:?}", project_path(relative));
    let project = project("by-hand", &path("runtime"), &path(""));
    let manifest = project.path().join("Cargo.toml");
    edit(&manifest, "[build-dependencies]", "[dev-dependencies]");
    fs::remove_file(project.path().join("build.rs")).unwrap();
    fs::write(project.path().join("src/main.rs"), "mod module;\nfn main() {}\n").unwrap();
    let emitted = plc().current_dir(&project).args(["--emit=rust", "src/talks.pl"]).unwrap();
    let module = String::from_utf8(emitted.stdout).unwrap();
    let check = |module: &str| {
        fs::write(project.path().join("src/module.rs"), module).unwrap();
        let output = cargo(&project, &["check", "--offline"]).output().unwrap();
        (!output.status.success()).then(|| String::from_utf8(output.stderr).unwrap())
    };
    assert_eq!(check(&module), None);

    let version = format!(", {:?}", plc_services::VERSION);
    for (from, to, complaint) in [
        (&version[..], r#", "0.0.1+0""#, "compiled by plc 0.0.1+0, and `plc-runtime` is another"),
        (&version[..], "", "compiled by another version of plc"),
        ("plc_program_", "other_symbol_", "this is not a program"),
    ] {
        let shown = check(&module.replace(from, to)).expect("it is refused");
        assert!(shown.contains(complaint), "{shown}");
    }
}

#[test]
fn a_cargo_project_uses_plc_by_git_url() {
    // Fixed dates give the same commit for the same sources, so Cargo can reuse its last build.
    let repository = Path::new(env!("CARGO_TARGET_TMPDIR")).join("plc-repository");
    let _ = fs::remove_dir_all(&repository);
    copy_checkout(&repository);
    for arguments in ["init -q", "add .", "-c user.name=plc -c user.email=plc commit -qm plc"] {
        let mut git = Command::new("git");
        git.envs(
            ["GIT_AUTHOR_DATE", "GIT_COMMITTER_DATE"].map(|name| (name, "2020-01-01T00:00:00Z")),
        );
        git.env("GIT_CONFIG_GLOBAL", "/dev/null")
            .env_remove("GIT_DIR")
            .env_remove("GIT_INDEX_FILE");
        run(git.current_dir(&repository).args(arguments.split(' ')));
    }
    let url = format!("git = \"file://{}\"", repository.display());
    let project = project("by-git", &url, &url);
    // Offline, Cargo refuses even a local repository. All else is locked, and has been fetched.
    run(&mut cargo(&project, &["tree", "--config", "net.offline=false"]));
    builds_and_rebuilds(&project);
}

#[test]
fn make_builds_again_when_an_included_file_changes() {
    let folder = TempDir::new().unwrap();
    copy(&project_path("examples/make"), folder.path());
    let make =
        || run(Command::new("make").current_dir(&folder).env("PLC", env!("CARGO_BIN_EXE_plc")));
    let greet = || run(&mut Command::new(folder.path().join("greet")));
    assert!(make().contains("--dep-file"));
    assert_eq!(greet(), "hello, world\n");
    assert!(!make().contains("--dep-file"));

    let words = folder.path().join("words.pl");
    edit(&words, "hello", "goodbye");
    let later = SystemTime::now() + Duration::from_secs(1);
    fs::File::options().write(true).open(words).unwrap().set_modified(later).unwrap();
    make();
    assert_eq!(greet(), "goodbye, world\n");
}

#[test]
fn the_same_input_gives_the_same_bytes_in_any_folder() {
    let outputs = || {
        let folder = TempDir::new().unwrap();
        copy(&project_path("examples/timetable/src"), folder.path());
        [&[][..], &["--emit=obj"], &["--emit=rust"], &["--emit=lib"]].map(|flags| {
            plc()
                .current_dir(&folder)
                .args(["timetable.pl", "-o", "out"])
                .args(flags)
                .assert()
                .success();
            let output = folder.path().join("out");
            (fs::read(&output).unwrap(), fs::remove_file(output).unwrap()).0
        })
    };
    assert!(outputs() == outputs());
}

#[test]
fn the_module_documents_each_export_and_a_bad_declaration_is_reported() {
    let folder = TempDir::new().unwrap();
    let source = "\
:- module(m, [size/2]).

%!  size(+Items:list(atom), -Size:intger) is det.
%   How many there are.
size(Items, Size) :- hidden(Items, Size).

hidden(Items, Size) :- length(Items, Size).
";
    fs::write(folder.path().join("m.pl"), source).unwrap();
    let output = plc().current_dir(&folder).args(["--emit=rust", "m.pl"]).output().unwrap();
    let (module, warning) =
        (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    assert!(
        module.contains("/// How many there are.\n") && module.contains("items: &[&str],"),
        "{module}"
    );
    assert!(module.contains("pub fn size<") && !module.contains("hidden"), "{module}");
    assert!(warning.contains("`intger` is not known") && warning.contains("m.pl:3:"), "{warning}");
}
