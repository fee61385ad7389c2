#: title: A DFA that explodes
#: title.ru: Взрыв числа состояний
#: about: The fourth symbol from the end is a: no DFA has fewer than 16 states.
#: about.ru: Четвёртый символ с конца — a: в любом ДКА не меньше 16 состояний.
#: try: min @explosion
(a|b)*a(a|b){3}
