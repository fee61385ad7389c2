#: title: A regex with definitions
#: title.ru: Выражение с определениями
#: about: Binary fractions by named parts, and their automaton of positions.
#: about.ru: Двоичные дроби из именованных частей и их автомат позиций.
#: try: table @number --method positions
bit = [01]
number = -?{bit}+(\.{bit}+)?
