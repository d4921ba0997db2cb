//! Prolog's changes to the environment, beside the other threads of a host.

#![forbid(unsafe_code)]

use std::{env, thread};

use plc_embedded_tests::sample;
use plc_runtime::embed::Result;

#[test]
fn one_machine_sets_variables_while_another_reads_dates() -> Result<()> {
    let setter = thread::spawn(|| {
        let goal = "forall(between(1, 20000, _N), (atom_concat(plc_test_, _N, _V), setenv(_V, x)))";
        sample::machine()?.query::<()>(goal).one()
    });
    let mut m = sample::machine()?;
    let round_trip = "date_time_stamp(date(2024, 2, 29), _S), format_time(atom(Day), '%F', _S)";
    while !setter.is_finished() {
        assert_eq!(m.query::<String>(round_trip).one()?, "2024-02-29");
    }
    setter.join().unwrap()?;
    assert_eq!(m.query::<String>("getenv(plc_test_20000, Value)").one()?, "x");
    Ok(())
}

#[test]
fn the_environment_of_the_host_is_never_changed() -> Result<()> {
    let before: Vec<_> = env::vars_os().collect();
    assert!(env::var_os("CARGO_PKG_NAME").is_some());
    let goal = r#"setenv(plc_added, 7), unsetenv('CARGO_PKG_NAME'), \+ getenv('CARGO_PKG_NAME', _),
                  shell('test -z "$CARGO_PKG_NAME" && exit $plc_added', Status)"#;
    assert_eq!(sample::machine()?.query::<i32>(goal).one()?, 7);
    assert_eq!(env::vars_os().collect::<Vec<_>>(), before);
    Ok(())
}
