/*
 * stopwatch SECONDS COMMAND...: runs a command again and again for about that long, without its output. Prints the
 * shortest time in seconds, the peak memory in MB and the exit status.
 */
#include <fcntl.h>
#include <glib.h>
#include <spawn.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static const double megabytes_a_kibibyte = 1024 / 1e6;

static bool run(char **command, int *status)
{
    posix_spawn_file_actions_t actions;
    pid_t child = 0;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    const bool started = posix_spawnp(&child, command[0], &actions, NULL, command, environ) == 0;
    posix_spawn_file_actions_destroy(&actions);
    return started && waitpid(child, status, 0) == child && WIFEXITED(*status);
}

int main(int argc, char **argv)
{
    if (argc < 3) {
        fputs("usage: stopwatch SECONDS COMMAND...\n", stderr);
        return EXIT_FAILURE;
    }
    const double patience = g_ascii_strtod(argv[1], NULL);
    g_autoptr(GTimer) timer = g_timer_new();
    double best = G_MAXDOUBLE;
    int status = 0;
    do {
        const double start = g_timer_elapsed(timer, NULL);
        if (!run(argv + 2, &status)) {
            fprintf(stderr, "stopwatch: %s did not start, or crashed\n", argv[2]);
            return EXIT_FAILURE;
        }
        const double took = g_timer_elapsed(timer, NULL) - start;
        best = MIN(best, took);
    } while (g_timer_elapsed(timer, NULL) < patience);

    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    printf("%.6f %.1f %d\n", best, (double)usage.ru_maxrss * megabytes_a_kibibyte, WEXITSTATUS(status));
    return EXIT_SUCCESS;
}
