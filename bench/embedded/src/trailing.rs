//! A hundred choice points, with one older variable bound under each, all undone.

use plc_runtime::embed::Result;
use plc_runtime::embed::logic::*;

use crate::count;

fn bind_all(items: Term) -> impl Goal {
    any![unify(items, NIL), case!(items, [x | xs] => choose(x), bind_all(xs))]
}

fn choose(x: Term) -> impl Goal {
    any![unify(x, "a"), all![test(move |store| Ok(!store.is_var(x))), unify(x, "b")]]
}

pub fn run(store: &mut Store, rounds: usize) -> Result<String> {
    let variables: Vec<_> = (0..100).map(|_| store.var()).collect();
    let items = store.list(variables.iter().copied())?;
    count(all![one_of(store.var(), 0..rounds), bind_all(items)], store)?;
    Ok(variables.into_iter().filter(|&variable| store.is_var(variable)).count().to_string())
}
