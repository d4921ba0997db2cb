% The explored tree as a term: recorded from a search or read from a log, then folded to fit a page.
%
% Both sources give a list of events:
%   branch(Depth, Side)   a branch is seen          entered(Depth)    no handler pruned it
%   solution(Depth)       the goal exits            label(Depth, Text)
%
% A tree is node(Side, Kind, Label, Size, Children). Kind is choice, solution, failure, pruned or
% folded. Size is size(Nodes, Solutions, Leaves), of the whole subtree.

:- meta_predicate tor_tree(+, 0).

:- dynamic tree_event/2.

tor_tree(File, Goal) :-
    picture_format(File, Format),
    setup_call_cleanup(open(File, write, Stream, [encoding(utf8)]),
                       record_tree(Stream, Goal),
                       finish_tree(Stream, Format)).

picture_format(File, Format) :-
    file_name_extension(_, Written, File),
    downcase_atom(Written, Extension),
    (   Extension == svg -> Format = svg
    ;   memberchk(Extension, [dot, gv]) -> Format = dot
    ;   domain_error(svg_or_dot_file, File)
    ).

% The stream tells the events of this call from those of any other.
record_tree(Stream, Goal) :-
    term_variables(Goal, Vars),
    Path = depth(0),
    tor_handlers(with_probe(record_entry(Stream, Path), Goal),
                 before(record_branch(Stream, Path, left)),
                 before(record_branch(Stream, Path, right))),
    arg(1, Path, Depth),
    assertz(tree_event(Stream, solution(Depth))),
    (   Vars == []
    ->  true
    ;   copy_term_nat(Vars, Values),
        numbervars(Values, 0, _, [singletons(true)]),
        format(atom(Text), '~W', [Values, [quoted(true), numbervars(true), max_depth(40)]]),
        assertz(tree_event(Stream, label(Depth, Text)))
    ).

% The caller puts the hooks back.
with_probe(Probe, Goal) :-
    b_getval(left, Left),
    b_getval(right, Right),
    b_setval(left, (tor):probed(Left, (tor):Probe)),
    b_setval(right, (tor):probed(Right, (tor):Probe)),
    call(Goal).

record_branch(Stream, Path, Side) :-
    descend_one(Path, Depth),
    assertz(tree_event(Stream, branch(Depth, Side))).

record_entry(Stream, Path) :-
    arg(1, Path, Depth),
    assertz(tree_event(Stream, entered(Depth))).

finish_tree(Stream, Format) :-
    findall(Event, retract(tree_event(Stream, Event)), Events),
    call_cleanup(draw_events(Events, Format, Stream), close(Stream)).

%!  '$draw_log'(+Log, +Format, -Outcome, -Text)
%   For `plc tree`. Text is the picture of what log/1 wrote if Outcome is `drawn`, and else says
%   what is wrong. A line that log/1 did not write labels the node where it was written.
'$draw_log'(Log, Format, Outcome, Text) :-
    catch(( with_output_to(string(Text), draw_log(Log, Format)), Outcome = drawn ),
          error(tor_error(Fault), Context),
          ( message_to_string(error(tor_error(Fault), Context), Text), Outcome = faulty )).

draw_log(Log, Format) :-
    setup_call_cleanup(open_string(Log, In), log_events(In, 1, 0, Events), close(In)),
    (   ( memberchk(branch(_, _), Events) ; memberchk(solution(_), Events) )
    ->  current_output(Out),
        draw_events(Events, Format, Out)
    ;   throw(error(tor_error(empty_log), _))
    ).

log_events(In, Number, Depth, Events) :-
    read_line_to_string(In, Line),
    (   Line == end_of_file
    ->  Events = []
    ;   atom_string(Word, Line),
        log_event(Word, Number, Depth, Next, Events, Rest),
        Following is Number + 1,
        log_events(In, Following, Next, Rest)
    ).

log_event(Word, Number, Depth, Next, Events, Rest) :-
    (   memberchk(Word, [left, right])
    ->  Next is Depth + 1,
        Events = [branch(Next, Word), entered(Next)|Rest]
    ;   Word == false
    ->  ( Depth > 0 -> Next is Depth - 1 ; throw(error(tor_error(unopened_branch(Number)), _)) ),
        Events = Rest
    ;   Next = Depth,
        ( Word == solution -> Events = [solution(Depth)|Rest] ; Events = [label(Depth, Word)|Rest] )
    ).

