#include "tests/fuzz/shapes.h"

#include "decoders/anc/packet.h"
#include "formats/pcap_link.h"
#include "formats/zip_writer.h"

#include <stdio.h>
#include <string.h>

enum {
    MAX_SAMPLES = 1 << 16,
    MAX_WORDS = 600000, /* over a field of SD */
    FEW_WORDS = 48000,
    LONG_RUN = 0xF0, /* from here on, a run's length is a power of two */
};

/* The first byte of a message. */
enum {
    MESSAGE_LENGTH = 0x1F,
    MESSAGE_READ = 0x20,
    MESSAGE_CHIP_SHIFT = 6,
};

/* The flags and tokens of words. */
enum {
    WORDS_8_BITS = 1,
    WORDS_IN_PAIRS = 2, /* chroma and luma side by side */
    WORDS_MENDED = 4,   /* ancillary packets get the right parity and checksums */
    WORDS_CLOCKED = 8,  /* sampled, with a clock on the top wire */
    WORDS_MANY = 0xF0,  /* all of these bits: up to MAX_WORDS, which is slow, in place of FEW_WORDS */

    TOKEN_COPY = 0x8000, /* of the words NEAR_DISTANCE back */
    TOKEN_FAR = 0x4000,  /* with it: FAR_UNIT times as many, from as far back as the next token says */
    TOKEN_COUNT = 0x3FFF,
    NEAR_DISTANCE = 8,
    FAR_UNIT = 64,
};

enum {
    FIRST_SD_AUDIO_DID = 0xF8,
    CDP_DID = 0x61,
    OP47_DID = 0x43,
};

static size_t left(struct body body)
{
    return (size_t)(body.end - body.at);
}

static unsigned take(struct body *body)
{
    return left(*body) ? *body->at++ : 0;
}

static unsigned take_token(struct body *body)
{
    const unsigned low = take(body);
    return low | take(body) << 8;
}

static void write_file(const char *path, const void *data, size_t size)
{
    FILE *file = fopen(path, "wbe");
    if (!file || (size && fwrite(data, size, 1, file) != 1) || fclose(file) != 0)
        g_error("cannot write %s", path);
}

const char *shape_verbatim(struct body body, const char *path)
{
    write_file(path, body.at, left(body));
    return NULL;
}

/* Takes the bytes before a separator, and drops that. */
static struct body take_until(struct body *body, char separator)
{
    const uint8_t *found = memchr(body->at, separator, left(*body));
    const struct body part = {body->at, found ? found : body->end};
    body->at = found ? found + 1 : body->end;
    return part;
}

const char *shape_members(struct body body, const char *path)
{
    g_autoptr(GError) error = NULL;
    struct zip_writer *zip = zip_writer_open(path, 1, &error);
    while (!error && left(body)) {
        struct body member = take_until(&body, '\f');
        const struct body title = take_until(&member, '\n');
        g_autofree char *name = g_strndup((const char *)title.at, MIN(left(title), UINT8_MAX));
        zip_writer_add(zip, name, member.at, left(member), &error);
    }
    if (error || !zip_writer_commit(zip, &error))
        g_error("%s", error->message);
    return NULL;
}

const char *shape_wires(struct body body, const char *path)
{
    g_autofree uint8_t *samples = g_malloc(MAX_SAMPLES);
    size_t count = 0;
    while (left(body)) {
        const int levels = (int)take(&body);
        const unsigned code = take(&body);
        const size_t wanted = code < LONG_RUN ? code + 1 : (size_t)1 << (code - LONG_RUN);
        const size_t run = MIN(wanted, MAX_SAMPLES - count);
        memset(samples + count, levels, run);
        count += run;
    }
    write_file(path, samples, count);
    return "binary:numchannels=8:samplerate=4m";
}

const char *shape_messages(struct body body, const char *path)
{
    static const uint8_t addresses[] = {0x28, 0x29, 0x44, 0x68};
    static const uint32_t file_header[] = {0xA1B2C3D4, 0x00040002, 0, 0, UINT16_MAX, LINK_TYPE_I2C_LINUX};
    g_autoptr(GByteArray) file = g_byte_array_new();
    g_byte_array_append(file, (const uint8_t *)file_header, sizeof file_header);
    for (uint32_t milliseconds = 0; left(body); milliseconds++) {
        const unsigned first = take(&body);
        const guint length = (guint)MIN(first & MESSAGE_LENGTH, left(body));
        const uint8_t read = first & MESSAGE_READ ? I2C_FLAG_READ : 0;
        const uint8_t start[] = {0, 0, 0, 0, read, (uint8_t)(addresses[first >> MESSAGE_CHIP_SHIFT] << 1 | read)};
        const uint32_t size = (uint32_t)sizeof start + length;
        const uint32_t record[] = {milliseconds / 1000, milliseconds % 1000 * 1000, size, size};
        g_byte_array_append(file, (const uint8_t *)record, sizeof record);
        g_byte_array_append(file, start, sizeof start);
        g_byte_array_append(file, body.at, length);
        body.at += length;
    }
    write_file(path, file->data, file->len);
    return NULL;
}

