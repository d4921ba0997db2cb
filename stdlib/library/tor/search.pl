% search/6, after ECLiPSe's: a labeling strategy and a search method, chosen by arguments.
%
% A strategy is one of these, and what is left to do has the shape beside it:
%   variables(Selection, Choice)     a list of variables
%   entries(Selection, Step, Last)   todo(Pairs, In), for a choice that the program defines

:- meta_predicate
    search(+, +, :, :, +, +), count_backtracks(-, 0), descend(+, 1, +, +),
    advance(+, +, -, -, 0), narrow(+, +, ?, 0), split(+, +, ?, 0),
    plain_step(1, ?, ?, ?), parameter_step(2, ?, ?, ?, ?), chained_step(4, ?, ?, ?, ?).

search(List, Arg, Select, Choice, Method, Options) :-
    must_be_options(Options),
    search_options(Options, Limit, Counter),
    ignore(Limit = call),
    ignore(Counter = call),
    must_be_bound(Arg),
    ( Arg =:= 0 -> Vars = List ; must_be(list, List), entry_variables(List, Arg, Vars) ),
    '$fd_check'(Vars, finite),
    selection(Select, Selection),
    strategy(Choice, Selection, List, Vars, Strategy, Todo),
    call(Limit, call(Counter, explore(Method, Strategy, Todo))).

% The arguments

search_options([], _, _).
search_options([Option|Options], Limit, Counter) :-
    known(Option),
    (   var(Option)
    ->  instantiation_error(Option)
    ;   Option = nodes(Nodes)
    ->  ignore(Limit = nbs(Nodes))
    ;   Option = backtrack(Count)
    ->  Counter = count_backtracks(Count)
    ;   domain_error(search_option, Option)
    ),
    search_options(Options, Limit, Counter).

count_backtracks(Count, Goal) :-
    Counts = counts(0),
    tor_before_handlers(Goal, true, count_backtrack(Counts)),
    arg(1, Counts, Count).

count_backtrack(Counts) :- increment(1, Counts, _).

entry_variables([], _, []).
entry_variables([Entry|Entries], Arg, [X|Xs]) :-
    (   var(Entry)
    ->  instantiation_error(Entry)
    ;   compound(Entry), arg(Arg, Entry, X)
    ->  entry_variables(Entries, Arg, Xs)
    ;   domain_error(search_entry, Entry)
    ).

selection(Qualified, Selection) :-
    strip_module(Qualified, Module, Select),
    known(Qualified),
    known(Select),
    (   \+ callable(Select) -> must_be(callable, Select)
    ;   Select = select(_) -> domain_error(search_select, Select)
    ;   Select == input_order -> Selection = native(leftmost)
    ;   Select == first_fail -> Selection = native(ff)
    ;   Select == anti_first_fail -> Selection = native(anti_ff)
    ;   Select == smallest -> Selection = native(min)
    ;   Select == largest -> Selection = native(max)
    ;   Select == occurrence -> Selection = native(occurrence)
    ;   Select == most_constrained -> Selection = native(ffc)
    ;   Select == max_regret -> Selection = native(max_regret)
    ;   Selection = least_key(Module:Select)
    ).

strategy(Qualified, Selection, Entries, Vars, Strategy, Todo) :-
    strip_module(Qualified, Module, Choice),
    known(Qualified),
    known(Choice),
    known(Selection),
    (   \+ callable(Choice)
    ->  must_be(callable, Choice)
    ;   memberchk(Choice, [ indomain, indomain_min, indomain_max, indomain_reverse_min,
                            indomain_reverse_max, indomain_middle, indomain_median,
                            indomain_random, indomain_split, indomain_reverse_split,
                            indomain_interval ])
    ->  Strategy = variables(Selection, Choice),
        Todo = Vars
    ;   choice_step(Choice, Module, Step, First, Last),
        known(Step),
        pairs_keys_values(Pairs, Vars, Entries),
        Strategy = entries(Selection, Step, Last),
        Todo = todo(Pairs, First)
    ).

% Step is called with an entry, In and Out.
choice_step(Choice, Module, Step, First, Last) :-
    known(Choice),
    (   atom(Choice) -> Step = plain_step(Module:Choice)
    ;   Choice =.. [Name, Parameter] -> Step = parameter_step(Module:Name, Parameter)
    ;   Choice =.. [Name, First, Last] -> Step = Module:Name
    ;   Choice =.. [Name, Parameter, First, Last] -> Step = chained_step(Module:Name, Parameter)
    ;   domain_error(search_choice, Choice)
    ).

plain_step(Choice, Entry, Same, Same) :- call(Choice, Entry).

parameter_step(Choice, Parameter, Entry, Same, Same) :- call(Choice, Entry, Parameter).

chained_step(Choice, Parameter, Entry, In, Out) :- call(Choice, Entry, Parameter, In, Out).

% The methods

explore(Method, Strategy, Todo) :-
    known(Method),
    (   var(Method)
    ->  instantiation_error(Method)
    ;   Method == complete
    ->  descend(Strategy, Todo)
    ;   Method = bbs(Backtracks)
    ->  bbs(Backtracks, descend(Strategy, Todo))
    ;   Method = lds(Max)
    ->  lds(Max, descend(Strategy, Todo))
    ;   Method = credit(Credit, Extra)
    ->  extra_method(Extra, Inner),
        credit(Credit, Inner, descend(Strategy, Todo))
    ;   Method = dbs(Levels, Extra)
    ->  must_be_bound(Levels),
        extra_method(Extra, Inner),
        descend(Levels, Inner, Strategy, Todo)
    ;   domain_error(search_method, Method)
    ).

