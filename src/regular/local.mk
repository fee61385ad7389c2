engine += \
  src/command/regular.c \
  src/read/att.c \
  src/regular/all_paths.c \
  src/regular/blocks.c \
  src/regular/blocks.h \
  src/regular/classes.c \
  src/regular/classes.h \
  src/regular/clean.c \
  src/regular/constructions.h \
  src/regular/convert.h \
  src/regular/dfa.h \
  src/regular/equiv.c \
  src/regular/glushkov.c \
  src/regular/hopcroft.c \
  src/regular/language.h \
  src/regular/minimise.c \
  src/regular/noeps.c \
  src/regular/one_path.c \
  src/regular/operations.h \
  src/regular/pairs.c \
  src/regular/properties.c \
  src/regular/regex_alphabet.c \
  src/regular/rounds.c \
  src/regular/run.c \
  src/regular/run.h \
  src/regular/run_steps.h \
  src/regular/sketch.c \
  src/regular/sketch.h \
  src/regular/states.c \
  src/regular/states.h \
  src/regular/subset.c \
  src/regular/subset.h \
  src/regular/subset_steps.c \
  src/regular/table.c \
  src/regular/table_steps.c \
  src/regular/thompson.c \
  src/regular/words.c \
  src/write/att.c

catalogues += po/ru/regular.po
