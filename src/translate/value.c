#include "translate/value.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/display.h"
#include "base/i18n.h"
#include "base/text.h"

static const char digits[] = "0123456789";

const char *gs_operator_name(enum gs_operator operation) {
    static const char *const names[GS_OP_COUNT] = {
        "or", "and", "not", "=", "!=",  "<", ">", "<=", ">=",
        "+",  "-",   "*",   "/", "neg", "^", "%", "||",
    };
    return names[operation];
}

const char *gs_operation_text(struct gs_ctx *ctx, enum gs_operator operation, struct gs_value left,
                              struct gs_value right) {
    const char *first = gs_value_shown(ctx, left);
    if (gs_is_unary(operation))
        return gs_format(ctx, "%s %s", gs_operator_name(operation), first);
    const char *second = gs_value_shown(ctx, right);
    if (*first == '-' && operation == GS_OP_POWER)
        first = gs_format(ctx, "(%s)", first);
    return gs_format(ctx, *second == '-' ? "%s %s (%s)" : "%s %s %s", first,
                     gs_operator_name(operation), second);
}

const char *gs_not_a_truth(struct gs_ctx *ctx, const char *name, struct gs_value value) {
    return gs_format(ctx, _("type mismatch: '%s' needs true or false, but gets %s"), name,
                     gs_value_shown(ctx, value));
}

enum outcome { DONE, MISMATCH, BY_ZERO, TOO_LARGE, NOT_A_NUMBER };

static bool holds(enum gs_operator comparison, int order) {
    switch (comparison) {
    case GS_OP_EQUAL:
        return order == 0;
    case GS_OP_UNEQUAL:
        return order != 0;
    case GS_OP_LESS:
        return order < 0;
    case GS_OP_GREATER:
        return order > 0;
    case GS_OP_AT_MOST:
        return order <= 0;
    default:
        return order >= 0;
    }
}

static enum outcome integer_power(int64_t base, int64_t exponent, int64_t *result) {
    if (exponent < 0)
        return NOT_A_NUMBER;
    for (*result = 1; exponent; exponent /= 2)
        if ((exponent % 2 && __builtin_mul_overflow(*result, base, result)) ||
            (exponent > 1 && __builtin_mul_overflow(base, base, &base)))
            return TOO_LARGE;
    return DONE;
}

static enum outcome on_integers(enum gs_operator operation, int64_t a, int64_t b, int64_t *result) {
    switch (operation) {
    case GS_OP_ADD:
        return __builtin_add_overflow(a, b, result) ? TOO_LARGE : DONE;
    case GS_OP_SUBTRACT:
        return __builtin_sub_overflow(a, b, result) ? TOO_LARGE : DONE;
    case GS_OP_NEGATE:
        return __builtin_sub_overflow(0, a, result) ? TOO_LARGE : DONE;
    case GS_OP_MULTIPLY:
        return __builtin_mul_overflow(a, b, result) ? TOO_LARGE : DONE;
    case GS_OP_DIVIDE:
        if (b == 0 || (a == INT64_MIN && b == -1))
            return b == 0 ? BY_ZERO : TOO_LARGE;
        *result = a / b;
        return DONE;
    case GS_OP_POWER:
        return integer_power(a, b, result);
    default:
        return MISMATCH;
    }
}

static enum outcome on_reals(enum gs_operator operation, double a, double b, double *result) {
    if (operation == GS_OP_POWER
            ? a == 0 && b < 0
            : (operation == GS_OP_DIVIDE || operation == GS_OP_REMAINDER) && b == 0)
        return BY_ZERO;
    switch (operation) {
    case GS_OP_ADD:
        *result = a + b;
        break;
    case GS_OP_SUBTRACT:
        *result = a - b;
        break;
    case GS_OP_NEGATE:
        *result = -a;
        break;
    case GS_OP_MULTIPLY:
        *result = a * b;
        break;
    case GS_OP_DIVIDE:
        *result = a / b;
        break;
    case GS_OP_REMAINDER:
        *result = fmod(a, b);
        break;
    case GS_OP_POWER:
        *result = pow(a, b);
        break;
    default:
        return MISMATCH;
    }
    if (*result == 0)
        *result = 0;
    return isnan(*result) ? NOT_A_NUMBER : isinf(*result) ? TOO_LARGE : DONE;
}

static enum outcome compare(enum gs_operator operation, struct gs_value a, struct gs_value b,
                            struct gs_value *result) {
    if (a.kind == GS_VALUE_TRUTH && operation != GS_OP_EQUAL && operation != GS_OP_UNEQUAL)
        return MISMATCH;
    const int order = a.kind == GS_VALUE_INTEGER ? (a.integer > b.integer) - (a.integer < b.integer)
                      : a.kind == GS_VALUE_REAL  ? (a.real > b.real) - (a.real < b.real)
                      : a.kind == GS_VALUE_TRUTH ? a.truth != b.truth
                                                 : strcmp(a.string, b.string);
    *result = GS_TRUTH(holds(operation, order));
    return DONE;
}

