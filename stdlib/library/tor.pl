% Tor: a disjunction whose branches run through replaceable handlers.
%
% After Schrijvers, Triska and Demoen, "Tor: extensible search with hookable disjunction" (2012).
% A program describes a search tree with tor/2. A search method installs handlers that prune,
% repeat or watch that tree. Every method here is built from what this module exports.

:- module(tor,
          [ op(1100, xfy, tor), op(1150, fx, tor),
            (tor)/2, search/1, tor_handlers/3, tor_before_handlers/3,
            dbs/2, depth_bound/2, dibs/2, nbs/2, bbs/2, id/1, lds/1, lds/2,
            dbs/3, credit/3, bab/2, shard/3,
            tor_statistics/1, statistics/1, log/1, tor_check/1, tor_progress/1, tor_tree/2,
            tor_member/2, tor_label/1, tor_labeling/2, search/6
          ]).

:- include('tor/core').
:- include('tor/methods').
:- include('tor/observers').
:- include('tor/labeling').
:- include('tor/search').
:- include('tor/tree').
:- include('tor/drawing').