extra_method(Extra, Method) :-
    known(Extra),
    (   var(Extra) -> instantiation_error(Extra)
    ;   integer(Extra) -> must_be_bound(Extra), Method = bbs(Extra)
    ;   Extra = bbs(Bound) -> must_be_bound(Bound), Method = Extra
    ;   Extra = lds(Bound) -> must_be_bound(Bound), Method = Extra
    ;   domain_error(search_method, Extra)
    ).

% The tree

descend(Strategy, Todo) :- advance(Strategy, Todo, _, Rest, descend(Strategy, Rest)).

% Gives Levels variables all their values, and hands what lies below over to Method.
descend(Levels, Method, Strategy, Todo) :-
    (   Levels =:= 0
    ->  call(Method, descend(Strategy, Todo))
    ;   advance(Strategy, Todo, Used, Rest, descend(Levels, Used, Method, Strategy, Rest))
    ).

descend(Levels, Used, Method, Strategy, Todo) :-
    Left is Levels - Used,
    descend(Left, Method, Strategy, Todo).

% Labels one entry and calls Next, unless there is none. Used is 1 if its variable was unbound.
advance(variables(Selection, Choice), Vars, 1, Rest, Next) :-
    (   pick(Selection, Vars, X, Rest)
    ->  (   Choice == indomain
        ->  branch(enum, up, X, Next)
        ;   pivot(Choice, X, Pivot),
            narrow(Choice, Pivot, X, Next)
        )
    ;   true
    ).
advance(entries(Selection, Step, Last), todo(Pairs, In), Used, todo(Rest, Out), Next) :-
    known(Step),
    (   Pairs == []
    ->  In = Last
    ;   pairs_keys(Pairs, Vars),
        (   member(X, Vars), integer(X)
        ->  Used = 0
        ;   pick(Selection, Vars, X, _),
            Used = 1
        ),
        take_entry(Pairs, X, Entry, Rest),
        call(Step, Entry, In, Out),
        call(Next)
    ).

take_entry([Pair|Pairs], X, Entry, Rest) :-
    Pair = Y-Candidate,
    (   Y == X
    ->  Entry = Candidate, Rest = Pairs
    ;   Rest = [Pair|Others],
        take_entry(Pairs, X, Entry, Others)
    ).

% X is the best unbound variable, and Rest holds all unbound ones. Fails if there is none.
pick(Selection, Vars, X, Rest) :-
    known(Selection),
    (   Selection = native(How)
    ->  '$fd_select'(How, Vars, X, Rest)
    ;   Selection = least_key(Select),
        include(var, Vars, Rest),
        maplist(keyed(Select), Rest, Keyed),
        keysort(Keyed, [_-X|_])
    ).

keyed(Select, X, Key-X) :- once(call(Select, X, Key)).

pivot(Choice, X, Pivot) :-
    known(Choice),
    (   Choice == indomain_middle
    ->  '$fd_min'(X, Min),
        '$fd_max'(X, Max),
        Pivot is (Min + Max) // 2
    ;   Choice == indomain_median
    ->  '$fd_size'(X, Size),
        Place is (Size + 1) // 2,
        '$fd_nth'(X, Place, Pivot)
    ;   Pivot = none
    ).

narrow(Choice, Pivot, X, Next) :-
    ( var(X) -> split(Choice, Pivot, X, narrow(Choice, Pivot, X, Next)) ; call(Next) ).

split(Choice, Pivot, X, Next) :-
    known(Choice),
    (   memberchk(Choice, [indomain_split, indomain_interval])
    ->  lower_part(Choice, X, Last),
        either('$fd_leq'(X, Last), '$fd_gt'(X, Last), Next)
    ;   Choice == indomain_reverse_split
    ->  lower_part(Choice, X, Last),
        either('$fd_gt'(X, Last), '$fd_leq'(X, Last), Next)
    ;   memberchk(Choice, [indomain_reverse_min, indomain_reverse_max])
    ->  chosen_value(Choice, Pivot, X, Value),
        either('$fd_neq'(X, Value), '$fd_eq'(X, Value), Next)
    ;   chosen_value(Choice, Pivot, X, Value),
        either('$fd_eq'(X, Value), '$fd_neq'(X, Value), Next)
    ).

chosen_value(Choice, Pivot, X, Value) :-
    known(Choice),
    (   memberchk(Choice, [indomain_min, indomain_reverse_min])
    ->  '$fd_min'(X, Value)
    ;   memberchk(Choice, [indomain_max, indomain_reverse_max])
    ->  '$fd_max'(X, Value)
    ;   Choice == indomain_random
    ->  '$fd_size'(X, Size),
        Place is random(Size) + 1,
        '$fd_nth'(X, Place, Value)
    ;   '$fd_nearest'(X, Pivot, Value)
    ).

% Last is the greatest value of the lower part of the domain.
lower_part(Choice, X, Last) :-
    known(Choice),
    '$fd_max'(X, Max),
    (   Choice == indomain_interval, '$fd_run_end'(X, End), End < Max
    ->  Last = End
    ;   '$fd_min'(X, Min),
        Last is (Min + Max) >> 1
    ).
