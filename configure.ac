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

dnl Loading seven shared libraries is a fifth of the time that a small command takes.
AC_ARG_ENABLE([static-libraries],
  [AS_HELP_STRING([--enable-static-libraries],
    [start faster by linking all but the C library statically, where that works])])
PROGRAM_LIBS="$ENGINE_LIBS $EDITOR_LIBS $CURSES_LIBS"
AS_IF([test "$enable_static_libraries" = yes],
  [AC_MSG_CHECKING([whether the libraries link statically])
   static_libs="-Wl,-Bstatic $PROGRAM_LIBS -Wl,-Bdynamic"
   saved_libs=$LIBS
   LIBS="$static_libs $LIBS"
   AC_LINK_IFELSE(
     [AC_LANG_PROGRAM([[char readline(void), initscr(void), XML_Parse(void), json_loadb(void);]],
       [[return readline() + initscr() + XML_Parse() + json_loadb();]])],
     [AC_MSG_RESULT([yes])
      PROGRAM_LIBS=$static_libs],
     [AC_MSG_RESULT([no])])
   LIBS=$saved_libs])
AC_SUBST([PROGRAM_LIBS])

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
