engine += \
  src/command/translate.c \
  src/translate/action.c \
  src/translate/action.h \
  src/translate/address.c \
  src/translate/array.c \
  src/translate/array.h \
  src/translate/code.c \
  src/translate/code.h \
  src/translate/decorate.c \
  src/translate/decorate.h \
  src/translate/decorate_steps.c \
  src/translate/decorate_steps.h \
  src/translate/generate.c \
  src/translate/generate.h \
  src/translate/generate_descent.c \
  src/translate/generate_lalr.c \
  src/translate/generator.c \
  src/translate/generator.h \
  src/translate/infix.c \
  src/translate/infix.h \
  src/translate/infix_steps.c \
  src/translate/infix_steps.h \
  src/translate/listing.c \
  src/translate/listing.h \
  src/translate/machine.c \
  src/translate/machine.h \
  src/translate/machine_steps.c \
  src/translate/machine_steps.h \
  src/translate/occurrence.c \
  src/translate/occurrence.h \
  src/translate/phases.c \
  src/translate/postfix.c \
  src/translate/postfix.h \
  src/translate/program.c \
  src/translate/program.h \
  src/translate/reading.c \
  src/translate/reading.h \
  src/translate/runtime.c \
  src/translate/runtime.h \
  src/translate/scan.c \
  src/translate/scan.h \
  src/translate/scheme.c \
  src/translate/scheme.h \
  src/translate/statements.c \
  src/translate/types.c \
  src/translate/value.c \
  src/translate/value.h

bundled += \
  data/examples/calculator.gram \
  data/examples/calculator-ll.gram \
  data/examples/infix.gram \
  data/examples/declared-types.gram \
  data/examples/formula.txt \
  data/examples/countdown.txt \
  data/examples/gcd.txt \
  data/examples/days.txt \
  data/examples/sort.txt \
  data/examples/matrices.txt \
  data/examples/model-extended.lex \
  data/lessons/translation.en.md \
  data/lessons/translation.ru.md

catalogues += po/ru/translate.po
