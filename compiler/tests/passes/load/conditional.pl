% Only the branch whose condition holds is kept.
:- initialization((size(_))).
:- if(1 > 2).
size(large).
:- else.
size(small).
:- endif.

end_of_file.

size(small).

'$run_1' :-
    size(_).

:- initialization('$run_1').
