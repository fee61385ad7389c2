engine += \
  src/command/translate.c \
  src/translate/address.c \
  src/translate/array.c \
  src/translate/array.h \
  src/translate/code.c \
  src/translate/code.h \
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
  src/translate/phases.c \
  src/translate/postfix.c \
  src/translate/postfix.h \
  src/translate/program.c \
  src/translate/program.h \
  src/translate/scan.c \
  src/translate/scan.h \
  src/translate/statements.c \
  src/translate/types.c \
  src/translate/value.c \
  src/translate/value.h

catalogues += po/ru/translate.po
