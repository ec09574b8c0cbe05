/* VBI services in a video channel: as the TW9906's sliced packets, or as raw samples. */
#include "captures/payload.h"
#include "captures/vbi_data.h"

#include <libzvbi.h>
#include <string.h>

enum form {
    FORM_LAYOUT_0,
    FORM_LAYOUT_1,
    FORM_RAW,
    FORM_SWAPPED,
    FORM_LUMA,
};

enum {
    FAULT_PARITY,
    FAULT_CHECKSUM,
    FAULT_COUNT,
    FAULT_FILL,
    FAULT_FLAG,
    FAULT_CONTENT,
    FAULTS
};

static const struct synth_fault_kind faults[] = {
    [FAULT_PARITY] = {"vbi-parity", "anc.parity", "a sliced VBI packet's SDID has wrong parity bits"},
    [FAULT_CHECKSUM] = {"vbi-checksum", "anc.checksum", "a sliced VBI packet has a wrong checksum"},
    [FAULT_COUNT] = {"vbi-count", "vbi.count", "a sliced VBI packet counts bytes in DC, not units of four"},
    [FAULT_FILL] = {"vbi-fill", "vbi.fill", "a sliced VBI packet has a stray fill byte"},
    [FAULT_FLAG] = {"vbi-flag", "vbi.error_flag", "the slicer flags an error in a line"},
    [FAULT_CONTENT] = {"vbi-content", "vbi.content",
                       "two bits of a sliced line's first byte, or one of a pair, are wrong"},
    [FAULTS] = {0},
};

enum {
    MAX_ENTRIES = 64,
    MAX_PACKET_BYTES = 56,
    MAX_LINE_WORDS = 2048,
    LAST_LINE_NUMBER = 511,
    CODE_WORDS = 4,
    DID_AT = 3,
    DATA_AT = 8,
    DEFAULT_DID = 0x11,
    DEFAULT_SDID = 0x22,
    SIX_BITS = 0x3F,
    SEVEN_BITS = 0x7F,
    RUN_IN = 0x55,
    FILL_BYTE = 0xA0,
    NO_ERROR = 0x80,
    HAS_ERROR = 0x41,
    LAST_VBI_LINE = 23,
    ACTIVE_OFFSET = 244, /* words from the sync pulse to the first active one, or a little less */
    BLANK_LEVEL = 60,
    WHITE_LEVEL = 200,
    BLACK_LUMA = 16,
    WHITE_LUMA = 235
};

struct entry {
    const struct synth_vbi_service *service;
    unsigned line;
};

struct vbi {
    const struct synth_raster *raster;
    enum form form;
    char *text;
    unsigned did;
    unsigned sdid;
    struct entry entries[MAX_ENTRIES];
    size_t count;
    GHashTable *turns; /* service to how many of its lines were made */
    struct synth_fault *faults[FAULTS];
};

static void add_entry(struct vbi *vbi, const char *item, struct synth_keys *keys)
{
    const size_t length = strcspn(item, "@");
    const struct synth_vbi_service *service = synth_vbi_services;
    while (service->name && (service->lines != vbi->raster->lines || strlen(service->name) != length ||
                             strncmp(service->name, item, length) != 0))
        service++;
    guint64 line = service->line;
    if (!service->name)
        synth_keys_refuse(keys, "vbi: a raster of %u lines has no service '%s'", vbi->raster->lines, item);
    else if (item[length] && !g_ascii_string_to_unsigned(item + length + 1, 10, 1, LAST_LINE_NUMBER, &line, NULL))
        synth_keys_refuse(keys, "vbi: '%s' needs a line from 1 to %d after the @", item, LAST_LINE_NUMBER);
    else if (vbi->form >= FORM_RAW && !service->sliced_id)
        synth_keys_refuse(keys, "vbi: %s cannot be made as raw samples", service->name);
    else if (vbi->count == MAX_ENTRIES)
        synth_keys_refuse(keys, "vbi: more than %d lines", MAX_ENTRIES);
    else
        vbi->entries[vbi->count++] = (struct entry){service, (unsigned)line};
}

static void *open_vbi(struct synth_channel *channel, struct synth_keys *keys)
{
    const char *list = synth_key_text(keys, "vbi", NULL);
    if (!list)
        return NULL;
    struct vbi *vbi = g_new0(struct vbi, 1);
    vbi->raster = synth_channel_raster(channel);
    vbi->form = synth_key_choice(keys, "vbi-form", "0|1|raw|swapped|luma", FORM_LAYOUT_1);
    vbi->text = g_strdup(synth_key_text(keys, "vbi-text", "HELLO"));
    vbi->did = synth_key_number(keys, "vbi-did", DEFAULT_DID, 0, SIX_BITS / 2);
    vbi->sdid = synth_key_number(keys, "vbi-sdid", DEFAULT_SDID, 0, SIX_BITS);
    vbi->turns = g_hash_table_new(NULL, NULL);
    g_auto(GStrv) items = g_strsplit(list, "+", -1);
    for (char **item = items; *item; item++)
        add_entry(vbi, *item, keys);
    for (size_t i = 0; i < FAULTS && vbi->form < FORM_RAW; i++)
        vbi->faults[i] = synth_channel_fault(channel, faults[i].name);
    return vbi;
}

