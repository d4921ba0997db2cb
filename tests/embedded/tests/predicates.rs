//! Predicates written in Rust, called from compiled Prolog.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use plc_embedded_tests::sample;
use plc_runtime::embed::{Error, Result, Value};

#[test]
fn compiled_code_calls_rust() -> Result<()> {
    let m = &mut sample::machine()?;
    assert!(sample::twice(m, 1).unwrap_err().to_string().contains("double/2"));
    m.define("double", |_, (n,): (i64,)| Ok(Some((n * 2,))))?;
    assert_eq!(sample::twice(m, 5)?, 20);
    assert_eq!(m.query::<()>("double(1, 3)").first()?, None);
    let caught = |goal| format!("catch({goal}, error(Formal, _), true)");
    assert_eq!(m.query::<Value>(&caught("double(a, _)")).one()?.to_string(), "type_error(i64,a)");
    assert_eq!(m.query::<String>(&caught("double(_, _)")).one()?, "instantiation_error");

    m.define("double", |_, (n,): (i64,)| {
        Err::<Option<(i64,)>, _>(Error::throw(Value::Integer(n)))
    })?;
    assert_eq!(m.query::<i64>("catch(twice(7, _), Ball, true)").one()?, 7);
    assert!(m.define("atom_length", |_, (): ()| Ok(Some((1, 2)))).is_err());
    assert!(m.define("even", |_, (): ()| Ok(Some((1,)))).is_err());
    Ok(())
}

#[test]
fn prolog_calls_rust_calls_prolog() -> Result<()> {
    let m = &mut sample::machine()?;
    m.define("steps", |store, (n,): (i64,)| {
        sample::churn(store, 10)?;
        Ok(Some((sample::collatz(store, n)?,)))
    })?;
    assert_eq!(sample::collatz(m, 27)?, 111);
    // Zero never gets to one.
    assert!(
        sample::collatz(m, 0).unwrap_err().ball().unwrap().to_string().contains("resource_error")
    );
    assert_eq!(sample::collatz(m, 4)?, 2);

    m.define("quit", |store, (): ()| store.query::<()>("halt(4)").first())?;
    assert_eq!(m.query::<()>("catch(quit, _, true)").one(), Err(Error::Halted(4)));
    Ok(())
}

#[test]
fn an_iterator_is_taken_from_on_demand_and_dropped_by_a_cut() -> Result<()> {
    let (m, taken) = (&mut sample::machine()?, Arc::new(AtomicUsize::new(0)));
    let counter = taken.clone();
    m.define_iter("word", move |_, (text,): (String,)| {
        let (words, counter): (Vec<_>, _) =
            (text.split(' ').map(String::from).collect(), counter.clone());
        Ok(words.into_iter().map(move |word| {
            counter.fetch_add(1, SeqCst);
            (word,)
        }))
    })?;
    assert_eq!(sample::first_word(m, "one two three")?.as_deref(), Some("one"));
    assert_eq!((taken.load(SeqCst), Arc::strong_count(&taken)), (1, 2));
    let words: Vec<String> = m.query("findall(_W, (word('a b c', _W), churn(5)), Words)").one()?;
    assert_eq!(words, ["a", "b", "c"]);
    assert_eq!(m.query::<()>("word('a b c', b)").count(), 1);
    Ok(())
}

#[test]
fn a_panic_is_an_exception() -> Result<()> {
    struct Bomb;
    impl Drop for Bomb {
        fn drop(&mut self) {
            panic!("while dropping");
        }
    }
    let m = &mut sample::machine()?;
    m.define("double", |store, (n,): (i64,)| {
        let mut open = sample::guarded(store, "unwound");
        open.next();
        assert!(n < 10, "too big");
        Ok(Some((n * 2,)))
    })?;
    assert_eq!(sample::twice(m, 50), Err(Error::Panicked("too big".into())));
    assert_eq!(sample::cleaned(m).count(), 1);
    let caught =
        m.query::<String>("catch(twice(7, _), error(rust_panic(Message), _), true)").one()?;
    assert_eq!(caught, "too big");

    m.define_iter("countdown", |_, (): ()| Ok((0..3).rev().map(|n| (6 / n,))))?;
    let items: Vec<_> = m.query::<i32>("countdown(N)").collect();
    assert!(matches!(items[..], [Ok(3), Ok(6), Err(Error::Panicked(_))]));

    m.define_iter("armed", |_, (): ()| Ok((0..).scan(Bomb, |_, n| Some((n,)))))?;
    assert_eq!(
        m.query::<i32>("catch((armed(_N), throw(1)), Ball, true), once(armed(_))").one()?,
        1
    );
    assert_eq!(sample::twice(m, 2)?, 8);
    Ok(())
}
