% Any argument of a fact can be returned.
:- initialization((capital(C, T), write(C-T))).
capital(peru, lima).
capital(chad, ndjamena).

end_of_file.

'$startup_1'/0[]
capital/2[rr]
