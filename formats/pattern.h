/* PCRE2 patterns, with limits that stop one that backtracks without end. One thread may use a pattern at a time. */
#pragma once

#include "formats/error.h"

struct pattern;

enum pattern_flags {
    PATTERN_EXACT_CASE = 0,
    PATTERN_ANY_CASE = 1,
};

/* For the user's patterns. */
struct pattern *pattern_new(const char *source, enum pattern_flags flags, GError **error);

/* For the program's own, which are known to compile. Ignores letter case. */
struct pattern *pattern_builtin(const char *source);

void pattern_free(struct pattern *pattern);

/* The text need not be valid UTF-8, and must outlive any pattern_group() on this match. */
bool pattern_match(struct pattern *pattern, const char *text, size_t length);

/* Fails if any match so far ran into a limit. Such a match counted as none, and so do all after it. */
bool pattern_check(const struct pattern *pattern, GError **error);

/* The number of a named group, or -1. */
int pattern_group_number(const struct pattern *pattern, const char *name);

/* A group of the last match; NULL if it took no part, or for group -1. */
const char *pattern_group(const struct pattern *pattern, int group, size_t *length);
