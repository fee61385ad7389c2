engine += \
  src/base/bits.h \
  src/base/bundle.h \
  src/base/ctx.c \
  src/base/ctx.h \
  src/base/diag.c \
  src/base/diag.h \
  src/base/display.c \
  src/base/display.h \
  src/base/file.c \
  src/base/file.h \
  src/base/i18n.c \
  src/base/i18n.h \
  src/base/json.c \
  src/base/json.h \
  src/base/limit.c \
  src/base/limit.h \
  src/base/names.c \
  src/base/names.h \
  src/base/out.c \
  src/base/out.h \
  src/base/text.c \
  src/base/text.h \
  src/base/vec.c \
  src/base/vec.h \
  src/model/grammar.c \
  src/model/grammar.h \
  src/model/automaton.c \
  src/model/automaton.h \
  src/model/object.c \
  src/model/object.h \
  src/model/word.c \
  src/model/word.h \
  src/trace/board.c \
  src/trace/board.h \
  src/trace/dialogue.h \
  src/trace/figures.c \
  src/trace/figures.h \
  src/trace/trace.c \
  src/trace/trace.h \
  src/trace/view.c \
  src/trace/view.h

catalogues += po/ru/core.po

front_end += ui/cli/main.c
