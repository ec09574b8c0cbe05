/* Evaluates expressions and texts. Inside, an unknown value is NAN. */
#include "analyzer/chips/expression.h"

#include "analyzer/chips/loader.h"
#include "analyzer/chips/syntax.h"
#include "analyzer/chips/wording.h"

#include <inttypes.h>
#include <math.h>

enum {
    EXACT_BITS = 53 /* of a double */
};

struct scope {
    const struct register_state *state;
    double n;
    struct basis *basis;
};

static double evaluate(const struct expression *expression, const struct scope *scope);

static void rest_on(const struct scope *scope, const struct chip_field *field)
{
    struct basis *basis = scope->basis;
    if (!basis)
        return;
    basis->seen |= field_origin(scope->state, field) >= ORIGIN_READ;
    for (size_t i = 0; i < basis->count; i++)
        if (basis->fields[i] == field)
            return;
    if (basis->count < MAX_BASIS)
        basis->fields[basis->count++] = field;
}

static double with_sign(const struct chip_field *field, uint32_t number)
{
    const bool negative = field->is_signed && number > field_max(field) / 2;
    return negative ? (double)number - field_max(field) - 1 : number;
}

static double field_value(const struct chip_field *field, const struct scope *scope)
{
    if (!field)
        return NAN;
    rest_on(scope, field);
    if (field_origin(scope->state, field) == ORIGIN_UNKNOWN)
        return NAN;
    return with_sign(field, field_number(scope->state, field));
}

/* The field that an OP_FIELD or OP_NUMBERED stands for; NULL if there is no such copy. */
static const struct chip_field *resolve(const struct expression *expression, const struct scope *scope)
{
    if (expression->operation == OP_FIELD && !expression->operands[0])
        return expression->copies->data;
    const double copy = expression->operation == OP_FIELD ? evaluate(expression->operands[0], scope) : scope->n;
    if (!(copy >= 0 && copy <= MAX_COPY))
        return NULL;
    return expression->operation == OP_FIELD ? copy_among(expression->copies, (int)copy) : expression->by_n[(int)copy];
}

static double is_known(const struct expression *operand, const struct scope *scope)
{
    struct basis basis = {0};
    if (isnan(evaluate(operand, &(struct scope){scope->state, scope->n, &basis})) || !basis.seen)
        return 0;
    for (size_t i = 0; i < basis.count; i++)
        rest_on(scope, basis.fields[i]);
    return 1;
}

/* || and &&: one operand that is `decisive` settles the result, even if the other is unknown. */
static double logical(const struct expression *expression, const struct scope *scope, bool decisive)
{
    bool unknown = false;
    for (size_t i = 0; i < 2; i++) {
        const double value = evaluate(expression->operands[i], scope);
        if (isnan(value))
            unknown = true;
        else if ((value != 0) == decisive)
            return decisive;
    }
    return unknown ? (double)NAN : !decisive;
}

static bool is_exact(double value)
{
    return fabs(value) < (double)(INT64_C(1) << EXACT_BITS);
}

static double bitwise(enum operation operation, double left, double right)
{
    if (!is_exact(left) || !is_exact(right))
        return NAN;
    const int64_t a = (int64_t)left;
    const int64_t b = (int64_t)right;
    switch (operation) {
    case OP_BIT_OR:
        return (double)(a | b);
    case OP_BIT_XOR:
        return (double)(a ^ b);
    case OP_BIT_AND:
        return (double)(a & b);
    case OP_COMPLEMENT:
        return (double)~a;
    default:
        if (b < 0 || b > EXACT_BITS)
            return NAN;
        return floor(ldexp((double)a, operation == OP_SHIFT_LEFT ? (int)b : -(int)b));
    }
}

