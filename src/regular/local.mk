engine += \
  src/command/regular.c \
  src/read/att.c \
  src/write/att.c

catalogues += po/ru/regular.po
