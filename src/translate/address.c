/* The address formula of an array, worked out as on a blackboard. */
#include <inttypes.h>

#include "base/text.h"
#include "translate/array.h"

enum { BOUNDS_COLUMN, EXTENT_COLUMN, STRIDE_COLUMN };
enum { MOST_DRAWN = 64, NEAR = 3 };

struct working {
    struct gs_ctx *ctx;
    struct gs_trace *trace;
    const struct gs_array *array;
    struct gs_board *dimensions, *memory, *formulas;
};

static const char *decimal(struct gs_ctx *ctx, int64_t number) {
    return gs_format(ctx, "%" PRId64, number);
}

/* START + A * B */
static int64_t advance(struct gs_ctx *ctx, int64_t start, int64_t a, int64_t b) {
    int64_t result;
    if (__builtin_mul_overflow(a, b, &result) || __builtin_add_overflow(start, result, &result))
        gs_fail(ctx, GS_NOWHERE, _("take smaller bounds, or a smaller base or size"),
                _("overflow: the addresses of this array do not fit in 64 bits"));
    return result;
}

/* The least offset above OFFSET that is near an end or near WANTED. */
static int64_t next_drawn(int64_t offset, int64_t wanted, int64_t count) {
    if (count <= MOST_DRAWN || offset + 1 < NEAR)
        return offset + 1;
    const int64_t tail = GS_MAX(offset + 1, count - NEAR);
    return offset - wanted < NEAR ? GS_MIN(tail, GS_MAX(offset + 1, wanted - NEAR)) : tail;
}

struct gs_board *gs_memory_board(struct gs_trace *trace, const struct gs_array *array,
                                 const int64_t *subscripts, gs_item_id *row) {
    *row = GS_NONE;
    if (!gs_tracing(trace))
        return NULL;
    struct gs_ctx *ctx = trace->ctx;
    struct gs_board *board =
        gs_board_open(trace, GS_BOARD_TABLE, GS_PLACE_SIDE,
                      array->order == GS_BY_ROWS ? _("Memory, by rows") : _("Memory, by columns"));
    board->corner = _("Address");
    const gs_item_id column = gs_column_add(board, _("Element"));
    const int64_t count = gs_element_count(&array->shape);
    const int64_t wanted = subscripts ? gs_element_offset(array, subscripts) : 0;
    for (int64_t offset = 0, next; offset < count; offset = next) {
        const gs_item_id cell =
            gs_item_add(board, decimal(ctx, array->base + offset * array->size));
        gs_cell_set(board, cell, column, gs_element_name(ctx, array, offset));
        if (subscripts && offset == wanted)
            *row = cell;
        next = next_drawn(offset, wanted, count);
        if (next > offset + 1)
            gs_cell_set(board, gs_item_add(board, "…"), column, "…");
    }
    return board;
}

static void tell_start(struct working *work) {
    struct gs_ctx *ctx = work->ctx;
    const struct gs_array *array = work->array;
    work->dimensions = gs_board_open(work->trace, GS_BOARD_TABLE, GS_PLACE_MAIN, _("Dimensions"));
    gs_column_add(work->dimensions, _("Bounds"));
    gs_column_add(work->dimensions, _("Extent"));
    gs_column_add(work->dimensions, _("Stride"));
    for (uint32_t i = 0; i < array->shape.count; i++)
        gs_cell_set(work->dimensions,
                    gs_item_add(work->dimensions, gs_subscript_letter(ctx, array, i)),
                    BOUNDS_COLUMN,
                    gs_format(ctx, "%" PRId64 "..%" PRId64, array->shape.at[i].low,
                              array->shape.at[i].high));
    work->formulas = gs_board_open(work->trace, GS_BOARD_LOG, GS_PLACE_MAIN, _("Formulas"));
    gs_step(work->trace,
            array->order == GS_BY_ROWS
                ? _("%s lies by rows, so its last subscript changes fastest. It begins at address "
                    "%lld, and an element has the size %lld.")
                : _("%s lies by columns, so its first subscript changes fastest. It begins at "
                    "address %lld, and an element has the size %lld."),
            gs_array_text(ctx, array), (long long)array->base, (long long)array->size);
}

