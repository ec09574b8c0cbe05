# One line a file and its header.
libvdscope_a_SOURCES += decoders/edges.c decoders/edges.h

libvdscope_a_SOURCES += decoders/anc/aes3.c decoders/anc/aes3.h
libvdscope_a_SOURCES += decoders/anc/afd.c decoders/anc/afd.h
libvdscope_a_SOURCES += decoders/anc/cea708.c decoders/anc/cea708.h
libvdscope_a_SOURCES += decoders/anc/edh.c decoders/anc/edh.h
libvdscope_a_SOURCES += decoders/anc/embedded_audio.c decoders/anc/embedded_audio.h
libvdscope_a_SOURCES += decoders/anc/packet.c decoders/anc/packet.h
libvdscope_a_SOURCES += decoders/anc/registry.c decoders/anc/registry.h
libvdscope_a_SOURCES += decoders/anc/subtitles.c decoders/anc/subtitles.h
libvdscope_a_SOURCES += decoders/anc/timecode.c decoders/anc/timecode.h
libvdscope_a_SOURCES += decoders/anc/vpid.c decoders/anc/vpid.h

libvdscope_a_SOURCES += decoders/audio/cadence.c decoders/audio/cadence.h decoders/audio/guess.c decoders/audio/guess.h
libvdscope_a_SOURCES += decoders/audio/layout.c decoders/audio/layout.h decoders/audio/framer.c decoders/audio/framer.h
libvdscope_a_SOURCES += decoders/audio/level.c decoders/audio/level.h

libvdscope_a_SOURCES += decoders/control/i2c.c decoders/control/i2c.h decoders/control/i2c_filter.c decoders/control/i2c_filter.h
libvdscope_a_SOURCES += decoders/control/span.h decoders/control/i2c_message.h decoders/control/spi_transfer.h
libvdscope_a_SOURCES += decoders/control/spi.c decoders/control/spi.h

libvdscope_a_SOURCES += decoders/kernels/changes.c decoders/kernels/changes.h
libvdscope_a_SOURCES += decoders/kernels/changes_avx2.c decoders/kernels/changes_neon.c
libvdscope_a_SOURCES += decoders/kernels/changes_avx512.c
libvdscope_a_SOURCES += decoders/kernels/cpu.c decoders/kernels/cpu.h
libvdscope_a_SOURCES += decoders/kernels/latch.c decoders/kernels/latch.h
libvdscope_a_SOURCES += decoders/kernels/latch_avx2.c
libvdscope_a_SOURCES += decoders/kernels/latch_avx512.c decoders/kernels/latch_neon.c decoders/kernels/words_neon.c
libvdscope_a_SOURCES += decoders/kernels/unpack.c decoders/kernels/unpack.h
libvdscope_a_SOURCES += decoders/kernels/unpack_avx2.c
libvdscope_a_SOURCES += decoders/kernels/unpack_neon.c
libvdscope_a_SOURCES += decoders/kernels/words.c decoders/kernels/words.h
libvdscope_a_SOURCES += decoders/kernels/words_avx2.c
libvdscope_a_SOURCES += decoders/kernels/words_vector.h

libvdscope_a_SOURCES += decoders/network/resequencer.c decoders/network/resequencer.h
libvdscope_a_SOURCES += decoders/network/rtp.c decoders/network/rtp.h
libvdscope_a_SOURCES += decoders/network/st2022_6.c decoders/network/st2022_6.h
libvdscope_a_SOURCES += decoders/network/st2110_40.c decoders/network/st2110_40.h

libvdscope_a_SOURCES += decoders/vbi/captions.c decoders/vbi/captions.h
libvdscope_a_SOURCES += decoders/vbi/meaning.c decoders/vbi/meaning.h
libvdscope_a_SOURCES += decoders/vbi/raw.c decoders/vbi/raw.h
libvdscope_a_SOURCES += decoders/vbi/service.c decoders/vbi/service.h
libvdscope_a_SOURCES += decoders/vbi/sliced.c decoders/vbi/sliced.h
libvdscope_a_SOURCES += decoders/vbi/teletext.c decoders/vbi/teletext.h
libvdscope_a_SOURCES += decoders/vbi/text_sink.h
libvdscope_a_SOURCES += decoders/vbi/xds.c decoders/vbi/xds.h
libvdscope_a_SOURCES += decoders/vbi/zvbi.c decoders/vbi/zvbi.h

libvdscope_a_SOURCES += decoders/video/clock_recovery.c decoders/video/clock_recovery.h
libvdscope_a_SOURCES += decoders/video/clocking.h
libvdscope_a_SOURCES += decoders/video/field_tracker.c decoders/video/field_tracker.h
libvdscope_a_SOURCES += decoders/video/framer.c decoders/video/framer.h
libvdscope_a_SOURCES += decoders/video/line_builder.c decoders/video/line_builder.h
libvdscope_a_SOURCES += decoders/video/line_notes.h
libvdscope_a_SOURCES += decoders/video/pin_log.c decoders/video/pin_log.h
libvdscope_a_SOURCES += decoders/video/pin_timer.c decoders/video/pin_timer.h
libvdscope_a_SOURCES += decoders/video/raster.c decoders/video/raster.h decoders/video/line.h
libvdscope_a_SOURCES += decoders/video/slip.c decoders/video/slip.h
libvdscope_a_SOURCES += decoders/video/stream_sync.c decoders/video/stream_sync.h
libvdscope_a_SOURCES += decoders/video/survey.c decoders/video/survey.h
libvdscope_a_SOURCES += decoders/video/sync_code.c decoders/video/sync_code.h
libvdscope_a_SOURCES += decoders/video/sync_inserter.c decoders/video/sync_inserter.h
libvdscope_a_SOURCES += decoders/video/tally.c decoders/video/tally.h
libvdscope_a_SOURCES += decoders/video/word_latch.c decoders/video/word_latch.h
libvdscope_a_SOURCES += decoders/video/word_times.c decoders/video/word_times.h
