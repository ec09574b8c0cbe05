/* Splits a script into tokens. The buses judge their order. */
#include "captures/script.h"

#include <limits.h>
#include <string.h>

/* More than rounding can move the start of a message, and less than one lasts. */
#define SLACK 1e-9

enum {
    MAX_ADDRESS_DIGITS = 3,
    MAX_REPEATS = 100000000,
};

/* Returns the number of digits, or 0 if there are too many. */
static unsigned take_hex(const char **text, unsigned most_digits, unsigned *value)
{
    unsigned digits = 0;

    for (*value = 0; g_ascii_isxdigit(**text); ++*text, digits++)
        *value = *value << 4 | (unsigned)g_ascii_xdigit_value(**text);
    return digits <= most_digits ? digits : 0;
}

static bool take(const char **text, char mark)
{
    bool found = **text == mark;

    *text += found;
    return found;
}

static bool parse_token(const char *text, struct synth_token *token)
{
    *token = (struct synth_token){.kind = SYNTH_BYTE, .bits = CHAR_BIT};
    if (strchr("wr+~^,;", *text))
        token->kind = (enum synth_token_kind)text++[0];
    if (token->kind == SYNTH_RESTART || token->kind == SYNTH_STOP)
        return true;
    if (token->kind == SYNTH_IDLE || token->kind == SYNTH_STRETCH || token->kind == SYNTH_GLITCH)
        return synth_parse_real(text, &token->seconds) && token->seconds > 0 && token->seconds <= SYNTH_MAX_SECONDS;

    token->digits = take_hex(&text, token->kind == SYNTH_BYTE ? 2 : MAX_ADDRESS_DIGITS, &token->value);
    if (take(&text, '=') && !take_hex(&text, 2, &token->answer))
        return false;
    if (take(&text, '/') && (!take_hex(&text, 1, &token->bits) || token->bits > CHAR_BIT))
        return false;
    token->contrary = take(&text, '!');
    return token->digits && !*text;
}

static bool ends_in_stop(const GArray *tokens)
{
    return tokens->len && g_array_index(tokens, struct synth_token, tokens->len - 1).kind == SYNTH_STOP;
}

GArray *synth_script_parse(struct synth_keys *keys, const char *fallback)
{
    GArray *tokens = g_array_new(FALSE, FALSE, sizeof(struct synth_token));
    const char *text = synth_key_text(keys, "script", fallback);
    struct synth_token token;

    while (*(text += strspn(text, " \t\n"))) {
        size_t length = MAX(strcspn(text, " \t\n,;"), 1);
        g_autofree char *word = g_strndup(text, length);

        if (parse_token(word, &token))
            g_array_append_val(tokens, token);
        else
            synth_keys_refuse(keys, "cannot read '%s' in the script", word);
        text += length;
    }
    if (!ends_in_stop(tokens)) {
        token = (struct synth_token){.kind = SYNTH_STOP};
        g_array_append_val(tokens, token);
    }
    return tokens;
}

struct synth_fault *synth_script_fault(struct synth_bus *bus, const struct synth_rehearsal *rehearsal, const char *name)
{
    const GArray *starts = rehearsal->starts;
    unsigned messages = (unsigned)MIN((uint64_t)starts->len * rehearsal->repeats, UINT_MAX);
    struct synth_fault *fault = messages ? synth_bus_fault(bus, 0, name, 0) : NULL;

    if (!fault || synth_key_given(fault->keys, "at"))
        return fault;
    unsigned message = synth_key_number(fault->keys, "message", messages / 2, 0, messages - 1);
    unsigned passes = message / starts->len;

    fault->due = passes * rehearsal->seconds + g_array_index(starts, double, message % starts->len) - SLACK;
    return fault;
}

unsigned synth_script_repeats(struct synth_keys *keys)
{
    return synth_key_number(keys, "repeat", 1, 1, MAX_REPEATS);
}
