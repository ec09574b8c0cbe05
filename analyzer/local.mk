# One line a file and its header.
libvdscope_a_SOURCES += analyzer/anc/anc_event.c analyzer/anc/anc_event.h
libvdscope_a_SOURCES += analyzer/anc/data_event.c analyzer/anc/data_event.h
libvdscope_a_SOURCES += analyzer/anc/sdi_audio_event.c analyzer/anc/sdi_audio.h
libvdscope_a_SOURCES += analyzer/audio/level_report.c analyzer/audio/level_report.h
libvdscope_a_SOURCES += analyzer/video/video_bus.h
