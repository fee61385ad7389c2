#: title: From a regex to an automaton
#: title.ru: От выражения к автомату
#: about: Thompson's construction builds (a|b)*abb piece by piece.
#: about.ru: Конструкция Томпсона строит (a|b)*abb по частям.
#: try: table @abb
(a|b)*abb
