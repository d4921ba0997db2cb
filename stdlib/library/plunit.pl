% Unit tests. A unit is a module inside the file's own, and each test's body is a predicate of it.

:- module(plunit,
          [begin_tests/1, begin_tests/2, end_tests/1, run_tests/0, run_tests/1, set_test_options/1]).

%   unit(Name, Module, Options)
%   test(Unit, Name, File:Line, Options, Goal)
:- dynamic unit/3, test/5.

:- include(plunit/declare).
:- include(plunit/run).
:- include(plunit/report).
