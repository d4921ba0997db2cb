//! SEND + MORE = MONEY, by trying every assignment of digits, and column by column.

use plc_runtime::embed::logic::*;
use plc_runtime::embed::{Result, Value};

fn take(pool: Term, item: Term, left: Term) -> impl Goal {
    case!(pool, [x | xs] => any![
        all![unify(item, x), unify(left, xs)],
        case!(left, [y | ys] => unify(y, x), take(xs, item, ys)),
    ])
}

fn distinct(digits: Term, pool: Term) -> impl Goal {
    any![
        unify(digits, NIL),
        case!(digits, [d | ds] => fresh!(|left| take(pool, d, left), distinct(ds, left))),
    ]
}

fn permuted(digits: Term) -> impl Goal {
    fresh!(
        |s, e, n, d, m, o, r, y, pool| unify(digits, list((s, e, n, d, m, o, r, y))),
        unify(pool, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]),
        distinct(digits, pool),
        test(move |store| {
            let word = |letters: &[Term]| -> Result<i64> {
                letters.iter().try_fold(0, |value, &letter| Ok(value * 10 + store.int(letter)?))
            };
            Ok(store.int(s)? > 0
                && store.int(m)? > 0
                && word(&[s, e, n, d])? + word(&[m, o, r, e])? == word(&[m, o, n, e, y])?)
        }),
    )
}

fn differs<const N: usize>(digit: Term, others: [Term; N]) -> impl Goal {
    test(move |store| {
        let digit = store.int(digit)?;
        others.iter().try_fold(true, |so_far, &other| Ok(so_far && store.int(other)? != digit))
    })
}

fn digit<const N: usize>(letter: Term, least: i64, others: [Term; N]) -> impl Goal {
    all![one_of(letter, least..10), differs(letter, others)]
}

fn column(carry: Term, a: Term, b: Term, sum: Term, out: Term) -> impl Goal {
    with_cut(move |cut| {
        goal(move |store, next| {
            let total = store.int(carry)? + store.int(a)? + store.int(b)?;
            any![
                all![total < 10, cut, unify(sum, total), unify(out, 0)],
                all![unify(sum, total - 10), unify(out, 1)],
            ]
            .solve(store, next)
        })
    })
}

fn in_columns(digits: Term) -> impl Goal {
    fresh!(
        |s, e, n, d, m, o, r, y, c0, c1, c2, c3| unify(digits, list((s, e, n, d, m, o, r, y))),
        unify(c0, 0),
        digit(d, 0, []),
        digit(e, 0, [d]),
        column(c0, d, e, y, c1),
        differs(y, [d, e]),
        digit(n, 0, [d, e, y]),
        digit(r, 0, [d, e, y, n]),
        column(c1, n, r, e, c2),
        digit(o, 0, [d, e, y, n, r]),
        column(c2, e, o, n, c3),
        digit(s, 1, [d, e, y, n, r, o]),
        digit(m, 1, [d, e, y, n, r, o, s]),
        column(c3, s, m, o, m),
    )
}

fn find_all(
    store: &mut Store,
    rounds: usize,
    digits: Term,
    puzzle: impl Goal,
) -> Result<Vec<Value>> {
    let mut found = Vec::new();
    all![one_of(store.var(), 0..rounds), puzzle].solve(store, &mut |store| {
        found.push(store.get(digits)?);
        Ok(())
    })?;
    Ok(found)
}

pub fn by_permuting(store: &mut Store, rounds: usize) -> Result<String> {
    let digits = store.var();
    Ok(Value::List(find_all(store, rounds, digits, permuted(digits))?).to_string())
}

pub fn by_columns(store: &mut Store, rounds: usize) -> Result<String> {
    let digits = store.var();
    let mut found = find_all(store, rounds, digits, in_columns(digits))?;
    let count = found.len();
    found.dedup();
    Ok(format!("{count}-{}", Value::List(found)))
}
