//! What follows the environment, whether a program inherits it or sets it.

use crate::desk::Desk;

const CLOCK: &str = "\
show(Month, Day, Hour) :-
    date_time_stamp(date(2024, Month, Day, Hour, 30, 0, _, _, _), Stamp),
    stamp_date_time(Stamp, Date, local),
    arg(9, Date, Summer),
    format_time(atom(Text), '%F %R %z %Z', Date),
    format('~0f ~w ~w~n', [Stamp, Text, Summer]).
";

#[test]
fn local_time_follows_tz() {
    let desk = Desk::with(&[("a.pl", CLOCK)]);
    let goal = "show(7, 1, 12), setenv('TZ', 'CET-1CEST,M3.5.0,M10.5.0/3'), show(1, 1, 12), \
                show(3, 31, 2), show(3, 31, 3), show(14, 0, -1), unsetenv('TZ'), \
                setenv('TZ', ''), show(7, 1, 12), setenv('TZ', '/dev/zero'), show(7, 1, 12)";
    assert_eq!(
        desk.run(&format!("TZ=AAA5BBB plc run a.pl -g \"{goal}\"")),
        "\
1719851400 2024-07-01 12:30 -0400 BBB true
1704108600 2024-01-01 12:30 +0100 CET false
1711848600 2024-03-31 03:30 +0200 CEST true
1711848600 2024-03-31 03:30 +0200 CEST true
1738276200 2025-01-30 23:30 +0100 CET false
1719837000 2024-07-01 12:30 +0000 UTC false
1719837000 2024-07-01 12:30 +0000 UTC false
"
    );
}

#[test]
fn pipes_and_temporary_files_follow_setenv() {
    let source = "\
go :- setenv('TMPDIR', '/elsewhere'),
      tmp_file(a, File), file_directory_name(File, Folder), writeln(Folder),
      open(pipe('echo $TMPDIR'), read, In), read_line_to_string(In, Line), close(In), writeln(Line).
";
    assert_eq!(
        Desk::with(&[("a.pl", source)]).run("plc run a.pl -g go"),
        "/elsewhere\n/elsewhere\n"
    );
}
