/* Looks at the first rows of a table, to settle what its header leaves open. */
#include "formats/waves/table.h"

#include "formats/text/cells.h"

enum {
    SURVEY_CELLS = 256 * 1024
};

/* What the cells of a column look like. */
struct look {
    size_t cells;
    size_t blanks;
    size_t unreadable; /* in every radix: a voltage, or the name of a state */
    size_t shortest, longest;
    unsigned highest_digit;
    bool negative;
    bool padded; /* with zeros */
    bool prefixed;
};

/* The first rows, split. */
struct sample_rows {
    GArray *cells; /* of struct span, row after row */
    size_t columns;
    size_t count;
};

static struct span cell_at(const struct sample_rows *rows, size_t row, size_t column)
{
    return g_array_index(rows->cells, struct span, row * rows->columns + column);
}

static void split_rows(struct table *table, struct sample_rows *rows)
{
    struct lines ahead = lines_ahead(&table->lines);
    struct span line;
    while (rows->cells->len < SURVEY_CELLS && lines_next(&ahead, &line)) {
        if (table_is_filler(line))
            continue;
        g_array_set_size(rows->cells, (guint)((rows->count + 1) * rows->columns));
        struct span *cells = &g_array_index(rows->cells, struct span, rows->count * rows->columns);
        cells_split(lines_whole(&ahead, line), table->header.separator, cells, rows->columns);
        rows->count++;
    }
}

static struct look look_at(const struct sample_rows *rows, size_t column)
{
    struct look look = {.shortest = SIZE_MAX};
    for (size_t row = 0; row < rows->count; row++) {
        struct span cell = cell_at(rows, row, column);
        uint64_t value;
        look.blanks += cell.length == 0;
        const bool negative = span_drop(&cell, "-");
        if (cell.length == 0 || (cell.length == 1 && !g_ascii_isxdigit(cell.text[0]) && bit_level(cell.text[0]) >= 0))
            continue;
        look.cells++;
        if (!bits_parse(cell, RADIX_HEX, 0, &value)) {
            look.unreadable += !table_spelled_level(cell, &value);
            continue;
        }
        look.negative |= negative;
        look.prefixed |= span_starts(cell, "0x");
        look.padded |= cell.length > 1 && cell.text[0] == '0';
        look.shortest = MIN(look.shortest, cell.length);
        look.longest = MAX(look.longest, cell.length);
        for (size_t i = 0; i < cell.length; i++)
            if (digit_value(cell.text[i]) < RADIX_HEX)
                look.highest_digit = MAX(look.highest_digit, digit_value(cell.text[i]));
    }
    return look;
}

static bool has_digits_for(const struct look *look, unsigned width, enum radix radix)
{
    const size_t digits = (width + radix_bits(radix) - 1) / radix_bits(radix);
    return look->shortest == digits && look->longest == digits && look->highest_digit < radix;
}

/* FPGA tools pad binary, octal and hexadecimal values to the width of their signal, and decimal ones not. */
static enum radix guess_radix(const struct look *look, unsigned width, bool *sure)
{
    *sure = true;
    if (look->prefixed || look->highest_digit >= RADIX_DECIMAL)
        return RADIX_HEX;
    if (look->negative || look->longest <= 1)
        return RADIX_DECIMAL;
    if (look->highest_digit <= 1 && has_digits_for(look, width ? width : (unsigned)look->longest, RADIX_BINARY) &&
        (width || look->longest > 3))
        return RADIX_BINARY;
    *sure = width > 0 && look->shortest != look->longest;
    if (width ? has_digits_for(look, width, RADIX_HEX) : look->padded)
        return RADIX_HEX;
    return width && has_digits_for(look, width, RADIX_OCTAL) && (look->padded || look->highest_digit == RADIX_OCTAL - 1)
               ? RADIX_OCTAL
               : RADIX_DECIMAL;
}