static double calculate(enum operation operation, double left, double right)
{
    switch (operation) {
    case OP_EQUAL:
        return left == right;
    case OP_UNEQUAL:
        return left != right;
    case OP_LESS:
        return left < right;
    case OP_AT_MOST:
        return left <= right;
    case OP_GREATER:
        return left > right;
    case OP_AT_LEAST:
        return left >= right;
    case OP_ADD:
        return left + right;
    case OP_SUBTRACT:
        return left - right;
    case OP_MULTIPLY:
        return left * right;
    case OP_DIVIDE:
        return right != 0 ? left / right : NAN;
    case OP_REMAINDER:
        return fmod(left, right);
    case OP_NOT:
        return left == 0;
    case OP_NEGATE:
        return -left;
    case OP_ABS:
        return fabs(left);
    case OP_MIN:
        return fmin(left, right);
    case OP_MAX:
        return fmax(left, right);
    case OP_ROUND:
        return round(left);
    case OP_FLOOR:
        return floor(left);
    case OP_LOG10:
        return log10(left);
    case OP_POW:
        return pow(left, right);
    default:
        return bitwise(operation, left, right);
    }
}

static double evaluate(const struct expression *expression, const struct scope *scope)
{
    const struct expression *const *operands = expression->operands;
    switch (expression->operation) {
    case OP_NUMBER:
        return expression->number;
    case OP_VARIABLE:
        return scope->n;
    case OP_FIELD:
    case OP_NUMBERED:
        return field_value(resolve(expression, scope), scope);
    case OP_DEFINE:
        return evaluate(
            operands[0],
            &(struct scope){scope->state, operands[1] ? evaluate(operands[1], scope) : scope->n, scope->basis});
    case OP_KNOWN:
        return is_known(operands[0], scope);
    case OP_OR:
    case OP_AND:
        return logical(expression, scope, expression->operation == OP_OR);
    default:
        break;
    }
    const double left = evaluate(operands[0], scope);
    if (expression->operation == OP_CHOOSE)
        return isnan(left) ? left : evaluate(operands[left != 0 ? 1 : 2], scope);
    const double right = operands[1] ? evaluate(operands[1], scope) : 0;
    return isnan(left) || isnan(right) ? NAN : calculate(expression->operation, left, right);
}

static struct result result_of(double value)
{
    /* Adding 0 turns -0 into 0. */
    return isfinite(value) ? (struct result){value + 0.0, true} : (struct result){0, false};
}

struct result expression_evaluate(const struct expression *expression, const struct register_state *state, int n,
                                  struct basis *basis)
{
    return result_of(expression ? evaluate(expression, &(struct scope){state, n, basis}) : 1);
}

bool expression_holds(const struct expression *expression, const struct register_state *state, int n,
                      struct basis *basis)
{
    return expression_evaluate(expression, state, n, basis).value != 0;
}

struct result name_evaluate(const char *name, const struct register_state *state, int n, struct basis *basis)
{
    const struct expression *define = chip_define(state->chip, name);
    if (define)
        return expression_evaluate(define, state, n, basis);
    return result_of(field_value(chip_field(state->chip, name, n), &(struct scope){state, n, basis}));
}

struct result field_shown(const struct register_state *state, const struct chip_field *field, uint32_t number)
{
    const double x = with_sign(field, number);
    return result_of(field->show ? evaluate(field->show, &(struct scope){state, x, NULL}) : x);
}

static bool append_value(GString *out, const struct phrase *piece, const struct scope *scope)
{
    const struct result result = result_of(evaluate(piece->value, scope));
    if (!result.known) {
        g_string_append(out, "unknown");
        return false;
    }
    if (piece->style == AS_MEANING) {
        const struct chip_field *field = resolve(piece->value, scope);
        if (field_append_meaning(out, scope->state, field, field_number(scope->state, field)))
            return true;
    }
    if (piece->style == AS_HEX && result.value >= 0 && is_exact(result.value))
        g_string_append_printf(out, "0x%02" PRIX64, (uint64_t)result.value);
    else
        append_number(out, result.value);
    return true;
}

bool phrase_append(GString *out, const struct phrase *phrase, const struct register_state *state, int n,
                   struct basis *basis)
{
    bool known = true;
    for (; phrase; phrase = phrase->next) {
        g_string_append_len(out, phrase->text, (gssize)phrase->length);
        if (phrase->value)
            known &= append_value(out, phrase, &(struct scope){state, n, basis});
    }
    return known;
}
