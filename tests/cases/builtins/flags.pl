% Setting and creating flags.
:- encoding(utf8).
:- style_check(-singleton).
:- initialization(main).

t(( set_prolog_flag(float_overflow, infinity), X is inf+1, Y is 1e308*10, set_prolog_flag(float_overflow, error) )).
t(( set_prolog_flag(float_zero_div, infinity), X is 1/0.0, Y is -1.0/0, Z is log(0.0), set_prolog_flag(float_zero_div, error) )).
t(set_prolog_flag(float_zero_div, error)).
t(( set_prolog_flag(float_undefined, nan), X is 0/0.0, Y is sqrt(-1), set_prolog_flag(float_undefined, error) )).
t(set_prolog_flag(prefer_rationals, false)).
t(( set_prolog_flag(foo, bar), current_prolog_flag(foo, X) )).
t(set_prolog_flag(bounded, true)).
t(set_prolog_flag(double_quotes, foo)).
t(set_prolog_flag(debug, foo)).
t(set_prolog_flag(unknown, foo)).
t(set_prolog_flag(1, a)).
t(current_prolog_flag(1, X)).
t(set_prolog_flag(_, a)).
t(set_prolog_flag(foo, _)).
t(set_prolog_flag(foo, 1)).
t(set_prolog_flag(stack_limit, a)).
t(set_prolog_flag(occurs_check, foo)).
t(( set_prolog_flag(gc, off), current_prolog_flag(gc, X) )).
t(( create_prolog_flag(a, 1, []), set_prolog_flag(a, x) )).
t(( create_prolog_flag(a, 2, [keep(true)]), current_prolog_flag(a, X) )).
t(( create_prolog_flag(b, f(_), [access(read_only)]), set_prolog_flag(b, 1) )).

% One line for each goal: the goal, and the values of its variables in each solution or its error.
main :- forall(t(Goal), check(Goal)).

check(Goal) :-
    term_variables(Goal, Variables),
    catch(findall(Variables, limit(12, Goal), Outcome), error(Outcome, _), true),
    show(Goal), write(' ==> '), show(Outcome), nl.

show(Term) :-
    (   cyclic_term(Term)
    ->  write(cyclic)
    ;   \+ \+ ( copy_term_nat(Term, Copy), numbervars(Copy, 0, _), writeq(Copy) )
    ).