draw_events(Events, Format, Stream) :-
    subtree(0, root, Whole, [entered(0)|Events], _),
    fold_tree(Whole, 48, Tree),
    draw(Format, Tree, Stream).

% From events to a tree

subtree(Depth, Side, node(Side, Kind, Label, Size, Children), Events, Rest) :-
    contents(Events, Depth, Own, Seen, Rest),
    pair_up(Seen, Children),
    include(==(solution(Depth)), Own, Solutions),
    (   Solutions \== [] -> Kind = solution
    ;   Children \== [] -> Kind = choice
    ;   memberchk(entered(_), Own) -> Kind = failure
    ;   Kind = pruned
    ),
    ( memberchk(label(_, Text), Own) -> Label = Text ; Label = '' ),
    length(Solutions, Count),
    ( Side == root -> Nodes = 0 ; Nodes = 1 ),
    ( Children == [] -> Leaves = 1 ; Leaves = 0 ),
    foldl(add_size, Children, size(Nodes, Count, Leaves), Size).

% Splits off the events of the node at Depth, and the subtrees below it.
contents(Events, Depth, Own, Children, Rest) :-
    (   Events = [branch(Below, Side)|Inside], Below > Depth
    ->  subtree(Below, Side, Child, Inside, After),
        Children = [Child|Others],
        contents(After, Depth, Own, Others, Rest)
    ;   Events = [Event|After], Event \= branch(_, _), arg(1, Event, Depth)
    ->  Own = [Event|More],
        contents(After, Depth, More, Children, Rest)
    ;   Own = [], Children = [], Rest = Events
    ).

% A branch whose twin was never seen: a method further out pruned that, or a cut removed it.
pair_up([], []).
pair_up([Child|Children], [Left, Right|Paired]) :-
    (   arg(1, Child, right)
    ->  unseen(left, Left), Right = Child, Rest = Children
    ;   Children = [Right|Rest], arg(1, Right, right)
    ->  Left = Child
    ;   Left = Child, unseen(right, Right), Rest = Children
    ),
    pair_up(Rest, Paired).

unseen(Side, node(Side, pruned, '', size(0, 0, 1), [])).

add_size(node(_, _, _, size(N1, S1, L1), _), size(N0, S0, L0), size(N, S, L)) :-
    N is N0 + N1,
    S is S0 + S1,
    L is L0 + L1.

% Folding

% Folded is Tree with at most Room leaves.
fold_tree(Tree, Room, Folded) :-
    Tree = node(Side, Kind, Label, Size, Children),
    (   leaves(Tree, Leaves), Leaves =< Room
    ->  Folded = Tree
    ;   Room < 2
    ->  Folded = node(Side, folded, '', Size, [])
    ;   at_most(Room, Children, Shown),
        share_room(Shown, Room, Shares),
        maplist(fold_tree, Shown, Shares, Smaller),
        Folded = node(Side, Kind, Label, Size, Smaller)
    ).

leaves(node(_, _, _, size(_, _, Leaves), _), Leaves).

% Children beyond the room are folded into one.
at_most(Room, Children, Shown) :-
    Kept is Room - 1,
    length(First, Kept),
    (   append(First, Others, Children), Others = [_, _|_]
    ->  foldl(add_size, Others, size(0, 0, 0), Size),
        append(First, [node(right, folded, '', Size, [])], Shown)
    ;   Shown = Children
    ).

% The smallest subtrees take what they need, and the others share the rest evenly.
share_room(Children, Room, Shares) :-
    maplist(leaves, Children, Needs),
    pairs_keys_values(Claims, Needs, Shares),
    keysort(Claims, Ascending),
    length(Children, Count),
    grant(Ascending, Count, Room).

grant([], _, _).
grant([Need-Share|Claims], Count, Room) :-
    Share is min(Need, Room // Count),
    Fewer is Count - 1,
    Left is Room - Share,
    grant(Claims, Fewer, Left).
