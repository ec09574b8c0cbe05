/* Derives a board's buses from one setting, and its register writes from a copy that faults may change. */
#include "captures/board.h"

#include "captures/board_chip.h"

#include <limits.h>
#include <string.h>

enum {
    USUAL_CLOCKS = 256,
    USUAL_LINES = 100,
    MISMATCH_LINES = 10, /* beyond a frame: outputs have a field's time to follow their registers */
    WIDTH_MISMATCH = 16,
    LINES_50HZ = 625,
    RATE_16K = 1,
};

enum fault {
    MUX = SYNTH_MISTAKES,
    WIDTH,
    CHANNEL_ID,
    OUTPUT,
    BUS_WIDTH,
    RATE,
    FORMAT,
    FRAME,
    READBACK,
    DEVICE_ID,
    FAULTS
};

const struct synth_fault_kind synth_board_fault_kinds[] = {
    [SYNTH_READ_ONLY] = {"reg-read-only", "reg.read_only", "a board's driver writes a read-only register"},
    [SYNTH_RESERVED_BITS] = {"reg-reserved", "reg.reserved", "it sets reserved bits"},
    [SYNTH_OFF_THE_MAP] = {"reg-unknown", "reg.unknown", "it writes a register that does not exist"},
    [SYNTH_UNDEFINED_VALUE] = {"reg-value", "reg.value", "it writes a value that has no meaning"},
    [SYNTH_BROKEN_RELATION] = {"reg-constraint", "reg.constraint", "it breaks a relation of the datasheet"},
    [MUX] = {"config-mux", "config.video.mux", "it asks for another number of channels than the pins carry"},
    [WIDTH] = {"config-width", "config.video.width", "it asks for another active width"},
    [CHANNEL_ID] = {"config-channel-id", "config.video.channel_id", "it asks for other channel IDs"},
    [OUTPUT] = {"config-output", "config.video.output", "it leaves the running port disabled"},
    [BUS_WIDTH] = {"config-bus-width", "config.video.bus_width", "it asks for another number of data wires"},
    [RATE] = {"config-rate", "config.audio.rate", "it asks for another audio rate"},
    [FORMAT] = {"config-format", "config.audio.format", "it asks for DSP in place of I2S, or the reverse"},
    [FRAME] = {"config-frame", "config.audio.frame", "it asks for another number of clocks a frame"},
    [READBACK] = {"reg-readback", "reg.readback", "it reads back something else than it wrote"},
    [DEVICE_ID] = {"reg-device-id", "reg.device_id", "it reads the ID of another chip"},
    [FAULTS] = {0},
};

static const char rate_names[] = "8k|16k|32k|44.1k|48k";

struct board {
    struct synth_scene *scene;
    struct synth_keys *keys;
    const struct synth_board_chip *chip;
    struct synth_setting pins;
    struct synth_raster raster;
    bool mismatched;
};

void synth_driver_access(struct synth_driver *driver, struct synth_access access)
{
    GString *script = driver->script;

    if (driver->spi) {
        g_string_append_printf(script, "%c%03x", access.direction, access.reg);
    } else {
        g_string_append_printf(script, "w%02x", driver->address);
        if (driver->long_index)
            g_string_append_printf(script, " %02x", access.reg >> CHAR_BIT);
        g_string_append_printf(script, " %02x", access.reg & UINT8_MAX);
        if (access.direction == 'r')
            g_string_append_printf(script, ", r%02x", driver->address);
    }
    for (unsigned i = 0; i < access.count; i++)
        g_string_append_printf(script, " %02x", access.values[i]);
    g_string_append(script, "; ");
}

static char *choice_name(const char *choices, unsigned index)
{
    g_auto(GStrv) names = g_strsplit(choices, "|", -1);

    return g_strdup(names[index]);
}

/* The geometry of the first channel, before any cropping. */
static struct synth_raster first_raster(const char *standards, const char *sampling, struct synth_keys *board_keys)
{
    g_autofree char *text = g_strdup_printf("standard=%s:sampling=%s", standards, sampling);
    struct synth_keys *keys = synth_keys_new("", text);

    synth_keys_pick(keys, 0);
    struct synth_raster raster = synth_raster_from_keys(keys);
    if (synth_keys_refused(keys))
        synth_keys_refuse(board_keys, "standard=%s is unknown", standards);
    synth_keys_free(keys);
    return raster;
}

static const char *standard(const struct board *board)
{
    return synth_key_text(board->keys, "standard", board->chip->sdi ? "720p60" : "625i");
}

static bool is_cif(const struct board *board)
{
    return board->chip->cif_when_four && board->pins.streams == 4;
}

