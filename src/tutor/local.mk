engine += \
  src/tutor/practice.c \
  src/command/tutor.c \
  src/tutor/practice.h

catalogues += po/ru/tutor.po
