engine += \
  src/command/cfg.c \
  src/read/pda.c \
  src/write/pda.c

catalogues += po/ru/cfg.po
