:- module(sample,
          [ add/3, natural/1, even/1, lookup/3, area/2, shapes/1, shout/2, type/1, digits//1,
            guarded/2, cleaned/1, spin/0, stubborn/0, hoard/1, churn/1, remember/1,
            twice/2, collatz/2, first_word/2, word/2, double/2, queens/2, path/2, edge/2
          ]).
:- use_module(library(clpfd)).
:- foreign((double/2, word/2)).

%!  add(+A:integer, +B:integer, -Sum:integer) is det.
%   Adds [A] and <B>.
%
%       not an example to run
add(A, B, Sum) :- Sum is A + B.

%!  natural(-N:nonneg) is multi.
natural(N) :- between(0, inf, N).

%!  even(+N:integer) is semidet.
even(N) :- N mod 2 =:= 0.

%!  lookup(+Key:atom, +Pairs:list(pair(atom, float)),
%!         -Value:float) is semidet.
lookup(Key, Pairs, Value) :- memberchk(Key-Value, Pairs).

%!  area(+Shape:crate::Shape, -Area:integer) is det.
area(square(Side), Area) :- Area is Side * Side.
area(right_triangle(Base, Height), Area) :- Area is Base * Height // 2.

%!  shapes(-Shapes:list(crate::Shape)) is det.
shapes([dot, square(2), right_triangle(3, 4)]).

%!  shout(+Text:string, -Loud:string) is det.
shout(Text, Loud) :- string(Text), string_upper(Text, Loud).

%!  type(-Self:atom) is det.
type(keyword).

%!  digits(-Digits:list(integer))// is nondet.
digits([D|Ds]) --> [D], { integer(D) }, !, digits(Ds).
digits([]) --> [].

%!  guarded(+Name:atom, -N:integer) is nondet.
%!  cleaned(-Name:atom) is nondet.
:- dynamic cleaned/1.
guarded(Name, N) :- setup_call_cleanup(true, natural(N), assertz(cleaned(Name))).

%!  spin is det.
%!  stubborn is det.
spin :- spin.
stubborn :- setup_call_cleanup(true, catch(spin, _, stubborn), assertz(cleaned(stubborn))).

%!  hoard(+Length:integer) is det.
hoard(Length) :- numlist(1, Length, List), sum_list(List, _), length(List, _).

%!  churn(+Rounds:integer) is det.
%   Makes garbage, atoms included, and has it collected.
churn(Rounds) :-
    forall(between(1, Rounds, N), ( format(atom(A), "~d~`xt~200|", [N]), atom(A) )),
    garbage(Rounds),
    garbage_collect.

garbage(0) :- !.
garbage(N) :- numlist(1, 20, _), M is N - 1, garbage(M).

%!  remember(+Term) is det.
remember(Term) :- nb_setval(memory, Term).

%!  twice(+N:integer, -Result:integer) is det.
twice(N, Result) :- double(N, Half), double(Half, Result).

%!  collatz(+N:integer, -Steps:integer) is det.
collatz(1, 0) :- !.
collatz(N, Steps) :- ( even(N) -> M is N // 2 ; M is 3 * N + 1 ), steps(M, Rest), Steps is Rest + 1.

:- foreign(steps/2).

%!  first_word(+Text:atom, -Word:atom) is semidet.
first_word(Text, Word) :- word(Text, Word), !.

%!  queens(+N:integer, -Columns:list(integer)) is nondet.
queens(N, Columns) :- length(Columns, N), Columns ins 1..N, safe(Columns), label(Columns).

safe([]).
safe([Queen|Below]) :- foldl(apart(Queen), Below, 1, _), safe(Below).

apart(Queen, Other, Rows, Next) :- Queen #\= Other, abs(Queen - Other) #\= Rows, Next is Rows + 1.

%!  path(+From:atom, -To:atom) is nondet.
:- table path/2.
:- dynamic edge/2.
path(From, To) :- edge(From, To).
path(From, To) :- path(From, Via), edge(Via, To).
