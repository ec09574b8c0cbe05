# One line a file and its header.
tests_kernels_harness_SOURCES += tests/kernels/harness.c tests/kernels/harness.h tests/kernels/kernel_suites.def
tests_kernels_harness_SOURCES += tests/kernels/changes.c
tests_libsupport_a_SOURCES += tests/support/unit.h
EXTRA_DIST += tests/support/cli.sh
tests_kernels_harness_SOURCES += tests/kernels/unpack.c
tests_libsupport_a_SOURCES += tests/property/trial.c tests/property/trial.h
unit_tests += tests/property/video
unit_tests += tests/property/control
unit_tests += tests/property/board
unit_tests += tests/unit/sr_writer
unit_tests += tests/unit/zip_writer
script_tests += tests/cli/synth.sh
