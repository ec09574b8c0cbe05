#!/bin/bash
# config.audio.* and config.sdi_audio.*: audio against the registers, and the decoder as they steer it.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

audio() { vdscope synth -o made.sr --audio "frames=80:$1"; }

# against STATUS CHIP FIELD=VALUE...
against() {
    local field options=()
    for field in "${@:3}"; do
        options+=(--set "$field")
    done
    check "$1" made.sr --chip "$2" "${options[@]}"
}

# labels TEXT [BUS]: the slots' labels, joined by commas.
labels() { same "$(jq -r "[.captures[0].buses[${2-0}].channels[].label] | join(\",\")" report.json)" "$1"; }

MASTER=(ACLKRMASTER=1 ASYNROEN=0 AFAUTO=1 AFMD=1)

test_matching() {
    audio slots=4
    against 0 tw2867 "${MASTER[@]}" RM_SYNC=0 R_MULTCH=1 RM_8BIT=0 LAWMD=0 AFS384=0
    passes config.audio.{format,frame,rate,master,word_length,coding,slots}
    quiet
}

test_format() {
    audio format=dsp
    against 1 tw2815 RM_SYNC=0
    fires_alone config.audio.format 'is DSP (sync is a pulse), but RM_SYNC = 0 (I2S)'
}

test_frame_is_one_finding() {
    audio clocks=384
    against 1 tw2867 ACLKRMASTER=1 ASYNROEN=0 AFAUTO=0 ACKI=1590729 AIN5MD=1
    fires_alone config.audio.frame 'has 384 clocks a frame'
}

test_rate_from_acki() {
    audio rate=16k
    against 0 tw2965 ACLKRMASTER=1 ASYNROEN=0 AFAUTO=0 MASCKMD=1 ACKI=2545166
    passes config.audio.rate
    against 1 tw2867 ACLKRMASTER=1 ASYNROEN=0 AFAUTO=0 MASCKMD=0 ACKI=636291
    fires_alone config.audio.rate 'which calls for 8 kHz'
    report '.findings[0].hint | contains("ACKI = 1272583")'
}

test_a_slave_has_no_rate() {
    audio rate=48k
    against 0 tw2867 ACLKRMASTER=0 AFAUTO=1 AFMD=0
    status skipped config.audio.{rate,master}
}

test_master() {
    audio edge=falling
    against 0 tw2867 "${MASTER[@]}"
    fires config.audio.master 'changes on the rising clock edge, but ACLKRMASTER = 1'
    against 0 tw6874 I2S_MUX_SEL=1 ACK36MD=0 "${MASTER[@]}" ACLKRPOL=1
    passes config.audio.master
}

test_word_length() {
    audio bits=8:slots=4
    against 0 tw2867 RM_8BIT=0 R_MULTCH=0
    fires config.audio.word_length 'words of 8 bits, but RM_8BIT = 0'
}

test_coding() {
    audio bits=8:coding=alaw
    against 0 tw2867 RM_8BIT=1 LAWMD=3
    passes config.audio.coding
    against 0 tw2867 RM_8BIT=1 LAWMD=2
    fires config.audio.coding 'as A-law, but LAWMD = 2'
}

test_slots() {
    audio slots=8
    against 1 tw2867 R_MULTCH=1
    fires_alone config.audio.slots 'the first 64 clocks of each half frame, but R_MULTCH = 1'
    report '.buses[0].slots == 8 and (.findings[0].hint | contains("R_MULTCH = 2"))'
    audio slots=2
    against 0 tw2867 R_MULTCH=1
    fires config.audio.slots 'has data only in'
}

test_slots_of_absent_chips_may_be_silent() {
    audio slots=16:tone=400,650,900,1150,0,0,0,0,0,0,0,0,0,0,0,0
    against 0 tw2867 R_MULTCH=3
    quiet
    report '.buses[0].slots == 16'
}

test_labels_follow_the_sequence_tables() {
    audio slots=4:mix=1:mix-slots=4
    against 0 tw2867 R_MULTCH=1 R_SEQ_8=2 R_SEQ_9=3 R_ADATM=2
    labels AIN1,AIN2,AIN3,AIN4
    labels 'chip 4 AIN4,chip 4 AIN3,chip 2 AIN4,chip 2 AIN3' 1
    audio slots=4:format=dsp:mix=1:mix-slots=2
    against 0 tw2815 R_MULTCH=1 RM_SYNC=1 R_SEQ_0=3 M_RLSWAP=1
    labels AIN4,AIN2,AIN3,AIN4
    labels playback,mix 1
}

test_fifth_inputs() {
    audio slots=20:clocks=320
    against 0 tw2965 R_MULTCH=3 AIN5MD=1 A5OUTOFF=0 AIN51FORM=1
    report '[.buses[0].channels[3,4,5,19].label] == ["AIN4", "AIN5", "chip 2 AIN1", "chip 4 AIN5"]'
    against 0 tw2867 R_MULTCH=3 AIN5MD=1 A5OUTOFF=0
    report '[.buses[0].channels[7,8,10,18].label] == ["chip 2 AIN4", "AIN5", "chip 3 AIN1", "chip 3 AIN5"]'
}

test_mix_and_record_share_one_finding() {
    audio mix=1
    against 1 tw2815 RM_SAMRATE=0
    report '[.findings[] | select(.severity == "error") | .rule] == ["config.audio.rate"]'
}

test_output() {
    audio mix=1
    against 0 tw6874 ADATMEN=1
    passes config.audio.output
    against 1 tw6874 ADATMEN=0
    fires_alone config.audio.output 'ADATMEN = 0'
}

test_playback_has_its_own_registers() {
    audio clk=ACLKP:sync=ASYNP:data=ADATP:format=dsp
    against 0 tw2867 RM_SYNC=0 PB_SYNC=1
    passes config.audio.format
    against 1 tw2867 RM_SYNC=1 PB_SYNC=0
    fires_alone config.audio.format PB_SYNC
}

test_tw9906_clocks() {
    audio rate=44.1k:clocks=64:bits=16
    against 0 tw9906 SDIV=1 LRDIV=32
    passes config.audio.{rate,frame}
    against 1 tw9906 SDIV=3 LRDIV=32
    fires_alone config.audio.rate 'SDIV = 3'
}

embedded() { vdscope synth -o made.sr --to sr:compression=1 --video "standard=625i:bits=10:picture=black:anc=audio:$1" "${@:2}"; }
EXTRACT=('AUD_EXT_EN[1]=1' I2S_OUT_SEL1=1)

test_sdi_group_channels_and_kind() {
    embedded lines=50:groups=2:audio-channels=2
    against 0 tw6874 "${EXTRACT[@]}" 'AUD_GROUP[1]=1' 'CHA_SRC[1]=1'
    passes config.sdi_audio.{group,channels,kind}
    against 1 tw6874 "${EXTRACT[@]}" 'AUD_GROUP[1]=0'
    fires_alone config.sdi_audio.group 'embeds audio group 2, but AUD_GROUP[1] = 0'
    against 1 tw6874 "${EXTRACT[@]}" 'AUD_GROUP[1]=1' 'CHB_SRC[1]=2'
    fires_alone config.sdi_audio.channels 'active channels 1, 2 in audio group 2, but CHB_SRC[1] = 2'
    against 1 tw6874 "${EXTRACT[@]}" 'AUD_GROUP[1]=1' I2S_OUT_SEL1=0
    fires_alone config.sdi_audio.kind 'embeds SD audio'
}

test_sdi_samples() {
    # Channel 3 of group 1 is a tone of 900 Hz.
    embedded lines=90 --audio rate=48k:tone=900,0:level=-6.0205999
    local record=("${EXTRACT[@]}" I2S_MUX_SEL=1 ANC_AUD1=1)
    against 0 tw6874 "${record[@]}" 'CHA_SRC[1]=2'
    passes config.sdi_audio.samples
    labels 'SDI1 left,chip 3 AIN1' 1
    against 1 tw6874 "${record[@]}" 'CHA_SRC[1]=0'
    fires_alone config.sdi_audio.samples 'slot 0 of audio0 in channel 3 of audio group 1, but CHA_SRC[1] = 0'
}

run_tests "$@"
