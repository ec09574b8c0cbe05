AC_PREREQ([2.69])
AC_INIT([vdscope], [1.0.0])
AC_CONFIG_SRCDIR([ui/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AM_INIT_AUTOMAKE([1.16 foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

dnl Autoconf's own messages for these name no package.
AC_CHECK_PROGS([MAKE_FOUND], [make gmake])
AS_IF([test -z "$MAKE_FOUND$MAKE"], [AC_MSG_ERROR([make is missing (Debian package: make)])])
AS_IF([test -z "$CC$host_alias"], [
    AC_CHECK_PROGS([CC], [gcc cc clang])
    AS_IF([test -z "$CC"], [AC_MSG_ERROR([a C compiler is missing (Debian packages: gcc libc6-dev)])])
    AS_IF([echo '@%:@include <stdio.h>' | $CC $CPPFLAGS -E - >/dev/null 2>&AS_MESSAGE_LOG_FD], [],
        [AC_MSG_ERROR([the C library's headers are missing (Debian package: libc6-dev)])])
])

AC_PROG_CC
AM_CONDITIONAL([NATIVE], [test "$cross_compiling" != yes])
AM_PROG_AR
AC_PROG_RANLIB
AC_PROG_SED
AC_SEARCH_LIBS([log10], [m])
AC_SEARCH_LIBS([dlopen], [dl])
m4_ifndef([PKG_PROG_PKG_CONFIG], [m4_fatal([pkg-config's macros are missing (Debian package: pkg-config)])])
PKG_PROG_PKG_CONFIG
AS_IF([test -z "$PKG_CONFIG"], [AC_MSG_ERROR([pkg-config is missing (Debian package: pkg-config)])])

dnl VD_REQUIRE(module, version, Debian package): gathers all that is missing, so that one run names it all.
AC_DEFUN([VD_REQUIRE], [
    AC_MSG_CHECKING([for $1 >= $2])
    PKG_CHECK_EXISTS([$1 >= $2],
        [AC_MSG_RESULT([yes]); modules="$modules $1"],
        [AC_MSG_RESULT([no]); missing_modules="$missing_modules $1"; missing_packages="$missing_packages $3"])
])
VD_REQUIRE([glib-2.0], [2.68], [libglib2.0-dev])
VD_REQUIRE([libsigrok], [0.5.2], [libsigrok-dev])
VD_REQUIRE([libdeflate], [1.7], [libdeflate-dev])
VD_REQUIRE([libisal], [2.30], [libisal-dev])
VD_REQUIRE([nettle], [3.7], [nettle-dev])
VD_REQUIRE([libpcap], [1.9], [libpcap-dev])
VD_REQUIRE([ncursesw], [6.1], [libncurses-dev])
VD_REQUIRE([libpcre2-8], [10.34], [libpcre2-dev])
VD_REQUIRE([yaml-0.1], [0.2], [libyaml-dev])
VD_REQUIRE([jansson], [2.13], [libjansson-dev])
VD_REQUIRE([zvbi-0.2], [0.2.35], [libzvbi-dev])
VD_REQUIRE([libpng], [1.6], [libpng-dev])
VD_REQUIRE([sndfile], [1.0.28], [libsndfile1-dev])
VD_REQUIRE([expat], [2.4], [libexpat1-dev])
AS_IF([test -n "$missing_modules"],
    [AC_MSG_ERROR([missing libraries:$missing_modules
On Debian: apt-get install$missing_packages])])

dnl As system headers, the libraries' own code is not held to our warnings.
DEPS_CFLAGS=`$PKG_CONFIG --cflags $modules | $SED -e 's/^-I/-isystem /' -e 's/ -I/ -isystem /g' -e 's/-D_[[A-Z]]*_SOURCE[[=0-9]]*//g'`
DEPS_LIBS=`$PKG_CONFIG --libs $modules`
AC_SUBST([DEPS_CFLAGS])
AC_SUBST([DEPS_LIBS])

dnl Only the tests need these, and they may be run after installing them, without configuring again.
PKG_CHECK_MODULES([CMOCKA], [cmocka], [],
    [AC_MSG_NOTICE([make check needs cmocka (Debian package: libcmocka-dev)]); CMOCKA_LIBS=-lcmocka])
PKG_CHECK_MODULES([LIBZIP], [libzip], [],
    [AC_MSG_NOTICE([make check needs libzip (Debian package: libzip-dev)]); LIBZIP_LIBS=-lzip])

WARNING_CFLAGS="-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes"
WARNING_CFLAGS="$WARNING_CFLAGS -Wformat=2 -Wcast-qual -Wwrite-strings -Wvla -Wundef"
AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
AS_IF([test "$enable_werror" = yes], [WARNING_CFLAGS="$WARNING_CFLAGS -Werror"])
AC_SUBST([WARNING_CFLAGS])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
