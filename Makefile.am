# The .pc files of the terminal libraries ask for an older POSIX than the code needs.
AM_CPPFLAGS = -I$(srcdir)/src -I$(srcdir)/ui $(ENGINE_CFLAGS) $(CURSES_CFLAGS) $(EDITOR_CFLAGS) \
  -U_XOPEN_SOURCE -D_XOPEN_SOURCE=700 -D_DARWIN_C_SOURCE -D_FILE_OFFSET_BITS=64
AM_CFLAGS = -std=c11 $(WARNINGS)
ARFLAGS = cr

bin_PROGRAMS = gramstep
noinst_LIBRARIES = libgramstep.a
gramstep_SOURCES = $(front_end)
gramstep_LDADD = libgramstep.a $(PROGRAM_LIBS)
libgramstep_a_SOURCES = $(engine)
nodist_libgramstep_a_SOURCES = bundle.c catalogue.c
LDADD = libgramstep.a $(ENGINE_LIBS) $(CMOCKA_LIBS)
check_PROGRAMS =

# Each part lists its sources, the data that is compiled in, and its Russian catalogue.
engine =
front_end =
bundled =
catalogues =

include src/base/local.mk
include src/regular/local.mk
include src/lex/local.mk
include src/read/local.mk
include src/cfg/local.mk
include src/parse/local.mk
include src/translate/local.mk
include src/tutor/local.mk
include src/write/local.mk
include ui/local.mk

if NLS
compiled_catalogues = $(catalogues)
endif

bundle.c: $(bundled) build-aux/bundle.sh Makefile
	$(AM_V_GEN)(cd $(srcdir) && $(SHELL) build-aux/bundle.sh $(bundled)) >$@.tmp && mv $@.tmp $@

catalogue.c: $(catalogues) build-aux/catalogue.awk Makefile
	$(AM_V_GEN)(cd $(srcdir) && LC_ALL=C $(AWK) -f build-aux/catalogue.awk /dev/null \
	  $(compiled_catalogues)) >$@.tmp && mv $@.tmp $@

man_MANS = gramstep.1
gramstep.1: gramstep$(EXEEXT)
	$(AM_V_GEN)./gramstep$(EXEEXT) --manual --lang en >$@.tmp && mv $@.tmp $@

if NLS
russianmandir = $(mandir)/ru/man1
russianman_DATA = ru/gramstep.1
ru/gramstep.1: gramstep$(EXEEXT)
	$(AM_V_GEN)$(MKDIR_P) ru && ./gramstep$(EXEEXT) --manual --lang ru >$@.tmp && mv $@.tmp $@
endif

bashdir = $(datadir)/bash-completion/completions
zshdir = $(datadir)/zsh/site-functions
fishdir = $(datadir)/fish/vendor_completions.d
dist_zsh_DATA = data/completion/_gramstep
dist_fish_DATA = data/completion/gramstep.fish
dist_bash_DATA = data/completion/gramstep.bash
dist_doc_DATA = README

install-data-local:
	$(MKDIR_P) '$(DESTDIR)$(docdir)/docs'
	$(INSTALL_DATA) $(srcdir)/docs/*.md '$(DESTDIR)$(docdir)/docs'

uninstall-local:
	rm -f '$(DESTDIR)$(docdir)'/docs/*.md

installcheck-local:
	cd / && '$(DESTDIR)$(bindir)/gramstep' run @blocks aab >/dev/null

if CMOCKA
check_PROGRAMS += tests/unit/base tests/unit/trace tests/unit/command tests/unit/steering
endif

.PHONY: test-programs
test-programs: $(check_PROGRAMS)

check-local: gramstep $(check_PROGRAMS)
	PYTHON='$(PYTHON)' $(SHELL) $(srcdir)/tests/run . $(TEST_FLAGS)

# A folder in EXTRA_DIST brings along what was built in it.
dist-hook:
	find $(distdir) \( -name __pycache__ -o -name .deps -o -name .dirstamp -o -name '*.o' \) \
	  -prune -exec rm -rf {} +
	cd $(distdir) && rm -f $(check_PROGRAMS) $(EXTRA_PROGRAMS)

CLEANFILES = bundle.c catalogue.c gramstep.1 ru/gramstep.1
EXTRA_DIST = $(bundled) $(catalogues) build-aux/bundle.sh build-aux/catalogue.awk dev docs tests \
  po/README tools .ci .clang-format .clang-tidy setup.cfg
