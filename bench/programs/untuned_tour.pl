% Counts the knight's tours of a 5 x 5 board that start in a corner, marking squares by binding them.
:- initialization(main).

jump(1, 2). jump(2, 1). jump(2, -1). jump(1, -2).
jump(-1, -2). jump(-2, -1). jump(-2, 1). jump(-1, 2).

tour(25, _, _, _) :- !.
tour(Step, Row, Column, Board) :-
    jump(Down, Across),
    R is Row + Down, R >= 0, R < 5,
    C is Column + Across, C >= 0, C < 5,
    Square is R * 5 + C + 1,
    arg(Square, Board, Mark),
    var(Mark),
    Mark is Step + 1,
    tour(Mark, R, C, Board).

main :-
    functor(Board, board, 25), arg(1, Board, 1),
    findall(x, tour(1, 0, 0, Board), Tours),
    length(Tours, Count),
    write(Count), nl.
