/* Compiles the expressions, texts and defines of a chip file. */
#include "analyzer/chips/loader.h"
#include "analyzer/chips/syntax.h"

enum {
    MAX_NESTING = 100,
    MAX_COST = 5000 /* defines that call each other twice over would else take for ever */
};

struct parser {
    struct chip *chip;
    const struct tree_node *node;
    const char *next;
    GError **error;
};

/* Those that begin with another come before it. */
static const struct binary {
    const char *sign;
    int precedence;
    enum operation operation;
} binaries[] = {
    {"||", 1, OP_OR},          {"&&", 2, OP_AND},       {"|", 3, OP_BIT_OR},    {"^", 4, OP_BIT_XOR},
    {"&", 5, OP_BIT_AND},      {"==", 6, OP_EQUAL},     {"!=", 6, OP_UNEQUAL},  {"<<", 8, OP_SHIFT_LEFT},
    {">>", 8, OP_SHIFT_RIGHT}, {"<=", 7, OP_AT_MOST},   {">=", 7, OP_AT_LEAST}, {"<", 7, OP_LESS},
    {">", 7, OP_GREATER},      {"+", 9, OP_ADD},        {"-", 9, OP_SUBTRACT},  {"*", 10, OP_MULTIPLY},
    {"/", 10, OP_DIVIDE},      {"%", 10, OP_REMAINDER},
};

static const struct function {
    const char *name;
    size_t arguments;
    enum operation operation;
} functions[] = {
    {"known", 1, OP_KNOWN}, {"abs", 1, OP_ABS},     {"min", 2, OP_MIN},     {"max", 2, OP_MAX},
    {"round", 1, OP_ROUND}, {"floor", 1, OP_FLOOR}, {"log10", 1, OP_LOG10}, {"pow", 2, OP_POW},
};

static const struct expression *parse_choice(struct parser *parser);

static const struct expression *unexpected(const struct parser *parser, const char *wanted)
{
    if (*parser->next)
        tree_fail(parser->node, parser->error, "expected %s before '%s'", wanted, parser->next);
    else
        tree_fail(parser->node, parser->error, "expected %s at the end of '%s'", wanted, parser->node->text);
    return NULL;
}

static void skip_space(struct parser *parser)
{
    while (g_ascii_isspace(*parser->next))
        parser->next++;
}

static bool take(struct parser *parser, const char *sign)
{
    skip_space(parser);
    const size_t length = strlen(sign);
    if (strncmp(parser->next, sign, length) != 0)
        return false;
    parser->next += length;
    return true;
}

/* An expression and the sign that closes it. */
static const struct expression *parse_until(struct parser *parser, const char *sign)
{
    const struct expression *inner = parse_choice(parser);
    return !inner || take(parser, sign) ? inner : unexpected(parser, sign);
}

static const struct expression *make(struct parser *parser, struct expression model)
{
    model.cost = 1;
    for (size_t i = 0; i < MAX_OPERANDS && model.operands[i]; i++) {
        const bool has_own_n = model.operation == OP_DEFINE && i == 0 && model.operands[1];
        model.cost += model.operands[i]->cost;
        model.uses_n |= model.operands[i]->uses_n && !has_own_n;
    }
    if (model.cost > MAX_COST) {
        tree_fail(parser->node, parser->error, "with its defines, the expression has more than %d steps", MAX_COST);
        return NULL;
    }
    struct expression *expression = chip_alloc(parser->chip, 1, sizeof *expression);
    *expression = model;
    return chip_has_room(parser->chip, parser->node, parser->error) ? expression : NULL;
}

static const struct expression *parse_number(struct parser *parser)
{
    char *end = NULL;
    const bool binary = g_ascii_strncasecmp(parser->next, "0b", 2) == 0;
    const double number =
        binary ? (double)g_ascii_strtoull(parser->next + 2, &end, 2) : g_ascii_strtod(parser->next, &end);
    parser->next = end;
    return make(parser, (struct expression){.operation = OP_NUMBER, .number = number});
}

