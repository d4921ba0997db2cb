% A goal from a list can reach what the data names, and nothing else.
:- initialization((msort([named], Gs), run(Gs))).
named :- write(a).
unnamed :- write(b).
run([]).
run([G|Gs]) :- call(G), run(Gs).

end_of_file.

effects: calls_data
entries: '$startup_1'/0, named/0
