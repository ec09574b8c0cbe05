/* Turns I2C messages and SPI transfers into register accesses. */
#include "analyzer/chips/roster.h"

#include "analyzer/control/i2c_bus.h"
#include "analyzer/control/spi_bus.h"

/* The SPI command word of the TW6874. */
enum {
    SPI_WORD_BYTES = 2,
    SPI_READ = 0x8000,
    SPI_UNUSED = 0x6000,
    SPI_INCREMENT = 0x1000,
    SPI_INDEX = 0x0FFF
};

void endpoint_access(struct roster *roster, const struct endpoint *endpoint, struct reg_data *data, uint64_t sample,
                     uint64_t end)
{
    struct device *device = endpoint->device;
    const struct register_access *access = &data->access;
    if (!device_stands(device))
        return;
    data->device = device;
    data->reg = chip_register_at(device->chip, access->index);
    if (data->reg)
        data->before = device->state->cells[data->reg->number];
    register_state_apply(device->state, access);
    if (access->read)
        endpoint_verify(roster, endpoint, access);
    if (access->source) {
        if (device->initial)
            register_state_apply(device->initial, access);
        return;
    }
    device->reads += access->read;
    device->writes += !access->read;
    if (!access->read)
        device->last_write = access->sample;
    const struct event event = {
        &reg_event, analysis_bus(roster->analysis, endpoint->bus->index), NO_STREAM, sample, end, data};
    analysis_publish(roster->analysis, &event);
}

static void transfer_byte(struct roster *roster, struct endpoint *endpoint, struct reg_data *data, uint64_t end)
{
    const uint64_t sample = data->access.sample;
    if (roster->source) {
        data->access.sample = NO_SAMPLE;
        data->access.source = roster->source;
    }
    if (endpoint->device)
        endpoint_access(roster, endpoint, data, sample, end);
    else
        endpoint_remember(endpoint, &data->access);
}

static bool is_followed(const struct endpoint *endpoint)
{
    return endpoint && (endpoint->device || endpoint->candidates->len);
}

/* A transfer that the chip cannot take. If the chip was only guessed, the guess was wrong. */
static void malformed(struct roster *roster, const struct endpoint *endpoint, const struct event *event,
                      const char *reason)
{
    struct device *device = endpoint->device;
    if (!device || device->refuted)
        return;
    if (device->recognition == RECOGNISED_BY_ADDRESS) {
        device->refuted = true;
        return;
    }
    struct place place = endpoint_place(endpoint, roster->source ? NO_SAMPLE : event->sample);
    place.cause ^= (uint64_t)g_str_hash(reason) << REGISTER_BITS;
    finding_set_source(check_fail(&roster->checks[RULE_TRANSACTION], place, "%s: %s", device_name(device).text, reason),
                       "%s datasheet", device->chip->title);
}

static void well_formed(struct roster *roster, const struct endpoint *endpoint)
{
    if (endpoint->device)
        check_pass(&roster->checks[RULE_TRANSACTION]);
}

/*
 * A burst that starts at a port is meant for the memory behind it. So the index stays there, unless the setting that
 * makes it advance was really seen.
 */
static bool index_advances(const struct device *device, const struct reg_data *data, unsigned first_index)
{
    if (!device)
        return true;
    struct basis basis;
    basis.count = 0;
    basis.seen = false;
    const struct result result = expression_evaluate(device->chip->increments, device->state, 1, &basis);
    if (data->reg && data->reg->port && (!device->chip->increments || (!basis.seen && first_index == data->reg->index)))
        return false;
    return !result.known || result.value != 0;
}

static void transfer_bytes(struct roster *roster, struct endpoint *endpoint, const struct i2c_message *message,
                           size_t from, size_t to)
{
    const unsigned first_index = endpoint->index;
    for (size_t i = from; i < to; i++) {
        struct reg_data data = {.access = {endpoint->index, message->data[i], message->read, message->at[i], NULL},
                                .first = i == from && !message->continued,
                                .last = i + 1 == to && message->ending != I2C_END_MORE};
        transfer_byte(roster, endpoint, &data, i + 1 < message->length ? message->at[i + 1] : message->end);
        if (index_advances(endpoint->device, &data, first_index))
            endpoint->index = (endpoint->index + 1) & (endpoint->index_bytes > 1 ? UINT16_MAX : UINT8_MAX);
    }
}

