# make bench [ROWS='video i2s'] [BENCH_I2C=capture.sr] [BENCH_SECONDS=5]
bench_tools = tests/bench/stopwatch$(EXEEXT) tests/bench/limit$(EXEEXT) tests/bench/typist$(EXEEXT)
EXTRA_PROGRAMS += tests/bench/stopwatch tests/bench/limit tests/bench/typist
tests_bench_stopwatch_LDADD = $(DEPS_LIBS)
tests_bench_limit_LDADD = libvdscope.a $(DEPS_LIBS)
tests_bench_typist_LDADD = $(DEPS_LIBS) -lutil
EXTRA_DIST += tests/bench/run.sh tests/bench/measure.sh

.PHONY: bench clean-bench
bench: vdscope$(EXEEXT) $(bench_tools)
	@BENCH_I2C='$(BENCH_I2C)' bash $(srcdir)/tests/bench/run.sh . $(ROWS)

clean-local: clean-bench
clean-bench:
	rm -rf bench-inputs
