% A suspended call keeps its integers, even those whose words are addresses of choice points.

:- table level/1.

level(Next) :-
    stack_end(End), High is End // 8, Low is High - 3000,
    numlist(Low, High, Words),
    member(_, [a, b]), member(_, [a, b]),
    catch(level(Level), _, true),
    Level < 2,
    (   numlist(Low, High, Words)
    ->  Next is Level + 1
    ;   Next = -1
    ).
level(0).

% The stack is at the end of the largest mapping.
stack_end(End) :-
    read_file_to_string('/proc/self/maps', Text, []),
    split_string(Text, "\n", "", Lines),
    findall(Size-To, ( member(Line, Lines), mapping(Line, From, To), Size is To - From ), Mappings),
    max_member(_-End, Mappings).

mapping(Line, From, To) :-
    split_string(Line, "- ", "", [First, Second|_]),
    hexadecimal(First, From),
    hexadecimal(Second, To).

hexadecimal(Digits, Number) :- string_concat("0x", Digits, Text), number_string(Number, Text).

:- initialization(( setof(Level, level(Level), Levels), writeln(Levels) )).
