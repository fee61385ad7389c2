engine += \
  src/command/parse.c \
  src/read/yacc.c

catalogues += po/ru/parse.po
