engine += \
  src/command/export.c \
  src/command/lesson.c \
  src/command/lesson.h \
  src/write/arrange.c \
  src/write/beamer.c \
  src/write/csv.c \
  src/write/csv.h \
  src/write/document.c \
  src/write/document.h \
  src/write/dot.c \
  src/write/drawing.c \
  src/write/drawing.h \
  src/write/figure.c \
  src/write/figure.h \
  src/write/formats.c \
  src/write/graphviz.c \
  src/write/graphviz.h \
  src/write/html.c \
  src/write/html.h \
  src/write/html_board.c \
  src/write/latex.c \
  src/write/loops.c \
  src/write/markdown.c \
  src/write/picture.c \
  src/write/picture.h \
  src/write/placement.c \
  src/write/prose.c \
  src/write/prose.h \
  src/write/rails.c \
  src/write/rails.h \
  src/write/sheet.c \
  src/write/sheet.h \
  src/write/svg.c \
  src/write/tabular.c \
  src/write/tex.c \
  src/write/tex.h \
  src/write/tikz.c

bundled += data/page/page.css data/page/page.js

catalogues += po/ru/export.po
