#: title: Tokens for the yacc file
#: title.ru: Лексемы для файла yacc
#: about: The lexer that goes with @statements.
#: about.ru: Лексер к примеру @statements.
#: try: lex @statement-tokens -e 'if (n <= 9) n = 0;'
list keyword if else while
list delimiter ( ) { } ; = <= + - *
token NAME [A-Za-z_][A-Za-z0-9_]*
token NUMBER [0-9]+
skip [ \t\r\n]+
