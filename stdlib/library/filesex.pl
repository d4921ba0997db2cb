% Paths, and work on whole files and folders.

:- module(filesex, [
    directory_file_path/3, directory_member/3, make_directory_path/1, ensure_directory/1,
    copy_file/2, delete_directory_contents/1, delete_directory_and_contents/1
]).

directory_file_path(Folder, File, Path) :-
    nonvar(Folder),
    nonvar(File),
    !,
    (   ( is_absolute_file_name(File) ; Folder == '.' ; Folder == '' )
    ->  Path = File
    ;   sub_atom(Folder, _, _, 0, /)
    ->  atom_concat(Folder, File, Path)
    ;   atomic_list_concat([Folder, File], /, Path)
    ).
directory_file_path(Folder, File, Path) :-
    nonvar(Folder),
    !,
    (   sub_atom(Folder, _, _, 0, /)
    ->  Prefix = Folder
    ;   atom_concat(Folder, /, Prefix)
    ),
    atom_concat(Prefix, File, Path).
directory_file_path(Folder, File, Path) :-
    file_directory_name(Path, Folder),
    file_base_name(Path, File).

directory_member(Folder, Path, Options) :-
    entry(Folder, Name, Entry),
    (   option(hidden(false), Options)
    ->  \+ sub_atom(Name, 0, _, _, '.')
    ;   true
    ),
    (   is_wanted(Name, Options),
        Path = Entry
    ;   option(recursive(true), Options),
        is_real_directory(Entry),
        directory_member(Entry, Path, Options)
    ).

is_wanted(Name, Options) :-
    forall(option(extensions(Extensions), Options),
           ( file_name_extension(_, Extension, Name), memberchk(Extension, Extensions) )),
    forall(option(matches(Pattern), Options), wildcard_match(Pattern, Name)),
    \+ ( option(exclude(Pattern), Options), wildcard_match(Pattern, Name) ).

entry(Folder, Name, Path) :-
    directory_files(Folder, Names),
    member(Name, Names),
    \+ memberchk(Name, ['.', '..']),
    directory_file_path(Folder, Name, Path).

% Links are not followed: they may lead out of the folder, or back into it.
is_real_directory(Path) :-
    exists_directory(Path),
    \+ '$link_target'(Path, _).

make_directory_path(Folder) :-
    (   exists_directory(Folder)
    ->  true
    ;   file_directory_name(Folder, Parent),
        make_directory_path(Parent),
        ensure_directory(Folder)
    ).

ensure_directory(Folder) :-
    (   exists_directory(Folder)
    ->  true
    ;   make_directory(Folder)
    ).

copy_file(From, To) :-
    (   exists_directory(To)
    ->  file_base_name(From, Name),
        directory_file_path(To, Name, Copy)
    ;   Copy = To
    ),
    (   same_file(From, Copy)
    ->  permission_error(overwrite, file, Copy)
    ;   true
    ),
    setup_call_cleanup(
        open(From, read, Input, [encoding(octet)]),
        setup_call_cleanup(
            open(Copy, write, Output, [encoding(octet)]),
            copy_stream_data(Input, Output),
            close(Output)),
        close(Input)).

delete_directory_contents(Folder) :-
    forall(entry(Folder, _, Path), delete_entry(Path)).

delete_directory_and_contents(Folder) :-
    (   '$link_target'(Folder, _)
    ->  delete_file(Folder)
    ;   delete_directory_contents(Folder),
        delete_directory(Folder)
    ).

delete_entry(Path) :-
    (   exists_directory(Path)
    ->  delete_directory_and_contents(Path)
    ;   delete_file(Path)
    ).
