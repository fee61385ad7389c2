engine += \
  src/command/tutor.c

catalogues += po/ru/tutor.po
