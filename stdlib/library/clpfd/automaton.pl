% automaton/3,8: a table of transitions for each step, and element/3 to choose its counters.

automaton(Labels, Nodes, Arcs) :- automaton(_, _, Labels, Nodes, Arcs, [], [], _).

automaton(Sequence, Template, Labels, Nodes, Arcs, Counters, Initials, Finals) :-
    maplist(must_be(list), [Labels, Nodes, Arcs, Counters, Initials]),
    ( var(Sequence) -> Items = Labels ; must_be(list, Sequence), Items = Sequence ),
    maplist(arc_parts(Counters), Arcs, Edges, Updates),
    findall(Node, named_node(Nodes, Edges, Node), Named),
    sort(Named, Sorted),
    foldl(numbered, Sorted, Numbered, 0, _),
    list_to_assoc(Numbered, Numbers),
    foldl(transition(Numbers), Edges, Rows, 1, _),
    state_among(source, Nodes, Numbers, First),
    state_among(sink, Nodes, Numbers, Last),
    steps(Labels, First, Last, Taken, Tuples),
    (   Counters == []
    ->  maplist(without_arc, Tuples, Moves),
        maplist(without_arc, Rows, Relation),
        tuples_in(Moves, Relation),
        Finals = []
    ;   tuples_in(Tuples, Rows),
        foldl(count(rule(Template, Counters, Updates)), Items, Taken, Initials, Finals)
    ).

arc_parts(Counters, Arc, edge(From, Label, To), Updates) :-
    (   Arc = arc(From, Label, To)
    ->  Updates = Counters
    ;   Arc = arc(From, Label, To, Updates)
    ).

named_node(Nodes, _, Node) :- member(Role, Nodes), arg(1, Role, Node).
named_node(_, Edges, Node) :- member(edge(From, _, To), Edges), ( Node = From ; Node = To ).

numbered(Node, Node-Number, Number, Next) :- Next is Number + 1.

transition(Numbers, edge(From, Label, To), [Arc, Source, Label, Target], Arc, Next) :-
    get_assoc(From, Numbers, Source),
    get_assoc(To, Numbers, Target),
    Next is Arc + 1.

state_among(Kind, Nodes, Numbers, State) :-
    Role =.. [Kind, Node],
    findall(Number, (member(Role, Nodes), get_assoc(Node, Numbers, Number)), States),
    list_to_fdset(States, Set),
    State in_set Set.

steps([], State, State, [], []).
steps([Label|Labels], State, Last, [Arc|Arcs], [[Arc, State, Label, Next]|Tuples]) :-
    steps(Labels, Next, Last, Arcs, Tuples).

without_arc([_|Move], Move).

count(Rule, Item, Arc, Before, After) :-
    copy_term_nat(Rule, rule(Template, Counters, Updates)),
    shared_variables(Rule, rule(Template, Counters, Updates)),
    Template-Counters = Item-Before,
    maplist(maplist(#=), ByArc, Updates),
    transpose(ByArc, ByCounter),
    maplist(element(Arc), ByCounter, After).

% Only the template and the counters are new at each step; other variables stay themselves.
shared_variables(rule(Template, Counters, Updates), rule(Template1, Counters1, Updates1)) :-
    term_variables(Template-Counters, Own),
    term_variables(Template1-Counters1, Own1),
    term_variables(Own-Updates, All),
    term_variables(Own1-Updates1, All1),
    append(Own, Shared, All),
    append(Own1, Shared, All1).
