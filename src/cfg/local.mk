engine += \
  src/cfg/branches.c \
  src/cfg/chains.c \
  src/cfg/chains.h \
  src/cfg/classify.c \
  src/cfg/classify.h \
  src/cfg/decide.c \
  src/cfg/derive.c \
  src/cfg/derive.h \
  src/cfg/determinism.c \
  src/cfg/discovery.c \
  src/cfg/ebnf.c \
  src/cfg/epsilon.c \
  src/cfg/factor.c \
  src/cfg/forms.c \
  src/cfg/forms.h \
  src/cfg/language.c \
  src/cfg/language.h \
  src/cfg/lister.c \
  src/cfg/lister.h \
  src/cfg/marker.c \
  src/cfg/noleft.c \
  src/cfg/normal.c \
  src/cfg/pda_forms.c \
  src/cfg/phases.h \
  src/cfg/pushdown.h \
  src/cfg/recursion.c \
  src/cfg/recursion.h \
  src/cfg/relation.c \
  src/cfg/relation.h \
  src/cfg/rework.c \
  src/cfg/rework.h \
  src/cfg/rounds.c \
  src/cfg/rounds.h \
  src/cfg/search.c \
  src/cfg/search.h \
  src/cfg/sets.c \
  src/cfg/sets.h \
  src/cfg/substitute.c \
  src/cfg/symbols.c \
  src/cfg/symbols.h \
  src/cfg/transform.h \
  src/cfg/triples.c \
  src/cfg/units.c \
  src/cfg/useless.c \
  src/command/cfg.c \
  src/command/cfg.h \
  src/command/cfg_facts.c \
  src/command/cfg_words.c \
  src/model/pda.c \
  src/model/pda.h \
  src/model/railroad.c \
  src/model/railroad.h \
  src/read/pda.c \
  src/read/pda_json.c \
  src/read/pda_lines.c \
  src/read/pda_lines.h \
  src/write/pda.c \
  src/write/pda.h \
  src/write/railroad.c \
  src/write/railroad.h

bundled += \
  data/examples/anbn.gram \
  data/examples/useless.gram \
  data/examples/epsilon-rules.gram \
  data/examples/unit-rules.gram \
  data/examples/left-recursion.gram \
  data/examples/hidden-recursion.gram \
  data/examples/common-prefix.gram \
  data/examples/first-follow.gram \
  data/examples/ebnf.gram \
  data/examples/anbncn.gram \
  data/examples/doubling.gram \
  data/examples/counter.pda \
  data/examples/palindromes.pda

catalogues += po/ru/cfg.po
