# One line a file and its header.
libvdscope_a_SOURCES += analyzer/analysis.c analyzer/analysis.h
libvdscope_a_SOURCES += analyzer/analysis_state.h analyzer/report.c
libvdscope_a_SOURCES += analyzer/bus.h analyzer/event.h analyzer/interval.h analyzer/stage.h analyzer/stream_table.c
libvdscope_a_SOURCES += analyzer/bus_details.c analyzer/bus_details.h
libvdscope_a_SOURCES += analyzer/bus_set.c analyzer/bus_set.h
libvdscope_a_SOURCES += analyzer/bus_spec.c analyzer/bus_spec.h
libvdscope_a_SOURCES += analyzer/check.c analyzer/check.h
libvdscope_a_SOURCES += analyzer/search.c analyzer/search.h
libvdscope_a_SOURCES += analyzer/tables.c analyzer/bus_types.def analyzer/event_types.def analyzer/stages.def
libvdscope_a_SOURCES += analyzer/timing.c analyzer/timing.h analyzer/wire_hints.c analyzer/wire_hints.h
libvdscope_a_SOURCES += analyzer/window.c analyzer/window.h
libvdscope_a_SOURCES += analyzer/wire_list.c analyzer/wire_list.h

libvdscope_a_SOURCES += analyzer/anc/anc_event.c analyzer/anc/anc_event.h
libvdscope_a_SOURCES += analyzer/anc/audio_packet.h
libvdscope_a_SOURCES += analyzer/anc/data_event.c analyzer/anc/data_event.h
libvdscope_a_SOURCES += analyzer/anc/digital_captions.c
libvdscope_a_SOURCES += analyzer/anc/frame_rates.c analyzer/anc/frame_rates.h
libvdscope_a_SOURCES += analyzer/anc/inventory.c
libvdscope_a_SOURCES += analyzer/anc/judge.h
libvdscope_a_SOURCES += analyzer/anc/scanner.c
libvdscope_a_SOURCES += analyzer/anc/sdi_audio.c
libvdscope_a_SOURCES += analyzer/anc/sdi_audio_event.c analyzer/anc/sdi_audio.h
libvdscope_a_SOURCES += analyzer/anc/sdi_audio_report.c
libvdscope_a_SOURCES += analyzer/anc/services.c

libvdscope_a_SOURCES += analyzer/audio/audio_bus.c analyzer/audio/audio_bus.h analyzer/audio/audio_state.h
libvdscope_a_SOURCES += analyzer/audio/audio_choice.c analyzer/audio/audio_describe.c
libvdscope_a_SOURCES += analyzer/audio/audio_find.c analyzer/audio/audio_find.h analyzer/audio/audio_probe.c analyzer/audio/audio_probe.h
libvdscope_a_SOURCES += analyzer/audio/level_report.c analyzer/audio/level_report.h

libvdscope_a_SOURCES += analyzer/config/audio_questions.c analyzer/config/audio_questions.h
libvdscope_a_SOURCES += analyzer/config/channel_map.c analyzer/config/channel_map.h
libvdscope_a_SOURCES += analyzer/config/cure.c analyzer/config/cure.h
libvdscope_a_SOURCES += analyzer/config/pin_keys.def
libvdscope_a_SOURCES += analyzer/config/pins.c analyzer/config/pins.h
libvdscope_a_SOURCES += analyzer/config/question.c analyzer/config/question.h
libvdscope_a_SOURCES += analyzer/config/sdi_questions.c analyzer/config/sdi_questions.h
libvdscope_a_SOURCES += analyzer/config/tape.c analyzer/config/tape.h
libvdscope_a_SOURCES += analyzer/config/verdict.c analyzer/config/verdict.h
libvdscope_a_SOURCES += analyzer/config/video_questions.c analyzer/config/video_questions.h
libvdscope_a_SOURCES += analyzer/config/watch.c analyzer/config/watch.h

libvdscope_a_SOURCES += analyzer/control/clock_pace.c analyzer/control/clock_pace.h analyzer/control/hex_bytes.h
libvdscope_a_SOURCES += analyzer/control/i2c_bus.c analyzer/control/i2c_bus.h analyzer/control/i2c_event.c analyzer/control/i2c_log.c
libvdscope_a_SOURCES += analyzer/control/i2c_find.c analyzer/control/i2c_find.h
libvdscope_a_SOURCES += analyzer/control/spi_bus.c analyzer/control/spi_bus.h analyzer/control/spi_find.c analyzer/control/spi_find.h

libvdscope_a_SOURCES += analyzer/network/flows.c
libvdscope_a_SOURCES += analyzer/network/rtp_flow.h
libvdscope_a_SOURCES += analyzer/network/st2022_flow.c
libvdscope_a_SOURCES += analyzer/network/st2110_flow.c

