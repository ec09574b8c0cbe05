#include "formats/pattern.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <time.h>

enum {
    MATCH_LIMIT = 2000000, /* some milliseconds of backtracking */
    HEAP_LIMIT_KIB = 8192,
    STARTS_A_CALL = 256,
    MAX_SECONDS = 2, /* of processor time, for one text */
    NANOSECONDS = 1000 * 1000 * 1000,
    MESSAGE_SIZE = 256
};

struct pattern {
    char *source;
    pcre2_code *code;
    pcre2_match_data *match;
    pcre2_match_context *limits;
    const char *text; /* of the last match; NULL if there was none */
    int failure;      /* PCRE2's code for the limit that was hit, or 0 */
};

static bool fail_with_code(GError **error, const char *source, const char *what, int code)
{
    PCRE2_UCHAR message[MESSAGE_SIZE] = "";
    (void)pcre2_get_error_message(code, message, sizeof message); /* a message that is cut short still serves */
    return fail(error, "pattern '%s' %s: %s", source, what, (const char *)message);
}

static struct pattern *compile(const char *source, uint32_t options, GError **error)
{
    int code = 0;
    PCRE2_SIZE offset = 0;
    pcre2_code *compiled = pcre2_compile((PCRE2_SPTR)source, PCRE2_ZERO_TERMINATED, options | PCRE2_USE_OFFSET_LIMIT,
                                         &code, &offset, NULL);
    if (!compiled) {
        g_autofree char *what = g_strdup_printf("is wrong at character %zu", (size_t)offset);
        fail_with_code(error, source, what, code);
        return NULL;
    }
    /* A name of several groups has no number, and would pass for one that was left out. */
    uint32_t shared_names = 0;
    if (pcre2_pattern_info(compiled, PCRE2_INFO_JCHANGED, &shared_names) == 0 && shared_names) {
        fail(error, "pattern '%s': (?J) cannot be used; put the alternatives in (?|...)", source);
        pcre2_code_free(compiled);
        return NULL;
    }
    (void)pcre2_jit_compile(compiled, PCRE2_JIT_COMPLETE); /* without it, pcre2_match() interprets */

    struct pattern *pattern = g_new0(struct pattern, 1);
    pattern->source = g_strdup(source);
    pattern->code = compiled;
    pattern->match = pcre2_match_data_create_from_pattern(compiled, NULL);
    pattern->limits = pcre2_match_context_create(NULL);
    if (!pattern->match || !pattern->limits)
        g_error("out of memory");
    pcre2_set_match_limit(pattern->limits, MATCH_LIMIT);
    pcre2_set_heap_limit(pattern->limits, HEAP_LIMIT_KIB);
    return pattern;
}

struct pattern *pattern_new(const char *source, enum pattern_flags flags, GError **error)
{
    /* An ASCII pattern needs no UTF mode, and is faster without. */
    const uint32_t utf = g_str_is_ascii(source) ? PCRE2_NEVER_UTF : PCRE2_UTF | PCRE2_MATCH_INVALID_UTF;
    return compile(source, utf | PCRE2_NEVER_BACKSLASH_C | (flags == PATTERN_ANY_CASE ? PCRE2_CASELESS : 0), error);
}

struct pattern *pattern_builtin(const char *source)
{
    g_autoptr(GError) error = NULL;
    struct pattern *pattern = compile(source, PCRE2_CASELESS, &error);
    g_assert_no_error(error);
    return pattern;
}

void pattern_free(struct pattern *pattern)
{
    if (!pattern)
        return;
    pcre2_match_context_free(pattern->limits);
    pcre2_match_data_free(pattern->match);
    pcre2_code_free(pattern->code);
    g_free(pattern->source);
    g_free(pattern);
}

static double thread_seconds(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / NANOSECONDS;
}

/*
 * PCRE2 counts its limit afresh at each place where a match may start, so in a long text it bounds nothing. The places
 * are therefore tried a few at a time, against the clock.
 */
static int run(struct pattern *pattern, const char *text, size_t length, uint32_t options)
{
    const double deadline = length < STARTS_A_CALL ? 0 : thread_seconds() + MAX_SECONDS;
    for (size_t start = 0;; start += STARTS_A_CALL) {
        const bool last = length - start < STARTS_A_CALL;
        pcre2_set_offset_limit(pattern->limits, last ? PCRE2_UNSET : start + STARTS_A_CALL);
        const int result =
            pcre2_match(pattern->code, (PCRE2_SPTR)text, length, start, options, pattern->match, pattern->limits);
        if (result != PCRE2_ERROR_NOMATCH || last)
            return result;
        if (thread_seconds() > deadline)
            return PCRE2_ERROR_MATCHLIMIT;
    }
}

bool pattern_match(struct pattern *pattern, const char *text, size_t length)
{
    pattern->text = NULL;
    if (pattern->failure)
        return false;
    int result = run(pattern, text, length, 0);
    if (result == PCRE2_ERROR_JIT_STACKLIMIT) /* the interpreter has more room for a long line */
        result = run(pattern, text, length, PCRE2_NO_JIT);
    if (result >= 0)
        pattern->text = text;
    else if (result != PCRE2_ERROR_NOMATCH)
        pattern->failure = result;
    return result >= 0;
}

bool pattern_check(const struct pattern *pattern, GError **error)
{
    return !pattern->failure || fail_with_code(error, pattern->source, "backtracks too much", pattern->failure);
}

int pattern_group_number(const struct pattern *pattern, const char *name)
{
    const int number = pcre2_substring_number_from_name(pattern->code, (PCRE2_SPTR)name);
    return number < 0 ? -1 : number;
}

const char *pattern_group(const struct pattern *pattern, int group, size_t *length)
{
    *length = 0;
    if (!pattern->text || group < 0 || (uint32_t)group >= pcre2_get_ovector_count(pattern->match))
        return NULL;
    const PCRE2_SIZE *span = pcre2_get_ovector_pointer(pattern->match) + 2 * (size_t)group;
    if (span[0] == PCRE2_UNSET || span[1] < span[0])
        return NULL;
    *length = span[1] - span[0];
    return pattern->text + span[0];
}
