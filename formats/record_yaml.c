/* A tool of the build: turns YAML on standard input into a recording (yaml_recording.h) on standard output. */
#include "formats/yaml_recording.h"

#include <stdio.h>
#include <stdlib.h>

static void put_text(const yaml_char_t *text)
{
    fputs(text ? (const char *)text : "", stdout);
    putchar('\0');
}

static void put_event(yaml_event_t *event)
{
    const int line = event->start_mark.line < RECORDED_MAX_LINE ? (int)event->start_mark.line : RECORDED_MAX_LINE;
    putchar((int)event->type);
    putchar(line & UCHAR_MAX);
    putchar(line >> CHAR_BIT);
    put_text(yaml_anchor_of(event) ? *yaml_anchor_of(event) : NULL);
    put_text(event->type == YAML_SCALAR_EVENT ? event->data.scalar.value : NULL);
}

int main(void)
{
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser))
        return EXIT_FAILURE;
    yaml_parser_set_input_file(&parser, stdin);
    bool ended = false;
    for (yaml_event_t event; !ended && yaml_parser_parse(&parser, &event); yaml_event_delete(&event)) {
        put_event(&event);
        ended = event.type == YAML_STREAM_END_EVENT;
    }
    if (!ended)
        fprintf(stderr, "line %zu: %s\n", parser.problem_mark.line + 1,
                parser.problem ? parser.problem : "out of memory");
    yaml_parser_delete(&parser);
    return ended && fflush(stdout) == 0 && !ferror(stdout) ? EXIT_SUCCESS : EXIT_FAILURE;
}
