% Old names that programs still use.

:- module(backward_compatibility,
          [ sumlist/2, checklist/2, sublist/3, merge/3, merge_set/3, proper_list/1, concat/3,
            concat_atom/2, concat_atom/3, string_to_atom/2, string_to_list/2, write_ln/1, flush/0
          ]).

:- meta_predicate checklist(1, +), sublist(1, +, ?).

sumlist(List, Sum) :- sum_list(List, Sum).

checklist(Goal, List) :- maplist(Goal, List).

sublist(Goal, List, Included) :- include(Goal, List, Included).

merge(Xs, Ys, Merged) :- append(Xs, Ys, All), msort(All, Merged).

merge_set(Xs, Ys, Union) :- ord_union(Xs, Ys, Union).

proper_list(List) :- is_list(List).

concat(A, B, Atom) :- atom_concat(A, B, Atom).

concat_atom(Parts, Atom) :- atomic_list_concat(Parts, Atom).

concat_atom(Parts, Separator, Atom) :- atomic_list_concat(Parts, Separator, Atom).

string_to_atom(String, Atom) :- atom_string(Atom, String).

string_to_list(String, Codes) :- string_codes(String, Codes).

write_ln(Term) :- writeln(Term).

flush :- flush_output.
