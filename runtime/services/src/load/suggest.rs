//! What a user may have meant: completions of a name, and hints about one that means nothing.

use plc_engine::database::{SYSTEM, USER};
use plc_engine::machine::Machine;
use plc_syntax::{ErrorKind, SyntaxError, WriteOptions};
use plc_term::{Atom, CompactSort, Functor};

use super::libraries::libraries;
use crate::syntax::term_to_string;

/// No predicate with more arguments than this is suggested.
const MOST_ARGUMENTS: usize = 16;

/// The insertions, deletions, replacements and swaps of neighbours that make one word another.
fn edit_distance(from: &[u8], to: &[u8]) -> usize {
    let mut last: Vec<usize> = (0..=to.len()).collect();
    let (mut before, mut row) = (last.clone(), last.clone());
    for i in 0..from.len() {
        row[0] = i + 1;
        for j in 0..to.len() {
            let replaced = last[j] + usize::from(from[i] != to[j]);
            row[j + 1] = replaced.min(last[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && from[i] == to[j - 1] && from[i - 1] == to[j] {
                row[j + 1] = row[j + 1].min(before[j - 1] + 1);
            }
        }
        (before, last, row) = (last, row, before);
    }
    last[to.len()]
}

fn allowed_edits(written: &str) -> usize {
    (written.len() / 3).min(3)
}

/// What `library(...)` holds to name the file at this path.
fn library_name(path: &str) -> Option<&str> {
    path.strip_prefix("library/")?.strip_suffix(".pl")
}

/// The first word of a directive.
fn directive_word(text: &str) -> Option<&str> {
    let first_line =
        text.lines().map(str::trim).find(|it| !it.is_empty() && !it.starts_with('%'))?;
    first_line.strip_prefix(":-")?.split_whitespace().next()
}

/// The declaration that a directive nearly starts with.
fn misspelt_declaration(text: &str) -> Option<&'static str> {
    let word = directive_word(text)?;
    ["dynamic", "discontiguous", "initialization", "meta_predicate", "multifile", "table"]
        .into_iter()
        .find(|it| {
            !word.starts_with(it) && edit_distance(word.as_bytes(), it.as_bytes()) <= it.len() / 4
        })
}

/// For a predicate that people expect from elsewhere.
fn why_absent(name: &str, arity: usize) -> Option<&'static str> {
    let is_about_threads = ["thread_", "message_queue_", "concurrent_"];
    Some(match (name, arity) {
        ("exit" | "quit", 0 | 1) => "`halt` ends the program",
        ("help", 0 | 1) | ("apropos", 1) => {
            "the manual, in plc's `docs` folder, lists every predicate"
        }
        ("make", 0) => "the sources are compiled in; start plc again to see changes",
        ("reset", 3) | ("shift", 1) => "plc has no delimited continuations",
        ("call_with_inference_limit", 3) => {
            "compiled code counts no inferences; there are `call_with_depth_limit/3` and `call_with_time_limit/2`"
        }
        _ if name.starts_with("engine_") => "plc has no engines",
        _ if is_about_threads.iter().any(|start| name.starts_with(start)) => "plc has no threads",
        _ => return None,
    })
}

/// The names of the predicates that can be called in `user` and start so, in order.
pub(crate) fn completions(m: &mut Machine, start: &str) -> Vec<String> {
    let mut names = names_where(m, |name| name.starts_with(start));
    names.retain(|&name| !arities(m, USER, name).is_empty());
    let mut names: Vec<String> = names.iter().map(|&it| m.atoms.text(it).into()).collect();
    names.compact_sort();
    names
}

/// For a predicate that is not defined: its library, its other arities, or the nearest name.
pub fn undefined_hint(m: &mut Machine, module: Atom, functor: Functor) -> Option<String> {
    if let Some(library) = m.library_exporting(functor).filter(|it| !it.is_autoloaded) {
        let name = library_name(m.atoms.text(library.path))?;
        return Some(format!("it needs `:- use_module(library({name})).`"));
    }
    if let Some(owner) = other_owner(m, functor) {
        let owner = m.atoms.text(owner);
        return Some(format!("the module `{owner}` has one, which is not imported here"));
    }
    if functor == Functor::new(atom!("main"), 1)
        && m.database.find_defined(module, Functor::new(atom!("main"), 0)).is_none()
    {
        return Some("define `main/0`, or `main/1` to be given the arguments".into());
    }
    let mut meant = arities(m, module, functor.name());
    meant.retain(|&other| other != functor);
    if meant.is_empty() {
        if let Some(reason) = why_absent(m.atoms.text(functor.name()), functor.arity()) {
            return Some(reason.into());
        }
        meant.push(nearest(m, module, functor)?);
    }
    let show = |functor| {
        let indicator = m.indicator(functor);
        format!("`{}`", term_to_string(m, indicator, &WriteOptions::QUOTED))
    };
    let meant: Vec<String> = meant.into_iter().map(show).collect();
    Some(format!("did you mean {}?", meant.join(" or ")))
}

