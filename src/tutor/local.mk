engine += \
  src/tutor/coach.c \
  src/tutor/marking.c \
  src/tutor/members.c \
  src/tutor/practice.c \
  src/tutor/spelling.c \
  src/command/tutor.c \
  src/tutor/coach.h \
  src/tutor/marking.h \
  src/tutor/practice.h \
  src/tutor/spelling.h

catalogues += po/ru/tutor.po
