% Runs Joachim Schimpf's ISO test patterns. Build it with `plc --iso`, and run it in an empty
% folder with the path of iso.tst as its argument. The report goes to standard error, since some
% patterns write to standard output.

:- initialization(main, main).

:- op(1200, fy, fixme).
:- op(1110, xf, should_fail).
:- op(1110, xfx, [should_give, should_throw]).

main :-
    current_prolog_flag(argv, Arguments),
    last(Arguments, File),
    open(File, read, Patterns),
    write_file(empty, ''),
    write_file(hello, 'hello.\nworld.\n'),
    findall(Verdict, verdict(Patterns, Verdict), Verdicts),
    include(==(passed), Verdicts, Passes),
    length(Passes, Passed),
    length(Verdicts, Total),
    format(user_error, 'passed ~d of ~d~n', [Passed, Total]).

write_file(Name, Text) :-
    open(Name, write, Stream),
    write(Stream, Text),
    close(Stream).

verdict(Patterns, Verdict) :-
    repeat,
    catch(read(Patterns, Pattern), Error, Pattern = unreadable(Error)),
    (   Pattern == end_of_file
    ->  !,
        fail
    ;   Pattern \= (fixme _),
        line_count(Patterns, Line),
        copy_term(Pattern, Shown),
        (   catch(fault(Pattern, Fault), Ball, Fault = check_threw(Ball))
        ->  format(user_error, 'line ~d: ~q~n    ~q~n', [Line, Shown, Fault]),
            Verdict = failed
        ;   Verdict = passed
        )
    ).

% fault(+Pattern, -Fault) fails if the pattern holds.
fault(unreadable(Error), Error).
fault((Goal should_fail), Outcome) :-
    outcome(Goal, Outcome),
    Outcome \== failed.
fault((Goal should_throw Expected), Outcome) :-
    outcome(Goal, Outcome),
    \+ subsumes_term(threw(Expected), Outcome).
fault((Goal should_give Check), Fault) :-
    (   Check = multiple_solutions(Count, Last, Each)
    ->  findall(Holds, numbered_solution(Goal, Count, Each, Holds), Results),
        \+ ( length(Results, Count), Last, \+ memberchk(false, Results) ),
        Fault = solutions(Results)
    ;   outcome(Goal, Outcome),
        \+ ( Outcome == succeeded, Check ),
        Fault = Outcome-Goal
    ).

outcome(Goal, Outcome) :-
    catch(( call(Goal) -> Outcome = succeeded ; Outcome = failed ), Ball, Outcome = threw(Ball)).

numbered_solution(Goal, Number, Check, Holds) :-
    call_nth(Goal, Number),
    (   Check
    ->  Holds = true
    ;   Holds = false
    ).

% What the patterns expect of a driver

iso_test_ensure_loaded(Program) :- memberchk(Program, [iso_8_8, iso_8_10]).

iso_test_variant(One, Other) :- One =@= Other.

iso_test_os(unix).

iso_test_non_repositionable_stream(Stream) :- current_output(Stream).

iso_test_same_members(Ones, Others) :-
    msort(Ones, Sorted),
    msort(Others, OthersSorted),
    Sorted == OthersSorted.

% The program of the standard's section 8.8

:- dynamic(cat/0).
cat.

:- dynamic(dog/0).
dog :- true.

elk(X) :- moose(X).

moose(_) :- fail.

:- dynamic(legs/2).
legs(A, 6) :- insect(A).
legs(A, 7) :- A, call(A).

:- dynamic(insect/1).
insect(ant).
insect(bee).

% The program of its section 8.10

a(1, f(_)).
a(2, f(_)).

b(1, 1).
b(1, 1).
b(1, 2).
b(2, 1).
b(2, 2).
b(2, 2).

d(1, 1).
d(1, 2).
d(1, 1).
d(2, 2).
d(2, 1).
d(2, 2).
