:- initialization((write('Hello, world'), nl)).
