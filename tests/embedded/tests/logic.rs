//! Goals as Rust values, and the store beneath them.

use std::panic::{AssertUnwindSafe, catch_unwind};

use plc_embedded_tests::sample;
use plc_runtime::embed::logic::*;
use plc_runtime::embed::{Error, Machine, Result, Value};

fn every<T>(solutions: impl Iterator<Item = Result<T>>) -> Vec<T> {
    solutions.map(Result::unwrap).collect()
}

fn member(item: Term, items: Term) -> impl Goal {
    case!(items, [head | tail] => any![unify(item, head), member(item, tail)])
}

fn copy(from: Term, to: Term) -> impl Goal {
    any![
        unify(list((from, to)), (NIL, NIL)),
        fresh!(|x, xs, ys| unify(from, cons(x, xs)), call("=", (to, cons(x, ys))), copy(xs, ys)),
    ]
}

#[test]
fn control_constructs_mean_what_they_do_in_prolog() -> Result<()> {
    let m = &mut Machine::new()?;
    let odd = search!(m, |n| one_of(n, 1..6), not(one_of(n, [2, 4])));
    assert_eq!(every::<i32>(odd), [1, 3, 5]);
    let firsts = search!(m, |a, b| one_of(a, 1..3), once(one_of(b, 7..)));
    assert_eq!(every::<(i32, i32)>(firsts), [(1, 7), (2, 7)]);
    let clauses = search!(m, |n| any![
        with_cut(|outer| any![
            unify(n, 1),
            with_cut(move |_| all![one_of(n, 2..9), outer]),
            unify(n, 9),
        ]),
        unify(n, 10),
    ]);
    assert_eq!(every::<i32>(clauses), [1, 2, 10]);
    let shapes =
        search!(m, |x| unify(compound("f", (x, 2)), compound("f", (compound("g", ()), 2))));
    assert_eq!(every::<String>(shapes), ["g"]);
    Ok(())
}

#[test]
fn solutions_come_on_demand() -> Result<()> {
    let m = &mut sample::machine()?;
    let lists = search!(m, |items| fresh!(|x| unify(x, "x"), member(x, items)));
    let third: Value = every(lists.skip(2).take(1)).remove(0);
    assert_eq!(third.to_string(), "'.'(_0,'.'(_1,'.'(x,_2)))");

    let evens = search!(m, |n| call("guarded", ("search", n)), call("even", (n,)));
    assert_eq!(every::<i32>(evens.take(3)), [0, 2, 4]);
    assert_eq!(every(sample::cleaned(m)), ["search"]);

    let mut forgotten = search!(m, |n| call("guarded", ("forgotten", n)));
    assert_eq!(forgotten.next(), Some(Ok(0)));
    std::mem::forget(forgotten);
    drop::<Search<()>>(search!(m, |_never| true));
    assert_eq!(every(sample::cleaned(m)), ["search", "forgotten"]);

    let failing =
        search!(m, |n| one_of(n, [1, 0]), fresh!(|q| call("is", (q, compound("//", (1, n))))));
    assert!(matches!(failing.collect::<Vec<_>>()[..], [Ok(1), Err(Error::Exception(_))]));
    Ok(())
}

#[test]
fn an_earlier_version_is_restored_however_control_returns() -> Result<()> {
    fn leave_early(store: &mut Store, x: Term) -> Result<bool> {
        let later = store.unify(x, "text")?.ok_or(Error::NoSolution)?;
        Ok(later.int(x)? > 0)
    }
    sample::machine()?.with_store(|store| {
        let x = store.var();
        assert!(matches!(leave_early(store, x), Err(Error::Conversion(_))));
        assert!(store.is_var(x));

        let goal = all![call("guarded", ("panic", x)), test(|_| panic!("midway"))];
        assert!(catch_unwind(AssertUnwindSafe(|| goal.solve(store, &mut |_| Ok(())))).is_err());
        assert!(store.is_var(x));
        assert_eq!(every(sample::cleaned(store)), ["panic"]);

        // A failure halfway through leaves nothing either.
        assert!(store.unify(list((x, 1)), (5, 2))?.is_none());
        assert!(matches!(store.view(x), View::Var));

        let mut bound = store.query_with::<()>("member(X, [1, 2])", &[("X", &x)]);
        bound.next();
        std::mem::forget(bound);
        assert!(store.is_var(x));
        Ok(())
    })
}