/// For a library that does not exist: the one with the nearest name.
pub(crate) fn library_hint(m: &mut Machine, written: &str) -> Option<String> {
    let paths: Vec<Atom> = libraries(m).map(|library| library.path).collect();
    let names = paths.iter().filter_map(|&path| library_name(m.atoms.text(path)));
    let near = names.map(|name| (edit_distance(written.as_bytes(), name.as_bytes()), name));
    let (_, name) = near.min().filter(|&(distance, _)| distance <= allowed_edits(written))?;
    Some(format!("did you mean `library({name})`?"))
}

/// For the text of a clause with a syntax error. The reader's own hint knows nothing of modules.
pub(crate) fn syntax_hint(
    m: &Machine,
    module: Atom,
    text: &str,
    error: &SyntaxError,
) -> Option<String> {
    let is_about_a_character =
        matches!(error.kind, ErrorKind::IllegalCharacter(_) | ErrorKind::InvalidEncoding(_));
    let better = operators_hint(m, module, text).filter(|_| !is_about_a_character);
    better.or_else(|| error.hint.clone())
}

/// The operator that a clause misspells, or the library that it lacks.
fn operators_hint(m: &Machine, module: Atom, text: &str) -> Option<String> {
    if let Some(declaration) = misspelt_declaration(text) {
        return Some(format!("did you mean `{declaration}`?"));
    }
    let has_word =
        |word: &str| text.split(|it: char| !it.is_alphanumeric() && it != '_').any(|it| it == word);
    let has_constraint = ["#=", "#\\=", "#<", "#>"].iter().any(|it| text.contains(it))
        || has_word("ins")
        || has_word("in") && text.contains("..");
    let is_imported = |library| {
        let mut modules = m.database.lineage(module).filter_map(|it| m.database.module(it));
        modules.any(|module| module.imports.values().any(|it| it.0 == library))
    };
    let uses = [
        (atom!("clpfd"), has_constraint),
        (atom!("tor"), has_word("tor")),
        (atom!("record"), directive_word(text) == Some("record")),
    ];
    let (library, _) =
        uses.into_iter().find(|&(library, is_used)| is_used && !is_imported(library))?;
    let library = m.atoms.text(library);
    Some(format!("its operators need `:- use_module(library({library})).` before this"))
}

/// A module of the program that defines the predicate.
fn other_owner(m: &mut Machine, functor: Functor) -> Option<Atom> {
    m.database.module_names().into_iter().find(|&module| {
        !m.database.is_library(module) && m.database.find_defined(module, functor).is_some()
    })
}

/// Of equally near names, one with the same arity is best, and then the program's own.
fn nearest(m: &mut Machine, module: Atom, functor: Functor) -> Option<Functor> {
    const LONGEST_NAME: usize = 64;
    let written = m.atoms.text(functor.name()).to_owned();
    let allowed = allowed_edits(&written);
    let distance = |name: &str| edit_distance(written.as_bytes(), name.as_bytes());
    let is_near = |name: &str| {
        name.len() <= LONGEST_NAME
            && name.len().abs_diff(written.len()) <= allowed
            && distance(name) <= allowed
    };
    let names = names_where(m, is_near);
    let candidates: Vec<_> = names.iter().flat_map(|&it| arities(m, module, it)).collect();
    candidates.into_iter().filter(|&it| it != functor).min_by_key(|&it| {
        let is_own = m.database.find_defined(module, it).is_some();
        (distance(m.atoms.text(it.name())), it.arity().abs_diff(functor.arity()), !is_own)
    })
}

fn names_where(m: &Machine, wanted: impl Fn(&str) -> bool) -> Vec<Atom> {
    let is_wanted = |name: &str| !name.starts_with('$') && wanted(name);
    m.atoms.iter().filter(|&atom| is_wanted(m.atoms.text(atom))).collect()
}

/// The predicates of this name that `module` can call. No library is loaded to find out.
fn arities(m: &mut Machine, module: Atom, name: Atom) -> Vec<Functor> {
    let lineage: Vec<Atom> = m.database.lineage(module).chain([SYSTEM]).collect();
    let is_visible = |&functor: &Functor| {
        let is_in = |module| {
            m.database.find_defined(module, functor).is_some()
                || m.database.module(module).is_some_and(|it| it.imports.contains_key(&functor))
        };
        lineage.iter().copied().any(is_in)
            || m.builtins.find(functor).is_some()
            || m.library_exporting(functor).is_some_and(|library| library.is_autoloaded)
    };
    (0..=MOST_ARGUMENTS).map(|arity| Functor::new(name, arity)).filter(is_visible).collect()
}

#[cfg(test)]
mod tests {
    use super::edit_distance;

    #[test]
    fn a_swap_is_one_edit() {
        let pairs = [("lenght", "length"), ("apend", "append"), ("kitten", "sitting"), ("", "ab")];
        assert_eq!(pairs.map(|(a, b)| edit_distance(a.as_bytes(), b.as_bytes())), [1, 1, 3, 2]);
    }
}