static enum outcome compute(struct gs_ctx *ctx, enum gs_operator operation, struct gs_value a,
                            struct gs_value b, struct gs_value *result) {
    const bool strings = a.kind == GS_VALUE_STRING && b.kind == GS_VALUE_STRING;
    /* Whoever writes || between two conditions means "or". */
    if (operation == GS_OP_JOIN && a.kind == GS_VALUE_TRUTH && b.kind == GS_VALUE_TRUTH)
        return MISMATCH;
    if (operation == GS_OP_JOIN || (operation == GS_OP_ADD && strings)) {
        const char *const parts[] = {gs_value_text(ctx, a), gs_value_text(ctx, b)};
        *result = GS_STRING(gs_join(ctx, parts, 2, ""));
        return DONE;
    }
    if (a.kind != b.kind)
        return MISMATCH;
    if (gs_is_comparison(operation))
        return compare(operation, a, b, result);
    result->kind = a.kind;
    if (a.kind == GS_VALUE_INTEGER)
        return on_integers(operation, a.integer, b.integer, &result->integer);
    if (a.kind == GS_VALUE_REAL)
        return on_reals(operation, a.real, b.real, &result->real);
    if (a.kind != GS_VALUE_TRUTH || !gs_is_logical(operation))
        return MISMATCH;
    result->truth = operation == GS_OP_NOT   ? !a.truth
                    : operation == GS_OP_AND ? a.truth && b.truth
                                             : a.truth || b.truth;
    return DONE;
}

const char *gs_apply(struct gs_ctx *ctx, enum gs_operator operation, struct gs_value left,
                     struct gs_value right, struct gs_value *result) {
    const enum outcome outcome =
        compute(ctx, operation, left, gs_is_unary(operation) ? left : right, result);
    if (outcome == DONE)
        return NULL;
    const char *text = gs_operation_text(ctx, operation, left, right);
    if (outcome == MISMATCH)
        return gs_format(ctx, _("type mismatch in %s"), text);
    if (outcome == BY_ZERO)
        return gs_format(ctx, _("division by zero in %s"), text);
    if (outcome == TOO_LARGE)
        return gs_format(ctx, _("overflow in %s"), text);
    if (left.kind == GS_VALUE_INTEGER)
        return gs_format(ctx, _("a negative power of an integer in %s"), text);
    return gs_format(ctx, _("%s is not a real number"), text);
}

/* strtod wants the locale's decimal point, so it is given digits and an exponent only. */
static struct gs_value read_real(struct gs_ctx *ctx, const char *text, const char *whole_end) {
    enum { LONGEST_EXPONENT = 6 };
    const size_t places = *whole_end == '.' ? strspn(whole_end + 1, digits) : 0;
    const char *rest = places ? whole_end + 1 + places : whole_end;
    long exponent = 0;
    if (*rest == 'e' || *rest == 'E') {
        const char *first = rest + 1 + (rest[1] == '-' || rest[1] == '+');
        const size_t length = strspn(first, digits);
        if (length == 0 || length > LONGEST_EXPONENT)
            return (struct gs_value){0};
        exponent = strtol(rest + 1, NULL, 10);
        rest = first + length;
    }
    char *plain = gs_format(ctx, "%.*s%.*se%ld", (int)(whole_end - text), text, (int)places,
                            whole_end + (places > 0), exponent - (long)places);
    const double real = strtod(plain, NULL);
    gs_release(ctx, plain);
    return *rest || isinf(real) ? (struct gs_value){0} : GS_REAL(real == 0 ? 0 : real);
}

struct gs_value gs_number_read(struct gs_ctx *ctx, const char *text, enum gs_value_kind kind) {
    const char *first = text + (*text == '-' || *text == '+');
    const char *end = first + strspn(first, digits);
    if (end == first)
        return (struct gs_value){0};
    if (kind == GS_VALUE_REAL)
        return read_real(ctx, text, end);
    errno = 0;
    const int64_t integer = strtoll(text, NULL, 10);
    return *end || errno ? (struct gs_value){0} : GS_INTEGER(integer);
}

static const char *real_text(struct gs_ctx *ctx, double real) {
    if (fabs(real) <= 0x1p53 && real == floor(real))
        return gs_format(ctx, "%.0f", real);
    char text[48];
    for (int precision = 15; precision <= 17; precision++) {
        snprintf(text, sizeof text, "%.*g", precision, real);
        if (strtod(text, NULL) == real)
            break;
    }
    const size_t whole = strspn(text, "-+e0123456789");
    if (!text[whole])
        return gs_strdup(ctx, text);
    return gs_format(ctx, "%.*s.%s", (int)whole, text,
                     text + whole + strcspn(text + whole, digits));
}

const char *gs_value_text(struct gs_ctx *ctx, struct gs_value value) {
    switch (value.kind) {
    case GS_VALUE_INTEGER:
        return gs_format(ctx, "%" PRId64, value.integer);
    case GS_VALUE_REAL:
        return real_text(ctx, value.real);
    case GS_VALUE_TRUTH:
        return value.truth ? "true" : "false";
    case GS_VALUE_STRING:
        return value.string;
    default:
        return "?";
    }
}

const char *gs_value_shown(struct gs_ctx *ctx, struct gs_value value) {
    enum { WIDEST = 48 };
    if (value.kind != GS_VALUE_STRING)
        return gs_value_text(ctx, value);
    return gs_format(ctx, "\"%s\"", gs_display(ctx, gs_shorten(ctx, value.string, WIDEST)));
}

void gs_json_value(struct gs_json *json, const char *key, struct gs_value value) {
    if (value.kind == GS_VALUE_STRING || value.kind == GS_VALUE_NONE)
        gs_json_string(json, key, value.kind == GS_VALUE_STRING ? value.string : NULL);
    else
        gs_json_raw(json, key, gs_value_text(json->out->ctx, value));
}
