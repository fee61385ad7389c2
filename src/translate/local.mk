engine += \
  src/command/translate.c

catalogues += po/ru/translate.po
