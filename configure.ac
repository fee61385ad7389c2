AC_PREREQ([2.69])
AC_INIT([gramstep], [0.1.0])
AC_CONFIG_SRCDIR([src/base/ctx.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_PROG_AWK
AM_PROG_AR
AC_PROG_RANLIB
PKG_PROG_PKG_CONFIG

PKG_CHECK_MODULES([ENGINE], [libutf8proc expat jansson gmp])
PKG_CHECK_MODULES([CURSES], [ncursesw])
AC_SEARCH_LIBS([iconv_open], [iconv], [],
  [AC_SEARCH_LIBS([libiconv_open], [iconv], [], [AC_MSG_ERROR([iconv is needed])])])
AC_SEARCH_LIBS([pow], [m])
AC_SEARCH_LIBS([pthread_create], [pthread])

AC_ARG_WITH([editline],
  [AS_HELP_STRING([--with-editline], [edit the command line with libedit, not GNU readline])],
  [], [with_editline=auto])
AS_IF([test "$with_editline" != yes],
  [PKG_CHECK_MODULES([EDITOR], [readline >= 6.3], [with_editline=no],
    [AS_IF([test "$with_editline" = no], [AC_MSG_ERROR([GNU readline was not found])])
     with_editline=yes])])
AS_IF([test "$with_editline" = yes], [PKG_CHECK_MODULES([EDITOR], [libedit])])
AM_CONDITIONAL([EDITLINE], [test "$with_editline" = yes])

AC_ARG_ENABLE([nls], [AS_HELP_STRING([--disable-nls], [leave out the Russian messages])])
AM_CONDITIONAL([NLS], [test "$enable_nls" != no])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
WARNINGS='-Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla -Wformat-security'
AS_IF([test "$enable_werror" = yes], [WARNINGS="$WARNINGS -Werror"])
AC_SUBST([WARNINGS])

dnl Only "make check" needs these.
PKG_CHECK_MODULES([CMOCKA], [cmocka], [have_cmocka=yes], [have_cmocka=no])
AM_CONDITIONAL([CMOCKA], [test "$have_cmocka" = yes])
AC_ARG_VAR([PYTHON], [a Python 3 with pytest and pyte, for the tests])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
