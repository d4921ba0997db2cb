% A cleanup that is not callable is refused before the goal runs, also beside a known closure.
:- initialization(main).

main :-
    catch(setup_call_cleanup(true, maplist(writeln, [ran]), _), error(E, _), ( print(E), nl )).
