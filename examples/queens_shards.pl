% Counts one share of the solutions of N queens. The shares add up to the whole.
%
%     plc examples/queens_shards.pl
%     seq 4 | xargs -P 4 -I {} ./queens_shards 10 {} 4

:- use_module(library(clpfd)).
:- use_module(library(tor)).
:- initialization(main).

main :-
    current_prolog_flag(argv, Words),
    (   append(_, [A, B, C], Words), maplist(atom_number, [A, B, C], [N, Share, Shares])
    ->  true
    ;   N = 8, Share = 1, Shares = 1
    ),
    queens(N, Queens),
    aggregate_all(count, search(shard(Share, Shares, tor_labeling([ff], Queens))), Count),
    writeln(Count).

queens(N, Queens) :-
    length(Queens, N),
    Queens ins 1..N,
    safe(Queens).

safe([]).
safe([Queen|Queens]) :-
    foldl(apart(Queen), Queens, 1, _),
    safe(Queens).

apart(Queen, Other, Distance, Next) :-
    Queen #\= Other,
    Queen #\= Other + Distance,
    Queen #\= Other - Distance,
    Next is Distance + 1.
