engine += \
  src/command/parse.c \
  src/model/tree.c \
  src/model/tree.h \
  src/parse/boards.c \
  src/parse/boards.h \
  src/parse/chart.h \
  src/parse/classes.c \
  src/parse/classes.h \
  src/parse/closure.c \
  src/parse/collection.c \
  src/parse/collection.h \
  src/parse/dotted.c \
  src/parse/dotted.h \
  src/parse/earley.c \
  src/parse/earley.h \
  src/parse/earley_steps.c \
  src/parse/lalr.c \
  src/parse/ll1.c \
  src/parse/ll1.h \
  src/parse/lr.c \
  src/parse/lr.h \
  src/parse/outcome.h \
  src/parse/packed.c \
  src/parse/packed.h \
  src/read/yacc.c

catalogues += po/ru/parse.po
