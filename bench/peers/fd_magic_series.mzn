% MiniZinc version of fd_magic_series.pl.
% Ask for all solutions (-a).
% options: -a
int: n = 65;
array[1..n] of var 0..n-1: x;
constraint forall(i in 1..n)(x[i] = sum(j in 1..n)(bool2int(x[j] == i - 1)));
constraint sum(x) = n;
solve :: int_search(x, input_order, indomain_min) satisfy;
output [show(x), "\n"];
