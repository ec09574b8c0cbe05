/* export --to i2cset: a shell script that replays the writes on an I2C bus. vdscope reads it back as it is. */
#include "formats/safe_text.h"
#include "ui/export/whole_message.h"

/* A longer pause may be one that a chip needs, after a reset for one. Starting a command takes about this long anyway.
 */
#define MIN_PAUSE_SECONDS 2e-3
#define MAX_PAUSE_SECONDS 1.0

enum {
    MAX_TRANSFER_BYTES = 8192, /* what /dev/i2c takes */
    FIRST_FREE_ADDRESS = 0x08, /* the tools want -a for the reserved ones */
    LAST_FREE_ADDRESS = 0x77,
};

struct script {
    int adapter; /* --adapter */
    struct whole_messages messages;

    /* A write that ends in a repeated START waits here: if a read follows, it only chose the register. */
    struct i2c_message held;
    uint8_t *held_data;
    bool holding;

    uint64_t last_end;
    uint64_t writes;
};

static GOptionEntry *options(void *state)
{
    struct script *script = state;
    const GOptionEntry entries[] = {
        {"adapter", 0, 0, G_OPTION_ARG_INT, &script->adapter,
         "i2cset: the number of the bus, as in /dev/i2c-N (default: 0)", "N"},
        {0},
    };
    return g_memdup2(entries, sizeof entries);
}

static void put_bytes(FILE *file, const struct i2c_message *message)
{
    for (size_t i = 0; i < message->length; i++)
        fprintf(file, " 0x%02x", message->data[i]);
    fputc('\n', file);
}

/* Why a message is only a comment; NULL if it is replayed. */
static const char *excuse(const struct i2c_message *message)
{
    if (!message->ack)
        return "no answer from";
    if (message->read)
        return "read from";
    if (message->length == 0)
        return "probe of";
    if (message->data_nack)
        return "write that was refused by";
    if (message->ending == I2C_END_CUT)
        return "write that the capture cuts off, to";
    return message->ten_bit || message->length > MAX_TRANSFER_BYTES ? "write that i2c-tools cannot send to" : NULL;
}

static void put_message(struct script *script, const struct i2c_message *message, const char *remark)
{
    const struct export_job *job = script->messages.job;
    const struct capture *capture = input_capture(job->session->input);
    if (remark) {
        fprintf(job->file, "# %s 0x%02x%s", remark, message->address, message->length ? ":" : "");
        put_bytes(job->file, message);
        return;
    }
    const double pause = script->writes++ && capture->samplerate && message->start > script->last_end
                             ? capture_seconds(capture, message->start - script->last_end)
                             : 0;
    script->last_end = message->end;
    if (pause >= MIN_PAUSE_SECONDS)
        fprintf(job->file, "sleep %.3f\n", MIN(pause, MAX_PAUSE_SECONDS));
    const char *flags = message->address < FIRST_FREE_ADDRESS || message->address > LAST_FREE_ADDRESS ? "-y -a" : "-y";
    if (message->length == 2)
        fprintf(job->file, "i2cset %s %d 0x%02x", flags, script->adapter, message->address);
    else
        fprintf(job->file, "i2ctransfer %s %d w%zu@0x%02x", flags, script->adapter, message->length, message->address);
    put_bytes(job->file, message);
}

static void release_held(struct script *script, const struct i2c_message *next)
{
    const bool index =
        next && next->read && next->address == script->held.address && script->held.length <= sizeof(uint16_t);
    if (script->holding)
        put_message(script, &script->held, index ? "register chosen in" : NULL);
    script->holding = false;
    g_clear_pointer(&script->held_data, g_free);
}

static void take_message(void *context, const struct i2c_message *message)
{
    struct script *script = context;
    release_held(script, message);
    if (excuse(message) || message->ending != I2C_END_RESTART) {
        put_message(script, message, excuse(message));
        return;
    }
    script->held = *message;
    script->held.data = script->held_data = g_memdup2(message->data, message->length);
    script->holding = true;
}

static bool start(void *state, struct export_job *job, GError **error)
{
    struct script *script = state;
    if (script->adapter < 0)
        return fail(error, "--adapter is a number from 0");
    g_autofree char *source = safe_text(input_path(job->session->input));
    fprintf(job->file, "#!/bin/sh\n# The I2C writes of %s, for /dev/i2c-%d.\nset -e\n", source, script->adapter);
    script->messages = (struct whole_messages){.job = job, .take = take_message, .context = script};
    whole_messages_start(&script->messages);
    return true;
}

static bool finish(void *state, GError **error)
{
    struct script *script = state;
    if (!whole_messages_finish(&script->messages, error))
        return false;
    release_held(script, NULL);
    return script->writes ||
           fail(error, "%s has no I2C write to replay", input_path(script->messages.job->session->input));
}

static void release(void *state)
{
    struct script *script = state;
    whole_messages_clear(&script->messages);
    g_free(script->held_data);
}

const struct exporter i2cset_exporter = {
    .name = "i2cset",
    .about = "a shell script that replays the I2C writes",
    .state_size = sizeof(struct script),
    .options = options,
    .start = start,
    .finish = finish,
    .release = release,
};
