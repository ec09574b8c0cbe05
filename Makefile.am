# One non-recursive build. Each folder lists its own files in its local.mk.
AM_CPPFLAGS = -I$(srcdir) -I$(builddir) -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 $(DEPS_CFLAGS) $(CMOCKA_CFLAGS)
AM_CFLAGS = -std=c11 -pthread $(WARNING_CFLAGS)
AM_LDFLAGS = -Wl,--as-needed
ARFLAGS = cr

# Everything but main() is one archive, so that the tests link the code that ships.
noinst_LIBRARIES = libvdscope.a
libvdscope_a_SOURCES =

bin_PROGRAMS = vdscope
vdscope_SOURCES = ui/main.c
vdscope_LDADD = libvdscope.a $(DEPS_LIBS)

check_LIBRARIES = tests/libsupport.a
tests_libsupport_a_SOURCES =
LDADD = tests/libsupport.a libvdscope.a $(DEPS_LIBS) $(CMOCKA_LIBS)

check_PROGRAMS = $(unit_tests) tests/kernels/harness
tests_kernels_harness_SOURCES =
unit_tests =
script_tests =
TESTS = $(script_tests) $(check_PROGRAMS)
TEST_EXTENSIONS = .sh
SH_LOG_COMPILER = bash
AM_TESTS_ENVIRONMENT = export VDSCOPE='$(abs_builddir)/vdscope' SRCDIR='$(abs_srcdir)' CMOCKA_MESSAGE_OUTPUT=TAP;

EXTRA_PROGRAMS =
BUILT_SOURCES =
CLEANFILES = $(EXTRA_PROGRAMS)
EXTRA_DIST = README.md autogen.sh quickstart $(script_tests)

include formats/local.mk
include decoders/local.mk
include analyzer/local.mk
include captures/local.mk
include ui/local.mk
include tests/local.mk
include docs/local.mk
