#include "unit.h"

#include "base/text.h"
#include "trace/sweep.h"
#include "write/layout.h"

static const char *picture_of(const struct gs_view *view, int32_t width, int32_t height) {
    struct gs_ctx *ctx = view->board->trace->ctx;
    const struct gs_frame *frame = gs_frame_of(ctx, gs_layout_new(ctx, view->board), view, width);
    struct gs_canvas *canvas = gs_canvas_new(ctx, width, GS_MIN(height, frame->height));
    gs_frame_draw(frame, canvas, gs_frame_follow(frame, width, height));
    struct gs_out out = gs_out_buffer(ctx);
    gs_canvas_write(&out, canvas, "", false);
    return gs_out_text(&out);
}

static const char *picture(const struct gs_board *board, uint32_t step, int32_t width,
                           int32_t height) {
    return picture_of(gs_view(board->trace->ctx, board, (struct gs_moment){.step = step}), width,
                      height);
}

static void a_scrolled_tape_shows_no_part_of_an_item(void **state) {
    struct gs_trace *trace = gs_trace_new(*state);
    struct gs_board *tape = gs_board_open(trace, GS_BOARD_TAPE, GS_PLACE_STAGE, "");
    for (unsigned i = 100; i < 120; i++)
        gs_item_add(tape, gs_format(*state, "%u", i));
    gs_mark(tape, 10, GS_ROLE_RESULT);
    gs_step(trace, "read");
    assert_string_equal(picture(tape, 0, 22, 1), "…   109 [110] 111    …\n");
}

static uint32_t below(uint32_t *seed, uint32_t bound) {
    *seed = *seed * 1664525 + 1013904223;
    return (*seed >> 8) % bound;
}

static void a_sweep_shows_what_the_whole_view_does(void **state) {
    enum { STEPS = 400, WIDTH = 30 };
    struct gs_trace *trace = gs_trace_new(*state);
    struct gs_board *tape = gs_board_open(trace, GS_BOARD_TAPE, GS_PLACE_STAGE, "");
    uint32_t seed = 1;
    for (unsigned step = 0; step < STEPS; step++) {
        const uint32_t count = gs_item_add(tape, "x") + 1;
        gs_item_insert(tape, below(&seed, count), gs_format(*state, "%u", step));
        gs_item_remove(tape, below(&seed, count));
        gs_item_flag(tape, step / 2, GS_ITEM_STRUCK, true);
        if (step % 3 == 1)
            gs_mark_run(tape, below(&seed, count), count - 1, GS_ROLE_REASON);
        if (step % 2)
            gs_mark(tape, below(&seed, count), GS_ROLE_RESULT);
        gs_step(trace, "change");
    }
    struct gs_sweep *sweep = gs_sweep_new(*state, tape);
    for (uint32_t step = 0; step < STEPS; step++)
        assert_string_equal(picture_of(gs_sweep_view(*state, sweep, step, WIDTH / 2 + 2), WIDTH, 1),
                            picture(tape, step, WIDTH, 1));
}

static void any_step_reads_as_it_was_recorded(void **state) {
    struct gs_trace *trace = gs_trace_new(*state);
    struct gs_board *tape = gs_board_open(trace, GS_BOARD_TAPE, GS_PLACE_STAGE, "");
    const gs_item_id a = gs_item_add(tape, "a"), b = gs_item_add(tape, "b");
    gs_item_add(tape, "c");
    gs_mark_run(tape, a, b, GS_ROLE_REASON);
    gs_step(trace, "handle");
    gs_mark(tape, gs_item_insert(tape, a, "S"), GS_ROLE_RESULT);
    gs_item_remove(tape, a);
    gs_item_remove(tape, b);
    gs_step(trace, "reduce");
    assert_string_equal(picture(tape, 1, 20, 1), "[S] c\n");
    assert_string_equal(picture(tape, 0, 20, 1), "«a b» c\n");
}

static void a_scrolled_table_keeps_its_heads(void **state) {
    struct gs_trace *trace = gs_trace_new(*state);
    struct gs_board *table = gs_board_open(trace, GS_BOARD_TABLE, GS_PLACE_MAIN, "");
    for (unsigned i = 0; i < 40; i++) {
        gs_item_add(table, gs_format(*state, "r%u", i));
        gs_column_add(table, gs_format(*state, "c%u", i));
    }
    gs_cell_set(table, 30, 39, "x");
    gs_mark_cell(table, 30, 39, GS_ROLE_RESULT);
    gs_step(trace, "fill");
    assert_string_equal(picture(table, 0, 15, 2), "      c38  c39\n r30      [x]\n");
}

static void a_tree_too_wide_becomes_an_outline(void **state) {
    struct gs_trace *trace = gs_trace_new(*state);
    struct gs_board *tree = gs_board_open(trace, GS_BOARD_TREE, GS_PLACE_EXTRA, "");
    const gs_item_id leaves[] = {gs_item_add(tree, "a"), gs_item_add(tree, "b"),
                                 gs_item_add(tree, "c")};
    gs_step(trace, "leaves");
    gs_mark(tree, gs_node_join(tree, leaves, 3, "S"), GS_ROLE_RESULT);
    gs_step(trace, "root");
    assert_string_equal(picture(tree, 0, 20, 9), " a  b  c\n");
    assert_string_equal(picture(tree, 1, 20, 9), "   [S]\n ┌──┼──┐\n a  b  c\n");
    assert_string_equal(picture(tree, 1, 8, 9), "[S]\n ├─ a\n ├─ b\n └─ c\n");
}

static void a_spent_trace_says_so_and_records_no_more(void **state) {
    gs_settings(*state)->limits[GS_LIMIT_TRACE] = 3;
    struct gs_trace *trace = gs_trace_new(*state);
    for (int i = 0; i < 10; i++)
        gs_step(trace, "step");
    assert_int_equal(trace->steps.count, 4);
    assert_non_null(strstr(GS_LAST(&trace->steps).text, "--max-steps"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        UNIT(a_scrolled_tape_shows_no_part_of_an_item),
        UNIT(a_sweep_shows_what_the_whole_view_does),
        UNIT(any_step_reads_as_it_was_recorded),
        UNIT(a_scrolled_table_keeps_its_heads),
        UNIT(a_tree_too_wide_becomes_an_outline),
        UNIT(a_spent_trace_says_so_and_records_no_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
