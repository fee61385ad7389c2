#: title: The model language, extended
#: title.ru: Расширенный модельный язык
#: about: The lexer of the programs that rpn takes: arrays, case, for, repeat, goto
#: about.ru: Лексер программ для команды rpn: массивы, case, for, repeat, goto
#: try: lex @model-extended @days
define letter [A-Za-z]
define digit [0-9]
list keyword and begin bool do
list keyword else end if false
list keyword int not or program
list keyword read then true var
list keyword while write
list keyword array case downto
list keyword for goto of repeat
list keyword to until
list delimiter @ ; , : := ( ) =
list delimiter < > + - * /
list delimiter <= != >=
list delimiter [ ] .. ^
token identifier {letter}({letter}|{digit})*
token constant {digit}+
value constant
skip [ \t\r\n]+
skip \{[^{}@]*\}
end @
