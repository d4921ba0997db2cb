% Directed graphs as ordered lists of Vertex-Neighbours, the neighbours an ordered set.

:- module(ugraphs,
          [ vertices_edges_to_ugraph/3, vertices/2, edges/2, add_vertices/3, del_vertices/3,
            add_edges/3, del_edges/3, neighbours/3, neighbors/3, transpose_ugraph/2,
            complement/2, compose/3, ugraph_union/3, reachable/3, transitive_closure/2,
            top_sort/2, top_sort/3, connect_ugraph/3
          ]).

:- use_module(library(assoc)).
:- use_module(library(ordsets)).

vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    sort(Edges, Sorted),
    pairs_keys_values(Sorted, Sources, Targets),
    append([Vertices, Sources, Targets], Mentioned),
    sort(Mentioned, All),
    group_pairs_by_key(Sorted, Groups),
    maplist(isolated, All, Bare),
    ugraph_union(Bare, Groups, Graph).

isolated(Vertex, Vertex-[]).

vertices(Graph, Vertices) :- pairs_keys(Graph, Vertices).

edges(Graph, Edges) :- foldl(vertex_edges, Graph, Edges, []).

vertex_edges(Vertex-Neighbours, Edges, Rest) :- foldl(edge(Vertex), Neighbours, Edges, Rest).

edge(From, To, [From-To|Edges], Edges).

add_vertices(Graph0, Vertices, Graph) :-
    vertices_edges_to_ugraph(Vertices, [], Added),
    ugraph_union(Graph0, Added, Graph).

del_vertices(Graph0, Vertices, Graph) :-
    sort(Vertices, Removed),
    convlist(without(Removed), Graph0, Graph).

without(Removed, Vertex-Neighbours0, Vertex-Neighbours) :-
    \+ ord_memberchk(Vertex, Removed),
    ord_subtract(Neighbours0, Removed, Neighbours).

add_edges(Graph0, Edges, Graph) :-
    vertices_edges_to_ugraph([], Edges, Added),
    ugraph_union(Graph0, Added, Graph).

del_edges(Graph0, Edges, Graph) :-
    vertices(Graph0, Vertices),
    edges(Graph0, Present),
    sort(Edges, Removed),
    ord_subtract(Present, Removed, Kept),
    vertices_edges_to_ugraph(Vertices, Kept, Graph).

neighbours(Vertex, [V-Ns|Graph], Neighbours) :-
    ( V == Vertex -> Neighbours = Ns ; neighbours(Vertex, Graph, Neighbours) ).

neighbors(Vertex, Graph, Neighbours) :- neighbours(Vertex, Graph, Neighbours).

transpose_ugraph(Graph, Transposed) :-
    vertices(Graph, Vertices),
    edges(Graph, Edges),
    transpose_pairs(Edges, Reversed),
    vertices_edges_to_ugraph(Vertices, Reversed, Transposed).

complement(Graph, Complement) :-
    vertices(Graph, Vertices),
    maplist(strangers(Vertices), Graph, Complement).

strangers(Vertices, Vertex-Neighbours, Vertex-Strangers) :-
    ord_add_element(Neighbours, Vertex, Known),
    ord_subtract(Vertices, Known, Strangers).

compose(First, Second, Composition) :-
    vertices(Second, Vertices),
    add_vertices(First, Vertices, All),
    ord_list_to_assoc(Second, Index),
    maplist(two_steps(Index), All, Composition).

two_steps(Index, Vertex-Neighbours, Vertex-Reached) :-
    convlist(successors(Index), Neighbours, Sets),
    ord_union(Sets, Reached).

successors(Index, Vertex, Neighbours) :- get_assoc(Vertex, Index, Neighbours).

ugraph_union(Graph1, Graph2, Union) :-
    (   Graph1 = [] -> Union = Graph2
    ;   Graph2 = [] -> Union = Graph1
    ;   Graph1 = [V1-Ns1|Rest1],
        Graph2 = [V2-Ns2|Rest2],
        compare(Order, V1, V2),
        (   Order == (<) -> Union = [V1-Ns1|Rest], ugraph_union(Rest1, Graph2, Rest)
        ;   Order == (>) -> Union = [V2-Ns2|Rest], ugraph_union(Graph1, Rest2, Rest)
        ;   ord_union(Ns1, Ns2, Ns), Union = [V1-Ns|Rest], ugraph_union(Rest1, Rest2, Rest)
        )
    ).

reachable(Vertex, Graph, Reached) :-
    ord_list_to_assoc(Graph, Index),
    reached_from(Index, [Vertex], Reached).

reached_from(Index, Starts, Reached) :-
    foldl(visit(Index), Starts, t, Seen),
    assoc_to_keys(Seen, Reached).

visit(Index, Vertex, Seen0, Seen) :-
    (   get_assoc(Vertex, Seen0, _)
    ->  Seen = Seen0
    ;   put_assoc(Vertex, Seen0, seen, Seen1),
        successors(Index, Vertex, Neighbours),
        foldl(visit(Index), Neighbours, Seen1, Seen)
    ).

transitive_closure(Graph, Closure) :-
    pairs_keys_values(Graph, Vertices, Neighbours),
    ord_union(Neighbours, Targets),
    add_vertices(Graph, Targets, Whole),
    ord_list_to_assoc(Whole, Index),
    maplist(reached_from(Index), Neighbours, Reached),
    pairs_keys_values(Closure, Vertices, Reached).

top_sort(Graph, Sorted) :- top_sort(Graph, [], Sorted).

% Kahn's algorithm. Waiting maps each vertex to the number of its unlisted predecessors.
top_sort(Graph, Tail, Sorted) :-
    ord_list_to_assoc(Graph, Index),
    transpose_ugraph(Graph, Predecessors),
    convlist(source, Predecessors, Ready),
    ord_list_to_assoc(Predecessors, Incoming),
    map_assoc(length, Incoming, Waiting),
    list_ready(Ready, Index, Waiting, Order),
    same_length(Graph, Order),
    append(Order, Tail, Sorted).

source(Vertex-[], Vertex).

list_ready([], _, _, []).
list_ready([Vertex|Ready0], Index, Waiting0, [Vertex|Order]) :-
    successors(Index, Vertex, Neighbours),
    foldl(release, Neighbours, Ready0-Waiting0, Ready-Waiting),
    list_ready(Ready, Index, Waiting, Order).

release(Vertex, Ready0-Waiting0, Ready-Waiting) :-
    get_assoc(Vertex, Waiting0, Count0, Waiting, Count),
    Count is Count0 - 1,
    ( Count =:= 0 -> Ready = [Vertex|Ready0] ; Ready = Ready0 ).

connect_ugraph([], 0, []).
connect_ugraph([First-Neighbours|Rest], Start, [Start-Vertices, First-Neighbours|Rest]) :-
    vertices([First-Neighbours|Rest], Vertices),
    ( number(First) -> Start is First - 1 ; Start = 0 ).
