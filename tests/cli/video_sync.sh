#!/bin/bash
# The rules on sync codes and channel IDs: each fault gives one finding.
# shellcheck source=tests/support/video.sh
. "$(dirname "$0")/../support/video.sh"

test_protection() {
    finds 1 video.sync.protection 'one bit off 0x9D (corrected)' "$SD" --fault sync-bit:code=eav:mask=0x10
    finds 1 video.sync.protection 'one bit off 0x80' "$SD" --fault sync-bit:code=sav:mask=0x80
    finds 1 video.sync.protection 'more than one' "$SD" --fault sync-bit:code=eav:mask=0x30
    finds 1 video.sync.protection corrected "$SD" --fault sync-bit:count=all
    finds 1 video.sync.protection corrected "$HD" --fault sync-bit:code=eav
}

test_missing_codes() {
    finds 1 video.sync.missing 'has no SAV' "$SD" --fault no-sav
    finds 1 video.sync.missing 'has no EAV' "$HD" --fault no-eav
    finds 1 video.sync.missing 'damaged preamble' "$SD" --fault preamble:code=sav:word=1
}

test_an_outage() {
    words v.bin "$SD"
    { cat v.bin; head -c 17280 /dev/zero | tr '\0' U; cat v.bin; } >idle.bin
    check 0 idle.bin
    fires video.sync.missing 'stand still'
    { cat v.bin; seq 5000; cat v.bin; } >junk.bin
    check 1 junk.bin
    fires_alone video.sync.missing 'no sync codes'
}

test_start_up_is_no_fault() {
    words v.bin "$SD"
    { printf '\377\0\0\235'; seq 1000 | tr 0-9 '\200-\211'; cat v.bin; } >late.bin
    check 0 late.bin
    quiet
}

test_order_of_codes() {
    finds 1 video.sync.order 'an EAV where its SAV is due' "$SD" --fault sync-order
    finds 0 video.sync.order swapped "$SD:codes=swapped"
    finds 0 video.sync.order swapped "$SD:codes=swapped:width=176"
}

test_signal_loss() {
    finds 0 video.signal_loss 'lost video' "$SD" --fault signal-loss
}

test_channel_ids() {
    finds 1 video.channel_id 'both have ID 1' streams=2:id=sync:channel=1,1:lines=5
    finds 1 video.channel_id change streams=2:id=sync:lines=8 --fault id-change
    finds 1 video.channel_id 'in its blanking' streams=2:id=both:lines=8 --fault id-disagree
}

test_one_wrong_word_among_blank_lines_swaps_no_codes() {
    finds 0 video.data.blanking 'horizontal blanking' line=312:lines=20:width=212 --fault blanking:line=320
}

run_tests "$@"
