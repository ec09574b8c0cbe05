# One line a file and its header.
libvdscope_a_SOURCES += captures/payload.h captures/payloads.def captures/target.h captures/targets.def
