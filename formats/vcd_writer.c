/* Writes a value change dump. It holds no date, so the same samples give the same bytes. */
#include "formats/vcd_writer.h"

#include "formats/safe_text.h"

#include <inttypes.h>
#include <math.h>

enum {
    FIRST_CODE = '%',        /* past '#' and '$', which start other things */
    MIN_ROUNDED_TICKS = 100, /* in a sample that is no whole number of them */
    FINEST_DIGITS = 15,      /* femtoseconds */
};

struct vcd_writer {
    FILE *file;
    uint64_t wires;
    uint64_t samplerate;
    uint64_t tick_rate;
    uint64_t origin;
    uint64_t end;
    uint64_t levels;
    bool started;
};

/* The coarsest unit that will do, because readers make a sample of each tick. */
static void write_timescale(struct vcd_writer *writer)
{
    static const char *const units[] = {"s", "ms", "us", "ns", "ps", "fs"};
    static const char *const factors[] = {"1", "100", "10"};
    unsigned digits = 0;
    for (; digits < FINEST_DIGITS; digits++, writer->tick_rate *= 10) {
        if (writer->tick_rate % writer->samplerate == 0 || writer->tick_rate / writer->samplerate >= MIN_ROUNDED_TICKS)
            break;
    }
    fprintf(writer->file, "$timescale %s %s $end\n", factors[digits % 3], units[(digits + 2) / 3]);
}

struct vcd_writer *vcd_writer_new(FILE *file, const struct capture *capture)
{
    struct vcd_writer *writer = g_new(struct vcd_writer, 1);
    *writer = (struct vcd_writer){
        .file = file, .wires = capture->wires, .samplerate = MAX(capture->samplerate, 1), .tick_rate = 1};
    fputs("$version vdscope " PACKAGE_VERSION " $end\n", file);
    if (capture->samplerate) {
        /* In sigrok's words, which tell a reader that the times are no finer than this. */
        fprintf(file, "$comment Acquisition with %d/%d channels at %" PRIu64 " Hz $end\n", wire_count(capture->wires),
                wire_count(capture->wires), capture->samplerate / capture->resolution);
        write_timescale(writer);
    }
    fputs("$scope module capture $end\n", file);
    for (uint64_t rest = capture->wires; rest; rest &= rest - 1) {
        g_autofree char *name = safe_text(capture_wire_name(capture, first_wire(rest)));
        fprintf(file, "$var wire 1 %c %s $end\n", FIRST_CODE + first_wire(rest), g_strdelimit(name, " $", '_'));
    }
    fputs("$upscope $end\n$enddefinitions $end\n", file);
    return writer;
}

static void write_time(const struct vcd_writer *writer, uint64_t sample)
{
    const uint64_t samples = sample - writer->origin;
    const double rest = (double)(samples % writer->samplerate) * (double)writer->tick_rate / (double)writer->samplerate;
    fprintf(writer->file, "#%" PRIu64 "\n", samples / writer->samplerate * writer->tick_rate + (uint64_t)llround(rest));
}

void vcd_writer_write(struct vcd_writer *writer, const struct samples *samples)
{
    if (!writer->started) {
        writer->started = true;
        writer->origin = samples->first;
        writer->levels = ~samples_levels(samples, 0);
    }
    for (size_t i = 0; i < samples->count; i++) {
        const uint64_t levels = samples_levels(samples, i);
        const uint64_t changed = (levels ^ writer->levels) & writer->wires;
        writer->levels = levels;
        if (changed)
            write_time(writer, samples_time(samples, i));
        for (uint64_t rest = changed; rest; rest &= rest - 1) {
            const char change[] = {wire_level(levels, first_wire(rest)) ? '1' : '0',
                                   (char)(FIRST_CODE + first_wire(rest)), '\n'};
            fwrite(change, 1, sizeof change, writer->file);
        }
    }
    writer->end = samples->end;
}

void vcd_writer_end(struct vcd_writer *writer)
{
    write_time(writer, writer->end);
}