/* The width of a column whose name gives none. A few odd cells in a column of levels are faults, not a wider bus. */
static unsigned guess_width(const struct sample_rows *rows, size_t index, enum radix radix)
{
    static const unsigned usual[] = {8, 10, 16, 20, 32};
    uint64_t all = 0, value;
    size_t wide = 0;
    for (size_t row = 0; row < rows->count; row++) {
        if (bits_parse(cell_at(rows, row, index), radix, 0, &value)) {
            all |= value;
            wide += value > 1 || cell_at(rows, row, index).length > 1;
        }
    }
    if (wide * 4 < rows->count && (wide <= 2 || wide * 100 < rows->count))
        return 1;
    for (size_t i = 0; i < G_N_ELEMENTS(usual); i++)
        if (all <= low_bits(usual[i]))
            return usual[i];
    return MAX_WIRES;
}

static bool radix_key(const struct input *input, enum radix *radix, GError **error)
{
    uint64_t number = 0;
    if (!input_number_key(input, "radix", &number, error))
        return false;
    *radix = (enum radix)number;
    return number == 0 || number == RADIX_BINARY || number == RADIX_OCTAL || number == RADIX_DECIMAL ||
           number == RADIX_HEX || fail(error, "radix must be 2, 8, 10 or 16");
}

static bool add_signal(struct table *table, const struct sample_rows *rows, size_t index, enum radix given,
                       GError **error)
{
    struct input *input = table->signals.input;
    struct column *column = table_column(&table->header, index);
    const struct look look = look_at(rows, index);
    if (look.unreadable * 2 > look.cells || look.blanks == rows->count) {
        input_notice(input, NOTICE_ASSUMED, "column \"%s\" holds no digital values and is not read", column->name);
        column->role = COLUMN_IGNORED;
        return true;
    }

    const bool from_fpga = table->header.tool == TOOL_VIVADO || table->header.tool == TOOL_SIGNALTAP;
    unsigned width = path_width(span_of(column->name));
    bool sure = true;
    if (given || !column->radix)
        column->radix = given ? given : guess_radix(&look, width, &sure);
    if (!width)
        width = from_fpga && look.longest <= 1 && look.highest_digit <= 1 ? 1 : guess_width(rows, index, column->radix);
    if (!sure && width > 1 && look.highest_digit > 0)
        input_notice(input, NOTICE_ASSUMED, "the values of \"%s\" were taken to be in base %d; -I %s:radix= sets it",
                     column->name, column->radix, input->format->name);
    column->highest = low_bits(width);
    return signals_add(&table->signals, span_of(column->name), 0, width, error);
}

static bool choose_signals(struct table *table, const struct sample_rows *rows, GError **error)
{
    enum radix given;
    if (!radix_key(table->signals.input, &given, error))
        return false;
    for (size_t i = 0; i < rows->columns; i++)
        if (table_column(&table->header, i)->role == COLUMN_SIGNAL && !add_signal(table, rows, i, given, error))
            return false;

    const bool crowded = signals_crowded(&table->signals);
    for (size_t i = 0, count = 0; i < rows->columns; i++) {
        struct column *column = table_column(&table->header, i);
        if (column->role != COLUMN_SIGNAL)
            continue;
        struct signal *signal = signals_at(&table->signals, count++);
        column->signal = signal;
        uint64_t value;
        for (size_t row = 0; crowded && row < rows->count; row++)
            if (bits_parse(cell_at(rows, row, i), column->radix, 0, &value))
                signal_observe(signal, row, value);
    }
    if (!signals_choose(&table->signals, error))
        return false;
    for (size_t i = 0; i < rows->columns; i++) {
        struct column *column = table_column(&table->header, i);
        if (column->signal && column->signal->width == 1)
            column->lone_wire = column->signal->wires;
    }
    return true;
}

/* The rising times of the rows, in picoseconds from the first. */
static GArray *gather_times(const struct sample_rows *rows, size_t column, int unit)
{
    GArray *times = g_array_new(FALSE, FALSE, sizeof(int64_t));
    struct instant origin = {0}, now;
    int64_t last = -1, since;
    for (size_t row = 0; row < rows->count; row++) {
        if (!instant_parse(cell_at(rows, row, column), unit, &now))
            continue;
        origin = times->len == 0 ? now : origin;
        if (instant_since(origin, now, &since) && since > last) {
            g_array_append_val(times, since);
            last = since;
        }
    }
    return times;
}

