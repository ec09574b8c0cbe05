/* A board whose pins follow its registers is quiet, and any one mistake of its driver gives its rule. */
#include "tests/property/trial.h"
#include "tests/support/unit.h"

#include <string.h>

static const char *const chips[] = {"tw2815", "tw2867", "tw2965", "tw9906", "tw6874"};

static void add_key(struct trial *trial, GString *keys, const char *key, const char *choices)
{
    g_string_append_printf(keys, ":%s=%s", key, trial_pick(trial, choices));
}

/* `brief` keeps the rates low, for captures that must last a frame. */
static void pick_board(struct trial *trial, const char *chip, bool brief, const char *more)
{
    g_autoptr(GString) keys = g_string_new(chip);

    if (strcmp(chip, "tw6874") == 0) {
        add_key(trial, keys, "standard", brief ? "525i|625i" : "525i|625i|720p50|720p59.94|1080i50|1080p30");
        add_key(trial, keys, "control", "i2c|spi");
    } else {
        add_key(trial, keys, "standard", "525i|625i");
        if (strcmp(chip, "tw2965") == 0 && trial_chance(trial, 50))
            add_key(trial, keys, "width", "960|928");
        else
            add_key(trial, keys, strcmp(chip, "tw2965") == 0 ? "sampling=601:width" : "width", "720|720|704|640");
    }
    if (g_str_has_prefix(chip, "tw28") || strcmp(chip, "tw2965") == 0) {
        add_key(trial, keys, "streams", brief ? "2" : "1|2|4");
        add_key(trial, keys, "id", "sync|blanking|both");
    }
    if (strcmp(chip, "tw9906") != 0) {
        add_key(trial, keys, "rate", brief || strcmp(chip, "tw2815") == 0 ? "8k|16k" : "8k|16k|32k|44.1k|48k");
        add_key(trial, keys, "format", "i2s|dsp");
        add_key(trial, keys, "slots", "2|4|8|16");
    }
    trial_option(trial, "board", "%s%s", keys->str, more);
}

static void clean_round(struct trial *trial, unsigned number)
{
    pick_board(trial, chips[number % G_N_ELEMENTS(chips)], false, ":lines=40:line=100:picture=noise");
    trial_run(trial, NULL, NULL, NULL);
    trial_expect_quiet(trial);
    trial_bus(trial, "video");
}

static void register_round(struct trial *trial, unsigned number)
{
    static const char *const faults[] = {"reg-read-only",  "reg-reserved", "reg-unknown",  "reg-value",
                                         "reg-constraint", "reg-readback", "reg-device-id"};
    const char *chip = chips[number % G_N_ELEMENTS(chips)];

    trial->chip = g_strdup(chip);
    pick_board(trial, chip, true, ":lines=10");
    trial_option(trial, "fault", "%s", faults[number % G_N_ELEMENTS(faults)]);
    trial_run(trial, NULL, NULL, NULL);
    trial_expect_fault(trial, 0, 1);
}

static void mismatch_round(struct trial *trial, unsigned number)
{
    static const char audio_chips[] = "tw2815|tw2867|tw2965|tw6874";
    static const struct {
        const char *fault;
        const char *chips;
    } faults[] = {
        {"config-mux", "tw2815|tw2867|tw2965"},
        {"config-width", "tw2815|tw2867|tw2965|tw9906"},
        {"config-channel-id", "tw2815|tw2867|tw2965"},
        {"config-output", "tw2815|tw2867|tw2965|tw9906|tw6874"},
        {"config-bus-width", "tw9906"},
        {"config-rate", audio_chips},
        {"config-format", audio_chips},
        {"config-frame", audio_chips},
    };
    unsigned kind = number % G_N_ELEMENTS(faults);

    pick_board(trial, trial_pick(trial, faults[kind].chips), true, "");
    trial_option(trial, "fault", "%s", faults[kind].fault);
    trial_run(trial, NULL, NULL, NULL);
    trial_expect_fault(trial, 0, 1);
}

static void a_good_board_is_quiet(void **state)
{
    (void)state;
    trial_repeat("clean boards", 20, clean_round);
}

static void a_bad_access_gives_its_rule(void **state)
{
    (void)state;
    trial_repeat("register faults", 35, register_round);
}

static void a_mismatch_gives_its_rule(void **state)
{
    (void)state;
    trial_repeat("mismatches", 8, mismatch_round);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_good_board_is_quiet),
        cmocka_unit_test(a_bad_access_gives_its_rule),
        cmocka_unit_test(a_mismatch_gives_its_rule),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