static const struct expression *parse_call(struct parser *parser, const char *name)
{
    for (const struct function *function = functions; function < functions + G_N_ELEMENTS(functions); function++) {
        if (strcmp(function->name, name) != 0)
            continue;
        struct expression call = {.operation = function->operation};
        for (size_t i = 0; i < function->arguments; i++) {
            call.operands[i] = parse_until(parser, i + 1 < function->arguments ? "," : ")");
            if (!call.operands[i])
                return NULL;
        }
        return make(parser, call);
    }
    tree_fail(parser->node, parser->error, "there is no function %s()", name);
    return NULL;
}

static const struct expression *make_numbered(struct parser *parser, const char *name)
{
    GHashTable *templates = parser->chip->store->templates;
    const struct chip_field **by_n = g_hash_table_lookup(templates, name);
    if (!by_n) {
        bool any = false;
        by_n = g_new(const struct chip_field *, MAX_COPY + 1);
        g_hash_table_insert(templates, g_strdup(name), by_n);
        for (int n = 0; n <= MAX_COPY; n++) {
            by_n[n] = chip_field(parser->chip, name, n);
            any |= by_n[n] != NULL;
        }
        if (!any) {
            tree_fail(parser->node, parser->error, "no field is called %s, for any n", name);
            return NULL;
        }
    }
    return make(parser, (struct expression){.operation = OP_NUMBERED, .uses_n = true, .by_n = by_n});
}

static bool compile_define(struct chip *chip, struct chip_define *define, const char *name, GError **error)
{
    if (define->expression)
        return true;
    if (define->compiling)
        return tree_fail(define->node, error, "%s is defined by itself", name);
    define->compiling = true;
    return chip_expression(chip, define->node, &define->expression, error);
}

static const struct expression *make_reference(struct parser *parser, const char *name, const struct expression *copy)
{
    const struct chip_store *store = parser->chip->store;
    struct chip_define *define = g_hash_table_lookup(store->defines, name);
    if (define)
        return compile_define(parser->chip, define, name, parser->error)
                   ? make(parser, (struct expression){.operation = OP_DEFINE, .operands = {define->expression, copy}})
                   : NULL;

    const GSList *copies = g_hash_table_lookup(store->fields, name);
    if (!copies)
        tree_fail(parser->node, parser->error, "no field, whole or define is called %s", name);
    else if (copies->next && !copy)
        tree_fail(parser->node, parser->error, "%s has several copies; say which, as in %s[1]", name, name);
    else if (copy && copy->operation == OP_NUMBER && !copy_among(copies, (int)MIN(copy->number, MAX_COPY + 1)))
        tree_fail(parser->node, parser->error, "%s has no copy %g", name, copy->number);
    else
        return make(parser, (struct expression){.operation = OP_FIELD, .operands = {copy}, .copies = copies});
    return NULL;
}

static const struct expression *parse_name(struct parser *parser)
{
    const char *start = parser->next;
    while (g_ascii_isalnum(*parser->next) || *parser->next == '_' || g_str_has_prefix(parser->next, "{n}"))
        parser->next += *parser->next == '{' ? strlen("{n}") : 1;
    if (parser->next == start)
        return unexpected(parser, "a name or a number");
    g_autofree char *name = g_strndup(start, (size_t)(parser->next - start));
    if (strcmp(name, "n") == 0 || strcmp(name, "{n}") == 0 || strcmp(name, "x") == 0)
        return make(parser, (struct expression){.operation = OP_VARIABLE, .uses_n = true});
    if (has_copy_number(name))
        return make_numbered(parser, name);
    if (take(parser, "("))
        return parse_call(parser, name);
    if (!take(parser, "["))
        return make_reference(parser, name, NULL);
    const struct expression *copy = parse_until(parser, "]");
    return copy ? make_reference(parser, name, copy) : NULL;
}

/* Runs a step of the parser that may recurse, within the limit on nesting. */
static const struct expression *descend(struct parser *parser, const struct expression *(*step)(struct parser *parser))
{
    struct chip_store *store = parser->chip->store;
    if (store->nesting == MAX_NESTING) {
        tree_fail(parser->node, parser->error, "the expression is nested too deeply");
        return NULL;
    }
    store->nesting++;
    const struct expression *result = step(parser);
    store->nesting--;
    return result;
}

