engine += \
  src/read/read.c \
  src/read/read.h \
  src/read/decode.c \
  src/read/decode.h \
  src/read/readers.h \
  src/read/encoding.c \
  src/read/encoding.h \
  src/read/json.c \
  src/read/json.h \
  src/read/pasted.c \
  src/read/pasted.h \
  src/write/jff.c \
  src/write/grammar.c \
  src/write/automaton.c

catalogues += po/ru/read.po
