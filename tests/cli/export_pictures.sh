# export --to png and y4m, read back with ffmpeg.
# shellcheck shell=bash disable=SC2016,SC2154
. "$(dirname "$0")/../support/cli.sh"
. "$(dirname "$0")/../support/tools.sh"

words() { vdscope synth -o video.bin --to words --video "$1"; }
shape() { ffprobe -v error -count_frames -show_entries "stream=${2:-width,height}" -of csv=p=0 "$1"; }
pixels() { ffmpeg -v error -i "$1" -f rawvideo "${@:2}" -; }

# The bars are at 75%, which is 191. The wrong matrix is off by 10 and more.
has_true_bars() {
    pixels "$1" -vf scale=8:1:flags=neighbor -pix_fmt rgb24 | od -An -v -tu1 -w24 | awk '{
        split("1 1 0  0 1 1  0 1 0  1 0 1  1 0 0  0 0 1  0 0 0", wanted)
        for (i = 1; i <= 21; i++) if (($(i + 3) - 191 * wanted[i]) ^ 2 > 4) { print; exit 1 } }'
}

test_colours_of_sd_and_hd() {
    needs ffmpeg
    for video in standard=625i standard=525i:bits=20 standard=720p60:bits=20; do
        words "$video:line=30:lines=8"
        run 0 export --to png -o bars.png video.bin
        has err 'no whole frame'
        has_true_bars bars.png
    done
}

test_frame_field_and_raster() {
    needs ffprobe
    words line=600:lines=1300
    run 0 export --to png -o frame.png video.bin
    run 0 export --to png --picture raster -o raster.png video.bin
    run 0 export --to png --picture field -o field%02d.png video.bin
    same "$(cat err)$(shape frame.png) $(shape raster.png) $(shape field03.png)" '720,576 864,625 720,288'
    same "$(echo field*)" 'field00.png field01.png field02.png field03.png'
    run 0 export --to png --frame 1 -o second.png video.bin
    refuses '2 whole frames' export --to png --frame 2 -o third.png video.bin
    [[ ! -e third.png ]]
}

test_y4m_holds_the_words_of_each_field() {
    needs ffmpeg
    words line=620:lines=1270:picture=noise
    run 0 export --to y4m -o video.y4m video.bin
    same "$(shape video.y4m width,height,sample_aspect_ratio,pix_fmt,field_order,r_frame_rate,nb_read_frames)" \
        720,576,12:11,yuv422p,tt,25/1,2
    vdscope export --to raw -o raw video.bin
    pixels video.y4m -vf separatefields -pix_fmt uyvy422 >fields
    cmp fields <(tail -c +$((4 * 1440 + 1)) raw | head -c $((4 * 288 * 1440)))
}

test_frames_of_other_rasters() {
    needs ffprobe
    frame_of() { words "$1" && run 0 export --to png -o frame.png video.bin && same "$(cat err)$(shape frame.png)" "$2"; }
    frame_of standard=525i:lines=560 720,487
    frame_of standard=240p:lines=800 720,240
    frame_of width=352:vscale=2:skip=sync:lines=640 352,288
    frame_of width=352:vscale=2:skip=blank:line=100:lines=1170 352,288
}

test_y4m_without_a_sample_rate() {
    header_of() { words "$1" && run 0 export --to y4m -o video.y4m video.bin && same "$(head -n 1 video.y4m | cut -d ' ' -f 4,6)" "$2"; }
    header_of standard=525i:lines=560 'F30000:1001 A10:11'
    header_of sampling=cif:lines=640 'F25:1 A24:11'
    header_of standard=720p60:bits=16:line=30:lines=8 'F60:1 A1:1'
}

test_y4m_of_ten_bits() {
    needs ffprobe
    vdscope synth -o video.pcap --video standard=720p59.94:bits=10:frames=2
    run 0 export --to y4m -o video.y4m video.pcap
    same "$(shape video.y4m width,height,pix_fmt,field_order,r_frame_rate)" 1280,720,yuv422p10le,progressive,60000/1001
}

run_tests "$@"