static void on_i2c(void *context, const struct event *event)
{
    struct roster *roster = context;
    const struct i2c_message *message = event->data;
    if (!message->ack || message->ten_bit)
        return;
    roster->transfers++;
    struct endpoint *endpoint = roster_endpoint(roster, event->bus, message->address);
    const size_t taken = message->length - (!message->read && message->data_nack && message->length);
    if (!is_followed(endpoint) || taken == 0)
        return;
    size_t from = 0;
    if (!message->read && !message->continued) {
        from = endpoint->index_bytes;
        endpoint->has_index = taken >= from;
        if (!endpoint->has_index && (message->ending == I2C_END_CUT || message->data_nack))
            return;
        endpoint_guess(roster, endpoint, message->data, taken);
        if (!endpoint->has_index) {
            malformed(roster, endpoint, event, "a write ends after one byte, but the register index has two");
            return;
        }
        endpoint->index = index_of_bytes(message->data, endpoint->index_bytes);
        well_formed(roster, endpoint);
    }
    if (endpoint->has_index && is_followed(endpoint)) {
        transfer_bytes(roster, endpoint, message, from, taken);
        endpoint_recognise(roster, endpoint, event);
    }
}

/* A data word holds two registers, the higher one first. */
static void transfer_words(struct roster *roster, struct endpoint *endpoint, const struct spi_transfer *transfer,
                           unsigned command, size_t from, size_t to)
{
    const bool read = command & SPI_READ;
    const uint8_t *bytes = read ? transfer->miso : transfer->mosi;
    for (size_t i = from; bytes && i < to; i++) {
        const unsigned index = (command + (unsigned)((i - from) ^ 1)) & SPI_INDEX;
        struct reg_data data = {
            .access = {index, bytes[i], read, transfer->at[i], NULL}, .first = i == from, .last = i + 1 == to};
        transfer_byte(roster, endpoint, &data, i + 1 < transfer->length ? transfer->at[i + 1] : transfer->end);
    }
}

static void on_spi(void *context, const struct event *event)
{
    struct roster *roster = context;
    const struct spi_transfer *transfer = event->data;
    struct endpoint *endpoint = roster_endpoint(roster, event->bus, NO_ADDRESS);
    roster->transfers++;
    if (!is_followed(endpoint) || !transfer->mosi || transfer->continued)
        return;
    const size_t length = transfer->length - transfer->length % SPI_WORD_BYTES;
    size_t next = 0;
    while (next + SPI_WORD_BYTES < length) {
        const unsigned command = index_of_bytes(transfer->mosi + next, SPI_WORD_BYTES);
        if (command & SPI_UNUSED) {
            malformed(roster, endpoint, event, "bits 14 and 13 of an SPI command word are not 0");
            return;
        }
        const size_t from = next + SPI_WORD_BYTES;
        next = command & SPI_INCREMENT ? length : from + SPI_WORD_BYTES;
        transfer_words(roster, endpoint, transfer, command, from, next);
    }
    if (transfer->cut || (next == transfer->length && !transfer->stray_bits))
        well_formed(roster, endpoint);
    else
        malformed(roster, endpoint, event, "an SPI transfer is not a command word followed by whole 16-bit data words");
    endpoint_recognise(roster, endpoint, event);
}

/* The index may have moved unseen. */
static void on_gap(void *context, const struct event *event)
{
    (void)event;
    roster_forget_indexes(context);
}

void roster_forget_indexes(struct roster *roster)
{
    for (size_t i = 0; i < roster->endpoints->len; i++)
        ((struct endpoint *)roster->endpoints->pdata[i])->has_index = false;
}

void roster_listen(struct roster *roster, struct analysis *analysis)
{
    analysis_subscribe(analysis, &i2c_event, on_i2c, roster);
    analysis_subscribe(analysis, &spi_event, on_spi, roster);
    analysis_subscribe(analysis, &gap_event, on_gap, roster);
}
