engine += \
  src/command/regular.c \
  src/command/regular.h \
  src/command/regular_questions.c \
  src/command/regular_sources.c \
  src/read/att.c \
  src/regular/all_paths.c \
  src/regular/arcs.c \
  src/regular/bit_table.c \
  src/regular/bit_table.h \
  src/regular/blocks.c \
  src/regular/blocks.h \
  src/regular/classes.c \
  src/regular/classes.h \
  src/regular/clean.c \
  src/regular/constructions.h \
  src/regular/convert.h \
  src/regular/dfa.h \
  src/regular/eliminate.c \
  src/regular/equations.c \
  src/regular/equiv.c \
  src/regular/glushkov.c \
  src/regular/grammar.c \
  src/regular/hopcroft.c \
  src/regular/language.h \
  src/regular/minimise.c \
  src/regular/network.c \
  src/regular/network.h \
  src/regular/noeps.c \
  src/regular/one_path.c \
  src/regular/operations.c \
  src/regular/operations.h \
  src/regular/pairs.c \
  src/regular/product.c \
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
  src/regular/terms.c \
  src/regular/terms.h \
  src/regular/thompson.c \
  src/regular/words.c \
  src/write/att.c

bundled += \
  data/examples/reduce.gram \
  data/examples/blocks.gram \
  data/examples/diagram.gram \
  data/examples/doubles.gram \
  data/examples/identifier.gram \
  data/examples/epsilon-start.gram \
  data/examples/epsilon-final.gram \
  data/examples/taken-start.gram \
  data/examples/taken-final.gram \
  data/examples/mixed.gram \
  data/examples/even.fa \
  data/examples/epsilon-moves.fa \
  data/examples/arcs.fa \
  data/examples/minimal.fa \
  data/examples/abb.re \
  data/examples/number.re \
  data/examples/eliminate.fa \
  data/examples/explosion.re

catalogues += po/ru/regular.po
