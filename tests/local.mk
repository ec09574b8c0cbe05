# One line a test.
script_tests += tests/cli/analyzer_exports.sh
script_tests += tests/cli/anc.sh
script_tests += tests/cli/archives.sh
script_tests += tests/cli/audio.sh
script_tests += tests/cli/audio_rules.sh
script_tests += tests/cli/batch.sh
script_tests += tests/cli/browser.sh
script_tests += tests/cli/commands.sh
script_tests += tests/cli/config_audio.sh
script_tests += tests/cli/config_boards.sh
script_tests += tests/cli/config_evidence.sh
script_tests += tests/cli/config_video.sh
script_tests += tests/cli/docs.sh
script_tests += tests/cli/export_cuts.sh
script_tests += tests/cli/export_pictures.sh
script_tests += tests/cli/fpga_exports.sh
script_tests += tests/cli/fuzz_seeds.sh
script_tests += tests/cli/hex_dumps.sh
script_tests += tests/cli/i2c.sh
script_tests += tests/cli/i2c_timing.sh
script_tests += tests/cli/irq.sh
script_tests += tests/cli/limits.sh
script_tests += tests/cli/live.sh
script_tests += tests/cli/logs.sh
script_tests += tests/cli/manual.sh
script_tests += tests/cli/mode_601.sh
script_tests += tests/cli/network.sh
script_tests += tests/cli/profile.sh
script_tests += tests/cli/registers.sh
script_tests += tests/cli/regs.sh
script_tests += tests/cli/reports.sh
script_tests += tests/cli/rules_reference.sh
script_tests += tests/cli/sdi_audio.sh
script_tests += tests/cli/side_pins.sh
script_tests += tests/cli/spi.sh
script_tests += tests/cli/synth.sh
script_tests += tests/cli/threads.sh
script_tests += tests/cli/vbi.sh
script_tests += tests/cli/vcd.sh
script_tests += tests/cli/video_find.sh
script_tests += tests/cli/video_formats.sh
script_tests += tests/cli/video_hd.sh
script_tests += tests/cli/video_lines.sh
script_tests += tests/cli/video_sync.sh
script_tests += tests/cli/video_timing.sh
script_tests += tests/cli/video_wires.sh
script_tests += tests/cli/view.sh
script_tests += tests/cli/wav.sh
script_tests += tests/interface/frozen.sh
script_tests += tests/interface/schemas.sh

unit_tests += tests/fuzz/replay
unit_tests += tests/property/audio
unit_tests += tests/property/board
unit_tests += tests/property/control
unit_tests += tests/property/video
unit_tests += tests/unit/anc_packets
unit_tests += tests/unit/audio_decoder
unit_tests += tests/unit/captions
unit_tests += tests/unit/chip_file
unit_tests += tests/unit/embedded_audio
unit_tests += tests/unit/i2c_decoder
unit_tests += tests/unit/rtp
unit_tests += tests/unit/sample_ring
unit_tests += tests/unit/search
unit_tests += tests/unit/sr_reader
unit_tests += tests/unit/sr_writer
unit_tests += tests/unit/text
unit_tests += tests/unit/video_decoder
unit_tests += tests/unit/wording
unit_tests += tests/unit/zip_writer

tests_unit_sr_reader_LDADD = $(LDADD) $(LIBZIP_LIBS)
tests_unit_zip_writer_LDADD = $(LDADD) $(LIBZIP_LIBS)

tests_kernels_harness_SOURCES += tests/kernels/changes.c
tests_kernels_harness_SOURCES += tests/kernels/harness.c
tests_kernels_harness_SOURCES += tests/kernels/harness.h
tests_kernels_harness_SOURCES += tests/kernels/kernel_suites.def
tests_kernels_harness_SOURCES += tests/kernels/latch.c
tests_kernels_harness_SOURCES += tests/kernels/unpack.c
tests_kernels_harness_SOURCES += tests/kernels/words.c

tests_libsupport_a_SOURCES += tests/property/trial.c
tests_libsupport_a_SOURCES += tests/property/trial.h
tests_libsupport_a_SOURCES += tests/support/unit.h

EXTRA_DIST += tests/fuzz/cases
EXTRA_DIST += tests/fuzz/examples
EXTRA_DIST += tests/fuzz/make-seeds
EXTRA_DIST += tests/fuzz/run
EXTRA_DIST += tests/interface/frozen.txt
EXTRA_DIST += tests/interface/list.sh
EXTRA_DIST += tests/interface/specimens.sh
EXTRA_DIST += tests/interface/v1/chip.yaml
EXTRA_DIST += tests/interface/v1/profile.yaml
EXTRA_DIST += tests/interface/v1/report.json
EXTRA_DIST += tests/interface/validate.py
EXTRA_DIST += tests/support/cli.sh
EXTRA_DIST += tests/support/config.sh
EXTRA_DIST += tests/support/exports.sh
EXTRA_DIST += tests/support/screen.sh
EXTRA_DIST += tests/support/tools.sh
EXTRA_DIST += tests/support/video.sh

tests_fuzz_replay_SOURCES = tests/fuzz/replay.c $(fuzz_sources)
fuzz_sources = tests/fuzz/target.c tests/fuzz/target.h tests/fuzz/shapes.c tests/fuzz/shapes.h
EXTRA_PROGRAMS += tests/fuzz/fuzzer
tests_fuzz_fuzzer_SOURCES = tests/fuzz/fuzzer.c tests/fuzz/mutations.c tests/fuzz/mutations.h $(fuzz_sources)
tests_fuzz_fuzzer_LDFLAGS = $(AM_LDFLAGS) -fsanitize=fuzzer
tests_fuzz_fuzzer_LDADD = libvdscope.a $(DEPS_LIBS)
FUZZ_SECONDS = 120
.PHONY: fuzz
fuzz: ; +$(srcdir)/tests/fuzz/run build-fuzz $(FUZZ_SECONDS) $(FUZZ_TARGETS)

include tests/bench/local.mk
