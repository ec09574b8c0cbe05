# One line a file and its header.
libvdscope_a_SOURCES += ui/command.c ui/command.h
libvdscope_a_SOURCES += ui/field_list.c ui/field_list.h
libvdscope_a_SOURCES += ui/print.c ui/print.h
libvdscope_a_SOURCES += ui/progress.c ui/progress.h
libvdscope_a_SOURCES += ui/session.c ui/session.h
libvdscope_a_SOURCES += ui/signals.c ui/signals.h
libvdscope_a_SOURCES += ui/report/phrases.c ui/report/phrases.h
libvdscope_a_SOURCES += ui/report/report_format.c ui/report/report_format.h
libvdscope_a_SOURCES += ui/report/text.c ui/report/text.h
libvdscope_a_SOURCES += ui/decode/sorter.c ui/decode/sorter.h
libvdscope_a_SOURCES += ui/commands.def ui/check.c ui/info.c ui/rules.c
libvdscope_a_SOURCES += ui/report/report_formats.def ui/report/json.c
libvdscope_a_SOURCES += ui/decode/decode.c ui/decode/event_format.h ui/decode/numbers.h
libvdscope_a_SOURCES += ui/decode/text.c ui/decode/jsonl.c ui/decode/csv.c
libvdscope_a_SOURCES += ui/export/export.c ui/export/exporter.h ui/export/exporters.def
libvdscope_a_SOURCES += ui/picture.c ui/picture_colour.c ui/picture.h
libvdscope_a_SOURCES += ui/synth.c
