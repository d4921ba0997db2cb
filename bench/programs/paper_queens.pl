% Fig. 6 of the Tor paper: the first solution of 95 to 99 queens under five search methods.
% Some runs would take days, so this program times itself: plc run bench/programs/paper_queens.pl
:- use_module(library(clpfd)).
:- use_module(library(tor)).
:- include(paper_models).
:- initialization(main).

seconds_allowed(5).

method(plain, Qs) :- search(tor_labeling([ff], Qs)).
method(lds, Qs) :- search(lds(tor_labeling([ff], Qs))).
method('dibs-1', Qs) :- search(dibs(1, tor_labeling([ff], Qs))).
method('dibs-2', Qs) :- search(dibs(2, tor_labeling([ff], Qs))).
method('credit/bbs', Qs) :- search(credit(10000, bbs(1), tor_labeling([ff], Qs))).

main :-
    Methods = [plain, lds, 'dibs-1', 'dibs-2', 'credit/bbs'],
    row(['N'|Methods]),
    row(['---', '---:', '---:', '---:', '---:', '---:']),
    forall(between(95, 99, N), ( maplist(cell(N), Methods, Cells), row([N|Cells]) )).

row(Cells) :- atomic_list_concat(Cells, ' | ', Text), format("| ~w |~n", [Text]).

cell(N, Method, Cell) :-
    seconds_allowed(Limit),
    statistics(cputime, Start),
    catch(( call_with_time_limit(Limit, solve(N, Method)) -> Remark = '' ; Remark = ', none' ),
          time_limit_exceeded,
          Remark = timeout),
    statistics(cputime, End),
    (   Remark == timeout
    ->  format(atom(Cell), "over ~d s", [Limit])
    ;   format(atom(Cell), "~0f ms~w", [1000 * (End - Start), Remark])
    ).

solve(N, Method) :- queens(N, Qs), method(Method, Qs).
