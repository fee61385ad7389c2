#include "translate/array.h"

#include <inttypes.h>

#include "base/text.h"

enum { MOST_DIMENSIONS = 32 };

/* Moves past a comma, or the ][ that stands for one. */
static bool accept_separator(struct gs_cursor *cursor) {
    const struct gs_model_token *next = gs_peek(cursor);
    if (next->kind != GS_L_CLOSE_SQUARE || next[1].kind != GS_L_OPEN_SQUARE)
        return gs_accept(cursor, GS_L_COMMA);
    cursor->at += 2;
    return true;
}

gs_shape gs_shape_read(struct gs_cursor *cursor) {
    struct gs_ctx *ctx = cursor->ctx;
    gs_shape shape = {0};
    int64_t elements = 1;
    gs_expect(cursor, GS_L_OPEN_SQUARE);
    do {
        const uint32_t first = cursor->at;
        struct gs_bounds bounds = {.low = gs_expect_integer(cursor)};
        if (!gs_accept(cursor, GS_L_RANGE) && !gs_accept(cursor, GS_L_COLON))
            gs_unexpected(cursor, "'..'", _("give both bounds, as in [1..3, 0..4]"));
        bounds.high = gs_expect_integer(cursor);
        const struct gs_span span = gs_model_tokens_span(cursor->lexemes, first, cursor->at);
        if (bounds.low > bounds.high)
            gs_fail(ctx, span, _("write the lower bound first"), _("this range is empty"));
        int64_t extent;
        if (__builtin_sub_overflow(bounds.high, bounds.low - 1, &extent) ||
            __builtin_mul_overflow(elements, extent, &elements))
            gs_fail(ctx, span, NULL, _("overflow: the array has too many elements"));
        if (shape.count == MOST_DIMENSIONS)
            gs_fail(ctx, span, NULL, _("an array has at most %d dimensions"), MOST_DIMENSIONS);
        GS_PUSH(ctx, &shape, bounds);
    } while (accept_separator(cursor));
    gs_expect(cursor, GS_L_CLOSE_SQUARE);
    return shape;
}

struct gs_array gs_array_read(struct gs_ctx *ctx, const struct gs_source *source) {
    struct gs_cursor cursor = {ctx, gs_model_tokens_read(ctx, source), 0};
    struct gs_array array = {.name = "a", .size = 1};
    gs_accept(&cursor, GS_L_VAR);
    gs_accept(&cursor, GS_L_ARRAY);
    if (gs_peek(&cursor)->kind == GS_L_NAME)
        array.name = gs_expect(&cursor, GS_L_NAME)->text;
    if (gs_accept(&cursor, GS_L_COLON))
        gs_expect(&cursor, GS_L_ARRAY);
    array.shape = gs_shape_read(&cursor);
    if (gs_accept(&cursor, GS_L_OF) && !gs_accept(&cursor, GS_L_INT) &&
        !gs_accept(&cursor, GS_L_BOOL))
        gs_expect(&cursor, GS_L_NAME);
    gs_accept(&cursor, GS_L_SEMICOLON);
    gs_expect(&cursor, GS_L_NOTHING);
    return array;
}

const int64_t *gs_subscripts_read(struct gs_ctx *ctx, const struct gs_array *array,
                                  const struct gs_source *source) {
    struct gs_cursor cursor = {ctx, gs_model_tokens_read(ctx, source), 0};
    const struct gs_model_token *name = gs_peek(&cursor);
    if (gs_accept(&cursor, GS_L_NAME) && !gs_same(name->text, array->name))
        gs_fail(ctx, name->span, NULL, _("the array is called '%s'"), array->name);
    const bool bracketed = gs_accept(&cursor, GS_L_OPEN_SQUARE);
    GS_VEC(int64_t) subscripts = {0};
    do {
        const int64_t subscript = gs_expect_integer(&cursor);
        GS_PUSH(ctx, &subscripts, subscript);
    } while (accept_separator(&cursor));
    if (bracketed)
        gs_expect(&cursor, GS_L_CLOSE_SQUARE);
    gs_expect(&cursor, GS_L_NOTHING);
    const char *fault = subscripts.count == array->shape.count
                            ? gs_subscripts_fault(ctx, array, subscripts.at)
                            : gs_rank_fault(ctx, array, subscripts.count);
    if (fault)
        gs_fail(ctx, gs_model_tokens_span(cursor.lexemes, 0, cursor.at), NULL, "%s", fault);
    return subscripts.at;
}

