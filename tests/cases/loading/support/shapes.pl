:- module(shapes, [area/2, square/1]).

area(Shape, Area) :- side(Shape, Side), Area is Side * Side.
square(square(1)).
side(square(Side), Side).
