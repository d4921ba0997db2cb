% The built-ins on time stamps that are written in Prolog.

:- module('$dates', [date_time_stamp/2, format_time/3, format_time/4]).

date_time_stamp(Date, Stamp) :-
    must_be(nonvar, Date),
    (   Date = date(Year, Month, Day)
    ->  '$date_stamp'(Year, Month, Day, 0, 0, 0, _, Stamp)
    ;   Date = date(Year, Month, Day, Hour, Minute, Second, West, _, _)
    ->  maplist(default, [1, 1, 0, 0, 0], [Month, Day, Hour, Minute, Second], [Mo, D, H, Mi, S]),
        '$date_stamp'(Year, Mo, D, H, Mi, S, West, Stamp)
    ;   type_error(date, Date)
    ).

default(Default, Given, Value) :-
    (   var(Given)
    ->  Value = Default
    ;   Value = Given
    ).

format_time(Sink, Template, Time) :-
    (   compound(Time)
    ->  date_time_stamp(Time, Stamp)
    ;   Stamp = Time
    ),
    (   compound(Time),
        arg(7, Time, West),
        integer(West)
    ->  Zone = West
    ;   Zone = local
    ),
    '$format_time'(Template, Stamp, Zone, Text),
    format(Sink, "~s", [Text]).

format_time(Sink, Template, Time, Locale) :-
    must_be(oneof([posix]), Locale),
    format_time(Sink, Template, Time).
