engine += \
  src/command/lex.c \
  src/lex/columns.c \
  src/lex/columns.h \
  src/lex/compile.c \
  src/lex/compile.h \
  src/lex/compile_diagram.c \
  src/lex/dfa.c \
  src/lex/dfa.h \
  src/lex/generate.h \
  src/lex/rule_dfa.c \
  src/lex/tokens.h \
  src/model/charset.c \
  src/model/charset.h \
  src/model/lexer.c \
  src/model/lexer.h \
  src/model/regex.c \
  src/model/regex.h \
  src/model/regex_text.c \
  src/read/lexer.c \
  src/read/lexer.h \
  src/read/lexer_classes.c \
  src/read/lexer_diagram.c \
  src/read/regex.c \
  src/read/regex.h \
  src/read/regex_parse.c \
  src/read/regex_tokens.c \
  src/write/lexer.c

catalogues += po/ru/lex.po
