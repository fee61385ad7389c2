engine += \
  src/command/regular.c \
  src/read/att.c \
  src/regular/convert.h \
  src/regular/dfa.h \
  src/regular/language.h \
  src/regular/operations.h \
  src/regular/run.h \
  src/write/att.c

catalogues += po/ru/regular.po
