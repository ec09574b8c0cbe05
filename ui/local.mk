# One line a file and its header.
libvdscope_a_SOURCES += ui/command.c ui/command.h
libvdscope_a_SOURCES += ui/commands.def ui/check/check.c ui/info.c ui/rules.c
libvdscope_a_SOURCES += ui/field_list.c ui/field_list.h
libvdscope_a_SOURCES += ui/heap.c ui/heap.h
libvdscope_a_SOURCES += ui/picture.c ui/picture_colour.c ui/picture.h
libvdscope_a_SOURCES += ui/print.c ui/print.h
libvdscope_a_SOURCES += ui/profile_writer.c ui/profile_writer.h
libvdscope_a_SOURCES += ui/progress.c ui/progress.h
libvdscope_a_SOURCES += ui/session.c ui/session.h
libvdscope_a_SOURCES += ui/session_options.c ui/recorder.c ui/recorder.h ui/merge.c
libvdscope_a_SOURCES += ui/signals.c ui/signals.h
libvdscope_a_SOURCES += ui/synth.c

libvdscope_a_SOURCES += ui/check/batch.c ui/check/find.c ui/check/batch.h
libvdscope_a_SOURCES += ui/check/evidence.c ui/check/gallery.c ui/check/sounds.c ui/check/waveforms.c ui/check/evidence.h

libvdscope_a_SOURCES += ui/decode/decode.c ui/decode/event_format.h ui/decode/numbers.h
libvdscope_a_SOURCES += ui/decode/sorter.c ui/decode/sorter.h
libvdscope_a_SOURCES += ui/decode/text.c ui/decode/jsonl.c ui/decode/csv.c

libvdscope_a_SOURCES += ui/export/export.c ui/export/exporter.h ui/export/exporters.def
libvdscope_a_SOURCES += ui/export/range.c ui/export/range.h ui/export/cut.c ui/export/png.c ui/export/y4m.c
libvdscope_a_SOURCES += ui/export/raw.c
libvdscope_a_SOURCES += ui/export/srt.c
libvdscope_a_SOURCES += ui/export/wav.c
libvdscope_a_SOURCES += ui/export/whole_message.c ui/export/whole_message.h ui/export/pcap.c ui/export/i2cset.c

libvdscope_a_SOURCES += ui/regs/regs.c ui/regs/map.c ui/regs/state.c ui/regs/listing.h

libvdscope_a_SOURCES += ui/report/destinations.c ui/report/destinations.h ui/report/markup.c ui/report/markup.h ui/report/junit.c
libvdscope_a_SOURCES += ui/report/phrases.c ui/report/phrases.h
libvdscope_a_SOURCES += ui/report/report_format.c ui/report/report_format.h
libvdscope_a_SOURCES += ui/report/report_formats.def ui/report/json.c
libvdscope_a_SOURCES += ui/report/text.c ui/report/text.h

libvdscope_a_SOURCES += ui/report/html/page.c ui/report/html/tables.c ui/report/html/drawings.c ui/report/html/style.c ui/report/html/html.h

libvdscope_a_SOURCES += ui/tui/actions.c ui/tui/actions.h
libvdscope_a_SOURCES += ui/tui/app.c ui/tui/app.h
libvdscope_a_SOURCES += ui/tui/colour.c ui/tui/colour.h
libvdscope_a_SOURCES += ui/tui/frame.c ui/tui/frame.h
libvdscope_a_SOURCES += ui/tui/keys.c ui/tui/keys.h
libvdscope_a_SOURCES += ui/tui/list.c ui/tui/list.h
libvdscope_a_SOURCES += ui/tui/pen.c ui/tui/pen.h
libvdscope_a_SOURCES += ui/tui/terminal.c ui/tui/terminal.h
libvdscope_a_SOURCES += ui/tui/view.c
libvdscope_a_SOURCES += ui/tui/widgets.c ui/tui/widgets.h

libvdscope_a_SOURCES += ui/tui/model/envelope.c ui/tui/model/envelope.h
libvdscope_a_SOURCES += ui/tui/model/excerpt.c ui/tui/model/excerpt.h
libvdscope_a_SOURCES += ui/tui/model/history.c ui/tui/model/history.h
libvdscope_a_SOURCES += ui/tui/model/journal.c ui/tui/model/journal.h
libvdscope_a_SOURCES += ui/tui/model/model.c ui/tui/model/model.h
libvdscope_a_SOURCES += ui/tui/model/payload.c ui/tui/model/payload.h
libvdscope_a_SOURCES += ui/tui/model/reel.c ui/tui/model/reel.h
libvdscope_a_SOURCES += ui/tui/model/source.c ui/tui/model/source.h
libvdscope_a_SOURCES += ui/tui/model/spool.c ui/tui/model/spool.h
libvdscope_a_SOURCES += ui/tui/model/timed.h
libvdscope_a_SOURCES += ui/tui/model/word_part.h
libvdscope_a_SOURCES += ui/tui/model/worker.c ui/tui/model/worker.h

libvdscope_a_SOURCES += ui/tui/views/audio.c
libvdscope_a_SOURCES += ui/tui/views/data.c
libvdscope_a_SOURCES += ui/tui/views/events.c
libvdscope_a_SOURCES += ui/tui/views/findings.c
libvdscope_a_SOURCES += ui/tui/views/help.c
libvdscope_a_SOURCES += ui/tui/views/hex_pane.c ui/tui/views/hex_pane.h
libvdscope_a_SOURCES += ui/tui/views/picture.c
libvdscope_a_SOURCES += ui/tui/views/registers.c
libvdscope_a_SOURCES += ui/tui/views/summary.c
libvdscope_a_SOURCES += ui/tui/views/tile.c ui/tui/views/tile.h
libvdscope_a_SOURCES += ui/tui/views/traces.c ui/tui/views/traces.h
libvdscope_a_SOURCES += ui/tui/views/wave_rows.c ui/tui/views/wave_rows.h
libvdscope_a_SOURCES += ui/tui/views/waveform.c
