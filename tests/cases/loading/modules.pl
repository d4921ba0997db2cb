% Re-export, mutual imports, the scope of hooks and flags, and loading while the program runs.
:- initialization(main).

:- use_module(support/outer).
:- dynamic noted/1.
:- prolog_load_context(module, M), source_location(_, Line), assertz(noted(M-Line)).

twice(not_expanded).
text("a").
goal_expansion(wrapped(X), (X = in, wrapped(X))).
wrapped(_).

consult_text(File, Text) :- setup_call_cleanup(open(File, write, S), write(S, Text), close(S)), consult(File).
run(Goal) :- call(Goal).

t(reexported, X) :- kept(X).
t(renamed, X) :- renamed(X).
t(operator, P) :- current_op(P, _, ^^).
t(mutual, M) :- from_outer(M).
t(hook_is_local, X) :- twice(X).
t(flag_is_local, X) :- text(X).
t(load_context, X) :- noted(X).
t(expansion_ends, X) :- wrapped(X).
t(exports, S) :- module_property(mutual, exports(S)).
t(loaded_already, yes) :- current_module(inner).
t(consult_again, A-B) :-
    tmp_file(loading, File),
    consult_text(File, ':- dynamic d/1. d(1). s(1). s(X) :- d(X).'), findall(X, run(s(X)), A),
    consult_text(File, ':- dynamic d/1. d(2). s(X) :- d(X).'), findall(X, run(s(X)), B),
    delete_file(File).
t(missing_file, no) :- consult(no_such_file).
t(missing_library, no) :- use_module(library(no_such_library)).
t(grammar_errors, F) :- member(B, [_, 1, [a|b]]), catch(phrase(B, [a]), error(F, _), true).
t(phrase_needs_list, no) :- phrase([], a).

main :-
    Labels = [ reexported, renamed, operator, mutual, hook_is_local, flag_is_local, load_context,
               expansion_ends, exports, loaded_already, consult_again, missing_file,
               missing_library, grammar_errors, phrase_needs_list
             ],
    forall(member(Label, Labels), show(Label)).

% One line per check: the list of all its answers, or what it threw.
show(Label) :-
    catch(findall(R, t(Label, R), Out), error(Formal, _), Out = error(Formal)),
    \+ \+ ( numbervars(Out, 0, _), write(Label), write(': '), print(Out), nl ).
