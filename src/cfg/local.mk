engine += \
  src/cfg/forms.h \
  src/cfg/language.h \
  src/cfg/relation.c \
  src/cfg/relation.h \
  src/cfg/sets.c \
  src/cfg/sets.h \
  src/cfg/symbols.c \
  src/cfg/symbols.h \
  src/cfg/transform.h \
  src/command/cfg.c \
  src/model/pda.c \
  src/model/pda.h \
  src/read/pda.c \
  src/write/pda.c

catalogues += po/ru/cfg.po
