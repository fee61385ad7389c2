engine += \
  src/command/session.c

catalogues += po/ru/ui.po

front_end += \
  ui/front.c \
  ui/front.h \
  ui/prompt/assist.c \
  ui/prompt/line.h \
  ui/prompt/print.c \
  ui/prompt/repl.c \
  ui/prompt/repl.h \
  ui/session/actions.c \
  ui/session/buffer.c \
  ui/session/buffer.h \
  ui/session/commands.c \
  ui/session/config.c \
  ui/session/config.h \
  ui/session/document.c \
  ui/session/document.h \
  ui/session/drafts.c \
  ui/session/export.c \
  ui/session/figures.c \
  ui/session/gallery.c \
  ui/session/lesson.c \
  ui/session/lesson.h \
  ui/session/menus.c \
  ui/session/menus.h \
  ui/session/result.c \
  ui/session/samples.c \
  ui/session/scene.c \
  ui/session/session.c \
  ui/session/session.h \
  ui/session/stepping.c \
  ui/session/storage.c \
  ui/session/words.c \
  ui/session/work.c \
  ui/signals.c \
  ui/signals.h \
  ui/tui/arrange.c \
  ui/tui/arrange.h \
  ui/tui/chrome.c \
  ui/tui/command_line.c \
  ui/tui/desk.c \
  ui/tui/editor_pane.c \
  ui/tui/find.c \
  ui/tui/hints.c \
  ui/tui/input.c \
  ui/tui/keys.c \
  ui/tui/menu.c \
  ui/tui/paint.c \
  ui/tui/pane.c \
  ui/tui/pane.h \
  ui/tui/prose_pane.c \
  ui/tui/sheet.c \
  ui/tui/style.c \
  ui/tui/style.h \
  ui/tui/terminal.c \
  ui/tui/terminal.h \
  ui/tui/trace_pane.c \
  ui/tui/watch.c \
  ui/tui/watch.h \
  ui/tui/words_pane.c \
  ui/tui/workbench.c \
  ui/tui/workbench.h

if EDITLINE
front_end += ui/prompt/editline.c
else
front_end += ui/prompt/readline.c
endif
