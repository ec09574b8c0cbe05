/* Chip files: what is refused and where, expressions, and register state. */
#include "analyzer/chips/expression.h"
#include "analyzer/chips/wording.h"
#include "formats/yaml_tree.h"
#include "tests/support/unit.h"

#include <string.h>

#define LINES_OF_HEAD 12
static const char head[] = "format: 1\n"
                           "name: demo\n"
                           "i2c: {addresses: [0x40]}\n"
                           "wholes: {SIZE: {unit: pixels}}\n"
                           "registers:\n"
                           "- {at: [0, 1], name: LOW, fields: [{bits: 7-0, of: SIZE, part: 7-0, reset: [1, 2]}]}\n"
                           "- {at: 2, name: MIX, fields: [{bits: [0, 1], of: SIZE, part: 8, reset: 0},\n"
                           "    {bits: [3-2, 5-4], name: 'M{n}', reset: 1, values: {0: off, 1-2: on}},\n"
                           "    {bits: 6, name: GO, self_clearing: true}, {bits: 7, name: WIPE, resets: true}]}\n"
                           "- {at: 3, name: STATUS, access: ro, fields: [{bits: 7-0, name: UNSEEN}]}\n"
                           "- {at: 4, name: OFFSET, fields: [{bits: 7-0, name: OFFSET, signed: true, reset: 0xFE}]}\n"
                           "- {at: 5, name: FLAGS, access: w1c, fields: [{bits: 7-0, name: FLAGS, reset: 0x0F}]}\n";

static struct chip *load(const char *rest, GError **error)
{
    g_autofree char *text = g_strconcat(head, rest, NULL);
    struct tree *tree = tree_parse("demo.yaml", text, strlen(text), NULL, error);
    return tree ? chip_from_tree(tree, error) : NULL;
}

static void assert_refused(const char *rest, const char *reason)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *place = g_strdup_printf("demo.yaml:%d: ", LINES_OF_HEAD + 1);
    assert_null(load(rest, &error));
    if (!g_str_has_prefix(error->message, place) || !strstr(error->message, reason))
        fail_msg("wanted %s%s, got %s", place, reason, error->message);
}

static void test_every_built_in_chip_loads(void **unused)
{
    (void)unused;
    g_autoptr(GArray) identities = chip_identities();
    assert_true(identities->len >= 4);
    for (size_t i = 0; i < identities->len; i++) {
        const struct chip_identity *identity = &g_array_index(identities, struct chip_identity, i);
        g_autoptr(GError) error = NULL;
        struct chip *chip = chip_load(identity->name, &error);
        assert_string_equal(error ? error->message : "", "");
        /* The head of the file alone must tell all of it. */
        assert_memory_equal(&chip->identity, identity, sizeof *identity);
        chip_free(chip);
    }
}

