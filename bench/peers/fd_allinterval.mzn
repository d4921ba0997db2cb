% MiniZinc version of fd_allinterval.pl.
% Ask for all solutions (-a); the answer is their number and the first of them.
% options: -a
predicate all_different_int(array[int] of var int: x);  % native in Gecode
int: n = 10;
array[1..n] of var 0..n-1: x;
array[1..n-1] of var 1..n-1: d;
constraint forall(i in 1..n-1)(d[i] = abs(x[i] - x[i+1]));
constraint all_different_int(x) /\ all_different_int(d);
constraint x[1] < x[2] /\ d[1] < d[n-1];
solve :: int_search(x, input_order, indomain_min) satisfy;
output [show(x), "\n"];
