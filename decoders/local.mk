# One line a file and its header.
libvdscope_a_SOURCES += decoders/edges.c decoders/edges.h
libvdscope_a_SOURCES += decoders/kernels/cpu.c decoders/kernels/cpu.h
libvdscope_a_SOURCES += decoders/kernels/changes.c decoders/kernels/changes.h
libvdscope_a_SOURCES += decoders/kernels/changes_avx2.c decoders/kernels/changes_neon.c
libvdscope_a_SOURCES += decoders/control/span.h decoders/control/i2c_message.h decoders/control/spi_transfer.h
libvdscope_a_SOURCES += decoders/audio/level.c decoders/audio/level.h
libvdscope_a_SOURCES += decoders/video/raster.c decoders/video/raster.h decoders/video/line.h
libvdscope_a_SOURCES += decoders/control/i2c.c decoders/control/i2c.h decoders/control/i2c_filter.c decoders/control/i2c_filter.h
libvdscope_a_SOURCES += decoders/control/spi.c decoders/control/spi.h
