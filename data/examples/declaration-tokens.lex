#: title: The tokens of declarations
#: title.ru: Лексемы описаний
#: about: The lexer for @declarations; here each of its automata is tried in turn.
#: about.ru: Лексер для @declarations; здесь его автоматы пробуются по очереди.
#: try: lex @declaration-tokens -e 'int into = 10;' --method indirect
list keyword int real
list delimiter , ; =
token identifier [a-z][a-z0-9]*
token constant [0-9]+
skip [ \t\r\n]+
