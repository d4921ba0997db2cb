//! When a build cannot finish, it says why and destroys nothing.

use insta::assert_snapshot;

use crate::command::HELLO;
use crate::desk::Desk;

/// Runs commands that must leave every file as it was, and no new one.
fn harmless(commands: &[&str]) -> String {
    let main = ":- include(part).\n";
    let desk =
        Desk::with(&[("a.pl", main), ("part.pl", HELLO), ("other.pl", "b.\n"), ("a", "old\n")]);
    desk.write("killer-cc", "#!/bin/sh\nkill -TERM $PPID\n");
    desk.run(
        "chmod +x killer-cc; ln -s a.pl alias; mkdir folder; echo old > locked; chmod -w locked",
    );
    let state = || desk.run("find . $TMPDIR -type f -exec cksum {} + | sort; ls -A . $TMPDIR");
    let (before, transcript) = (state(), desk.transcript(commands));
    assert_eq!(state(), before, "{transcript}");
    transcript
}

#[test]
fn an_output_is_never_a_source() {
    assert_snapshot!(harmless(&[
        "plc a.pl -o ./a.pl",
        "plc a.pl -o alias",
        "plc a.pl --emit=ir -o part.pl",
        "plc a.pl --dep-file part.pl",
        "plc -o other.pl a.pl",
    ]));
}

#[test]
fn an_output_cannot_be_written() {
    assert_snapshot!(harmless(&[
        "plc a.pl -o absent/a",
        "plc a.pl -o folder",
        "plc a.pl -o locked",
        "plc a.pl --dep-file absent/d",
        "plc a.pl -o /dev/full",
        "plc a.pl --emit=ir > /dev/full",
        "ulimit -f 1; plc a.pl --emit=obj -o a",
    ]));
}

#[test]
fn linking_goes_wrong() {
    assert_snapshot!(harmless(&[
        "P=$(command -v plc); PATH=/absent $P a.pl",
        "CC='false -m64' plc a.pl",
        "TMPDIR=/absent plc a.pl",
        "CC=./killer-cc exec plc a.pl",
    ]));
}
