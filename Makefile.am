# The .pc files of the terminal libraries ask for an older POSIX than the code needs.
AM_CPPFLAGS = -I$(srcdir)/src -I$(srcdir)/ui $(ENGINE_CFLAGS) $(CURSES_CFLAGS) $(EDITOR_CFLAGS) \
  -U_XOPEN_SOURCE -D_XOPEN_SOURCE=700 -D_DARWIN_C_SOURCE -D_FILE_OFFSET_BITS=64
AM_CFLAGS = -std=c11 $(WARNINGS)
ARFLAGS = cr

bin_PROGRAMS = gramstep
noinst_LIBRARIES = libgramstep.a
gramstep_SOURCES = $(front_end)
gramstep_LDADD = libgramstep.a $(ENGINE_LIBS) $(EDITOR_LIBS) $(CURSES_LIBS)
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

check-local: gramstep $(check_PROGRAMS)
	PYTHON='$(PYTHON)' $(SHELL) $(srcdir)/tests/run . $(TEST_FLAGS)

dist-hook:
	find $(distdir) -name __pycache__ -prune -exec rm -rf {} +

CLEANFILES = bundle.c catalogue.c
EXTRA_DIST = $(bundled) $(catalogues) build-aux/bundle.sh build-aux/catalogue.awk dev docs tests \
  tools .ci .clang-format .clang-tidy setup.cfg
