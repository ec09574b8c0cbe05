# Sessions, raw dumps, gzip and libsigrok's input modules.
# shellcheck shell=bash disable=SC2016,SC2154
. "$(dirname "$0")/../support/cli.sh"
. "$(dirname "$0")/../support/tools.sh"

i2c() { vdscope synth -o bus.sr --samplerate 4M --i2c 'script=w28 ca 01; w28 ff, r28 c8'; }
events() { vdscope decode --format jsonl --only i2c "$@" | jq -c '[.sample, .address, .data]'; }

# words BITS: five lines in words.bin, and their picture in wanted.
words() {
    vdscope synth -o words.bin --to words --video "bits=$1:line=30:lines=5:picture=noise${2-}"
    vdscope synth -o video.sr --video "bits=$1:line=30:lines=5:picture=noise${2-}"
    vdscope export --to raw -o wanted video.sr
}
same_picture() { vdscope export --to raw -o got "$@" && cmp got wanted; }

# repack FROM TO SHIFT: perl's pack templates.
repack() { perl -0777 -ne 'print pack "'"$2"'*", map { $_ << '"$3"' } unpack "'"$1"'*", $_' words.bin >dump; }

test_word_size_and_byte_order_come_from_the_content() {
    local layout
    words 8
    for layout in 'C 0' 'v 0' 'n 0' 'v 8' 'V 0' 'N 4'; do
        # shellcheck disable=SC2086
        repack C $layout
        same_picture dump
    done
    words 10
    for layout in 'v 0' 'n 0' 'v 6' 'n 6' 'V 0' 'N 0'; do
        # shellcheck disable=SC2086
        repack v $layout
        same_picture dump
    done
    words 20 :standard=720p60
    repack V N 0
    same_picture dump
}

test_a_multiplex_of_bytes_is_not_one_wide_word() {
    words 8 :streams=4:id=sync
    check 0 words.bin
    report '(.channels | length) == 8 and (.buses[0].streams | length) == 4'
}

test_keys_override_the_guess() {
    words 10
    repack v n 0
    same_picture -I bin:bits=16:order=big dump
    check 0 -I bin:clock=27M dump
    report '.samplerate == 27000000 and .level == "words"'
    refuses 'order must be' check -I bin:order=middle dump
    refuses 'bits is the size' check -I bin:bits=10 dump
    printf x >>dump
    check 0 dump
    fires capture.truncated '1 of its 2 bytes'
}

test_raw_samples() {
    i2c
    vdscope synth -o bus.raw --to samples --samplerate 4M --i2c 'script=w28 ca 01; w28 ff, r28 c8'
    same "$(events -I binary:numchannels=2:samplerate=4m bus.raw)" "$(events bus.sr)"
    same "$(events -I bin:bits=8:samplerate=4m bus.raw)" "$(events bus.sr)"
    same "$(events -I sigrok-binary:numchannels=2:samplerate=4m bus.raw)" "$(events bus.sr)"
}

test_gzip_and_pipes() {
    words 8
    (head -c 1000 words.bin | gzip && tail -c +1001 words.bin | gzip && head -c 512 /dev/zero) >joined.gz
    same_picture joined.gz
    gzip <video.sr | same_picture -
    gzip <words.bin | head -c -1500 >cut.gz
    check 0 cut.gz
    fires capture.truncated gzip
    gzip <words.bin | perl -0777 -pe 'substr($_, -8, 1) ^= "\1"' >crc.gz
    refuses CRC check crc.gz
}

test_broken_sessions() {
    needs zip
    i2c
    head -c -30 bus.sr >cut.sr
    refuses 'cut short' check cut.sr
    mkdir parts && cd parts && unzip -q ../bus.sr
    zip -q -fz ../zip64.sr ./* && same "$(events ../zip64.sr)" "$(events ../bus.sr)"
    zip -q -P secret ../locked.sr ./* && refuses encrypted check ../locked.sr
    cp logic-1-1 logic-1-3 && zip -q ../hole.sr ./* && refuses 'logic-1-2 is missing' check ../hole.sr
    printf 3 >version && zip -q ../newer.sr ./* && refuses 'version "3"' check ../newer.sr
    zip -q ../other.zip logic-1-1 && refuses 'no sigrok session' check ../other.zip
}

# Thousands of directory records that all lead to the same packed bytes.
test_an_archive_that_multiplies_is_refused() {
    needs python3
    python3 - <<'END'
import copy, zipfile
with zipfile.ZipFile("bomb.sr", "w", zipfile.ZIP_DEFLATED) as archive:
    archive.writestr("version", "2")
    archive.writestr("metadata", "[device 1]\ncapturefile=logic-1\nunitsize=1\nprobe1=A\n")
    archive.writestr("logic-1-1", bytes(4 << 20))
    for number in range(2, 3000):
        archive.filelist.append(copy.copy(archive.filelist[-1]))
        archive.filelist[-1].filename = f"logic-1-{number}"
END
    refuses overlap check bomb.sr
}

test_dsview_session() {
    needs python3
    i2c
    unzip -p bus.sr logic-1-1 >samples
    python3 - <<'END'
import zipfile
samples = open("samples", "rb").read()
with zipfile.ZipFile("bus.dsl", "w", zipfile.ZIP_DEFLATED) as archive:
    archive.writestr("header", f"[version]\nversion = 3\n[header]\ndevice mode = 0\ntotal samples = {len(samples)}\n"
                               "samplerate = 4 MHz\nprobe3 = SCL\nprobe12 = SDA\n")
    for bit, wire in enumerate((3, 12)):
        plane = bytes(sum((s >> bit & 1) << i for i, s in enumerate(samples[at:at + 8])) for at in range(0, len(samples), 8))
        for block, at in enumerate(range(0, len(plane), 100)):
            archive.writestr(f"L-{wire}/{block}", plane[at:at + 100])
END
    same "$(events bus.dsl)" "$(events bus.sr)"
    vdscope export --to vcd --from 1000 -o dsl.vcd bus.dsl
    vdscope export --to vcd --from 1000 -o sr.vcd bus.sr
    same "$(grep '^#' dsl.vcd)" "$(grep '^#' sr.vcd)"
}

# libsigrok 0.5.2's readers lose a little memory. GLib has no frame pointers, so only a slow unwinding shows whose it is.
forgive_libsigrok() {
    echo leak:libsigrok.so >leaks
    export LSAN_OPTIONS=suppressions=$PWD/leaks:print_suppressions=0:fast_unwind_on_malloc=0
}

test_libsigrok_modules() {
    forgive_libsigrok
    i2c
    vdscope export --to vcd -o bus.vcd bus.sr
    check 0 -I sigrok-vcd bus.vcd
    report '.format == "libsigrok" and .buses[0].messages == 3'
    # A key that only libsigrok's module has picks that module.
    check 0 -I vcd:downsample=25 bus.vcd
    report '.format == "libsigrok" and .samplerate == 4000000'
    refuses 'no logic samples' check -I null bus.vcd
    refuses numchannels= check -I chronovu-la8:colour=red bus.vcd
    refuses sigrok-trace32_ad check -I nonsense bus.vcd
}

test_libsigrok_is_loaded_only_when_needed() {
    forgive_libsigrok
    i2c
    LD_DEBUG=files vdscope check bus.sr 2>plain >/dev/null
    LD_DEBUG=files vdscope check -I sigrok-sr bus.sr 2>loaded >/dev/null
    lacks plain libsigrok
    has loaded libsigrok
}

run_tests "$@"
