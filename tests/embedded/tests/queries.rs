//! Calling compiled predicates, and what comes back.

use std::collections::BTreeMap;
use std::thread;

use plc_embedded_tests::{Shape, plain, sample};
use plc_runtime::embed::{Error, Machine, Pair, Result, Text, Value};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

fn all<T>(solutions: impl Iterator<Item = Result<T>>) -> Vec<T> {
    solutions.map(Result::unwrap).collect()
}

#[test]
fn declarations_give_native_types() -> Result<()> {
    let m = &mut sample::machine()?;
    assert_eq!(sample::add(m, 2, i64::MAX - 2)?, i64::MAX);
    assert_eq!((sample::even(m, 4)?, sample::even(m, 5)?), (true, false));
    assert_eq!(sample::lookup(m, "e", &[Pair("pi", 3.25), Pair("e", 2.75)])?, Some(2.75));
    assert_eq!(sample::lookup(m, "e", &[])?, None);
    assert_eq!(sample::shout(m, "héllo")?, "HÉLLO");
    assert_eq!(sample::type_(m)?, "keyword");
    let triangle = Shape::RightTriangle { base: 3, height: 4 };
    assert_eq!(sample::area(m, &triangle)?, 6);
    assert_eq!(sample::area(m, &Shape::Dot), Err(Error::NoSolution));
    assert_eq!(sample::shapes(m)?, [Shape::Dot, Shape::Square(2), triangle]);
    let (digits, _, rest) = sample::digits(m, (1, 2, "x"), Value::Var(0)).one()?;
    assert_eq!((digits, rest.to_string()), (vec![1, 2], "[x]".into()));
    assert_eq!(all(sample::queens(m, 4)), [[2, 4, 1, 3], [3, 1, 4, 2]]);
    Ok(())
}

#[test]
fn undeclared_predicates_take_and_give_any_term() -> Result<()> {
    let m = &mut plain::machine()?;
    assert_eq!(all(plain::colour_1(m, Value::Var(0)).cast::<String>()), ["red", "green"]);
    assert_eq!(plain::colour_2(m, "red", Value::Var(0)).one()?.1, Value::atom("warm"));
    let halves = plain::join(m, Value::Var(0), Value::Var(0), [7, 7]).cast::<(Vec<u8>, (), ())>();
    assert_eq!(all(halves), [(vec![7], (), ())]);
    assert_eq!(m.query::<String>("started(Answer)").one()?, "yes");
    Ok(())
}

#[test]
fn a_predicate_needs_a_machine_of_its_own_program() -> Result<()> {
    for mut machine in [plain::machine()?, Machine::new()?] {
        assert!(matches!(sample::add(&mut machine, 1, 2), Err(Error::Misuse(_))));
    }
    Ok(())
}

#[test]
fn dropping_a_query_midway_runs_its_cleanup() -> Result<()> {
    let m = &mut sample::machine()?;
    let mut endless = sample::guarded(m, "dropped");
    assert_eq!(all(endless.by_ref().take(3)), [0, 1, 2]);
    assert_eq!(sample::cleaned(&mut endless.store()).count(), 0);
    drop(endless);
    drop(sample::guarded(m, "never started"));
    assert_eq!(all(sample::cleaned(m)), ["dropped"]);

    let mut forgotten = sample::guarded(m, "forgotten");
    forgotten.next();
    std::mem::forget(forgotten);
    assert_eq!(all(sample::cleaned(m)), ["dropped", "forgotten"]);
    Ok(())
}

#[test]
fn queries_nest() -> Result<()> {
    let m = &mut sample::machine()?;
    let (mut outer, mut found) = (sample::queens(m, 6), Vec::new());
    while let Some(columns) = outer.next().transpose()? {
        let store = &mut outer.store();
        let mut middle = sample::natural(store);
        let n = middle.nth(columns[0] as usize).expect("there is no last number")?;
        sample::churn(&mut middle.store(), 100)?;
        found.push(sample::add(&mut middle.store(), n as i64, 100)?);
        assert_eq!(middle.next(), Some(Ok(n + 1)));
    }
    assert_eq!(found, [102, 103, 104, 105]);
    Ok(())
}

