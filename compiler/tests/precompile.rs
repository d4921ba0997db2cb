//! A library's objects are kept from one build to the next.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::fs;
use std::path::Path;

use plc_compiler::Library;
use tempfile::TempDir;

const LAST: &str = ":- module(last, [tint/1]).\ntint(T) :- hue(T).\ntint(grey).\n";

/// The library's bytes, and the names of the objects in the cache.
fn build(first: &str, cache: &Path) -> (Vec<u8>, BTreeSet<OsString>) {
    let first = format!(":- module(first, [hue/1]).\n{first}").leak();
    let sources = vec![("library/first.pl", &*first), ("library/last.pl", LAST)];
    let library = Library::build(sources.leak(), Some(cache)).unwrap();
    let names = fs::read_dir(cache).unwrap().map(|entry| entry.unwrap().file_name());
    (library, names.filter(|name| name != "atoms").collect())
}

#[test]
fn only_the_module_that_changed_is_compiled_again() {
    let cache = TempDir::new().unwrap();
    let (library, before) = build("hue(warm). hue(cool).", cache.path());
    assert_eq!(before.len(), 2);
    assert!(build("hue(warm). hue(cool).", cache.path()) == (library.clone(), before.clone()));

    let (changed, after) = build("hue(a_new_atom). hue(warm). hue(cool).", cache.path());
    assert!(changed != library);
    assert_eq!((after.len(), after.intersection(&before).count()), (2, 1));
}
