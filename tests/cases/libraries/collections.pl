% Trees, heaps, sets and graphs.
:- include(support/show).
mixed(I, K) :- K is I * I * 31 mod 211.
keys(Ks) :- numlist(1, 300, Is), maplist(mixed, Is, Ks).
put(K, A, B) :- put_assoc(K, A, K, B), is_assoc(B).
del(K, A, B) :- ( del_assoc(K, A, _, B) -> is_assoc(B) ; B = A ).
drain(A, Ks) :- ( del_min_assoc(A, K, _, B) -> is_assoc(B), Ks = [K|T], drain_max(B, T) ; Ks = [] ).
drain_max(A, Ks) :- ( del_max_assoc(A, K, _, B) -> is_assoc(B), Ks = [K|T], drain(B, T) ; Ks = [] ).
abc(T) :- list_to_rbtree([b-2,a-1,c-3,e-5], T).
add(_-V, S0, S) :- S is S0 + V.
push(K, H0, H) :- P is K mod 7, add_to_heap(H0, P, K, H).
graph([a-[b,c],b-[e],c-[d],d-[],e-[],f-[d]]).

check(list_to_assoc([a-1,a-2], _)).
check(det(list_to_assoc([d-4,a-1,b-2,c-3,e-5,f-6], _))).
check(list_to_assoc([a], _)).
check(ord_list_to_assoc([b-1,a-2], _)).
check(get_assoc(a, foo, _)).
check(get_assoc(a, _, _)).
check(A-foldl(put, [5,3,4,9,7,8,1,2], t, A)).
check(L-(keys(Ks), foldl(put, Ks, t, A), numlist(10, 190, Ds), foldl(del, Ds, A, B), assoc_to_keys(B, L))).
check(L-(keys(Ks), foldl(put, Ks, t, A), drain(A, L))).
check(det(put_assoc(b, t(a,1,-,t,t), 2, _))).
check(det(get_assoc(a, t(a,1,-,t,t), _))).
check(det(get_assoc(a, t(a,1,-,t,t), _, _, 2))).
check(det(del_assoc(b, t(b,2,-,t(a,1,-,t,t),t(c,3,-,t,t)), _, _))).
check(det(gen_assoc(a, t(a,1,-,t,t), _))).
check(is_assoc(t(a,1,<,t,t))).
check(is_assoc(_)).
check(max_assoc(t, _, _)).
check(L-(abc(T), rb_insert(T, d, 4, U), rb_delete(U, a, V), rb_visit(V, L))).
check(yes-(abc(T), rb_insert_new(T, a, 0, _))).
check(K/V-(abc(T), rb_in(K, V, T))).
check(K/N/V-(abc(T), member(K, [a,b,c,d,e]), rb_next(T, K, N, V))).
check(K/N/V-(abc(T), member(K, [a,b,c,d,e]), rb_previous(T, K, N, V))).
check(Old/L-(abc(T), rb_update(T, b, Old, x, U), rb_apply(U, a, succ, V), rb_visit(V, L))).
check(L-(abc(T), rb_partial_map(T, [a,e], succ, U), rb_map(U, succ, V), rb_visit(V, L))).
check(S/N-(abc(T), rb_fold(add, T, 0, S), rb_size(T, N))).
check(A/B/Ks-(abc(T), rb_del_min(T, A, _, U), rb_del_max(U, B, _, V), rb_keys(V, Ks), is_rbtree(V))).
check(L-(abc(T), rb_clone(T, _, L))).
check(yes-(rb_new(T), rb_empty(T), \+ rb_min(T, _, _), \+ rb_lookup(a, _, T))).
check(L-(numlist(1, 30, Ks), empty_heap(E), foldl(push, Ks, E, H), is_heap(H), heap_to_list(H, L))).
check(det(list_to_heap([1-a,1-b,0-c,1-d], _))).
check(P/L-(list_to_heap([1-a,2-b,0-c], H), delete_from_heap(H, P, a, G), heap_to_list(G, L))).
check([A,B,C,D]-(list_to_heap([1-a,2-b,0-c], H), min_of_heap(H, A, B, C, D))).
check(N/K-(singleton_heap(A, 2, a), singleton_heap(B, 1, b), merge_heaps(A, B, H), heap_size(H, N), min_of_heap(H, _, K))).
check(det(ord_union([a], [a,b], _, _))).
check(det(ord_union([], [], _))).
check(det(ord_intersection([a,c], [a,b], _, _))).
check(det(ord_intersection([[a,b,c],[b,c],[a,c]], _))).
check(det(ord_selectchk(b, [a,b,c], _))).
check(ord_selectchk(z, [a,b], _)).
check(det(ord_symdiff([a,c,d], [b,c,e], _))).
check(det(ord_del_element([a,c], b, _))).
check(det(ord_subtract([a,b,c], [], _))).
check(ord_subset([a,d], [a,b,c])).
check(ord_intersect([a,c], [b,c])).
check(is_ordset([a,a])).
check(det(vertices_edges_to_ugraph([z], [b-a,a-b,a-c,b-a], _))).
check(L-(graph(G), top_sort(G, L))).
check(top_sort([a-[b],b-[a]], _)).
check(C-(graph(G), transitive_closure(G, C))).
check(transitive_closure([a-[b],b-[a],c-[]], _)).
check(T-(graph(G), transpose_ugraph(G, T))).
check(R-(graph(G), reachable(c, G, R))).
check(reachable(z, [a-[]], _)).
check(Es-(graph(G), del_vertices(G, [c,e], H), add_edges(H, [x-a], I), add_vertices(I, [y], J), edges(J, Es))).
check(det(compose([1-[2],2-[3]], [2-[4],3-[1]], _))).
check(det(complement([1-[1,2],2-[]], _))).
check(det(del_edges([1-[2],2-[]], [1-2,3-4], _))).
check(det(ugraph_union([1-[2],2-[]], [1-[3],3-[]], _))).
check(det(connect_ugraph([1-[],2-[]], _, _))).
check(neighbours(a, [a-[b],b-[]], _)).
check(N/L-(empty_nb_set(S), forall((keys(Ks), member(K, Ks)), add_nb_set(f(K), S)), size_nb_set(S, N), nb_set_to_list(S, L))).
check(A/B-(empty_nb_set(S), add_nb_set(f(_), S, A), add_nb_set(f(_), S, B))).
