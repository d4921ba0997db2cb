% Writes a search tree as SVG or as Graphviz DOT.

% The name in the legend, the colour and the Graphviz shape of each kind of node.
appearance(choice,   choice,          '#4477aa', circle).
appearance(solution, solution,        '#228833', diamond).
appearance(failure,  failure,         '#cc3311', square).
appearance(pruned,   'pruned or cut', '#888888', circle).
appearance(folded,   'folded: nodes, solutions', '#bbbbbb', triangle).

draw(dot, Tree, Out) :-
    summary(Tree, Summary),
    format(Out, 'digraph search {~n  label="~w"; labelloc=t; ordering=out;~n', [Summary]),
    format(Out, '  node [style=filled, fixedsize=true, width=0.2, height=0.2, label=""];~n', []),
    format(Out, '  edge [arrowhead=none];~n', []),
    dot_node(Out, Tree, 0, _),
    format(Out, '}~n', []).
draw(svg, Tree, Out) :-
    place(80, Tree, Placed, 20, Right),
    bottom(Placed, Bottom),
    Width is max(Right + 20, 620),
    Height is Bottom + 20,
    format(Out, '<svg xmlns="http://www.w3.org/2000/svg" width="~d" height="~d" ', [Width, Height]),
    format(Out, 'viewBox="0 0 ~d ~d" font-family="sans-serif" font-size="11">~n', [Width, Height]),
    format(Out, '<rect width="100%" height="100%" fill="white"/>~n', []),
    summary(Tree, Summary),
    format(Out, '<text x="20" y="22" font-size="14">~w</text>~n', [Summary]),
    foldl(svg_legend(Out), [choice, solution, failure, pruned, folded], 27, _),
    svg_node(Out, Placed),
    format(Out, '</svg>~n', []).

summary(node(_, _, _, size(Nodes, Solutions, _), _), Summary) :-
    format(atom(Summary), 'Nodes: ~D. Solutions: ~D.', [Nodes, Solutions]).

% Text is a label of at most 40 characters, each written as Escape has it.
label_text(Label, Escape, Text) :-
    (   sub_atom(Label, 0, 37, After, Start), After > 3
    ->  atom_concat(Start, '...', Short)
    ;   Short = Label
    ),
    atom_chars(Short, Chars),
    maplist(label_char(Escape), Chars, Parts),
    atomic_list_concat(Parts, Text).

label_char(Escape, Char, Part) :-
    (   call(Escape, Char, Escaped) -> Part = Escaped
    ;   char_code(Char, Code), ( Code < 32 ; Code =:= 0xFFFE ; Code =:= 0xFFFF ) -> Part = ' '
    ;   Part = Char
    ).

dot_escape('"', '\\"').
dot_escape('\\', '\\\\').
dot_escape(&, '&amp;').

svg_escape(<, '&lt;').
svg_escape(>, '&gt;').
svg_escape(&, '&amp;').

% DOT

dot_node(Out, node(_, Kind, Label, size(Nodes, Solutions, _), Children), Id, Next) :-
    appearance(Kind, _, Colour, Shape),
    format(Out, '  n~d [class=~w, shape=~w, color="~w"', [Id, Kind, Shape, Colour]),
    ( Kind == pruned -> format(Out, ', style=dashed', []) ; true ),
    (   Kind == folded
    ->  format(Out, ', shape=house, fixedsize=false, label="~D nodes\\n~D solutions"',
               [Nodes, Solutions])
    ;   Label \== ''
    ->  label_text(Label, dot_escape, Text),
        format(Out, ', shape=box, fixedsize=false, fontcolor=white, label="~w"', [Text])
    ;   true
    ),
    format(Out, '];~n', []),
    First is Id + 1,
    foldl(dot_child(Out, Id), Children, First, Next).

dot_child(Out, Parent, Child, Id, Next) :-
    format(Out, '  n~d -> n~d;~n', [Parent, Id]),
    dot_node(Out, Child, Id, Next).

% SVG

% Gives each leaf a column between Left and Right, and centres each parent over its children.
place(Y, Node, at(X, Y, Node, Placed), Left, Right) :-
    Node = node(_, Kind, _, size(Nodes, _, _), Children),
    (   Children == []
    ->  ( Kind == folded -> atom_length(Nodes, Digits), Half is 8 + 3 * Digits ; Half = 10 ),
        Placed = [],
        X is Left + Half,
        Right is X + Half
    ;   Below is Y + 34,
        foldl(place(Below), Children, Placed, Left, Right),
        Placed = [at(First, _, _, _)|_],
        last(Placed, at(Last, _, _, _)),
        X is (First + Last) // 2
    ).

% Labels run downwards from their nodes.
bottom(at(_, Y, node(_, _, Label, _, _), Children), Bottom) :-
    atom_length(Label, Length),
    Own is Y + max(30, 12 + 7 * min(Length, 40)),
    maplist(bottom, Children, Bottoms),
    max_list([Own|Bottoms], Bottom).

svg_legend(Out, Kind, X, Next) :-
    appearance(Kind, Name, _, _),
    svg_shape(Out, legend, Kind, X, 44),
    Start is X + 12,
    format(Out, '<text x="~d" y="48">~w</text>~n', [Start, Name]),
    atom_length(Name, Length),
    Next is Start + 6 * Length + 28.

svg_node(Out, at(X, Y, node(_, Kind, Label, size(Nodes, Solutions, _), _), Children)) :-
    forall(member(at(ChildX, ChildY, _, _), Children),
           format(Out, '<path d="M~d ~dL~d ~d" stroke="#999999"/>~n', [X, Y, ChildX, ChildY])),
    svg_shape(Out, Kind, Kind, X, Y),
    (   Kind == folded
    ->  svg_count(Out, X, Y + 19, choice, Nodes),
        ( Solutions > 0 -> svg_count(Out, X, Y + 31, solution, Solutions) ; true )
    ;   Label \== ''
    ->  label_text(Label, svg_escape, Text),
        format(Out, '<text transform="translate(~d ~d) rotate(90)" x="12" y="4">~w</text>~n',
               [X, Y, Text])
    ;   true
    ),
    maplist(svg_node(Out), Children).

svg_count(Out, X, Line, Kind, Count) :-
    appearance(Kind, _, Colour, _),
    Y is Line,
    format(Out, '<text x="~d" y="~d" text-anchor="middle" fill="~w">~d</text>~n',
           [X, Y, Colour, Count]).

svg_shape(Out, Class, Kind, X, Y) :-
    appearance(Kind, _, Colour, _),
    outline(Kind, Outline),
    ( Kind == pruned -> Fill = white ; Fill = Colour ),
    format(Out, '<path class="~w" d="M~d ~d~wz" fill="~w" stroke="~w"/>~n',
           [Class, X, Y, Outline, Fill, Colour]).

outline(choice,   'm-4 0a4 4 0 1 0 8 0a4 4 0 1 0 -8 0').
outline(solution, 'm0 -8l7 8l-7 8l-7 -8').
outline(failure,  'm-5 -5h10v10h-10').
outline(pruned,   'm-5 0a5 5 0 1 0 10 0a5 5 0 1 0 -10 0').
outline(folded,   'm0 -7l8 14h-16').
