engine += \
  src/command/lex.c \
  src/model/regex.c \
  src/model/regex.h \
  src/read/regex.c \
  src/read/lexer.c \
  src/write/lexer.c

catalogues += po/ru/lex.po
