% Nothing is bound, and nothing is trailed.
% show: p/1
:- initialization((p(X), write(X), fail)).
p(1).
p(2).
