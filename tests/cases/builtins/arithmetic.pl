% Evaluable functions and the predicates on numbers, at their edges.
:- encoding(utf8).
:- style_check(-singleton).
:- initialization(main).

t(X is cmpflags).
t(X is maxr(1, 2)).
t(X is nexttoward(1, 2)).
t(X is truncate(inf)).
t(X is infinite).
t(X is e).
t(X is inf).
t(X is nan).
t(X is epsilon).
t(X is max(1, 1.0)).
t(X is max(1.0, 1)).
t(X is min(1, 1.0)).
t(X is min(1.0, 1)).
t(X is max(0.0, -0.0)).
t(X is max(-0.0, 0.0)).
t(X is min(0.0, -0.0)).
t(X is min(-0.0, 0.0)).
t(X is max(0, -0.0)).
t(X is min(0, -0.0)).
t(X is max(1, nan)).
t(X is min(nan, 1)).
t(X is 1/0).
t(X is 1/0.0).
t(X is 0/0.0).
t(X is 0.0/0).
t(X is 0/0).
t(X is 1.0/0).
t(X is -1/0.0).
t(X is inf/0).
t(X is inf+1).
t(X is inf-inf).
t(X is inf*0).
t(X is nan+1).
t(X is inf/inf).
t(X is 1//0).
t(X is 1 mod 0).
t(X is 1 rem 0).
t(X is 1 div 0).
t(X is 1.0//2).
t(X is 1 mod 2.0).
t(X is 2** -1).
t(X is 2^ -1).
t(X is 1^ -1).
t(X is (-1)^ -3).
t(X is (-1)** -3).
t(X is 0^ -1).
t(X is 0** -1).
t(X is 0.0** -1).
t(X is 0.0^ -1).
t(X is 0**0).
t(X is 0.0**0).
t(X is 0^0.0).
t(X is 0**1.5).
t(X is 1**2.5).
t(X is 2.5**0).
t(X is 1.0**3).
t(X is (-8)**0.5).
t(X is (-8)^(1/3)).
t(X is 2**0.5).
t(X is 2^2.0).
t(X is 10.0**400).
t(X is 10**400*1.0).
t(X is float(10**400)).
t(X is 10**400/10**399).
t(X is (10**400+1)/10**399).
t(X is 10**400/3).
t(X is 7/2).
t(X is 1>>(2**100)).
t(X is 1<< -1).
t(X is 8>> -1).
t(X is 1.0>>1).
t(X is log(0)).
t(X is log(0.0)).
t(X is log(-1)).
t(X is log10(0)).
t(X is log10(-1)).
t(X is log(10**400)).
t(X is sqrt(-1)).
t(X is sqrt(-0.0)).
t(X is sqrt(10**400)).
t(X is acos(2)).
t(X is asin(2)).
t(X is acosh(0)).
t(X is atanh(1)).
t(X is atanh(2)).
t(X is atan2(0, 0)).
t(X is atan2(0.0, 0.0)).
t(X is atan(0, 0)).
t(X is exp(1000)).
t(X is exp(inf)).
t(X is sin(inf)).
t(X is cosh(1000)).
t(X is lgamma(0)).
t(X is lgamma(-1)).
t(X is lgamma(0.5)).
t(X is msb(0)).
t(X is msb(-1)).
t(X is lsb(0)).
t(X is popcount(-1)).
t(X is msb(1.0)).
t(X is getbit(-1, 1)).
t(X is getbit(5, -1)).
t(X is getbit(5, 2)).
t(X is gcd(0, 0)).
t(X is gcd(-4, 6)).
t(X is lcm(-4, 6)).
t(X is lcm(0, 1)).
t(X is gcd(1.0, 2)).
t(X is sign(-0.0)).
t(X is sign(nan)).
t(X is sign(-2.5)).
t(X is abs(-0.0)).
t(X is -(0.0)).
t(X is integer(2.5)).
t(X is integer(-2.5)).
t(X is integer(nan)).
t(X is integer(inf)).
t(X is round(nan)).
t(X is ceiling(inf)).
t(X is floor(nan)).
t(X is truncate(1e20)).
t(X is float_integer_part(3)).
t(X is float_fractional_part(3)).
t(X is float_integer_part(-2.5)).
t(X is float_fractional_part(-2.5)).
t(X is float_fractional_part(inf)).
t(X is copysign(2, -0.0)).
t(X is copysign(2, -1)).
t(X is powm(2, 10, 7)).
t(X is powm(-2, 3, 5)).
t(X is powm(2, -1, 5)).
t(X is powm(2, 3, 0)).
t(X is powm(2, 3, 1)).
t(X is numerator(3)).
t(X is denominator(3)).
t(X is numerator(1.0)).
t(X is "a").
t(X is "ab").
t(X is "").
t(X is [1]).
t(X is [a]).
t(X is [1, 2]).
t(X is [1+2]).
t(X is [_]).
t(X is []).
t(X is [1|_]).
t(X is [-1]).
t(X is ["a"]).
t(X is [foo]).
t(X is [1.5]).
t(X is foo).
t(X is foo(1)).
t(X is a+_).
t(X is _+a).
t(X is a+b).
t(X is foo(_)).
t(X is \ 1.0).
t(X is 1 xor 2.0).
t(X is 2.0 /\ 1.0).
t(X is eval(1+2)).
t(X is truncate(3)).
t(X is e()).
t(X is trig).
t(X is 1e308*10).
t(X is 1e308+1e308).
t(X is 5e-324/10).
t(X is nexttoward(inf, 0)).
t(X is nexttoward(1.7976931348623157e308, inf)).
t(X is -(-9223372036854775808)).
t(X is divmod(1, 2)).
t(X is cmp(1, 2)).
t(X is sinh(1000)).
t(X is tan(pi/2)).
t(X is float(inf)).
t(X is erf(1)).
t(X is inf**0).
t(X is nan**0).
t(X is 1**nan).
t(X is inf**2).
t(X is 2**inf).
t(X is (-2)**inf).
t(X is (-1)**(10**30+1)).
t(X is max(10**30, 1e30)).
t(( 9007199254740993=:=9007199254740992.0 )).
t(( 9007199254740993>9007199254740992.0 )).
t(( 10**400>1e308 )).
t(( 10**400<inf )).
t(( nan=:=nan )).
t(( nan=\=nan )).
t(( a<b )).
t(succ(_, _)).
t(succ(a, _)).
t(succ(_, 0)).
t(succ(-1, _)).
t(succ(_, -1)).
t(succ(1.0, _)).
t(succ(1, a)).
t(plus(_, _, 1)).
t(plus(1, 2.0, _)).
t(plus(a, 1, _)).
t(plus(1, _, 2.5)).
t(plus(1, 2, 3.0)).
t(between(1, a, _)).
t(between(_, 1, _)).
t(between(1, _, _)).
t(between(1, 2, a)).
t(between(1, infinite, 1)).
t(between(1, 2.0, _)).
t(between(inf, 1, _)).
t(divmod(-7, 2, _, _)).
t(divmod(1, 0, _, _)).
t(nth_integer_root_and_remainder(2, 10, _, _)).
t(nth_integer_root_and_remainder(3, -10, _, _)).
t(nth_integer_root_and_remainder(2, -10, _, _)).
t(nth_integer_root_and_remainder(0, 10, _, _)).
t(float_class(1.0, _)).
t(float_class(1, _)).
t(float_parts(12.5, _, _, _)).
t(float_parts(0.3, _, _, _)).
t(bounded_number(_, _, 1)).
t(bounded_number(_, _, 1.5)).
t(abs(-1, _)).
t(plus(1, 2, _)).
t(X is 1/0.5).
t(X is 4/2.0).
t(X is 2.0/inf).
t(X is 0/5.0).
t(X is 1/1.0).
t(X is copysign(2.0, -1)).
t(X is copysign(-2, 1.0)).
t(X is 0.0**1.5).
t(X is 0** -1.5).
t(X is 1.0**2.5).
t(X is 1.0**0).
t(X is 2**0.0).
t(X is 2.0**0.0).
t(X is (-1)**2.0).
t(X is (-1)**0.5).
t(X is 0.0**2).
t(X is 2** -2).
t(X is 2^(-2)).
t(X is -inf).
t(X is abs(-inf)).
t(X is -nan).
t(X is +nan).
t(X is max(inf, 1)).
t(X is max(nan, 1)).
t(X is min(1, nan)).
t(X is max(1.0, nan)).
t(X is max(nan, 1.0)).
t(X is sign(inf)).
t(X is atan(inf)).
t(X is exp(-inf)).
t(X is float_integer_part(inf)).
t(X is sqrt(inf)).
t(X is 0.0/0.0).
t(X is 0.0/5).
t(X is inf*2).
t(X is float(nan)).
t(X is copysign(inf, -1)).
t(X is round(0.49999999999999994)).
t(X is 1<<64).
t(X is -1>>70).
t(X is msb(2**70)).
t(X is -5 div 2).
t(( 10**30 =:= 1e30 )).
t(( 2**63 =:= 2.0**63 )).
t(( 2**70+1 > 2.0**70 )).
t(( 2**60+1 > 2.0**60 )).
t(( 1<nan )).
t(( 1>=nan )).
t(float_parts(X, 0.5, 2, 3)).
t(float_parts(0.0, M, B, E)).
t(float_parts(-8.0, M, B, E)).
t(float_class(0.0, C)).
t(float_class(1e-320, C)).
t(bounded_number(L, H, 0.0)).
t(succ(X, 1)).
t(between(1, inf, 10000000000000000000000)).
t(between(10000000000000000000000, 10000000000000000000001, X)).
t(X is 2**63/2).
t(X is 10**20/3).
t(X is min(1, 1)).
t(X is max(2**70, 2.0**70)).
t(X is 7 mod -2).
t(X is -(2**70) >> 200).
t(X is ceiling(-0.5)).
t(X is truncate(1.0Inf)).
t(X is atan2(0.0, -0.0)).
t(X is 10**(-2)).
t(X is 10.0** -400).
t(X is 2**1023.0).
t(X is (10**400)** -1).
t(X is 2^1.0).
t(X is 1^2.0).
t(X is 0^2.0).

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
