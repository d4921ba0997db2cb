% The parts of a date.

:- module(date, [date_time_value/3, day_of_the_week/2]).

date_time_value(Key, Date, Value) :-
    date_part(Key, Date, Part),
    Part \== (-),
    Value = Part.

date_part(year, Date, Year) :- arg(1, Date, Year).
date_part(month, Date, Month) :- arg(2, Date, Month).
date_part(day, Date, Day) :- arg(3, Date, Day).
date_part(hour, Date, Hour) :- arg(4, Date, Hour).
date_part(minute, Date, Minute) :- arg(5, Date, Minute).
date_part(second, Date, Second) :- arg(6, Date, Second).
date_part(utc_offset, Date, Offset) :- arg(7, Date, Offset).
date_part(time_zone, Date, Zone) :- arg(8, Date, Zone).
date_part(daylight_saving, Date, Saving) :- arg(9, Date, Saving).
date_part(date, date(Y, M, D, _, _, _, _, _, _), date(Y, M, D)).
date_part(time, date(_, _, _, H, M, S, _, _, _), time(H, M, S)).

% Monday is 1. Time stamps start on a Thursday.
day_of_the_week(date(Year, Month, Day), Weekday) :-
    date_time_stamp(date(Year, Month, Day, 0, 0, 0, 0, -, -), Stamp),
    Weekday is (floor(Stamp / 86400) + 3) mod 7 + 1.
