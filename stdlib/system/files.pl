% The built-ins on files that are written in Prolog.

:- module('$files', [
    absolute_file_name/3, expand_file_name/2, prolog_to_os_filename/2, read_link/3, chdir/1,
    tmp_file_stream/3
]).

absolute_file_name(Spec, Path, Options) :-
    must_be(list, Options),
    findall(Found, matching_path(Spec, Options, Found), Matches),
    list_to_set(Matches, Paths),
    (   Paths == []
    ->  option(file_errors(error), Options, error),
        existence_error(source_sink, Spec)
    ;   option(solutions(all), Options)
    ->  member(Path, Paths)
    ;   Paths = [Path|_]
    ).

matching_path(Spec, Options, Path) :-
    spelled_out(Spec, 0, Name),
    option(file_type(Type), Options, txt),
    (   option(extensions(Extensions), Options)
    ->  true
    ;   memberchk(Type, [prolog, source])
    ->  Extensions = [pl, prolog, '']
    ;   Extensions = ['']
    ),
    member(Extension, Extensions),
    file_name_extension(Name, Extension, File),
    anchored(File, Options, Path),
    forall(member(access(Mode), Options), access_file(Path, Mode)),
    (   Type == directory
    ->  exists_directory(Path)
    ;   option(access(Mode), Options),
        Mode \== none
    ->  \+ exists_directory(Path)
    ;   true
    ).

% A name with its segments joined and its aliases looked up, which may refer to each other.
spelled_out(Spec, Depth, Name) :-
    must_be(nonvar, Spec),
    must_be(acyclic, Spec),
    (   Spec = Folder/File
    ->  spelled_out(Folder, Depth, Start),
        atomic_list_concat([Start, File], /, Name)
    ;   compound(Spec),
        compound_name_arguments(Spec, Alias, [Inside])
    ->  Depth < 100,
        Deeper is Depth + 1,
        current_predicate(user:file_search_path/2),
        call(user:file_search_path, Alias, Folder),
        spelled_out(Folder, Deeper, Start),
        spelled_out(Inside, Deeper, End),
        atomic_list_concat([Start, End], /, Name)
    ;   atom_string(Name, Spec)
    ).

anchored(File, Options, Path) :-
    (   \+ is_absolute_file_name(File),
        option(relative_to(Anchor), Options)
    ->  (   exists_directory(Anchor)
        ->  Folder = Anchor
        ;   file_directory_name(Anchor, Folder)
        ),
        atomic_list_concat([Folder, File], /, Joined),
        absolute_file_name(Joined, Path)
    ;   absolute_file_name(File, Path)
    ).

expand_file_name(Pattern, Paths) :-
    split_string(Pattern, "/", "", Steps0),
    maplist(expanded_step, Steps0, Steps),
    (   member(Step, Steps),
        has_wildcard(Step)
    ->  findall(Path, wildcard_path(Steps, '', Path), Found),
        sort(Found, Paths)
    ;   atomic_list_concat(Steps, /, Path),
        Paths = [Path]
    ).

expanded_step(Step, Expanded) :-
    (   Step == "~",
        getenv('HOME', Home)
    ->  Expanded = Home
    ;   string_concat("$", Name, Step),
        getenv(Name, Value)
    ->  Expanded = Value
    ;   Expanded = Step
    ).

has_wildcard(Step) :-
    member(Mark, [*, ?, '[', '{']),
    sub_atom(Step, _, _, _, Mark),
    !.

wildcard_path([Step|Steps], Folder, Path) :-
    matching_entry(Step, Folder, Entry),
    atom_concat(Folder, Entry, Reached),
    (   Steps == []
    ->  access_file(Reached, exist),
        Path = Reached
    ;   atom_concat(Reached, /, Inside),
        wildcard_path(Steps, Inside, Path)
    ).

matching_entry(Step, Folder, Entry) :-
    (   has_wildcard(Step)
    ->  atom_concat(Folder, '.', Listed),
        exists_directory(Listed),
        access_file(Listed, read),
        directory_files(Listed, Entries),
        member(Entry, Entries),
        (   sub_atom(Entry, 0, _, _, '.')
        ->  sub_atom(Step, 0, _, _, '.')
        ;   true
        ),
        wildcard_match(Step, Entry)
    ;   Entry = Step
    ).

prolog_to_os_filename(Path, Native) :-
    (   var(Path)
    ->  atom_string(Path, Native)
    ;   atom_string(Native, Path)
    ).

read_link(File, Link, Target) :-
    '$link_target'(File, Link),
    last_link(File, 40, Target).

last_link(File, Allowed, Target) :-
    (   '$link_target'(File, Link)
    ->  Allowed > 0,
        Left is Allowed - 1,
        file_directory_name(File, Folder),
        directory_file_path(Folder, Link, Next),
        last_link(Next, Left, Target)
    ;   Target = File
    ).

chdir(Folder) :- working_directory(_, Folder).

tmp_file_stream(Encoding, File, Stream) :-
    atom(Encoding),
    !,
    tmp_file_stream(File, Stream, [encoding(Encoding)]).
tmp_file_stream(File, Stream, Options) :-
    option(extension(Extension), Options, ''),
    option(encoding(Encoding), Options, utf8),
    tmp_file(stream, Stem),
    file_name_extension(Stem, Extension, File),
    (   Encoding == binary
    ->  open(File, write, Stream, [type(binary)])
    ;   open(File, write, Stream, [encoding(Encoding)])
    ).