static uint8_t with_even_parity(unsigned value)
{
    return (uint8_t)(value | (__builtin_parity(value) ? SIX_BITS + 1 : SEVEN_BITS + 1));
}

static uint8_t with_odd_parity(unsigned value)
{
    return (uint8_t)(__builtin_parity(value) ? value : value | (SEVEN_BITS + 1));
}

struct packet {
    uint8_t bytes[MAX_PACKET_BYTES];
    size_t count;
    size_t valid; /* user bytes before the fill */
};

static void put_body(const struct vbi *vbi, struct packet *packet, const struct synth_vbi_service *service,
                     const struct synth_vbi_content *content, double time)
{
    for (const char *byte = service->framing; *byte; byte++)
        packet->bytes[packet->count++] = (uint8_t)*byte;
    memcpy(packet->bytes + packet->count, content->bytes, content->count);
    if (synth_fault_strikes(vbi->faults[FAULT_CONTENT], time))
        packet->bytes[packet->count] ^= content->count == 2 ? 1 : 3;
    packet->count += content->count;
    if (service->has_flag)
        packet->bytes[packet->count++] = synth_fault_strikes(vbi->faults[FAULT_FLAG], time) ? HAS_ERROR : NO_ERROR;
    packet->valid = packet->count - DATA_AT + 2;
    const size_t first_fill = packet->count;
    while (packet->count % 4 != 2)
        packet->bytes[packet->count++] = FILL_BYTE;
    if (packet->count > first_fill && synth_fault_strikes(vbi->faults[FAULT_FILL], time))
        packet->bytes[first_fill] ^= 1;
}

static void put_header(const struct vbi *vbi, struct packet *packet, const struct synth_vbi_service *service,
                       const struct synth_line *line)
{
    const unsigned user_bytes = (unsigned)packet->count - DATA_AT + 2;
    const unsigned count = synth_fault_strikes(vbi->faults[FAULT_COUNT], line->time) ? user_bytes : user_bytes / 4;
    const unsigned in_field = line->number - (line->f ? vbi->raster->lines / 2 + 1 : 0);
    const unsigned place_did = DEFAULT_DID + 4U * line->f + 2U * (in_field > LAST_VBI_LINE);
    const uint8_t headers[][DATA_AT - DID_AT] = {
        [FORM_LAYOUT_0] = {with_even_parity(place_did), with_even_parity(service->sdid), with_even_parity(count),
                           (uint8_t)line->number, (uint8_t)(line->number >> CHAR_BIT)},
        [FORM_LAYOUT_1] = {with_even_parity(vbi->did), with_even_parity(vbi->sdid), with_even_parity(count),
                           with_odd_parity((line->f ? SIX_BITS + 1 : 0) | line->number / 8),
                           with_odd_parity(line->number % 8 << 4 | service->data_type)},
    };
    memcpy(packet->bytes + DID_AT, headers[vbi->form], sizeof headers[0]);
    if (synth_fault_strikes(vbi->faults[FAULT_PARITY], line->time))
        packet->bytes[DID_AT + 1] ^= UINT8_MAX - SIX_BITS;
}

/* Returns the next free word. */
static size_t put_packet(const struct vbi *vbi, struct synth_line *line, size_t at,
                         const struct synth_vbi_service *service, const struct synth_vbi_content *content)
{
    struct packet packet = {.bytes = {0x00, UINT8_MAX, UINT8_MAX}, .count = DATA_AT};
    put_body(vbi, &packet, service, content, line->time);
    put_header(vbi, &packet, service, line);
    unsigned sum = synth_fault_strikes(vbi->faults[FAULT_CHECKSUM], line->time);
    for (size_t i = vbi->form == FORM_LAYOUT_1 ? DID_AT : DATA_AT; i < packet.count; i++)
        sum += packet.bytes[i];
    if (vbi->form == FORM_LAYOUT_1)
        sum = sum & (SIX_BITS + 1) ? sum & SEVEN_BITS : sum | (SEVEN_BITS + 1);
    packet.bytes[packet.count++] = (uint8_t)sum;
    packet.bytes[packet.count++] = vbi->form == FORM_LAYOUT_1 ? with_odd_parity((unsigned)packet.valid) : 0;
    /* A wide bus has a sync code in each half, and the packet with the luma. */
    const size_t lanes = line->hanc / CODE_WORDS;
    for (size_t i = 0; i < packet.count && at + lanes <= line->sav; i++, at += lanes)
        line->words[at + lanes - 1] = (uint16_t)(packet.bytes[i] << 2 | (i == 1 || i == 2 ? 3 : 0));
    return at;
}

