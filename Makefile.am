# One non-recursive build. Each folder lists its own files in its local.mk.
AM_CPPFLAGS = -I$(srcdir) -I$(builddir) -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 $(DEPS_CFLAGS) $(CMOCKA_CFLAGS) $(LIBZIP_CFLAGS)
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

# What `make install` gives beside the program. docs/install.md lists it.
samplesdir = $(pkgdatadir)/captures
samples_DATA = captures/demo.sr captures/board.sr captures/four-channels.sr
chipsdir = $(pkgdatadir)/chips
chips_DATA = $(chip_files)
schemadir = $(pkgdatadir)/schema
dist_schema_DATA = docs/schema/report.schema.json docs/schema/event.schema.json
dist_schema_DATA += docs/schema/profile.schema.json docs/schema/chip.schema.json

# The pages keep their folders, so that the links between them hold.
installed_docs = COPYING *.md docs/*.md docs/images/*.png docs/images/*.svg
list_docs = cd $(srcdir) && for file in $(installed_docs); do test ! -f "$$file" || echo "$$file"; done

install-data-local:
	for file in `$(list_docs)`; do \
	    $(MKDIR_P) "$(DESTDIR)$(docdir)/`dirname $$file`" && \
	    $(INSTALL_DATA) "$(srcdir)/$$file" "$(DESTDIR)$(docdir)/$$file" || exit; \
	done

uninstall-local:
	for file in `$(list_docs)`; do rm -f "$(DESTDIR)$(docdir)/$$file"; done

# The manual page is made from --help, which a program for another machine cannot print here.
if NATIVE
man1_MANS = docs/manual/vdscope.1
endif
docs/manual/vdscope.1: docs/manual/vdscope.1.in docs/manual/fill vdscope$(EXEEXT)
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(SHELL) $(srcdir)/docs/manual/fill ./vdscope$(EXEEXT) $(srcdir)/$@.in >$@.new && mv $@.new $@

bashdir = $(datadir)/bash-completion/completions
bash_DATA = ui/completion/vdscope
zshdir = $(datadir)/zsh/site-functions
zsh_DATA = ui/completion/_vdscope
add_words = $(MKDIR_P) $(@D) && $(SED) -e '/@WORDS@/r $(srcdir)/ui/completion/words.sh' -e '/@WORDS@/d'
ui/completion/vdscope: ui/completion/vdscope.bash ui/completion/words.sh
	$(AM_V_GEN)$(add_words) $(srcdir)/ui/completion/vdscope.bash >$@
ui/completion/_vdscope: ui/completion/vdscope.zsh ui/completion/words.sh
	$(AM_V_GEN)$(add_words) $(srcdir)/ui/completion/vdscope.zsh >$@

deb: all
	MAKE='$(MAKE)' CC='$(CC)' PKG_CONFIG='$(PKG_CONFIG)' $(SHELL) $(srcdir)/.ci/make-deb $(VERSION)

# The installed program finds the fault in the installed sample, away from the sources.
installcheck-local:
	cd / && "$(DESTDIR)$(bindir)/vdscope" "$(DESTDIR)$(samplesdir)/demo.sr" | grep '^error  *config.video.mux'

# Adds the program's commands, options, rules and keys to those that may never go.
frozen = $(srcdir)/tests/interface/frozen.txt
freeze: vdscope$(EXEEXT)
	$(AM_TESTS_ENVIRONMENT) bash $(srcdir)/tests/interface/list.sh >interface.new
	LC_ALL=C sort -u -o $(frozen) $(frozen) interface.new && rm interface.new

.PHONY: deb freeze
CLEANFILES += docs/manual/vdscope.1 $(bash_DATA) $(zsh_DATA) vdscope_*.deb
EXTRA_DIST += docs/manual/vdscope.1.in docs/manual/fill
EXTRA_DIST += ui/completion/words.sh ui/completion/vdscope.bash ui/completion/vdscope.zsh
EXTRA_DIST += .ci/make-deb
