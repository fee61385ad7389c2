engine += \
  src/command/lex.c \
  src/model/charset.c \
  src/model/charset.h \
  src/model/regex.c \
  src/model/regex.h \
  src/model/regex_text.c \
  src/read/lexer.c \
  src/read/regex.c \
  src/read/regex.h \
  src/read/regex_parse.c \
  src/read/regex_tokens.c \
  src/write/lexer.c

catalogues += po/ru/lex.po