struct levels {
    int blank;
    int white;
};

static bool draw_with_libzvbi(uint8_t *samples, size_t count, const struct synth_raster *raster, struct levels levels,
                              const struct synth_vbi_service *service, const struct synth_vbi_content *content)
{
    const vbi_sampling_par sampling = {.scanning = (int)raster->lines,
                                       .sampling_format = VBI_PIXFMT_YUV420,
                                       .sampling_rate = (int)raster->word_rate,
                                       .bytes_per_line = (int)count,
                                       .offset = ACTIVE_OFFSET,
                                       .start = {(int)(service->line % (raster->lines / 2 + 1))},
                                       .count = {1},
                                       .synchronous = TRUE};
    vbi_sliced sliced = {.id = service->sliced_id, .line = (unsigned)sampling.start[0]};
    for (size_t i = 0; i < content->count; i++)
        sliced.data[i] =
            service->sliced_id == VBI_SLICED_VPS ? (uint8_t)vbi_rev8(content->bytes[i]) : content->bytes[i];
    return vbi_raw_vbi_image(samples, count, &sampling, levels.blank, levels.white, FALSE, &sliced, 1);
}

/* libzvbi draws a flat line for teletext of 525 lines. */
static void draw_teletext_525(uint8_t *samples, size_t count, const struct synth_raster *raster, struct levels levels,
                              const struct synth_vbi_service *service, const struct synth_vbi_content *content)
{
    static const double bit_rate = 5727272;
    static const double height = 0.7;
    uint8_t bytes[MAX_LINE_WORDS / CHAR_BIT] = {0, RUN_IN, RUN_IN, (uint8_t)service->framing[0]};
    memcpy(bytes + 4, content->bytes, content->count);
    for (size_t i = 0; i < count; i++) {
        const double position = (double)i * bit_rate / raster->word_rate + 4;
        const size_t bit = (size_t)position;
        const double share = position - (double)bit;
        const double level = (1 - share) * (bytes[bit / CHAR_BIT] >> bit % CHAR_BIT & 1) +
                             share * (bytes[(bit + 1) / CHAR_BIT] >> (bit + 1) % CHAR_BIT & 1);
        samples[i] = (uint8_t)(levels.blank + level * height * (levels.white - levels.blank));
    }
}

static void put_samples(const struct vbi *vbi, struct synth_line *line, const struct synth_vbi_service *service,
                        const struct synth_vbi_content *content)
{
    const size_t count = MIN(line->count - line->active, MAX_LINE_WORDS) & ~(size_t)1;
    const bool luma = vbi->form == FORM_LUMA;
    const struct levels levels = {luma ? BLACK_LUMA : BLANK_LEVEL, luma ? WHITE_LUMA : WHITE_LEVEL};
    uint8_t samples[MAX_LINE_WORDS];
    if (service->sliced_id & (VBI_SLICED_TELETEXT_B_525 | VBI_SLICED_TELETEXT_C_525 | VBI_SLICED_TELETEXT_D_525))
        draw_teletext_525(samples, count, vbi->raster, levels, service, content);
    else if (!draw_with_libzvbi(samples, count, vbi->raster, levels, service, content))
        return;
    for (size_t i = 0; i < count; i++) {
        const unsigned sample = CLAMP(samples[i ^ (vbi->form == FORM_SWAPPED)], 1, UINT8_MAX - 1);
        line->words[line->active + i] = (uint16_t)(luma && i % 2 == 0 ? SYNTH_BLANK_CHROMA : sample << 2);
    }
}

static void fill(void *state, struct synth_line *line)
{
    struct vbi *vbi = state;
    size_t at = line->hanc;
    for (const struct entry *entry = vbi->entries; entry < vbi->entries + vbi->count; entry++) {
        if (entry->line != line->number || line->lost)
            continue;
        void *key = (void *)(uintptr_t)entry->service;
        const struct synth_vbi_request request = {vbi->text, GPOINTER_TO_SIZE(g_hash_table_lookup(vbi->turns, key)),
                                                  (unsigned)(synth_frame_rate(vbi->raster) + 0.5)};
        g_hash_table_insert(vbi->turns, key, GSIZE_TO_POINTER(request.turn + 1));
        struct synth_vbi_content content = {.count = entry->service->bytes};
        entry->service->make(&content, &request);
        if (vbi->form >= FORM_RAW)
            put_samples(vbi, line, entry->service, &content);
        else
            at = put_packet(vbi, line, at, entry->service, &content);
    }
}

static void close_vbi(void *state)
{
    struct vbi *vbi = state;
    g_hash_table_unref(vbi->turns);
    g_free(vbi->text);
    g_free(vbi);
}

const struct synth_payload synth_vbi_payload = {.faults = faults, .open = open_vbi, .fill = fill, .close = close_vbi};