static int64_t extent_of(struct gs_bounds bounds) {
    return bounds.high - bounds.low + 1;
}

int64_t gs_element_count(const gs_shape *shape) {
    int64_t count = 1;
    for (uint32_t i = 0; i < shape->count; i++)
        count *= extent_of(shape->at[i]);
    return count;
}

int64_t gs_array_stride(const struct gs_array *array, uint32_t dimension) {
    int64_t stride = 1;
    for (uint32_t i = 0; i < array->shape.count; i++)
        if (array->order == GS_BY_ROWS ? i > dimension : i < dimension)
            stride *= extent_of(array->shape.at[i]);
    return stride;
}

const char *gs_subscripts_fault(struct gs_ctx *ctx, const struct gs_array *array,
                                const int64_t *subscripts) {
    for (uint32_t i = 0; i < array->shape.count; i++)
        if (subscripts[i] < array->shape.at[i].low || subscripts[i] > array->shape.at[i].high)
            return gs_format(ctx, _("subscript %u of %s is %lld, which is out of bounds"), i + 1,
                             gs_array_text(ctx, array), (long long)subscripts[i]);
    return NULL;
}

const char *gs_rank_fault(struct gs_ctx *ctx, const struct gs_array *array, uint32_t count) {
    if (array->shape.count == 0)
        return gs_format(ctx, _("'%s' is not declared as an array"), array->name);
    return gs_format(
        ctx,
        P_("%s takes %u subscript, not %u", "%s takes %u subscripts, not %u", array->shape.count),
        gs_array_text(ctx, array), array->shape.count, count);
}

int64_t gs_element_offset(const struct gs_array *array, const int64_t *subscripts) {
    int64_t offset = 0;
    for (uint32_t i = 0; i < array->shape.count; i++)
        offset += (subscripts[i] - array->shape.at[i].low) * gs_array_stride(array, i);
    return offset;
}

const char *gs_subscript_letter(struct gs_ctx *ctx, const struct gs_array *array,
                                uint32_t dimension) {
    static const char *const letters[] = {"i", "j", "k"};
    return array->shape.count <= GS_COUNT(letters) ? letters[dimension]
                                                   : gs_format(ctx, "i%u", dimension + 1);
}

const char *gs_offset_formula(struct gs_ctx *ctx, const struct gs_array *array,
                              const int64_t *subscripts) {
    struct gs_out out = gs_out_buffer(ctx);
    for (uint32_t i = 0; i < array->shape.count; i++) {
        const int64_t low = array->shape.at[i].low;
        gs_putf(&out, "%s(%s %c %" PRId64 ")*%" PRId64, i ? " + " : "",
                subscripts ? gs_format(ctx, "%" PRId64, subscripts[i])
                           : gs_subscript_letter(ctx, array, i),
                low < 0 ? '+' : '-', low < 0 ? -low : low, gs_array_stride(array, i));
    }
    return gs_out_text(&out);
}

const char *gs_element_name(struct gs_ctx *ctx, const struct gs_array *array, int64_t offset) {
    if (array->shape.count == 0)
        return array->name;
    struct gs_out out = gs_out_buffer(ctx);
    gs_put(&out, array->name);
    for (uint32_t i = 0; i < array->shape.count; i++) {
        const struct gs_bounds bounds = array->shape.at[i];
        gs_putf(&out, "%c%" PRId64, i ? ',' : '[',
                bounds.low + offset / gs_array_stride(array, i) % extent_of(bounds));
    }
    gs_put_char(&out, ']');
    return gs_out_text(&out);
}

const char *gs_array_text(struct gs_ctx *ctx, const struct gs_array *array) {
    struct gs_out out = gs_out_buffer(ctx);
    gs_put(&out, array->name);
    for (uint32_t i = 0; i < array->shape.count; i++)
        gs_putf(&out, "%s%" PRId64 "..%" PRId64 "%s", i ? ", " : "[", array->shape.at[i].low,
                array->shape.at[i].high, i + 1 == array->shape.count ? "]" : "");
    return gs_out_text(&out);
}