#[test]
fn unifying_wakes_constraints_and_goals() -> Result<()> {
    let m = &mut sample::machine()?;
    let allowed = search!(m, |n| call("dif", (n, 2)), one_of(n, 1..4));
    assert_eq!(every::<i32>(allowed), [1, 3]);
    let woken = search!(m, |a, b| call("freeze", (a, compound("between", (1, 2, b)))), unify(a, 0));
    assert_eq!(every::<(i32, i32)>(woken), [(0, 1), (0, 2)]);
    m.with_store(|store| {
        let (x, y) = (store.var(), store.var());
        let mut posted = store.query_with::<()>("clpfd:'#='(Y, X + 1)", &[("X", &x), ("Y", &y)]);
        posted.next().transpose()?;
        let store = &mut posted.store();
        assert!(store.unify((), list((x,)))?.is_none());
        assert!(store.unify(list((x, y)), (1, 1))?.is_none());
        for n in [3, 8] {
            assert_eq!(store.unify(x, n)?.unwrap().int(y)?, n + 1);
        }
        Ok(())
    })
}

#[test]
fn terms_held_by_rust_outlast_collections() -> Result<()> {
    sample::machine()?.with_store(|store| {
        let (atom, hole) = (store.term("an atom that only Rust holds")?, store.var());
        let held = store.term(compound("held", (vec![1.5, 2.5], hole)))?;
        let collections = "statistics(garbage_collection, [Count|_])";
        let before: u32 = store.query(collections).one()?;

        let mut filled =
            store.query_with::<()>("churn(9), numlist(1, 3, L), churn(9) ; true", &[("L", &hole)]);
        filled.next().transpose()?;
        let later = &mut filled.store();
        let (_, tail) = later.uncons(hole).unwrap();
        sample::churn(later, 60_000)?;
        assert_eq!(later.get::<Vec<u8>>(tail)?, [2, 3]);
        assert_eq!(later.get::<Value>(held)?.to_string(), "held([1.5,2.5],[1,2,3])");
        drop(filled);

        assert!(store.query::<u32>(collections).one()? >= before + 3);
        assert_eq!(store.get::<Value>(held)?.to_string(), "held([1.5,2.5],_0)");
        assert_eq!(store.get::<String>(atom)?, "an atom that only Rust holds");
        Ok(())
    })
}

#[test]
fn a_long_proof_does_not_overflow_the_thread_s_stack() -> Result<()> {
    let m = &mut Machine::new()?;
    let numbers: Vec<u32> = (0..30_000).collect();
    let copied = m.with_store(|store| {
        let (from, to, mut copied) = (store.term(&numbers)?, store.var(), Vec::<u32>::new());
        copy(from, to).solve(store, &mut |store| {
            copied = store.get(to)?;
            Ok(())
        })?;
        Ok(copied)
    })?;
    assert_eq!(copied, numbers);
    let choices = search!(m, |n| fresh!(|| open_calls(1000), unify(n, 1)));
    assert_eq!(every::<i32>(choices.take(2)), [1, 1]);
    Ok(())
}

fn open_calls(count: u32) -> impl Goal {
    fresh!(|n| any![
        count == 0,
        all![count > 0, call("between", (1, 2, n)), open_calls(count.saturating_sub(1))]
    ])
}

#[test]
#[should_panic = "another machine"]
fn a_term_is_refused_by_another_machine() {
    let (mut one, mut other) = (Machine::new().unwrap(), Machine::new().unwrap());
    let _ = one.with_store(|store| other.with_store(|foreign| foreign.int(store.var())));
}
