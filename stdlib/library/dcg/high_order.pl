% Grammar rules that take other rules: sequences, options and generated text.

:- module(dcg_high_order,
          [sequence//2, sequence//3, sequence//5, optional//2, foreach//2, foreach//3]).

:- meta_predicate
    sequence(3, ?, ?, ?), sequence(3, //, ?, ?, ?), sequence(//, 3, //, //, ?, ?, ?),
    optional(//, //, ?, ?), foreach(0, //, ?, ?), foreach(0, //, //, ?, ?).

sequence(Element, List) --> elements(List, Element).

elements([X|Xs], Element) --> call(Element, X), elements(Xs, Element).
elements([], _) --> [].

% A separator commits to the element before it, and another must follow.
sequence(Element, Separator, List) -->
    (   { List = [X|Xs] }, call(Element, X)
    *-> ( { Xs = [_|_] }, phrase(Separator) -> !, separated(Xs, Element, Separator) ; { Xs = [] } )
    ;   { List = [] }
    ).

separated([X|Xs], Element, Separator) -->
    call(Element, X),
    ( { Xs = [_|_] }, phrase(Separator) -> !, separated(Xs, Element, Separator) ; { Xs = [] } ).

sequence(Start, Element, Separator, End, List) -->
    phrase(Start), sequence(Element, Separator, List), phrase(End), !.

optional(Match, Default) --> ( phrase(Match) -> [] ; phrase(Default) ).

foreach(Generator, Element) --> foreach(Generator, Element, []).

foreach(Generator, Element, Separator) -->
    { term_variables(Generator, Varying), findall(Varying, Generator, Rows) },
    instances(Rows, Varying, Element, Separator).

instances([], _, _, _) --> [].
instances([Row|Rows], Varying, Element, Separator) -->
    { term_variables(Varying-Element-Separator, All),
      append(Varying, Shared, All),
      copy_term_nat(Varying-Shared-Element-Separator, Row-Shared-Instance-Between)
    },
    phrase(Instance),
    ( { Rows == [] } -> [] ; phrase(Between) ),
    instances(Rows, Varying, Element, Separator).