#[test]
fn trouble_is_an_error_value() -> Result<()> {
    let m = &mut sample::machine()?;
    let mut error = |goal| m.query::<i64>(goal).one().unwrap_err();
    assert_eq!(error("halt(3)"), Error::Halted(3));
    assert_eq!(error("catch(halt, _, true)"), Error::Halted(0));
    assert_eq!(error("throw(oops(1))").ball().unwrap().to_string(), "oops(1)");
    assert!(error("X is 1 / 0").to_string().contains("zero"));
    assert!(error("nowhere(_)").to_string().contains("nowhere/1"));
    assert!(matches!(error("X = f(X), throw(X)").ball(), Some(Value::String(_))));
    assert_eq!(error("X = a").to_string(), "cannot convert a term: expected i64, found `a`");
    for malformed in ["foo(", "", "true. true.", "'open"] {
        assert!(matches!(error(malformed), Error::Syntax(_)), "{malformed}");
    }
    for uncallable in ["3", "_"] {
        assert!(matches!(error(uncallable), Error::Exception(_)), "{uncallable}");
    }
    assert!(matches!(m.query_with::<()>("true", &[("X", &1)]).one(), Err(Error::Syntax(_))));

    let items: Vec<_> =
        m.query::<u8>("member(X, [1, 2, 3]), (X = 2 -> throw(two) ; true).").collect();
    assert!(matches!(items[..], [Ok(1), Err(Error::Exception(_))]));
    Ok(())
}

#[test]
fn terms_without_a_finite_value_are_refused() -> Result<()> {
    let m = &mut sample::machine()?;
    for goal in
        ["X = f(X, X)", "X = [a|X]", "numlist(1, 5000, _L), foldl([_, _S, s(_S)]>>true, _L, z, X)"]
    {
        assert!(matches!(m.query::<Value>(goal).one(), Err(Error::Conversion(_))), "{goal}");
    }
    let deep =
        m.query::<Value>("numlist(1, 900, _L), foldl([_, _S, s(_S)]>>true, _L, z, X)").one()?;
    assert!(matches!(deep, Value::Compound(..)));
    assert_eq!(m.query::<Vec<u32>>("numlist(1, 200000, X)").one()?.len(), 200_000);
    Ok(())
}

#[test]
fn rust_values_are_the_terms_that_the_manual_says() -> Result<()> {
    fn check<T: Serialize + DeserializeOwned + PartialEq + std::fmt::Debug>(value: T, term: &str) {
        let m = &mut Machine::new().unwrap();
        let same = m.query_with::<()>(&format!("X == ({term})"), &[("X", &value)]).first();
        assert_eq!(same, Ok(Some(())), "{term}");
        assert_eq!(m.query(&format!("X = ({term})")).one(), Ok(value));
    }
    #[derive(Serialize, Deserialize, PartialEq, Debug)]
    struct HTTPReply(u16, Option<Name>, Nothing);
    #[derive(Serialize, Deserialize, PartialEq, Debug)]
    struct Name(char);
    #[derive(Serialize, Deserialize, PartialEq, Debug)]
    struct Nothing;

    check(HTTPReply(200, Some(Name('é')), Nothing), "http_reply(200, some(name(é)), nothing)");
    check((true, None::<u8>, 1.5, String::from("A b")), "[true, none, 1.5, 'A b']");
    check(
        (u64::MAX, i128::MIN),
        "[18446744073709551615, -170141183460469231731687303715884105728]",
    );
    check(BTreeMap::from([(1, Text(String::from("a")))]), "[1-\"a\"]");
    check(Pair(1, vec![Shape::Dot, Shape::Square(2)]), "1-[dot, square(2)]");
    let big = Value::BigInteger("100000000000000000000".into());
    let parts = [big, Value::List(vec![]), Value::String("s".into()), Value::Float(1e100)];
    check(Value::compound("+", parts.clone()), "+(100000000000000000000, [], \"s\", 1.0e100)");
    check(Value::List(parts.to_vec()), &Value::List(parts.to_vec()).to_string());
    assert!(matches!(Machine::new()?.query::<u8>("X = 256").one(), Err(Error::Conversion(_))));
    Ok(())
}

#[test]
fn facts_come_from_rust() -> Result<()> {
    #[derive(Serialize)]
    struct Edge(&'static str, &'static str);
    let (m, other) = (&mut sample::machine()?, &mut sample::machine()?);
    for edge in [Edge("a", "b"), Edge("b", "c"), Edge("c", "a")] {
        m.assert(edge)?;
    }
    let mut reached = all(sample::path(m, "a"));
    reached.sort();
    assert_eq!(reached, ["a", "b", "c"]);
    assert_eq!(sample::path(other, "a").count(), 0);
    assert!(matches!(m.assert(1), Err(Error::Exception(_))));
    Ok(())
}

#[test]
fn eight_threads_have_a_machine_each() -> Result<()> {
    let work = |number: i64, mut m: Machine| -> Result<_> {
        sample::remember(&mut m, number)?;
        sample::churn(&mut m, 2000)?;
        let count = sample::queens(&mut sample::machine()?, 6).count();
        Ok((m.query::<i64>("nb_getval(memory, N)").one()?, count))
    };
    let mut threads = Vec::new();
    for number in 0..8 {
        let machine = sample::machine()?;
        threads.push(thread::spawn(move || work(number, machine)));
    }
    for (number, thread) in (0..).zip(threads) {
        assert_eq!(thread.join().unwrap()?, (number, 4));
    }
    Ok(())
}