static void ask_number(const struct working *work, const char *prompt, const char *hint,
                       int64_t right) {
    gs_ask(work->trace, GS_ANSWER_ONE, prompt, hint);
    gs_answer(work->trace, decimal(work->ctx, right), NULL);
}

static void foresee(const struct working *work, int64_t wrong, int64_t right, const char *why) {
    if (wrong != right)
        gs_mistake(work->trace, decimal(work->ctx, wrong), why);
}

static void fill_cell(const struct working *work, uint32_t row, gs_item_id column, int64_t number) {
    gs_cell_set(work->dimensions, row, column, decimal(work->ctx, number));
    gs_mark_cell(work->dimensions, row, column, GS_ROLE_RESULT);
}

static void tell_extent(const struct working *work, uint32_t dimension) {
    struct gs_ctx *ctx = work->ctx;
    const struct gs_bounds bounds = work->array->shape.at[dimension];
    const char *letter = gs_subscript_letter(ctx, work->array, dimension);
    const int64_t extent = bounds.high - bounds.low + 1;
    ask_number(work, gs_format(ctx, _("How many values does %s take?"), letter),
               _("Both bounds count."), extent);
    foresee(work, extent - 1, extent, _("both bounds count, so add 1 to their difference"));
    gs_mark_cell(work->dimensions, dimension, BOUNDS_COLUMN, GS_ROLE_REASON);
    fill_cell(work, dimension, EXTENT_COLUMN, extent);
    gs_step(work->trace, _("%s runs from %lld to %lld, both included, so its extent is %lld."),
            letter, (long long)bounds.low, (long long)bounds.high, (long long)extent);
}

static struct gs_array other_order(struct gs_array array) {
    array.order = array.order == GS_BY_ROWS ? GS_BY_COLUMNS : GS_BY_ROWS;
    return array;
}

static const char *confused_order(struct gs_ctx *ctx, const struct gs_array *array) {
    return array->order == GS_BY_ROWS ? _("that is for the layout by columns")
                                      : _("that is for the layout by rows");
}

/* FASTER is the dimension that changes next fastest, or GS_NONE. */
static void tell_stride(const struct working *work, uint32_t dimension, uint32_t faster) {
    struct gs_ctx *ctx = work->ctx;
    const struct gs_array *array = work->array, other = other_order(*array);
    const char *letter = gs_subscript_letter(ctx, array, dimension);
    const int64_t stride = gs_array_stride(array, dimension);
    ask_number(work, gs_format(ctx, _("By how many elements does one step of %s move?"), letter),
               _("Multiply the extents of the subscripts that change faster."), stride);
    foresee(work, gs_array_stride(&other, dimension), stride, confused_order(ctx, array));
    fill_cell(work, dimension, STRIDE_COLUMN, stride);
    if (faster == GS_NONE) {
        gs_step(
            work->trace,
            _("%s changes fastest, so one step of it moves to the next element: its stride is 1."),
            letter);
        return;
    }
    const int64_t inner = gs_array_stride(array, faster);
    gs_mark_cell(work->dimensions, faster, EXTENT_COLUMN, GS_ROLE_REASON);
    gs_mark_cell(work->dimensions, faster, STRIDE_COLUMN, GS_ROLE_REASON);
    gs_step(work->trace,
            _("One step of %s passes every value of %s, so its stride is that extent times that "
              "stride: %lld*%lld = %lld."),
            letter, gs_subscript_letter(ctx, array, faster), (long long)(stride / inner),
            (long long)inner, (long long)stride);
}

static void add_formula(const struct working *work, const char *text) {
    gs_mark(work->formulas, gs_item_add(work->formulas, text), GS_ROLE_RESULT);
}

static void tell_formula(struct working *work, const struct gs_addressing *result) {
    struct gs_ctx *ctx = work->ctx;
    const struct gs_array *array = work->array;
    const char *formula = gs_format(ctx, "%" PRId64 " + %" PRId64 "*(%s)", array->base, array->size,
                                    gs_offset_formula(ctx, array, NULL));
    add_formula(work, formula);
    gs_show(work->dimensions);
    gs_step(work->trace,
            _("Each subscript moves by its stride from its lower bound, so an element's address is "
              "%s."),
            formula);
    add_formula(work, gs_format(ctx, "= %s", result->formula));
    gs_step(work->trace,
            _("A compiler gathers the constants once, and leaves only %s for run time."),
            result->formula);
}