static void test_mistakes_are_refused_with_their_line(void **unused)
{
    (void)unused;
    static const char *const cases[][2] = {
        {"colour: red", "unknown key 'colour'"},
        {"name: again", "given twice"},
        {"include: nothing", "no built-in file"},
        {"- {at: 2, name: A, length: 1}", "also on line 7"},
        {"- {at: 256, name: A, length: 1}", "from 0 to 255"},
        {"- {at: 9, name: A}", "either 'fields' or a 'length'"},
        {"- {at: 9, name: A, fields: [{bits: 7-1, name: A}]}", "has bit 0"},
        {"- {at: 9, name: A, fields: [{bits: 7-0, name: A}, {bits: 3, name: B}]}", "two fields"},
        {"- {at: 9, name: A, fields: [{bits: 8-0, name: A}]}", "within 0-7"},
        {"- {at: 9, name: A, fields: [{bits: 7-0, name: GO}]}", "used twice"},
        {"- {at: 9, name: A, fields: [{bits: 7-0, name: A, reset: 256}]}", "from 0 to 255"},
        {"- {at: 9, name: A, fields: [{bits: 7-0, name: A, reset: [1, 2]}]}", "2 reset values for 1"},
        {"- {at: 9, name: A, fields: [{bits: 7-0, name: A, values: modes}]}", "no entry 'modes'"},
        {"- {at: 9, name: A, fields: [{bits: 7-0, of: OTHER, part: 7-0}]}", "no entry OTHER"},
        {"- {at: 9, name: A, access: r, length: 1}", "rw|ro|wo|w1c"},
        {"timing: {i2c.scl_rate: {max: 400 ns}}", "such as 400 kHz"},
        {"defines: {a: b, b: a}", "defined by itself"},
        {"defines: {a: SIZE}", "several copies"},
        {"defines: {a: 'SIZE[3]'}", "no copy 3"},
        {"defines: {a: 1 +}", "expected a name or a number"},
        {"defines: {a: 1 2}", "expected an operator"},
        {"defines: {a: sin(1)}", "no function"},
        {"relations: [{holds: 'M{n}', message: m}]", "'each'"},
        {"relations: [{holds: 1, message: '{NONE}'}]", "called NONE"},
        {"summary: [{says: '{=1}'}]", "name of a field"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_refused(cases[i][0], cases[i][1]);
}

static void test_what_multiplies_is_refused(void **unused)
{
    (void)unused;
    g_autoptr(GString) aliases = g_string_new("enums: {a0: &a0 [x, x]");
    g_autoptr(GString) defines = g_string_new("defines: {a0: 1");
    for (int i = 1; i < TREE_MAX_DEPTH - 4; i++) {
        g_string_append_printf(aliases, ", a%d: &a%d [*a%d, *a%d]", i, i, i - 1, i - 1);
        g_string_append_printf(defines, ", a%d: a%d + a%d", i, i - 1, i - 1);
    }
    assert_refused(g_string_append(aliases, "}")->str, "aliases multiply");
    assert_refused(g_string_append(defines, "}")->str, "steps");

    g_autofree char *brackets = g_strnfill(1000, '[');
    g_autofree char *parentheses = g_strnfill(1000, '(');
    g_autofree char *lists = g_strconcat("enums: ", brackets, NULL);
    g_autofree char *expression = g_strconcat("defines: {a: ", parentheses, "}", NULL);
    assert_refused(lists, "nested too deeply");
    assert_refused(expression, "nested too deeply");

    g_autofree char *long_text = g_strnfill(TREE_MAX_BYTES / 2, 'a');
    g_autofree char *copies = g_strdup_printf("- {at: [8, 9, 10], name: A, fields: [{bits: [0, 1, 2, 3, 4, 5, 6, 7], "
                                              "reserved: true, about: '{n}%s'}]}",
                                              long_text);
    assert_refused(copies, "with all its copies");

    g_autofree char *huge = g_strnfill(TREE_MAX_BYTES, '#');
    g_autoptr(GError) error = NULL;
    assert_null(load(huge, &error));
    assert_non_null(strstr(error->message, "larger than"));
}

static void test_expressions(void **unused)
{
    (void)unused;
    static const char *const cases[][2] = {
        {"{1 + 2 * 3 - 4 - 1} {7 / 2} {7 % 4} {-2 * -0x10}", "2 3.5 3 32"},
        {"{1 << 2 + 1} {6 & 3 ^ 1 | 8} {~0 & 0b11} {1 < 2 == 1} {!3}", "8 11 3 1 0"},
        {"{0 ? 1 : 0 ? 2 : 3} {1 || 0 && 0}", "3 1"},
        {"{abs(-2)} {min(1, 2)} {max(1, 2)} {round(2.5)} {floor(2.9)} {log10(100)} {pow(2, 3)}", "2 1 2 3 2 2 8"},
        {"{SIZE[1]} {SIZE[n]} {twice[n - 1]} {M{n}} {OFFSET} {#255}", "1 2 2 1 -2 0xFF"},
        {"{=M1}, {=SIZE[2]}", "on, 2 pixels"},
        {"{UNSEEN && 0} {UNSEEN || 1} {known(UNSEEN)} {known(M1)}", "0 1 0 0"},
        {"{UNSEEN + 1} {UNSEEN && 1} {1 / 0} {SIZE[n + 1]} {1 << 99}", "unknown unknown unknown unknown unknown"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *rest =
            g_strdup_printf("defines: {twice: '2 * SIZE[n]'}\nsummary: [{each: 2, says: '%s'}]", cases[i][0]);
        struct chip *chip = load(rest, NULL);
        assert_non_null(chip);
        g_autofree struct register_state *state = register_state_new(chip);
        g_autoptr(GString) text = g_string_new(NULL);
        phrase_append(text, chip->summary[0].message, state, 2, NULL);
        assert_string_equal(text->str, cases[i][1]);
        chip_free(chip);
    }
}

static void assert_field(const struct register_state *state, const char *name, int copy, const char *wanted)
{
    g_autoptr(GString) text = g_string_new(NULL);
    field_append_value(text, state, chip_field(state->chip, name, copy));
    field_append_origin(g_string_append(text, ", "), state, chip_field(state->chip, name, copy), 0);
    assert_string_equal(text->str, wanted);
}

static void test_state_follows_accesses(void **unused)
{
    (void)unused;
    static const struct register_access accesses[] = {
        {2, 0x42, false, 10, NULL}, {5, 0x03, false, 20, NULL}, {2, 0x06, true, 30, NULL}, {2, 0x80, false, 40, NULL}};
    struct chip *chip = load("", NULL);
    g_autofree struct register_state *state = register_state_new(chip);
    assert_field(state, "UNSEEN", 0, "UNSEEN = unknown, never seen (register 0x03)");
    for (size_t i = 0; i < 3; i++)
        register_state_apply(state, &accesses[i]);
    assert_field(state, "SIZE", 2, "SIZE[2] = 258 pixels, written to register 0x02 at sample 10");
    assert_field(state, "GO", 0, "GO = 0, written to register 0x02 at sample 10");
    assert_field(state, "M{n}", 1, "M1 = 1 (on), read from register 0x02 at sample 30");
    assert_field(state, "FLAGS", 0, "FLAGS = 12, assumed from reset (register 0x05)");

    const uint64_t version = state->version;
    register_state_apply(state, &accesses[2]);
    assert_int_equal(state->version, version);

    g_autofree struct register_state *wanted = register_state_copy(state);
    g_autoptr(GString) writes = g_string_new(NULL);
    register_state_set(wanted, chip_field(chip, "SIZE", 1), 256, NULL);
    state_append_writes(writes, state, wanted);
    assert_string_equal(writes->str, "0x00 to register 0x00 and 0x07 to register 0x02");

    register_state_apply(state, &accesses[3]);
    assert_field(state, "SIZE", 2, "SIZE[2] = 2 pixels, assumed from reset (register 0x02)");
    chip_free(chip);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_every_built_in_chip_loads),  cmocka_unit_test(test_mistakes_are_refused_with_their_line),
        cmocka_unit_test(test_what_multiplies_is_refused), cmocka_unit_test(test_expressions),
        cmocka_unit_test(test_state_follows_accesses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
