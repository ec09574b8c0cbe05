/* Turns the messages of a log into the events of I2C buses, one bus for each adapter. */
#include "analyzer/control/i2c_bus.h"
#include "analyzer/stage.h"

struct adapter {
    unsigned number;
    struct bus *bus;
    bool open; /* its last message had no STOP */
};

struct i2c_log {
    struct analysis *analysis;
    struct adapter adapters[MAX_BUSES];
    size_t count;
    GArray *at;
};

/* The same message for a logged one. `at` has room for a sample for each byte, and is filled in. */
static struct i2c_message i2c_message_from_log(const struct logged_message *logged, uint64_t *at)
{
    for (size_t i = 0; i < logged->length; i++)
        at[i] = logged->sample;
    return (struct i2c_message){
        .start = logged->sample,
        .end = logged->sample,
        .address = logged->address,
        .ten_bit = logged->ten_bit,
        .read = logged->read,
        .ack = logged->ack,
        .data_nack = logged->data_nack,
        .ending = logged->stop ? I2C_END_STOP : I2C_END_RESTART,
        .length = logged->length,
        .data = logged->data,
        .at = at,
    };
}

static struct adapter *adapter_of(struct i2c_log *log, unsigned number)
{
    for (size_t i = 0; i < log->count; i++)
        if (log->adapters[i].number == number)
            return &log->adapters[i];
    struct bus *bus = i2c_bus_add_logged(log->analysis, number);
    if (!bus)
        return NULL;
    log->adapters[log->count] = (struct adapter){.number = number, .bus = bus};
    return &log->adapters[log->count++];
}

static void on_block(void *context, const struct event *event)
{
    struct i2c_log *log = context;
    const struct block *block = event->data;
    struct adapter *adapter = block->kind == BLOCK_MESSAGE ? adapter_of(log, block->message.bus) : NULL;
    if (!adapter)
        return;
    g_array_set_size(log->at, (guint)block->message.length);
    struct i2c_message message = i2c_message_from_log(&block->message, (void *)log->at->data);
    message.repeated = adapter->open;
    adapter->open = !block->message.stop;
    i2c_bus_publish(adapter->bus, &message);
}

static bool start(void *state, struct analysis *analysis, struct check *checks G_GNUC_UNUSED,
                  GError **error G_GNUC_UNUSED)
{
    struct i2c_log *log = state;
    log->analysis = analysis;
    log->at = g_array_new(false, false, sizeof(uint64_t));
    if (analysis_capture(analysis)->level == CAPTURE_MESSAGES)
        analysis_subscribe(analysis, &block_event, on_block, log);
    return true;
}

static void release(void *state)
{
    struct i2c_log *log = state;
    g_clear_pointer(&log->at, g_array_unref);
}

const struct stage i2c_log_stage = {
    .phase = PHASE_DECODE,
    .state_size = sizeof(struct i2c_log),
    .start = start,
    .release = release,
};
