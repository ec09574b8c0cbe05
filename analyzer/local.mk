# One line a file and its header.
libvdscope_a_SOURCES += analyzer/anc/anc_event.c analyzer/anc/anc_event.h
libvdscope_a_SOURCES += analyzer/anc/data_event.c analyzer/anc/data_event.h
libvdscope_a_SOURCES += analyzer/anc/sdi_audio_event.c analyzer/anc/sdi_audio.h
libvdscope_a_SOURCES += analyzer/audio/level_report.c analyzer/audio/level_report.h
libvdscope_a_SOURCES += analyzer/video/video_bus.h
libvdscope_a_SOURCES += analyzer/analysis.c analyzer/analysis.h
libvdscope_a_SOURCES += analyzer/bus_set.c analyzer/bus_set.h
libvdscope_a_SOURCES += analyzer/bus_spec.c analyzer/bus_spec.h
libvdscope_a_SOURCES += analyzer/check.c analyzer/check.h
libvdscope_a_SOURCES += analyzer/search.c analyzer/search.h
libvdscope_a_SOURCES += analyzer/window.c analyzer/window.h
libvdscope_a_SOURCES += analyzer/wire_list.c analyzer/wire_list.h
libvdscope_a_SOURCES += analyzer/analysis_state.h analyzer/report.c
libvdscope_a_SOURCES += analyzer/bus.h analyzer/event.h analyzer/interval.h analyzer/stage.h analyzer/stream_table.c
libvdscope_a_SOURCES += analyzer/tables.c analyzer/bus_types.def analyzer/event_types.def analyzer/stages.def
libvdscope_a_SOURCES += analyzer/rules/capture.c
libvdscope_a_SOURCES += analyzer/timing.c analyzer/timing.h analyzer/wire_hints.c analyzer/wire_hints.h
libvdscope_a_SOURCES += analyzer/control/clock_pace.c analyzer/control/clock_pace.h analyzer/control/hex_bytes.h
libvdscope_a_SOURCES += analyzer/control/i2c_bus.c analyzer/control/i2c_bus.h analyzer/control/i2c_event.c analyzer/control/i2c_log.c
libvdscope_a_SOURCES += analyzer/control/i2c_find.c analyzer/control/i2c_find.h
libvdscope_a_SOURCES += analyzer/control/spi_bus.c analyzer/control/spi_bus.h analyzer/control/spi_find.c analyzer/control/spi_find.h
include analyzer/chips/local.mk
libvdscope_a_SOURCES += analyzer/rules/register_access.c
libvdscope_a_SOURCES += analyzer/rules/register_relations.c