static const char *sampling(const struct board *board)
{
    if (is_cif(board))
        return "cif";
    return board->pins.wide ? "960h" : "601";
}

static void read_video_setting(struct board *board)
{
    const struct synth_board_chip *chip = board->chip;
    struct synth_setting *pins = &board->pins;
    struct synth_keys *keys = board->keys;
    bool multiplexes = chip->most_streams > 1;

    pins->enabled = true;
    pins->streams = multiplexes ? 1U << synth_key_choice(keys, "streams", "1|2|4", 1) : 1;
    pins->clock = is_cif(board) ? 2 : pins->streams;
    pins->wide = chip->has_960h && synth_key_choice(keys, "sampling", "601|960h", 1);
    if (multiplexes || chip->sdi)
        pins->id = synth_key_choice(keys, "id", multiplexes ? "none|sync|blanking|both" : "none|low", 1);
    board->raster = first_raster(standard(board), sampling(board), keys);
    pins->fifty_hertz = board->raster.lines == LINES_50HZ;
    pins->bytewide = synth_key_choice(keys, "bits", chip->bus_widths, board->raster.hd) == 0;
    pins->width = board->raster.active_words / 2 * (is_cif(board) ? 2 : 1);
    if (!chip->sdi)
        pins->width = synth_key_number(keys, "width", pins->width, 4 * WIDTH_MISMATCH, pins->width);
    if (board->raster.hd && !chip->sdi)
        synth_keys_refuse(keys, "this chip decodes only SD video");
}

static void read_audio_setting(struct board *board)
{
    struct synth_setting *pins = &board->pins;
    struct synth_keys *keys = board->keys;
    g_autofree char *frames = g_strdup_printf("%d|%u", USUAL_CLOCKS, board->chip->long_frame);

    pins->has_audio = board->chip->long_frame && synth_key_flag(keys, "audio", true);
    if (!pins->has_audio)
        return;
    pins->rate = synth_key_choice(keys, "rate", rate_names, RATE_16K);
    pins->dsp = synth_key_choice(keys, "format", "i2s|dsp", 0);
    pins->long_frame = synth_key_choice(keys, "clocks", frames, 0);
    pins->slots = 2U << synth_key_choice(keys, "slots", "2|4|8|16", 1);
    if (pins->rate >= board->chip->rates || (pins->rate > 2 && pins->long_frame))
        synth_keys_refuse(keys, "the chip cannot make this audio rate with this many clocks a frame");
}

static bool plants(struct board *board, unsigned kind, bool possible)
{
    struct synth_fault *fault =
        possible ? synth_scene_fault(board->scene, synth_board_fault_kinds[kind].name, 0) : NULL;

    board->mismatched |= fault && kind >= MUX && kind <= FRAME;
    return fault && synth_fault_strikes(fault, fault->due);
}

static struct synth_setting requested_setting(struct board *board)
{
    const struct synth_board_chip *chip = board->chip;
    struct synth_setting setting = board->pins;

    if (plants(board, MUX, chip->most_streams > 1))
        setting.streams = setting.streams == 2 ? 4 : 2;
    if (plants(board, WIDTH, !chip->sdi))
        setting.width -= WIDTH_MISMATCH;
    if (plants(board, CHANNEL_ID, chip->most_streams > 1 || chip->sdi))
        setting.id = setting.id == SYNTH_BOARD_NO_ID ? SYNTH_BOARD_SYNC_ID : SYNTH_BOARD_NO_ID;
    setting.enabled = !plants(board, OUTPUT, true);
    setting.bytewide ^= plants(board, BUS_WIDTH, strchr(chip->bus_widths, '|') && board->raster.hd == chip->sdi);
    if (plants(board, RATE, setting.has_audio))
        setting.rate = setting.rate == RATE_16K ? 0 : RATE_16K;
    setting.dsp ^= plants(board, FORMAT, setting.has_audio);
    setting.long_frame ^= plants(board, FRAME, setting.has_audio);
    return setting;
}

static void write_script(struct board *board, struct synth_driver *driver)
{
    const struct synth_board_chip *chip = board->chip;
    struct synth_setting setting = requested_setting(board);
    struct synth_access identity = chip->identity;

    if (plants(board, DEVICE_ID, true))
        identity.values[identity.count - 1] ^= UINT8_MAX;
    if (synth_key_flag(board->keys, "identify", true))
        synth_driver_access(driver, identity);
    chip->program(driver, &setting);
    for (unsigned mistake = 0; mistake < SYNTH_MISTAKES; mistake++)
        if (plants(board, mistake, true))
            synth_driver_access(driver, chip->mistakes[mistake]);
    if (plants(board, READBACK, true)) {
        struct synth_access read = chip->harmless;

        read.direction = 'r';
        read.values[0] ^= 1;
        synth_driver_access(driver, chip->harmless);
        synth_driver_access(driver, read);
    }
    g_string_append(driver->script, synth_key_text(board->keys, "script", ""));
}

