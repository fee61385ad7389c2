#: title: The model language: a lexer
#: title.ru: Модельный язык: лексер
#: about: The tables TW, TD and TID of the model language M; a number is its value.
#: about.ru: Таблицы TW, TD и TID модельного языка М; номер числа — его значение.
#: try: lex @model -e 'program var n: int; begin n := 10; write(n) end @'
define letter [A-Za-z]
define digit [0-9]
list keyword and begin bool do
list keyword else end if false
list keyword int not or program
list keyword read then true var
list keyword while write
list delimiter @ ; , : := ( ) =
list delimiter < > + - * /
list delimiter <= != >=
token identifier {letter}({letter}|{digit})*
token constant {digit}+
value constant
skip [ \t\r\n]+
skip \{[^{}@]*\}
end @
