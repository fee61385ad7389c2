engine += \
  src/command/lex.c \
  src/command/lex.h \
  src/command/lex_report.c \
  src/lex/boards.c \
  src/lex/boards.h \
  src/lex/columns.c \
  src/lex/columns.h \
  src/lex/compile.c \
  src/lex/compile.h \
  src/lex/compile_diagram.c \
  src/lex/count.c \
  src/lex/dfa.c \
  src/lex/dfa.h \
  src/lex/diagram.c \
  src/lex/generate.c \
  src/lex/generate.h \
  src/lex/generate_diagram.c \
  src/lex/generate_parts.h \
  src/lex/merging.c \
  src/lex/rule_dfa.c \
  src/lex/scanner.c \
  src/lex/scanner.h \
  src/lex/steps.c \
  src/lex/steps.h \
  src/lex/steps_diagram.c \
  src/lex/steps_direct.c \
  src/lex/steps_indirect.c \
  src/lex/steps_tables.c \
  src/lex/tokens.c \
  src/lex/tokens.h \
  src/lex/window.c \
  src/lex/window.h \
  src/model/charset.c \
  src/model/charset.h \
  src/model/lexer.c \
  src/model/lexer.h \
  src/model/regex.c \
  src/model/regex.h \
  src/model/regex_text.c \
  src/read/lexer.c \
  src/read/lexer.h \
  src/read/lexer_classes.c \
  src/read/lexer_diagram.c \
  src/read/regex.c \
  src/read/regex.h \
  src/read/regex_classes.c \
  src/read/regex_cutter.h \
  src/read/regex_parse.c \
  src/read/regex_tokens.c \
  src/trace/lexer.c \
  src/trace/lexer.h \
  src/write/lexer.c

bundled += \
  data/examples/tokens.lex \
  data/examples/rollback.lex \
  data/examples/declaration-tokens.lex \
  data/examples/declarations.gram \
  data/examples/model.lex \
  data/examples/model-diagram.lex \
  data/examples/slashes.lex \
  data/examples/c-tokens.lex \
  data/examples/json-tokens.lex \
  data/examples/russian.lex \
  data/help/lexers.en.md \
  data/help/lexers.ru.md \
  data/lessons/scanning.en.md \
  data/lessons/scanning.ru.md \
  data/lessons/scanners.en.md \
  data/lessons/scanners.ru.md \
  data/scanner/pieces.c.in

catalogues += po/ru/lex.po
