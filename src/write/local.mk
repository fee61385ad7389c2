engine += \
  src/command/export.c \
  src/write/formats.c

catalogues += po/ru/export.po
