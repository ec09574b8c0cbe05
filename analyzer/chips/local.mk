# The built-in chip files. A new chip is one more line here.
chip_files =
chip_files += $(srcdir)/analyzer/chips/tw2815.yaml
chip_files += $(srcdir)/analyzer/chips/tw2867.yaml
chip_files += $(srcdir)/analyzer/chips/tw286x-common.yaml
chip_files += $(srcdir)/analyzer/chips/tw2965.yaml
chip_files += $(srcdir)/analyzer/chips/tw6874.yaml
chip_files += $(srcdir)/analyzer/chips/tw9906.yaml

# A cross build cannot run the recorder, and embeds the text.
if NATIVE
noinst_PROGRAMS = formats/record_yaml
formats_record_yaml_LDADD = $(DEPS_LIBS)
chip_filter = ./formats/record_yaml$(EXEEXT)
else
chip_filter = cat
endif

analyzer/chips/builtin.c: $(srcdir)/analyzer/chips/embed.sh $(chip_files) $(noinst_PROGRAMS)
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(SHELL) $(srcdir)/analyzer/chips/embed.sh $(chip_filter) $(chip_files) >$@.new && mv $@.new $@

nodist_libvdscope_a_SOURCES = analyzer/chips/builtin.c
CLEANFILES += analyzer/chips/builtin.c
EXTRA_DIST += analyzer/chips/embed.sh $(chip_files)

libvdscope_a_SOURCES += analyzer/chips/builtin.h
libvdscope_a_SOURCES += analyzer/chips/section.h analyzer/chips/sections.def
libvdscope_a_SOURCES += analyzer/chips/load.c analyzer/chips/loader.h
libvdscope_a_SOURCES += analyzer/chips/parse.c analyzer/chips/syntax.h
libvdscope_a_SOURCES += analyzer/chips/recognition.c analyzer/chips/roster.h
libvdscope_a_SOURCES += analyzer/chips/chip.c analyzer/chips/chip.h
libvdscope_a_SOURCES += analyzer/chips/describe.c analyzer/chips/describe.h
libvdscope_a_SOURCES += analyzer/chips/devices.c analyzer/chips/devices.h
libvdscope_a_SOURCES += analyzer/chips/expression.c analyzer/chips/expression.h
libvdscope_a_SOURCES += analyzer/chips/setting.c analyzer/chips/setting.h
libvdscope_a_SOURCES += analyzer/chips/state.c analyzer/chips/state.h
libvdscope_a_SOURCES += analyzer/chips/wording.c analyzer/chips/wording.h
libvdscope_a_SOURCES += analyzer/chips/load_fields.c
libvdscope_a_SOURCES += analyzer/chips/load_registers.c
libvdscope_a_SOURCES += analyzer/chips/load_rules.c
libvdscope_a_SOURCES += analyzer/chips/options.c
libvdscope_a_SOURCES += analyzer/chips/reg_event.c
libvdscope_a_SOURCES += analyzer/chips/transactions.c
