% Every script's digits have their weights, also those beyond the first 65,536 characters.
:- initialization(main).

main :-
    forall(member(Code, [0'7, 0x667, 0x104A3, 0x1D7CE, 0x1D7D7, 0x1D7D9, 0x1D7FF, 0x1E959, 0x1FBF0, 0xB2, 0x1D7CD]),
           ( code_type(Code, decimal(Weight)) -> writeln(Code-Weight) ; writeln(Code-none) )).
