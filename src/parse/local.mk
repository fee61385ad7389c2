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
  src/parse/descent_steps.c \
  src/parse/dotted.c \
  src/parse/dotted.h \
  src/parse/earley.c \
  src/parse/earley.h \
  src/parse/earley_steps.c \
  src/parse/lalr.c \
  src/parse/ll1.c \
  src/parse/ll1.h \
  src/parse/ll1_conflicts.c \
  src/parse/ll1_conflicts.h \
  src/parse/ll1_steps.c \
  src/parse/ll1_steps.h \
  src/parse/lr.c \
  src/parse/lr.h \
  src/parse/lr_board.c \
  src/parse/lr_board.h \
  src/parse/outcome.h \
  src/parse/packed.c \
  src/parse/packed.h \
  src/parse/predictive_steps.c \
  src/parse/samples.c \
  src/parse/samples.h \
  src/parse/shift.c \
  src/parse/shift.h \
  src/parse/shift_steps.c \
  src/parse/shift_steps.h \
  src/parse/topdown.c \
  src/parse/topdown.h \
  src/parse/topdown_steps.h \
  src/read/yacc.c

catalogues += po/ru/parse.po
