engine += \
  src/cfg/chains.c \
  src/cfg/chains.h \
  src/cfg/discovery.c \
  src/cfg/draft.c \
  src/cfg/draft.h \
  src/cfg/epsilon.c \
  src/cfg/factor.c \
  src/cfg/forms.c \
  src/cfg/forms.h \
  src/cfg/language.h \
  src/cfg/noleft.c \
  src/cfg/normal.c \
  src/cfg/phases.h \
  src/cfg/recursion.c \
  src/cfg/recursion.h \
  src/cfg/relation.c \
  src/cfg/relation.h \
  src/cfg/rounds.h \
  src/cfg/sets.c \
  src/cfg/sets.h \
  src/cfg/substitute.c \
  src/cfg/symbols.c \
  src/cfg/symbols.h \
  src/cfg/transform.h \
  src/cfg/units.c \
  src/cfg/useless.c \
  src/command/cfg.c \
  src/model/pda.c \
  src/model/pda.h \
  src/read/pda.c \
  src/write/pda.c

catalogues += po/ru/cfg.po
