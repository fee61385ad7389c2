#: title: Tokens and their four tables
#: title.ru: Лексемы и четыре таблицы
#: about: Characters become pairs (type, number), and comments vanish.
#: about.ru: Символы превращаются в пары (тип, номер), а комментарии исчезают.
#: try: lex @tokens -e 'if (abs >= 10) { note } iffy := abs'
list keyword while else if
list delimiter ( ) > >= :=
token identifier [a-z][a-z0-9]*
token constant [0-9]+
skip [ \t\r\n]+
comment { }
