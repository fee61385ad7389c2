engine += \
  src/read/action.c \
  src/read/action.h \
  src/read/automaton.c \
  src/read/automaton_cells.c \
  src/read/automaton_headers.c \
  src/read/automaton_list.c \
  src/read/automaton_names.c \
  src/read/automaton_table.c \
  src/read/chain.c \
  src/read/chain.h \
  src/read/clean.c \
  src/read/clean.h \
  src/read/cleaner.h \
  src/read/declare.c \
  src/read/declare.h \
  src/read/decode.c \
  src/read/decode.h \
  src/read/draft.h \
  src/read/encoding.c \
  src/read/encoding.h \
  src/read/grammar_ebnf.c \
  src/read/grammar_headers.c \
  src/read/grammar_layout.c \
  src/read/grammar_left.c \
  src/read/grammar_lines.c \
  src/read/grammar_numbers.c \
  src/read/grammar_rules.c \
  src/read/grammar_runs.c \
  src/read/grammar_second.c \
  src/read/grammar_signs.c \
  src/read/grammar_symbols.c \
  src/read/grammar_tokens.c \
  src/read/grid.c \
  src/read/grid.h \
  src/read/italics.c \
  src/read/jff.c \
  src/read/jff.h \
  src/read/jff_grammar.c \
  src/read/jff_graph.c \
  src/read/jff_label.c \
  src/read/jff_machine.c \
  src/read/jff_regex.c \
  src/read/json.c \
  src/read/json.h \
  src/read/latex.c \
  src/read/lexicon.c \
  src/read/lexicon.h \
  src/read/pasted.c \
  src/read/pasted.h \
  src/read/piece.c \
  src/read/piece.h \
  src/read/read.c \
  src/read/read.h \
  src/read/readers.h \
  src/read/sketch.h \
  src/read/spellings.c \
  src/read/twins.c \
  src/read/twins.h \
  src/read/useless.c \
  src/read/useless.h \
  src/read/verbatim.c \
  src/read/xml.c \
  src/read/xml.h \
  src/model/letters.c \
  src/model/letters.h \
  src/write/automaton.c \
  src/write/grammar.c \
  src/write/jff.c \
  src/write/jff.h \
  src/write/jff_machine.c \
  src/write/jff_places.c \
  src/write/jff_places.h \
  src/write/jff_regex.c \
  src/write/quote.c \
  src/write/quote.h

bundled += data/help/notation.en.md data/help/notation.ru.md

# Built on demand by tests/fuzz/run, in a build with clang's -fsanitize=fuzzer-no-link.
EXTRA_PROGRAMS = tests/fuzz/fuzz
tests_fuzz_fuzz_SOURCES = tests/fuzz/fuzz.c tests/fuzz/fingerprint.c tests/fuzz/fingerprint.h
tests_fuzz_fuzz_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_fuzz_LDADD = libgramstep.a $(ENGINE_LIBS)

catalogues += po/ru/read.po
