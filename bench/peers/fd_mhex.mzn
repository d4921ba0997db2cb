% MiniZinc version of fd_mhex.pl.
% Ask for all solutions (-a); the answer is the sorted set of them.
% options: -a
predicate all_different_int(array[int] of var int: x);  % native in Gecode
array[1..19] of var 1..19: x;
array[1..15] of set of int: lines = [
  {1,2,3},  {4,5,6,7},   {8,9,10,11,12}, {13,14,15,16}, {17,18,19},
  {1,4,8},  {2,5,9,13},  {3,6,10,14,17}, {7,11,15,18},  {12,16,19},
  {3,7,12}, {2,6,11,16}, {1,5,10,15,19}, {4,9,14,18},   {8,13,17}];
constraint all_different_int(x);
constraint forall(l in lines)(sum(i in l)(x[i]) = 38);
solve :: int_search(x, first_fail, indomain_min) satisfy;
output [show(x), "\n"];
