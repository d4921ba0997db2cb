% One that reads the environment waits for start-up.
:- dynamic home/1.
:- getenv('HOME', Home), assertz(home(Home)).

end_of_file.

:- dynamic(home/1).

'$run_1' :-
    getenv('HOME', A),
    assertz(home(A)).

:- initialization('$run_1').
