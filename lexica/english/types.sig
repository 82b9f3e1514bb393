% The types of agreement. A verb form such as "walk" is non_3sg, which is no single person or number.
top >> agreement, person, number.

person >> first, second, third.
number >> singular, plural.

agreement >> third_sg, non_3sg :: per: person, num: number.
third_sg :: per: third, num: singular.
non_3sg >> first_sg, second_sg, any_pl.
first_sg :: per: first, num: singular.
second_sg :: per: second, num: singular.
any_pl :: num: plural.
