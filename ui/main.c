/* Picks the command, and turns its result into the exit status. */
#include "ui/command.h"

#include "decoders/kernels/cpu.h"
#include "formats/output.h"
#include "ui/heap.h"
#include "ui/signals.h"

#include <locale.h>
#include <stdio.h>
#include <string.h>

static void print_help(FILE *file)
{
    fputs("Usage: vdscope CAPTURE...            check captures (the same as `vdscope check`)\n"
          "       vdscope COMMAND [OPTION...]\n\n"
          "Decodes and checks the video, audio and control buses of Techwell video decoders.\n\nCommands:\n",
          file);
    for (const struct command *const *command = commands; *command; command++)
        fprintf(file, "  %-8s %s\n", (*command)->name, (*command)->about);
    fputs("\nExamples:\n"
          "  vdscope board.sr                     find the buses, check them, say what is wrong\n"
          "  vdscope view board.sr                look at it in the terminal\n"
          "  vdscope decode --only reg board.sr   list the register accesses by name\n\n"
          "Exit status of check: 0 pass, 1 errors found, 2 bad usage or input, 3 nothing could be decoded.\n"
          "`vdscope COMMAND --help` lists a command's options.\n",
          file);
}

static const struct command *find_command(const char *name)
{
    for (const struct command *const *command = commands; *command; command++)
        if (strcmp((*command)->name, name) == 0)
            return *command;
    return NULL;
}

/* A bare word that is no file is far more likely a mistyped command than a missing capture. */
static bool is_mistyped_command(const char *word)
{
    return *word && !word[strspn(word, "abcdefghijklmnopqrstuvwxyz")] && !g_file_test(word, G_FILE_TEST_EXISTS);
}

static enum exit_status run(char **argv, GError **error)
{
    const char *word = argv[1];
    if (strcmp(word, "help") == 0 && argv[2] && find_command(argv[2])) {
        char help[] = "--help";
        return find_command(argv[2])->run((char *[]){argv[2], help, NULL}, error);
    }
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0) {
        print_help(stdout);
        return EXIT_PASS;
    }
    if (strcmp(word, "--version") == 0 || strcmp(word, "-V") == 0) {
        printf("vdscope %s (%s kernels)\n", PACKAGE_VERSION, cpu_name(cpu_flags()));
        return EXIT_PASS;
    }
    if (find_command(word))
        return find_command(word)->run(argv + 1, error);
    if (!is_mistyped_command(word))
        return find_command("check")->run(argv, error);
    fail(error, "'%s' is neither a command nor a file; see vdscope --help", word);
    return EXIT_TROUBLE;
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        print_help(stderr);
        return EXIT_TROUBLE;
    }
    heap_prepare();
    /* The character set only: numbers and messages must not change with the locale. */
    (void)setlocale(LC_CTYPE, "");
    signals_install();

    g_autoptr(GError) error = NULL;
    const enum exit_status status = run(argv, &error);
    if (!error && output_commit(output_open(NULL, NULL), &error))
        return (int)status;
    complain("%s", error->message);
    return EXIT_TROUBLE;
}