static bool holds_whole_numbers(const struct sample_rows *rows, size_t column)
{
    size_t whole = 0;
    for (size_t row = 0; row < rows->count; row++) {
        struct span cell = cell_at(rows, row, column);
        uint64_t number;
        span_drop(&cell, "-");
        whole += span_number(cell, RADIX_DECIMAL, &number);
    }
    return whole * 2 > rows->count;
}

/* sigrok counts in the largest unit that is no longer than a sample, and version 0.5 cuts the period to a whole number
 * of them. */
static void settle_sigrok_time(struct table *table, const struct sample_rows *rows, size_t column, uint64_t samplerate)
{
    uint64_t units_per_second = 1;
    while (units_per_second < samplerate && units_per_second < (uint64_t)PICOSECONDS_PER_SECOND)
        units_per_second *= 1000;
    g_autoptr(GArray) times = gather_times(rows, column, UNIT_PICOSECONDS);
    const uint64_t cut_period = MAX(units_per_second / samplerate, 1);
    const bool cut = common_step((const int64_t *)(void *)times->data, times->len) % cut_period == 0;
    table->header.unit = UNIT_PICOSECONDS;
    table->timebase.samples_per_picosecond =
        cut ? 1 / (double)cut_period : MIN((double)samplerate / (double)units_per_second, 1);
}

/* SignalTap's rows are samples. Their times say something only if the user gave Quartus the sample period. */
static void settle_signaltap_time(struct table *table, const struct sample_rows *rows, size_t column,
                                  struct capture *capture)
{
    g_autoptr(GArray) counts = gather_times(rows, column, UNIT_PICOSECONDS);
    g_autoptr(GArray) times = gather_times(rows, column, table->header.unit);
    const uint64_t period = common_step((const int64_t *)(void *)times->data, times->len);
    if (!capture->samplerate && table->header.unit != UNIT_SECONDS && period > 0 &&
        common_step((const int64_t *)(void *)counts->data, counts->len) > 1)
        capture->samplerate = (uint64_t)PICOSECONDS_PER_SECOND / period;
    table_column(&table->header, column)->role = COLUMN_IGNORED;
}

static void settle_time(struct table *table, struct input *input, const struct sample_rows *rows, size_t column)
{
    struct table_header *header = &table->header;
    struct capture *capture = &input->capture;
    if (header->tool == TOOL_SIGNALTAP) {
        settle_signaltap_time(table, rows, column, capture);
        return;
    }
    table->timed = true;
    const bool numbered = table_column(header, column)->role == COLUMN_SAMPLE;
    const bool whole = holds_whole_numbers(rows, column);
    table_column(header, column)->role = COLUMN_TIME;
    if (header->tool == TOOL_SIGROK && header->samplerate && whole && !numbered) {
        settle_sigrok_time(table, rows, column, header->samplerate);
    } else if (numbered || (!header->has_unit && whole)) {
        if (!numbered)
            input_notice(input, NOTICE_ASSUMED,
                         "the times have no unit and were taken for sample numbers; -I %s:unit= gives one",
                         input->format->name);
        header->unit = UNIT_PICOSECONDS;
        table->timebase.samples_per_picosecond = 1;
    } else {
        g_autoptr(GArray) times = gather_times(rows, column, header->unit);
        table->timebase = timebase_settle(input, capture->samplerate, (const int64_t *)(void *)times->data, times->len);
    }
}

bool table_survey(struct table *table, struct input *input, GError **error)
{
    struct table_header *header = &table->header;
    g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(struct span));
    struct sample_rows rows = {.cells = cells, .columns = header->columns->len};
    split_rows(table, &rows);

    const char *unit = input_key(input, "unit");
    header->has_unit |= unit != NULL;
    if (unit && !instant_unit(span_of(unit), &header->unit))
        return fail(error, "unit must be s, ms, us, ns or ps");
    input->capture.samplerate = header->samplerate;
    if (!input_number_key(input, "samplerate", &input->capture.samplerate, error))
        return false;
    for (size_t i = 0; i < rows.columns; i++)
        if (table_column(header, i)->role == COLUMN_TIME || table_column(header, i)->role == COLUMN_SAMPLE)
            settle_time(table, input, &rows, i);
    return choose_signals(table, &rows, error);
}
