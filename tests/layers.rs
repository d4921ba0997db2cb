//! Keeps imports pointing one way within each crate. Between crates, Cargo does.

mod support;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use support::{files_below, project_path};

/// The folder of the root module of each crate of the product.
fn crates() -> Vec<PathBuf> {
    let layers =
        fs::read_dir(project_path("runtime")).unwrap().map(|it| it.unwrap().path().join("src"));
    let others = ["cli", "compiler/src", "runtime/src"].map(project_path);
    layers.filter(|folder| folder.is_dir()).chain(others).collect()
}

type ModulePath = Vec<String>;

fn code_of(source: &str) -> String {
    let without_tests = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    without_tests
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"))
        .collect::<Vec<_>>()
        .join("\n")
}

/// Reads a path, or a tree of them as in `a::{b, c::d}`, from the start of `text`.
fn read_tree(text: &mut &str, mut prefix: ModulePath, paths: &mut Vec<ModulePath>) {
    loop {
        *text = text.trim_start();
        if let Some(inside) = text.strip_prefix('{') {
            *text = inside;
            while !text.starts_with('}') {
                read_tree(text, prefix.clone(), paths);
                *text = text[text.find([',', '}']).unwrap()..].trim_start_matches(',').trim_start();
            }
            *text = &text[1..];
            return;
        }
        let end = text.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(text.len());
        match &text[..end] {
            "crate" => prefix.clear(),
            "super" => drop(prefix.pop()),
            "self" => {}
            name => prefix.push(name.into()),
        }
        *text = &text[end..];
        let Some(rest) = text.strip_prefix("::") else { return paths.push(prefix) };
        *text = rest;
    }
}

/// The paths that start with one of `starts` in a module's code, made absolute.
fn paths_in(code: &str, module: &ModulePath, starts: &[&str]) -> Vec<ModulePath> {
    let mut paths = Vec::new();
    for (at, start) in starts.iter().flat_map(|start| code.match_indices(start)) {
        if !code[..at].ends_with(['$', ':']) {
            let mut text = &code[at + if start.ends_with(' ') { start.len() } else { 0 }..];
            read_tree(&mut text, module.clone(), &mut paths);
        }
    }
    paths
}

/// The circles in which sibling modules import each other, where at least one is a folder.
fn circles(sources: &BTreeMap<ModulePath, String>) -> Vec<String> {
    // What a module re-exports counts as an import from where it is defined.
    let mut origins = BTreeMap::new();
    for (module, code) in sources {
        for path in paths_in(code, module, &["pub use ", "pub(crate) use "]) {
            origins.insert([&module[..], &path[path.len() - 1..]].concat(), path);
        }
    }
    let mut imports: BTreeMap<ModulePath, BTreeSet<ModulePath>> = BTreeMap::new();
    for (module, code) in sources {
        for path in paths_in(code, module, &["crate::", "super::"]) {
            let shared = module.iter().zip(&path).take_while(|(a, b)| a == b).count();
            let Some(name) = path.get(..shared + 1).filter(|_| shared < module.len()) else {
                continue;
            };
            let origin = origins.get(name).filter(|_| !sources.contains_key(name));
            let target = origin.map_or(name, |origin| &origin[..shared + 1]);
            if target != &module[..shared + 1] {
                imports.entry(module[..shared + 1].into()).or_default().insert(target.into());
            }
        }
    }
    let is_folder = |module: &ModulePath| {
        sources.keys().any(|it| it.len() > module.len() && it.starts_with(module))
    };
    let mut found = Vec::new();
    for folder in imports.keys().filter(|module| is_folder(module)) {
        let (mut routes, mut seen) = (vec![vec![folder]], BTreeSet::new());
        while let Some(route) = routes.pop() {
            for next in imports
                .get(route[route.len() - 1])
                .into_iter()
                .flatten()
                .filter(|it| seen.insert(*it))
            {
                let longer = [&route[..], &[next]].concat();
                if next == folder {
                    found.push(
                        longer.iter().map(|it| it.join("::")).collect::<Vec<_>>().join(" -> "),
                    );
                }
                routes.push(longer);
            }
        }
    }
    found
}

fn sources_of(root: &Path) -> BTreeMap<ModulePath, String> {
    let module = |file: &Path| {
        let relative = file.strip_prefix(root).unwrap().with_extension("");
        let names = relative.iter().map(|name| name.to_str().unwrap().to_owned());
        names.filter(|name| name != "mod" && name != "lib").collect()
    };
    let files = files_below(root, "rs").into_iter();
    files.map(|file| (module(&file), code_of(&fs::read_to_string(file).unwrap()))).collect()
}

#[test]
fn no_folders_import_each_other_in_a_circle() {
    let in_crate = |root: &PathBuf| {
        let found = circles(&sources_of(root));
        found.iter().map(|circle| format!("{}: {circle}", root.display())).collect::<Vec<_>>()
    };
    let found: Vec<String> = crates().iter().flat_map(in_crate).collect();
    assert!(found.is_empty(), "{}", found.join("\n"));
}

#[test]
fn a_circle_is_found_through_a_tree_a_file_and_a_re_export() {
    let sources = [
        ("", "pub use c::Thing;"),
        ("a", ""),
        ("a::inner", "use crate::{b::{self, x}, other};"),
        ("b", "fn f() { super::Thing::new() }"),
        ("c", "use crate::a::inner;"),
    ];
    let path = |name: &str| name.split_terminator("::").map(String::from).collect();
    let mut sources = BTreeMap::from(sources.map(|(name, code)| (path(name), code.into())));
    assert_eq!(circles(&sources), ["a -> b -> c -> a"]);
    sources.remove(&path("c"));
    assert!(circles(&sources).is_empty());
}

#[test]
fn the_layers_that_need_no_unsafe_forbid_it() {
    for layer in ["atoms", "executable", "services", "solver", "syntax"] {
        let root =
            fs::read_to_string(project_path(&format!("runtime/{layer}/src/lib.rs"))).unwrap();
        assert!(root.contains("#![forbid(unsafe_code)]"), "{layer}");
    }
}
