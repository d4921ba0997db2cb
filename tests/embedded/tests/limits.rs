//! Limits on a query. Each goal here would run for ever without its own.

use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use plc_embedded_tests::sample;
use plc_runtime::embed::logic::*;
use plc_runtime::embed::{Cancellation, Error, Limits, Result, Value};

fn briefly() -> Limits {
    Limits::new().time(Duration::from_millis(50))
}

fn endless() -> impl Goal {
    fresh!(|| endless())
}

#[test]
fn a_time_limit_stops_anything() -> Result<()> {
    let m = &mut sample::machine()?;
    assert_eq!(sample::spin(m.within(briefly())), Err(Error::TimeLimit));
    assert_eq!(sample::natural(m.within(briefly())).last(), Some(Err(Error::TimeLimit)));
    let endless_cleanup = "catch(setup_call_cleanup(true, spin, spin), _, true)";
    assert_eq!(m.within(briefly()).query::<()>(endless_cleanup).one(), Err(Error::TimeLimit));

    m.define("deaf", |store, (): ()| Ok(sample::spin(store).err().map(drop)))?;
    assert_eq!(m.within(briefly()).query::<()>("deaf").one(), Err(Error::TimeLimit));
    let barren = search!(m.within(briefly()), |n| one_of(n, 0..), false);
    assert_eq!(barren.collect::<Vec<Result<()>>>(), [Err(Error::TimeLimit)]);

    // The limit was for one query only.
    m.query::<()>("sleep(0.1)").one()
}

#[test]
fn a_memory_limit_counts_what_is_live() -> Result<()> {
    let (m, small) = (&mut sample::machine()?, Limits::new().memory(1 << 20));
    assert_eq!(sample::hoard(m.within(small.clone()), 1_000_000), Err(Error::MemoryLimit));
    sample::churn(m.within(small.clone()), 20_000)?;
    sample::hoard(m, 1_000_000)?;

    let large = vec![0u8; 1_000_000];
    assert_eq!(sample::remember(m.within(small.clone()), &large), Err(Error::MemoryLimit));
    let shared = "length(_L, 60), foldl([_, _S, f(_S, _S)]>>true, _L, z, X)";
    assert_eq!(m.within(small.clone()).query::<Value>(shared).one(), Err(Error::MemoryLimit));
    let recursion = search!(m.within(small), |_x| endless());
    assert_eq!(recursion.collect::<Vec<Result<()>>>(), [Err(Error::MemoryLimit)]);
    Ok(())
}

#[test]
fn another_thread_cancels_and_cleanups_run() -> Result<()> {
    let (m, cancellation) = (&mut sample::machine()?, Cancellation::new());
    let limits = Limits::new().cancellation(&cancellation);
    let (started, wait) = mpsc::channel();
    m.define("started", move |_, (): ()| Ok(started.send(()).ok()))?;
    let canceller = thread::spawn(move || wait.recv().map(|()| cancellation.cancel()));
    let goal =
        "setup_call_cleanup(true, catch((started, stubborn), _, true), assertz(cleaned(outer)))";
    assert_eq!(m.within(limits.clone()).query::<()>(goal).one(), Err(Error::Cancelled));
    canceller.join().unwrap().unwrap();
    assert_eq!(sample::cleaned(m).last(), Some(Ok("outer".into())));

    assert_eq!(sample::add(m.within(limits), 1, 2), Err(Error::Cancelled));
    assert_eq!(sample::add(m, 1, 2), Ok(3));
    Ok(())
}
