% Gives each talk of a small conference an hour.
:- module(timetable, [timetable/2]).
:- use_module(library(clpfd)).
:- use_module(library(tor)).
:- include(talks).

%!  timetable(+LastHour:integer, -Plan:crate::Plan) is nondet.
%   The talks in different hours from nine on. The search gives up after a thousand nodes.
timetable(LastHour, plan(Slots, End)) :-
    findall(slot(Talk, _), talk(Talk), Slots),
    maplist(arg(2), Slots, Hours),
    Hours ins 9..LastHour,
    all_distinct(Hours),
    findall(First-Second, before(First, Second), Orders),
    maplist(in_order(Slots), Orders),
    search(nbs(1000, tor_label(Hours))),
    max_list(Hours, Last),
    End is Last + 1.

in_order(Slots, First-Second) :-
    memberchk(slot(First, Earlier), Slots),
    memberchk(slot(Second, Later), Slots),
    Earlier #< Later.
