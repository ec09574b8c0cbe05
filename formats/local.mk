# One line a file and its header.
libvdscope_a_SOURCES += formats/error.c formats/error.h
libvdscope_a_SOURCES += formats/samples.c formats/samples.h
libvdscope_a_SOURCES += formats/capture.c formats/capture.h
libvdscope_a_SOURCES += formats/input.c formats/input.h
libvdscope_a_SOURCES += formats/output.c formats/output.h
libvdscope_a_SOURCES += formats/pattern.c formats/pattern.h
libvdscope_a_SOURCES += formats/safe_text.c formats/safe_text.h
libvdscope_a_SOURCES += formats/units.c formats/units.h
libvdscope_a_SOURCES += formats/block.h formats/input_format.h formats/input_formats.def
libvdscope_a_SOURCES += formats/json.h
libvdscope_a_SOURCES += formats/stream.c formats/stream.h
libvdscope_a_SOURCES += formats/unzip_directory.c formats/unzip_reader.c formats/unzip.h
libvdscope_a_SOURCES += formats/chunk_queue.c formats/chunk_queue.h
libvdscope_a_SOURCES += formats/repack.c formats/repack.h
libvdscope_a_SOURCES += formats/word_layout.c formats/word_layout.h
libvdscope_a_SOURCES += formats/sr.c formats/dsl.c formats/raw.c
