% library(error), library(option), library(debug), library(gensym) and messages.
:- include(support/show).
:- multifile error:has_type/2, prolog:message//1.
error:has_type(even, X) :- integer(X), X mod 2 =:= 0.
prolog:message(greeting(Name)) --> ['hello ~w'-[Name], nl, 'goodbye'].
message_hook(greeting(_), Kind, Lines) :- print_message_lines(user_output, Kind, Lines).
verdicts(Type, Vs) :- findall(V, (member(X, [_,-5,2,z,[a|_],[1.5],f(x)]), verdict(Type, X, V)), Vs).
verdict(Type, X, V) :- catch((must_be(Type, X), V = ok), error(V, _), true).

check(Vs-verdicts(positive_integer, Vs)).
check(Vs-verdicts(nonneg, Vs)).
check(Vs-verdicts(negative_integer, Vs)).
check(Vs-verdicts(boolean, Vs)).
check(Vs-verdicts(list, Vs)).
check(Vs-verdicts(list(integer), Vs)).
check(Vs-verdicts(list_or_partial_list, Vs)).
check(Vs-verdicts(chars, Vs)).
check(Vs-verdicts(codes, Vs)).
check(Vs-verdicts(text, Vs)).
check(Vs-verdicts(char, Vs)).
check(Vs-verdicts(between(1, 3), Vs)).
check(Vs-verdicts(between(1.0, inf), Vs)).
check(Vs-verdicts(oneof([z]), Vs)).
check(Vs-verdicts(var, Vs)).
check(Vs-verdicts(nonvar, Vs)).
check(Vs-verdicts(ground, Vs)).
check(Vs-verdicts(callable, Vs)).
check(Vs-verdicts(pair, Vs)).
check(Vs-verdicts(atom, Vs)).
check(Vs-verdicts(number, Vs)).
check(Vs-verdicts(unknown, Vs)).
check(Vs-verdicts(even, Vs)).
check(is_of_type(list(atom), [a,b])).
check(is_of_type(even, 3)).
check(existence_error(key, a, [])).
check(permission_error(open, door, front)).
check(det(option(a(_), [a=1]))).
check(option(a(2), [a(1),a(2)])).
check(option(a(2), [a(1)], 2)).
check(det(option(a(_), [b], 3))).
check(det(select_option(a(_), [b(1),a=1], _))).
check(det(select_option(a(_), [b], _, 3))).
check(det(merge_options([b(1),a=1], [a(2),c(3)], _))).
check(meta_options(==(a), m:[a(x),b(y)], _)).
check(debugging(topic)).
check((debug(topic), debugging(topic), nodebug(topic), debugging(topic, _))).
check(debug(topic, "unseen", [])).
check(det(assertion(member(_, [1,2])))).
check(assertion(1 > 2)).
check((gensym(a, _), gensym(a, _), gensym(b, _), reset_gensym(a), gensym(a, _))).
check(print_message(warning, greeting(world))).
check(message_to_string(greeting(you), _)).
check(message_to_string(format("~a-~a", [x,y]), _)).
