% library(record), library(hashtable), library(prolog_code) and library(thread).
:- include(support/show).
:- use_module(library(record)).
:- use_module(library(hashtable)).
:- record point(x:integer=0, y:integer=0), item(name:atom, tags=[], note).
:- record line(from:point, label=none).
filled(Table) :- ht_new(Table), numlist(1, 200, Keys), foldl([K, T, T]>>( V is K * K, ht_put(T, K, V) ), Keys, Table, _).

check(default_point(_)).
check(default_item(_)).
check(point_y(point(1, 2), _)).
check(point_data(_, point(1, 2), _)).
check(is_point(point(1, 2))).
check(is_point(point(1, a))).
check(is_point(point(1, _))).
check(is_point(_)).
check(is_item(item(a, b, _))).
check(make_point([y(3)], _)).
check(make_point([y(3), y(4)], _)).
check(make_point([y(a)], _)).
check(make_point([z(1)], _)).
check(make_point([z(1), x(2)], _, _)).
check(set_x_of_point(5, point(1, 2), _)).
check(set_x_of_point(a, point(1, 2), _)).
check(set_x_of_point(5, point(1, 2))).
check(P-( default_point(P), ( nb_set_y_of_point(5, P), fail ; true ) )).
check(P-( default_point(P), ( set_y_of_point(5, P), fail ; true ) )).
check(set_point_field(x(7), point(1, 2), _)).
check(set_point_field(z(7), point(1, 2), _)).
check(set_point_fields([x(7), y(8)], point(1, 2), _)).
check(set_point_fields([z(7)], point(1, 2), _)).
check(set_point_fields([z(7), y(8)], point(1, 2), _, _)).
check(make_line([from(point(1, 2))], _)).
check(make_line([from(3)], _)).
check(is_line(line(point(1, a), x))).
check(default_line(_)).
check(current_record(point, _)).
check(Size-Value-( filled(T), ht_size(T, Size), ht_get(T, 150, Value) )).
check(Pairs-( ht_new(T), ht_put(T, b, 1), ht_put(T, a, 2), ht_put(T, b, 3), ht_pairs(T, Pairs) )).
check(Keys-( ht_pairs(T, [f(x)-1, "s"-2, 1.5-3]), ht_keys(T, Found), msort(Found, Keys) )).
check(Size-( ht_new(T), ( ht_put(T, a, 1), fail ; ht_size(T, Size) ) )).
check(no-( ht_new(T), ht_put_new(T, a, 1), ht_put_new(T, a, 2) )).
check(Old-New-( ht_new(T), ht_put(T, a, 1), ht_update(T, a, Old, 2), ht_get(T, a, New) )).
check(no-( ht_new(T), ht_update(T, a, _, 2) )).
check(Value-( ht_new(T), ht_put(T, k, [1|A], [], A), ht_put(T, k, [2|B], [], B), ht_get(T, k, Value) )).
check(V-Size-( filled(T), ht_del(T, 7, V), \+ ht_get(T, 7, _), \+ ht_del(T, 7, _), ht_size(T, Size) )).
check(Sum-( filled(T), aggregate_all(sum(V), ht_gen(T, _, V), Sum) )).
check(X-( ht_new(T), ht_put(T, a, X), ht_get(T, a, bound) )).
check(no-( ht_new(T), ht_put(T, _, 1) )).
check(yes-( ht_new(T), ht_is_hashtable(T), \+ ht_is_hashtable(f(T)) )).
check(comma_list((a, (b, c), d), _)).
check(comma_list(_, [a, b, c])).
check(comma_list(_, [])).
check(semicolon_list(((a ; b) ; c), _)).
check(semicolon_list(_, [a, b])).
check(mkconj(true, a, _)).
check(mkconj(a, true, _)).
check(mkconj((a, b), _, _)).
check(mkdisj(false, a, _)).
check(mkdisj(a, fail, _)).
check(mkdisj(a, b, _)).
check(pi_head(m:f/2, _)).
check(pi_head(f//1, _)).
check(pi_head(_, m:f(a))).
check(pi_head(_, _)).
check(head_name_arity(f(a), _, _)).
check(head_name_arity(_, f, 2)).
check(head_name_arity(m:f(a), _, _)).
check(most_general_goal(m:f(a, b), _)).
check(once(extend_goal(m:f(a), [b], _))).
check(extend_goal(_, [b], _)).
check(is_control_goal((a -> b))).
check(is_control_goal(\+ a)).
check(is_control_goal(call(a))).
check(is_predicate_indicator(m:f//1)).
check(is_predicate_indicator(f/a)).
check(concurrent_maplist(succ, [1, 2, 3], _)).
check(concurrent_maplist(between(1, 2), [_, _])).
check(concurrent_maplist(plus, [1], [2], _)).
check(concurrent_forall(member(X, [1, 2]), X > 0)).
check(concurrent_forall(member(X, [1, 2]), X > 1, [threads(2)])).
check(concurrent(2, [member(_, [a, b]), _ is 1 + 1], [])).
check(concurrent(2, [true, fail], [])).