static const struct expression *parse_unary(struct parser *parser)
{
    static const char signs[] = "!~-";
    static const enum operation operations[] = {OP_NOT, OP_COMPLEMENT, OP_NEGATE};
    if (take(parser, "("))
        return parse_until(parser, ")");
    const char *sign = *parser->next ? strchr(signs, *parser->next) : NULL;
    if (!sign)
        return g_ascii_isdigit(*parser->next) ? parse_number(parser) : parse_name(parser);
    parser->next++;
    const struct expression *operand = descend(parser, parse_unary);
    return operand ? make(parser, (struct expression){.operation = operations[sign - signs], .operands = {operand}})
                   : NULL;
}

static const struct binary *peek_binary(struct parser *parser)
{
    skip_space(parser);
    for (size_t i = 0; i < G_N_ELEMENTS(binaries); i++)
        if (binaries[i].sign[0] == *parser->next && g_str_has_prefix(parser->next, binaries[i].sign))
            return &binaries[i];
    return NULL;
}

static const struct expression *parse_binary(struct parser *parser, int above)
{
    const struct expression *left = parse_unary(parser);
    while (left) {
        const struct binary *binary = peek_binary(parser);
        if (!binary || binary->precedence <= above)
            break;
        parser->next += strlen(binary->sign);
        const struct expression *right = parse_binary(parser, binary->precedence);
        left =
            right ? make(parser, (struct expression){.operation = binary->operation, .operands = {left, right}}) : NULL;
    }
    return left;
}

static const struct expression *parse_conditional(struct parser *parser)
{
    const struct expression *condition = parse_binary(parser, 0);
    if (!condition || !take(parser, "?"))
        return condition;
    const struct expression *yes = parse_until(parser, ":");
    const struct expression *no = yes ? parse_choice(parser) : NULL;
    return no ? make(parser, (struct expression){.operation = OP_CHOOSE, .operands = {condition, yes, no}}) : NULL;
}

static const struct expression *parse_choice(struct parser *parser)
{
    return descend(parser, parse_conditional);
}

bool chip_expression(struct chip *chip, const struct tree_node *node, const struct expression **expression,
                     GError **error)
{
    if (!node || !tree_expect(node, TREE_SCALAR, error))
        return !node;
    struct parser parser = {chip, node, node->text, error};
    const struct expression *result = parse_choice(&parser);
    if (result && *parser.next)
        result = unexpected(&parser, "an operator");
    *expression = result;
    return result;
}

bool chip_phrase(struct chip *chip, const struct tree_node *node, const struct phrase **phrase, GError **error)
{
    if (!node || !tree_expect(node, TREE_SCALAR, error))
        return !node;
    struct parser parser = {chip, node, node->text, error};
    for (;;) {
        struct phrase *piece = chip_alloc(chip, 1, sizeof *piece);
        *phrase = piece;
        phrase = &piece->next;
        piece->text = parser.next;
        piece->length = strcspn(parser.next, "{");
        parser.next += piece->length;
        if (!take(&parser, "{"))
            return true;
        if (take(&parser, "="))
            piece->style = AS_MEANING;
        else if (take(&parser, "#"))
            piece->style = AS_HEX;
        piece->value = parse_until(&parser, "}");
        if (!piece->value)
            return false;
        if (piece->style == AS_MEANING && piece->value->operation != OP_FIELD && piece->value->operation != OP_NUMBERED)
            return tree_fail(node, error, "{=NAME} needs the name of a field or a whole");
    }
}

bool load_defines(struct chip *chip, const struct tree_node *root, GError **error)
{
    const struct tree_node *map = tree_get(root, "defines");
    if (!map || !tree_expect(map, TREE_MAP, error))
        return !map;
    struct chip_define *defines = chip_alloc(chip, map->count, sizeof *defines);
    for (size_t i = 0; i < map->count; i++) {
        const char *name = map->keys[i]->text;
        if (g_hash_table_contains(chip->store->fields, name))
            return tree_fail(map->keys[i], error, "%s is the name of a field already", name);
        defines[i].node = map->items[i];
        g_hash_table_insert(chip->store->defines, unconst(name), &defines[i]);
    }
    for (size_t i = 0; i < map->count; i++)
        if (!compile_define(chip, &defines[i], map->keys[i]->text, error))
            return false;
    return true;
}
