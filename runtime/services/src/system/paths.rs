//! The names of files, as text.

use std::env;

use plc_engine::machine::{Machine, Outcome};
use plc_term::Term;

use super::{os_error, unify_atom};
use crate::text::expect_os_text;

builtins! {
    "file_base_name"/2 => det(|m, arguments| part(m, arguments, base_name)), Pure, [MakesAtomsIn(2)];
    "file_directory_name"/2 => det(|m, arguments| part(m, arguments, directory_name)), Pure, [MakesAtomsIn(2)];
    "file_name_extension"/3 => det(file_name_extension), Pure, [MakesAtoms];
    "is_absolute_file_name"/1 => det(is_absolute_file_name), Pure, [];
    "absolute_file_name"/2 => det(absolute_file_name), World, [MakesAtomsIn(2)];
}

fn part(m: &mut Machine, [path, result]: [Term; 2], of: fn(&str) -> &str) -> Outcome {
    let path = expect_os_text(m, path)?;
    Ok(unify_atom(m, result, of(&path)))
}

/// `path` without slashes at its end, unless it is the root.
fn trimmed(path: &str) -> &str {
    match path.trim_end_matches('/') {
        "" if !path.is_empty() => "/",
        rest => rest,
    }
}

fn base_name(path: &str) -> &str {
    match trimmed(path).rsplit_once('/') {
        Some((_, base)) if !base.is_empty() => base,
        _ => trimmed(path),
    }
}

fn directory_name(path: &str) -> &str {
    trimmed(path).rfind('/').map_or(".", |slash| trimmed(&path[..=slash]))
}

fn split_extension(path: &str) -> (&str, &str) {
    path.rsplit_once('.').filter(|(_, extension)| !extension.contains('/')).unwrap_or((path, ""))
}

fn file_name_extension(m: &mut Machine, [stem, extension, path]: [Term; 3]) -> Outcome {
    if path.is_var() {
        let (stem, extension) = (expect_os_text(m, stem)?, expect_os_text(m, extension)?);
        let extension = extension.strip_prefix('.').unwrap_or(&extension);
        let is_there = extension.is_empty() || split_extension(&stem).1 == extension;
        return Ok(unify_atom(
            m,
            path,
            &if is_there { stem } else { format!("{stem}.{extension}") },
        ));
    }
    let path = expect_os_text(m, path)?;
    let (found_stem, found_extension) = split_extension(&path);
    let has_extension = if extension.is_var() {
        unify_atom(m, extension, found_extension)
    } else {
        let wanted = expect_os_text(m, extension)?;
        wanted.strip_prefix('.').unwrap_or(&wanted) == found_extension
    };
    Ok(has_extension && unify_atom(m, stem, found_stem))
}

fn is_absolute_file_name(m: &mut Machine, [path]: [Term; 1]) -> Outcome {
    Ok(expect_os_text(m, path).is_ok_and(|path| path.starts_with('/')))
}

/// An absolute `path` without `.`, `..` and repeated slashes.
fn normalized(path: &str) -> String {
    let mut steps = Vec::new();
    for step in path.split('/') {
        match step {
            "" | "." => {}
            ".." => _ = steps.pop(),
            _ => steps.push(step),
        }
    }
    let end = if path.ends_with('/') && !steps.is_empty() { "/" } else { "" };
    format!("/{}{end}", steps.join("/"))
}

fn absolute_file_name(m: &mut Machine, [path, absolute]: [Term; 2]) -> Outcome {
    let mut text = expect_os_text(m, path)?;
    if !text.starts_with('/') {
        let here = env::current_dir()
            .map_err(|cause| os_error(m, atom!("access"), atom!("directory"), path, &cause))?;
        text = format!("{}/{text}", here.display());
    }
    Ok(unify_atom(m, absolute, &normalized(&text)))
}
