engine += \
  src/command/session.c

catalogues += po/ru/ui.po

front_end += \
  ui/front.c \
  ui/front.h
