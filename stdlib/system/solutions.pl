% Collecting solutions in groups (bagof/3, setof/3) and in chunks (findnsols/4,5).

:- module('$solutions', [bagof/3, setof/3, findnsols/4, findnsols/5, '$existential'/4]).

:- meta_predicate
    bagof(?, ^, -), setof(?, ^, -), findnsols(+, ?, 0, -), findnsols(+, ?, 0, -, ?).

bagof(Template, Quantified, Bag) :-
    check_result(Bag, bagof/3),
    '$existential'(Quantified, Goal, Template, Bound),
    free_variables(Bound, Goal, Free),
    (   Free == []
    ->  findall(Template, Goal, Found),
        Found \== [],
        Bag = Found
    ;   Witness =.. [v|Free],
        findall(Witness-Template, Goal, Pairs),
        align_variants(Pairs, _),
        keysort(Pairs, Sorted),
        group(Sorted, Witness, Bag)
    ).

setof(Template, Quantified, Set) :-
    check_result(Set, setof/3),
    bagof(Template, Quantified, Bag),
    sort(Bag, Sorted),
    Set = Sorted.

% The standard rejects a result that could never be a list. SWI-Prolog merely fails.
check_result(List, Caller) :-
    (   nonvar(List), current_prolog_flag(iso, true), \+ is_of_type(list_or_partial_list, List)
    ->  throw(error(type_error(list, List), Caller))
    ;   true
    ).

%!  '$existential'(+Quantified, -Goal, +Bound0, -Bound)
%   Goal is Quantified without its `Vars^` prefixes. Bound holds those and Bound0.
'$existential'(Quantified, Goal, Bound0, Bound) :-
    (   var(Quantified)
    ->  Goal = Quantified, Bound = Bound0
    ;   Quantified = Vars^Inner
    ->  '$existential'(Inner, Goal, Vars-Bound0, Bound)
    ;   Quantified = Module:Inner
    ->  Goal = Module:Plain,
        '$existential'(Inner, Plain, Bound0, Bound)
    ;   Goal = Quantified, Bound = Bound0
    ).

free_variables(Bound, Goal, Free) :-
    term_variables(Bound, Hidden),
    term_variables(Hidden-Goal, All),
    after(Hidden, All, Free).

after([], Rest, Rest).
after([_|Skipped], [_|List], Rest) :- after(Skipped, List, Rest).

% Gives all witnesses the same variables, in order, so that variants become identical.
align_variants([], _).
align_variants([Witness-_|Pairs], Shared) :-
    ( ground(Witness) -> true ; term_variables(Witness, Shared, _) ),
    align_variants(Pairs, Shared).

group([Key-First|Pairs], Witness, Bag) :-
    same_key(Pairs, Key, Others, Rest),
    (   Rest == []
    ->  Witness = Key, Bag = [First|Others]
    ;   (   Witness = Key, Bag = [First|Others]
        ;   group(Rest, Witness, Bag)
        )
    ).

same_key(Pairs, Key, Values, Rest) :-
    (   Pairs = [Next-Value|More], Next == Key
    ->  Values = [Value|Values1],
        same_key(More, Key, Values1, Rest)
    ;   Values = [], Rest = Pairs
    ).

findnsols(Size, Template, Goal, List) :- findnsols(Size, Template, Goal, List, []).

findnsols(Size, Template, Goal, List, Tail) :-
    ( nonvar(Size), Size = count(_) -> Limit = Size ; Limit = count(Size) ),
    arg(1, Limit, Count),
    must_be(integer, Count),
    (   Count > 0
    ->  copy_term(Template-Goal, Item-Generator),
        chunks(Limit, Item, Generator, Items),
        append(Items, Tail, List)
    ;   Count =:= 0
    ->  List = Tail
    ;   domain_error(not_less_than_zero, Count)
    ).

% The chunk being filled is a chain of link(Item, Next) that survives backtracking.
chunks(Limit, Item, Generator, Items) :-
    Start = link(start, _),
    Chunk = chunk(0, Start),
    (   call_cleanup(Generator, Finished = true),
        extend(Chunk, Item, Count),
        ( Finished == true -> ! ; arg(1, Limit, Full), Count >= Full ),
        chain_items(Start, Items),
        nb_setarg(2, Start, end),
        nb_setarg(1, Chunk, 0),
        nb_linkarg(2, Chunk, Start)
    ;   chain_items(Start, Items)
    ).

extend(Chunk, Item, Count) :-
    Chunk = chunk(Count0, Last),
    Count is Count0 + 1,
    nb_setarg(1, Chunk, Count),
    nb_setarg(2, Last, link(Item, end)),
    arg(2, Last, Added),
    nb_linkarg(2, Chunk, Added).

chain_items(link(_, Next), Items) :-
    (   compound(Next)
    ->  arg(1, Next, Item),
        Items = [Item|More],
        chain_items(Next, More)
    ;   Items = []
    ).
