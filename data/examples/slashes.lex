#: title: A diagram for / and comments
#: title.ru: Диаграмма для / и комментариев
#: about: One character of lookahead tells /, // and /* … */ apart.
#: about.ru: Один символ предпросмотра различает /, // и /* … */.
#: try: lex @slashes -e 'a / 2 /* b **/ / c1 // half'
define letter [A-Za-z_]
define digit [0-9]
define blank [ \t\r\n]
list delimiter / *
start H INIT
H     blank        -> H      GC
H     letter       -> ID     CLEAR ADD GC
H     digit        -> INT    CLEAR ADD GC
H     /            -> SLASH  CLEAR ADD GC
H     *            -> H      CLEAR ADD GC OUT(delimiter, 2)
H     other        -> H      ERROR("illegal character") GC
ID    letter digit -> ID     ADD GC
ID    other        -> H      PUT(identifier) OUT(identifier, j)
INT   digit        -> INT    ADD GC
INT   other        -> H      PUT(constant) OUT(constant, j)
SLASH /            -> LINE   GC
SLASH *            -> BLOCK  GC
SLASH other        -> H      OUT(delimiter, 1)
LINE  \n end       -> H
LINE  other        -> LINE   GC
BLOCK *            -> STAR   GC
BLOCK end          -> H      ERROR("unterminated comment")
BLOCK other        -> BLOCK  GC
STAR  /            -> H      GC
STAR  *            -> STAR   GC
STAR  other        -> BLOCK
