% A farmer takes a wolf, a goat and a cabbage across a river, one at a time.
%
% The planner has no loop check, so plain depth-first search would row back and forth for ever.
% It only says what the choices are. How deep to look is decided in main/0.
%
%     plc run examples/river_crossing.pl
%     plc --emit=specialized examples/river_crossing.pl

:- use_module(library(tor)).
:- initialization(main).

main :-
    once(search(dbs(16, plan(banks(west, west, west, west), Crossings)))),
    forall(member(Load-Bank, Crossings), format("row ~w with ~w~n", [Bank, Load])).

% A state is banks(Farmer, Wolf, Goat, Cabbage).
plan(State, Crossings) :-
    (   State = banks(east, east, east, east)
    ->  Crossings = []
    ;   State = banks(From, _, _, _),
        opposite(From, To),
        row(Load, To, State, Next),
        safe(Next),
        Crossings = [Load-To|Later],
        plan(Next, Later)
    ).

:- tor row/4.

row('the wolf',    To, banks(B, B, G, C), banks(To, To, G, C)).
row('the goat',    To, banks(B, W, B, C), banks(To, W, To, C)).
row('the cabbage', To, banks(B, W, G, B), banks(To, W, G, To)).
row(nothing,       To, banks(_, W, G, C), banks(To, W, G, C)).

opposite(west, east).
opposite(east, west).

safe(banks(Farmer, Wolf, Goat, Cabbage)) :-
    ( Goat == Farmer -> true ; Goat \== Wolf, Goat \== Cabbage ).
