#: title: A yacc file with a lexer
#: title.ru: Файл yacc с лексером
#: about: Source text goes through a lexer and an LALR(1) table to its tree.
#: about.ru: Исходный текст проходит лексер и таблицу LALR(1) и становится деревом.
#: try: parse @statements --lexer @statement-tokens -e 'while (n <= 9) n = n + 1;' --method lalr
%token NAME NUMBER IF ELSE WHILE
%token LE "<="
%precedence THEN
%precedence ELSE
%nonassoc "<="
%left '+' '-'
%left '*'
%precedence NEGATION
%%
list : stmt
     | list stmt
     ;
stmt : NAME '=' expr ';'                { assign($1, $3); }
     | IF '(' expr ')' stmt %prec THEN
     | IF '(' expr ')' stmt ELSE stmt
     | WHILE '(' expr ')' stmt
     | '{' { enter_scope(); } list '}'  { leave_scope(); }
     ;
expr : expr "<=" expr
     | expr '+' expr
     | expr '-' expr
     | expr '*' expr
     | '-' expr %prec NEGATION
     | '(' expr ')'
     | NAME
     | NUMBER
     ;
