#: title: The model language: a diagram
#: title.ru: Модельный язык: диаграмма
#: about: The classical scanner of M: a state diagram whose arcs carry actions.
#: about.ru: Классический анализатор языка М: диаграмма состояний с действиями.
#: try: lex @model-diagram -e 'while n >= 10 do { halve } n := n / 2 @'
define letter [A-Za-z]
define digit [0-9]
define blank [ \t\r\n]
list keyword and begin bool do else end if false int
list keyword not or program read then true var while write
list delimiter @ ; , : := ( ) = < > + - * / <= != >=
end @
start H INIT
H     blank        -> H      GC
H     letter       -> IDENT  CLEAR ADD GC
H     digit        -> NUMB   CLEAR ADD GC
H     {            -> COM    GC
H     : < >        -> ALE    CLEAR ADD GC
H     !            -> NEQ    CLEAR ADD GC
H     other        -> DELIM  CLEAR ADD GC
IDENT letter digit -> IDENT  ADD GC
IDENT other        -> H      LOOKUP(keyword) OUT(keyword, j)
      else         -> H      PUT(identifier) OUT(identifier, j)
NUMB  digit        -> NUMB   ADD GC
NUMB  other        -> H      OUT(constant, value)
COM   }            -> H      GC
COM   { @ end      -> ER
COM   other        -> COM    GC
ALE   =            -> DELIM  ADD GC
ALE   other        -> DELIM
NEQ   =            -> DELIM  ADD GC
NEQ   other        -> ER
DELIM other        -> H      LOOKUP(delimiter) OUT(delimiter, j)
      else         -> ER
ER    other        -> H      ERROR