libvdscope_a_SOURCES += analyzer/pins/bus_pins.c analyzer/pins/bus_pins.h
libvdscope_a_SOURCES += analyzer/pins/clock_advice.c analyzer/pins/clock_advice.h
libvdscope_a_SOURCES += analyzer/pins/codeless.c analyzer/pins/codeless.h
libvdscope_a_SOURCES += analyzer/pins/follower.c analyzer/pins/follower.h
libvdscope_a_SOURCES += analyzer/pins/side_questions.c analyzer/pins/side_questions.h
libvdscope_a_SOURCES += analyzer/pins/side_wires.c analyzer/pins/side_wires.h

libvdscope_a_SOURCES += analyzer/policy/profile.c analyzer/policy/profile.h analyzer/policy/policy.c analyzer/policy/policy.h

libvdscope_a_SOURCES += analyzer/rules/anc.c
libvdscope_a_SOURCES += analyzer/rules/anc_edh.c
libvdscope_a_SOURCES += analyzer/rules/anc_format.c
libvdscope_a_SOURCES += analyzer/rules/anc_subtitles.c
libvdscope_a_SOURCES += analyzer/rules/anc_timecode.c
libvdscope_a_SOURCES += analyzer/rules/audio.c analyzer/rules/audio_timing.c analyzer/rules/serial_timing.c analyzer/rules/serial_timing.h
libvdscope_a_SOURCES += analyzer/rules/capture.c
libvdscope_a_SOURCES += analyzer/rules/config_audio.c analyzer/rules/config_audio.h
libvdscope_a_SOURCES += analyzer/rules/config_sdi_audio.c
libvdscope_a_SOURCES += analyzer/rules/config_vbi.c
libvdscope_a_SOURCES += analyzer/rules/config_video.c analyzer/rules/config_video.h
libvdscope_a_SOURCES += analyzer/rules/i2c.c analyzer/rules/i2c_timing.c analyzer/rules/spi.c
libvdscope_a_SOURCES += analyzer/rules/irq.c
libvdscope_a_SOURCES += analyzer/rules/profile.c analyzer/rules/profile.h
libvdscope_a_SOURCES += analyzer/rules/register_access.c
libvdscope_a_SOURCES += analyzer/rules/register_relations.c
libvdscope_a_SOURCES += analyzer/rules/rtp.c
libvdscope_a_SOURCES += analyzer/rules/sdi_audio.c
libvdscope_a_SOURCES += analyzer/rules/sdi_audio_timing.c
libvdscope_a_SOURCES += analyzer/rules/side_pins.c
libvdscope_a_SOURCES += analyzer/rules/vbi.c
libvdscope_a_SOURCES += analyzer/rules/video_data.c
libvdscope_a_SOURCES += analyzer/rules/video_fields.c
libvdscope_a_SOURCES += analyzer/rules/video_raster.c
libvdscope_a_SOURCES += analyzer/rules/video_sync.c
libvdscope_a_SOURCES += analyzer/rules/video_timing.c
libvdscope_a_SOURCES += analyzer/rules/video_wires.c

libvdscope_a_SOURCES += analyzer/vbi/sources.c
libvdscope_a_SOURCES += analyzer/vbi/texts.c
libvdscope_a_SOURCES += analyzer/vbi/vbi_event.c analyzer/vbi/vbi_event.h

libvdscope_a_SOURCES += analyzer/video/bars_order.c analyzer/video/bars_order.h
libvdscope_a_SOURCES += analyzer/video/clock_choice.c analyzer/video/clock_choice.h
libvdscope_a_SOURCES += analyzer/video/crc_order.c analyzer/video/crc_order.h
libvdscope_a_SOURCES += analyzer/video/describe.c
libvdscope_a_SOURCES += analyzer/video/detection.c analyzer/video/detection.h
libvdscope_a_SOURCES += analyzer/video/lane_clues.c analyzer/video/lane_clues.h
libvdscope_a_SOURCES += analyzer/video/line_event.c
libvdscope_a_SOURCES += analyzer/video/numbering.c analyzer/video/numbering.h
libvdscope_a_SOURCES += analyzer/video/rewiring.c analyzer/video/rewiring.h
libvdscope_a_SOURCES += analyzer/video/split_wiring.c
libvdscope_a_SOURCES += analyzer/video/sync_search.c analyzer/video/sync_search.h
libvdscope_a_SOURCES += analyzer/video/trace.c analyzer/video/trace.h
libvdscope_a_SOURCES += analyzer/video/undersampling.c analyzer/video/undersampling.h
libvdscope_a_SOURCES += analyzer/video/video_bus.c
libvdscope_a_SOURCES += analyzer/video/video_bus.h
libvdscope_a_SOURCES += analyzer/video/video_state.h
libvdscope_a_SOURCES += analyzer/video/wire_order.c analyzer/video/wire_order.h
libvdscope_a_SOURCES += analyzer/video/wiring.c analyzer/video/wiring.h
libvdscope_a_SOURCES += analyzer/video/wording.c analyzer/video/wording.h

include analyzer/chips/local.mk