/* These loops are not under test, and run far quicker without the fuzzer's counters and the sanitizers' checks. */
#ifdef __clang__
#define UNWATCHED __attribute__((no_sanitize("coverage", "address", "undefined")))
#else
#define UNWATCHED
#endif

UNWATCHED static size_t expand_words(struct body body, uint16_t *words, size_t limit)
{
    size_t count = 0;
    while (left(body) && count < limit) {
        const unsigned token = take_token(&body);
        if (!(token & TOKEN_COPY)) {
            words[count++] = token & ANC_ALL_ONES;
            continue;
        }
        const size_t distance = token & TOKEN_FAR ? take_token(&body) : NEAR_DISTANCE;
        size_t copies = (size_t)(token & TOKEN_COUNT) * (token & TOKEN_FAR ? FAR_UNIT : 1);
        for (; copies && distance && distance <= count && count < limit; copies--, count++)
            words[count] = words[count - distance];
    }
    return count;
}

static void mend_packet(uint16_t *words, size_t room, size_t stride)
{
    const uint8_t did = (uint8_t)words[ANC_DID_AT * stride];
    const size_t end = ANC_USER_AT + (size_t)(uint8_t)words[ANC_COUNT_AT * stride];
    if (end * stride >= room)
        return;
    uint16_t packet[ANC_MAX_WORDS] = {0};
    uint8_t sum = 0;
    for (size_t i = ANC_DID_AT; i < end; i++) {
        const bool user = i >= ANC_USER_AT;
        const bool is_sum = user && i == end - 1 && (did == CDP_DID || did == OP47_DID);
        const uint16_t word = is_sum ? (uint8_t)-sum : words[i * stride];
        sum = (uint8_t)(user ? sum + word : 0);
        packet[i] = user && did >= FIRST_SD_AUDIO_DID ? anc_nine_bit_word(word) : anc_parity_word((uint8_t)word);
        words[i * stride] = packet[i];
    }
    words[end * stride] = anc_checksum(packet, end - ANC_USER_AT);
}

UNWATCHED static void mend_packets(uint16_t *words, size_t count)
{
    for (size_t stride = 1; stride <= 2; stride++) {
        for (size_t i = 0; i + ANC_USER_AT * stride < count; i++) {
            if (words[i] == 0 && words[i + stride] == ANC_ALL_ONES && words[i + 2 * stride] == ANC_ALL_ONES)
                mend_packet(words + i, count - i, stride);
        }
    }
}

UNWATCHED static size_t put_on_wires(const uint16_t *words, size_t count, unsigned flags, uint32_t *samples)
{
    const unsigned bits = flags & WORDS_8_BITS ? 8 : 10;
    const size_t step = flags & WORDS_IN_PAIRS ? 2 : 1;
    size_t length = 0;
    for (size_t i = 0; i + step <= count; i += step) {
        uint32_t levels = 0;
        for (size_t half = 0; half < step; half++)
            levels = levels << bits | (uint32_t)words[i + half] >> (10 - bits);
        samples[length++] = GUINT32_TO_LE(levels);
        if (flags & WORDS_CLOCKED && length + 3 <= MAX_WORDS) {
            samples[length++] = GUINT32_TO_LE(levels | 1U << 31);
            samples[length++] = GUINT32_TO_LE(levels | 1U << 31);
        } else if (flags & WORDS_CLOCKED) {
            break;
        }
    }
    return length;
}

const char *shape_words(struct body body, const char *path)
{
    static uint16_t words[MAX_WORDS];
    static uint32_t samples[MAX_WORDS + 1];
    const unsigned flags = take(&body);
    const size_t count = expand_words(body, words, (flags & WORDS_MANY) == WORDS_MANY ? MAX_WORDS : FEW_WORDS);
    if (flags & WORDS_MENDED)
        mend_packets(words, count);
    write_file(path, samples, put_on_wires(words, count, flags, samples) * sizeof *samples);
    return flags & WORDS_CLOCKED ? "bin:bits=32:order=little:samplerate=81m" : "bin:bits=32:order=little:clock=27m";
}
