% A library changes only a term of its own making.
:- initialization((aggregate_all(count, hue(_), N), write(N))).
hue(warm).
hue(cool).

end_of_file.

entries: '$startup_1'/0, hue/1
libraries: aggregate, apply, error, lists
