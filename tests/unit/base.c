#include "unit.h"

#include "base/bits.h"
#include "base/diag.h"
#include "base/display.h"
#include "base/names.h"
#include "base/text.h"

static void count_release(void *counter) {
    ++*(int *)counter;
}

static void fail_inside(struct gs_ctx *ctx, void *counter) {
    gs_defer(gs_ctx_child(ctx), count_release, counter);
    gs_fail(ctx, GS_NOWHERE, "remedy", "cause %d", 7);
}

static void failure_unwinds_and_the_context_cleans_up(void **state) {
    struct gs_ctx *ctx = gs_ctx_child(*state);
    int released = 0;
    assert_int_equal(gs_try(ctx, fail_inside, &released), GS_BAD_INPUT);
    gs_ctx_free(ctx);
    assert_int_equal(released, 1);
    assert_string_equal(gs_diag_at(*state, 0)->message, "cause 7");
}

static void allocate_too_much(struct gs_ctx *ctx, void *count) {
    gs_alloc(ctx, *(size_t *)count, 1024);
}

static void an_oversized_block_is_refused(void **state) {
    gs_settings(*state)->limits[GS_LIMIT_MEMORY] = 1;
    size_t counts[] = {1000, 1025, SIZE_MAX / 512};
    for (size_t i = 0; i < GS_COUNT(counts); i++) {
        assert_int_equal(gs_try(*state, allocate_too_much, &counts[i]), i ? GS_LIMIT : GS_OK);
        assert_int_equal(gs_take_shortage(*state), i ? GS_SHORTAGE_LIMIT : GS_SHORTAGE_NONE);
    }
}

static void fresh_names_never_collide(void **state) {
    struct gs_names names = {0};
    for (uint32_t i = 0; i < 500; i++)
        assert_int_equal(gs_names_add(*state, &names, gs_names_fresh(*state, &names, "S")), i);
    assert_string_equal(names.at[1], "S'");
    assert_int_equal(gs_names_find(&names, names.at[321]), 321);
}

static void bits_are_visited_in_order_across_words(void **state) {
    const uint32_t members[] = {0, 63, 64, 199};
    uint64_t *bits = gs_bits_new(*state, 200);
    for (size_t i = 0; i < GS_COUNT(members); i++)
        assert_true(gs_bits_add(bits, members[i]));
    size_t seen = 0;
    GS_EACH_BIT(member, bits, gs_bits_words(200))
        assert_int_equal(member, members[seen++]);
    assert_int_equal(seen, GS_COUNT(members));
}

static void the_display_filter_survives_any_cut(void **state) {
    static const char text[] = "ε→\033[2J\0я\n";
    for (size_t cut = 0; cut < sizeof text; cut++) {
        struct gs_out out = gs_out_buffer(*state);
        const struct gs_sink *sink = gs_display_sink(&out);
        sink->write(*state, sink->data, text, cut);
        sink->write(*state, sink->data, text + cut, sizeof text - 1 - cut);
        assert_string_equal(gs_out_text(&out), "ε→\\x1B[2J\\x00я\n");
    }
}

static void wrapping_counts_columns(void **state) {
    const gs_strings lines = gs_wrap(*state, "цепочка 漢字漢字 допущена", 10);
    assert_string_equal(gs_join(*state, lines.at, lines.count, "/"), "цепочка/漢字漢字/допущена");
    gs_settings(*state)->ascii = true;
    assert_int_equal(gs_width(*state, "→ε"), 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        UNIT(failure_unwinds_and_the_context_cleans_up),
        UNIT(an_oversized_block_is_refused),
        UNIT(fresh_names_never_collide),
        UNIT(bits_are_visited_in_order_across_words),
        UNIT(the_display_filter_survives_any_cut),
        UNIT(wrapping_counts_columns),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