/* Returns when the set-up is over. */
static double add_control_bus(struct board *board)
{
    enum {
        I2C,
        NONE,
        SPI
    };
    const struct synth_board_chip *chip = board->chip;
    unsigned control = synth_key_choice(board->keys, "control", chip->sdi ? "i2c|none|spi" : "i2c|none", I2C);
    g_autoptr(GString) text = g_string_new(NULL);
    struct synth_driver driver = {.script = text, .long_index = chip->sdi, .spi = control == SPI};

    if (control == NONE)
        return 0;
    driver.address = synth_key_number(board->keys, "address", chip->address, 0, INT8_MAX);
    g_string_printf(text, "rate=%s:script=", synth_key_text(board->keys, "control-rate", driver.spi ? "2M" : "250k"));
    write_script(board, &driver);
    return synth_scene_add_bus(board->scene, driver.spi ? &synth_spi_bus : &synth_i2c_bus, text->str)->seconds;
}

static void pass_on(struct board *board, GString *text, const char *names)
{
    g_auto(GStrv) list = g_strsplit(names, " ", -1);

    for (char **name = list; *name; name++)
        if (synth_key_given(board->keys, *name))
            g_string_append_printf(text, ":%s=%s", *name, synth_key_text(board->keys, *name, ""));
}

static GString *bus_keys(double start)
{
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    GString *text = g_string_new("start=");

    return g_string_append(text, g_ascii_dtostr(number, sizeof number, start));
}

static void add_video_bus(struct board *board, double start)
{
    const struct synth_setting *pins = &board->pins;
    g_autoptr(GString) text = bus_keys(start);
    g_autofree char *bits = choice_name(board->chip->bus_widths, !pins->bytewide);
    g_autofree char *id = choice_name(board->chip->sdi ? "none|low" : "none|sync|blanking|both", pins->id);

    g_string_append_printf(text, ":clk=%s:streams=%u:bits=%s:id=%s:standard=%s:width=%u", board->chip->clock_pin,
                           pins->streams, bits, id, standard(board), is_cif(board) ? pins->width / 2 : pins->width);
    if (!board->raster.hd)
        g_string_append_printf(text, ":sampling=%s", sampling(board));
    if (!synth_key_given(board->keys, "frames"))
        g_string_append_printf(text, ":lines=%u",
                               board->mismatched ? board->raster.lines + MISMATCH_LINES : USUAL_LINES);
    pass_on(board, text, "lines frames line phase picture pins hold duty");
    synth_scene_add_bus(board->scene, &synth_video_bus, text->str);
}

static void add_audio_bus(struct board *board, double start)
{
    const struct synth_setting *pins = &board->pins;
    g_autoptr(GString) text = bus_keys(start);
    g_autofree char *rate = choice_name(rate_names, pins->rate);

    g_string_append_printf(text, ":frames=32:rate=%s:format=%s:clocks=%u:slots=%u", rate, pins->dsp ? "dsp" : "i2s",
                           pins->long_frame ? board->chip->long_frame : USUAL_CLOCKS, pins->slots);
    pass_on(board, text, "tone level");
    synth_scene_add_bus(board->scene, &synth_audio_bus, text->str);
}

void synth_board_add(struct synth_scene *scene, const char *chip, struct synth_keys *keys)
{
    static const struct synth_board_chip *const chips[] = {&synth_tw2815, &synth_tw2867, &synth_tw2965, &synth_tw9906,
                                                           &synth_tw6874};
    struct board board = {.scene = scene, .keys = keys};

    for (size_t i = 0; i < G_N_ELEMENTS(chips); i++)
        if (g_ascii_strcasecmp(chips[i]->name, chip) == 0)
            board.chip = chips[i];
    if (!board.chip) {
        synth_keys_refuse(keys, "the chips are tw2815, tw2867, tw2965, tw9906 and tw6874");
        return;
    }
    read_video_setting(&board);
    read_audio_setting(&board);
    if (synth_keys_refused(keys))
        return;

    double start = add_control_bus(&board);
    if (synth_key_flag(keys, "video", true))
        add_video_bus(&board, start);
    if (board.pins.has_audio)
        add_audio_bus(&board, start);
}
