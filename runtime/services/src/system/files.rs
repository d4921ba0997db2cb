//! Files and directories.

use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{env, fs, io, process};

use plc_engine::machine::{Exception, Machine, Outcome};
use plc_os::environment;
use plc_os::files::is_accessible;
use plc_term::{Atom, CompactSort, Term};

use super::{os_error, unify_atom, unify_float};
use crate::text::{expect_os_text, expect_path};

builtins! {
    "exists_file"/1 => det(|m, [path]| Ok(Path::new(&expect_path(m, path)?).is_file())), World, [];
    "exists_directory"/1 => det(|m, [path]| Ok(Path::new(&expect_path(m, path)?).is_dir())), World, [];
    "access_file"/2 => det(access_file), World, [];
    "same_file"/2 => det(same_file), World, [];
    "size_file"/2 => det(size_file), World, [];
    "time_file"/2 => det(time_file), World, [];
    "delete_file"/1 => det(delete_file), World, [];
    "rename_file"/2 => det(rename_file), World, [];
    "$link_target"/2 => det(link_target), World, [MakesAtomsIn(2)];
    "make_directory"/1 => det(make_directory), World, [];
    "delete_directory"/1 => det(delete_directory), World, [];
    "directory_files"/2 => det(directory_files), World, [MakesAtomsIn(2)];
    "working_directory"/2 => det(working_directory), World, [MakesAtomsIn(1)];
    "tmp_file"/2 => det(tmp_file), World, [MakesAtomsIn(2)];
}

const FILE: Atom = atom!("file");
const DIRECTORY: Atom = atom!("directory");

/// Does `work` on a path; a failure is an error that names `action` and `kind`.
fn on_path<T>(
    m: &mut Machine,
    path: Term,
    [action, kind]: [Atom; 2],
    work: impl FnOnce(String) -> io::Result<T>,
) -> Result<T, Exception> {
    work(expect_path(m, path)?).map_err(|cause| os_error(m, action, kind, path, &cause))
}

fn access_file(m: &mut Machine, [path, mode]: [Term; 2]) -> Outcome {
    let path = expect_path(m, path)?;
    let path = Path::new(&path);
    Ok(match m.expect_atom(mode)? {
        atom!("none") => true,
        atom!("exist") => is_accessible(path, libc::F_OK),
        atom!("read") => is_accessible(path, libc::R_OK),
        atom!("execute") | atom!("search") => is_accessible(path, libc::X_OK),
        atom!("write") | atom!("append") if path.exists() => is_accessible(path, libc::W_OK),
        atom!("write") | atom!("append") => {
            path.parent().is_some_and(|folder| is_accessible(&folder.join("."), libc::W_OK))
        }
        _ => return Err(m.domain_error(atom!("io_mode"), mode)),
    })
}

fn same_file(m: &mut Machine, [one, other]: [Term; 2]) -> Outcome {
    let (one, other) = (expect_path(m, one)?, expect_path(m, other)?);
    let identity = |path: &str| fs::metadata(path).ok().map(|it| (it.dev(), it.ino()));
    Ok(one == other || identity(&one).is_some_and(|one| Some(one) == identity(&other)))
}

fn size_file(m: &mut Machine, [path, size]: [Term; 2]) -> Outcome {
    let bytes = on_path(m, path, [atom!("size"), FILE], fs::metadata)?.len();
    let bytes = m.heap.integer(bytes.cast_signed());
    Ok(m.unify(size, bytes))
}

fn time_file(m: &mut Machine, [path, time]: [Term; 2]) -> Outcome {
    let file = on_path(m, path, [atom!("time"), FILE], fs::metadata)?;
    Ok(unify_float(m, time, file.mtime() as f64 + file.mtime_nsec() as f64 / 1e9))
}

fn delete_file(m: &mut Machine, [path]: [Term; 1]) -> Outcome {
    on_path(m, path, [atom!("delete"), FILE], fs::remove_file).map(|()| true)
}

fn rename_file(m: &mut Machine, [old, new]: [Term; 2]) -> Outcome {
    let new = expect_path(m, new)?;
    on_path(m, old, [atom!("rename"), FILE], |old| fs::rename(old, new)).map(|()| true)
}

fn link_target(m: &mut Machine, [link, target]: [Term; 2]) -> Outcome {
    let found = fs::read_link(expect_path(m, link)?);
    Ok(found.is_ok_and(|found| unify_atom(m, target, &found.to_string_lossy())))
}

fn make_directory(m: &mut Machine, [path]: [Term; 1]) -> Outcome {
    on_path(m, path, [atom!("create"), DIRECTORY], fs::create_dir).map(|()| true)
}

fn delete_directory(m: &mut Machine, [path]: [Term; 1]) -> Outcome {
    on_path(m, path, [atom!("delete"), DIRECTORY], fs::remove_dir).map(|()| true)
}

fn directory_files(m: &mut Machine, [path, names]: [Term; 2]) -> Outcome {
    let mut found: Vec<_> = on_path(m, path, [atom!("read"), FILE], |path| {
        fs::read_dir(path)?.map(|entry| Ok(entry?.file_name())).collect()
    })?;
    found.extend([".".into(), "..".into()]);
    found.compact_sort();
    let found =
        m.heap.list(found.iter().map(|name| m.atoms.intern(&name.to_string_lossy()).term()));
    Ok(m.unify(names, found))
}

fn working_directory(m: &mut Machine, [old, new]: [Term; 2]) -> Outcome {
    let here = on_path(m, atom!(".").term(), [atom!("access"), DIRECTORY], |_| env::current_dir())?;
    if !unify_atom(m, old, &here.join("").to_string_lossy()) {
        return Ok(false);
    }
    if new.deref() != atom!("").term() {
        on_path(m, new.deref(), [atom!("chdir"), DIRECTORY], env::set_current_dir)?;
    }
    Ok(true)
}

fn tmp_file(m: &mut Machine, [base, name]: [Term; 2]) -> Outcome {
    static MADE: AtomicUsize = AtomicUsize::new(0);
    let base = expect_os_text(m, base)?;
    // The random part keeps others from guessing the name, and planting a link there.
    let random = std::hash::BuildHasher::hash_one(&std::hash::RandomState::new(), process::id());
    let count = MADE.fetch_add(1, Ordering::Relaxed);
    let folder = environment::get("TMPDIR").unwrap_or("/tmp".into());
    let path = Path::new(&folder).join(format!("plc_{base}_{random:016x}_{count}"));
    Ok(unify_atom(m, name, &path.to_string_lossy()))
}