static void tell_element(struct working *work, const int64_t *subscripts, int64_t address) {
    struct gs_ctx *ctx = work->ctx;
    const struct gs_array *array = work->array, other = other_order(*array);
    const int64_t offset = gs_element_offset(array, subscripts);
    const char *name = gs_element_name(ctx, array, offset);
    const char *sum =
        gs_format(ctx, "%s = %" PRId64, gs_offset_formula(ctx, array, subscripts), offset);
    ask_number(work, gs_format(ctx, _("How many elements lie before %s?"), name),
               _("Add up each subscript's distance from its lower bound times its stride."),
               offset);
    foresee(work, gs_element_offset(&other, subscripts), offset, confused_order(ctx, array));
    foresee(work, offset + 1, offset, _("the element itself does not count"));
    add_formula(work, sum);
    gs_step(work->trace, _("The count of elements before %s is %s."), name, sum);

    sum = gs_format(ctx, "%" PRId64 " + %" PRId64 "*%" PRId64 " = %" PRId64, array->base,
                    array->size, offset, address);
    ask_number(work, gs_format(ctx, _("What is the address of %s?"), name),
               _("Start at the base, and pass the elements before it."), address);
    foresee(work, array->base + offset, address, _("multiply by the size of an element"));
    foresee(work, address - array->base, address, _("add the address where the array begins"));
    add_formula(work, sum);
    gs_item_id row;
    work->memory = gs_memory_board(work->trace, array, subscripts, &row);
    gs_mark(work->memory, row, GS_ROLE_RESULT);
    gs_step(work->trace, _("So the address of %s is %s."), name, sum);
}

static void tell(struct working *work, const int64_t *subscripts,
                 const struct gs_addressing *result) {
    struct gs_ctx *ctx = work->ctx;
    const struct gs_array *array = work->array;
    const uint32_t rank = array->shape.count;
    tell_start(work);
    for (uint32_t i = 0; i < rank; i++)
        tell_extent(work, i);
    for (uint32_t i = 0, faster = GS_NONE; i < rank; i++) {
        const uint32_t dimension = array->order == GS_BY_ROWS ? rank - 1 - i : i;
        tell_stride(work, dimension, faster);
        faster = dimension;
    }
    tell_formula(work, result);
    if (subscripts) {
        tell_element(work, subscripts, result->address);
        return;
    }
    gs_item_id row;
    const int64_t count = gs_element_count(&array->shape);
    work->memory = gs_memory_board(work->trace, array, NULL, &row);
    gs_step(work->trace, _("The array fills the addresses from %lld to %lld."),
            (long long)array->base, (long long)(array->base + count * array->size - 1));
}

struct gs_addressing gs_array_address(struct gs_ctx *ctx, const struct gs_array *array,
                                      const int64_t *subscripts, struct gs_trace *trace) {
    advance(ctx, array->base, gs_element_count(&array->shape), array->size);
    int64_t *factors = GS_NEW(ctx, int64_t, array->shape.count);
    struct gs_addressing result = {.constant = array->base, .factors = factors};
    struct gs_out terms = gs_out_buffer(ctx);
    for (uint32_t i = 0; i < array->shape.count; i++) {
        factors[i] = gs_array_stride(array, i) * array->size;
        result.constant = advance(ctx, result.constant, -factors[i], array->shape.at[i].low);
        gs_putf(&terms, " + %" PRId64 "*%s", factors[i], gs_subscript_letter(ctx, array, i));
    }
    result.formula = gs_format(ctx, "%" PRId64 "%s", result.constant, gs_out_text(&terms));
    if (subscripts)
        result.address = array->base + gs_element_offset(array, subscripts) * array->size;
    if (gs_tracing(trace))
        tell(&(struct working){.ctx = ctx, .trace = trace, .array = array}, subscripts, &result);
    return result;
}
