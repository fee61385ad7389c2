#include "base/text.h"
#include "parse/boards.h"
#include "parse/chart.h"

struct gs_earley_view {
    struct gs_scene scene;
    const struct gs_chart *chart;
    struct gs_board *sets;
    gs_ids lines; /* by item */
};

static uint32_t origin(const struct gs_chart *chart, uint32_t item) {
    return chart->set_of.at[chart->items.at[item].prediction];
}

static const char *dot_text(const struct gs_earley_view *view, uint32_t item) {
    return gs_spell_dot(view->scene.ctx, view->chart->dotted, view->chart->items.at[item].dot);
}

static const char *awaited(const struct gs_earley_view *view, uint32_t item) {
    return gs_scene_symbol(&view->scene,
                           view->chart->dotted->next[view->chart->items.at[item].dot]);
}

static void begin_set(struct gs_earley_view *view) {
    struct gs_ctx *ctx = view->scene.ctx;
    const uint32_t set = view->chart->set;
    const char *heading = set == 0 ? gs_format(ctx, _("Set %u"), set)
                                   : gs_format(ctx, _("Set %u, after %s"), set,
                                               gs_scene_input(&view->scene, set - 1));
    gs_item_flag(view->sets, gs_item_add(view->sets, heading), GS_ITEM_HEADING, true);
}

/* Writes the new items, which answer the open question, and gives their texts. */
static gs_strings add_lines(struct gs_earley_view *view, const char *note) {
    struct gs_ctx *ctx = view->scene.ctx;
    gs_strings texts = {0};
    for (uint32_t item = view->lines.count; item < view->chart->items.count; item++) {
        const char *dot = dot_text(view, item);
        const char *text = gs_format(ctx, "[%s, %u]", dot, origin(view->chart, item));
        const gs_item_id line =
            gs_item_add(view->sets, gs_format(ctx, "%s, %u", dot, origin(view->chart, item)));
        gs_item_note(view->sets, line, note);
        gs_mark(view->sets, line, GS_ROLE_RESULT);
        GS_PUSH(ctx, &view->lines, line);
        bool repeated = false;
        for (uint32_t i = 1; i <= GS_MIN(texts.count, GS_MOST_ALTERNATIVES); i++)
            repeated |= view->chart->items.at[item - i].dot == view->chart->items.at[item].dot;
        if (!repeated)
            gs_answer(view->scene.trace, dot, NULL);
        GS_PUSH(ctx, &texts, text);
    }
    return texts;
}

struct gs_earley_view *gs_earley_view_open(struct gs_ctx *ctx, struct gs_trace *trace,
                                           const struct gs_chart *chart,
                                           const struct gs_word *word) {
    struct gs_earley_view *view = GS_NEW(ctx, struct gs_earley_view, 1);
    view->scene = gs_scene_open(ctx, trace, chart->dotted->grammar, word, false);
    view->chart = chart;
    view->sets = gs_board_open(trace, GS_BOARD_LOG, GS_PLACE_MAIN, _("Earley sets"));
    gs_heading(trace, _("Earley sets"));
    begin_set(view);
    const gs_strings start = add_lines(view, "");
    gs_show(view->scene.rules);
    gs_step(trace,
            _("An item is a rule, a dot after the part found so far, and the set where that part "
              "began. Set 0 starts with %s."),
            start.at[0]);
    return view;
}

void gs_earley_tell_predict(struct gs_earley_view *view, uint32_t item) {
    struct gs_ctx *ctx = view->scene.ctx;
    struct gs_trace *trace = view->scene.trace;
    const struct gs_chart *chart = view->chart;
    if (!gs_tracing(trace))
        return;
    const char *symbol = awaited(view, item), *text = dot_text(view, item);
    gs_mark(view->sets, view->lines.at[item], GS_ROLE_REASON);
    if (view->lines.count == chart->items.count) {
        gs_step(trace, _("%s expects %s, which has no rules: there is nothing to predict."), text,
                symbol);
        return;
    }
    gs_ask(trace, GS_ANSWER_SET, gs_format(ctx, _("Which dotted rules does %s add?"), text),
           _("A dot before a nonterminal predicts each of its rules, with the dot in front."));
    gs_otherwise(trace,
                 _("only the new rules of that nonterminal are predicted, with the dot in front"));
    gs_withhold(trace);
    for (uint32_t added = view->lines.count; added < chart->items.count; added++)
        gs_mark(view->scene.rules, chart->dotted->rule[chart->items.at[added].dot], GS_ROLE_REASON);
    const gs_strings added = add_lines(view, _("predict"));
    gs_step(trace, _("Predict: %s expects %s, so its rules begin here: %s."), text, symbol,
            gs_list_and(ctx, added.at, added.count));
}

void gs_earley_tell_skip(struct gs_earley_view *view, uint32_t item) {
    struct gs_ctx *ctx = view->scene.ctx;
    struct gs_trace *trace = view->scene.trace;
    if (!gs_tracing(trace) || view->lines.count == view->chart->items.count)
        return;
    const char *text = dot_text(view, item);
    gs_mark(view->sets, view->lines.at[item], GS_ROLE_REASON);
    gs_ask(trace, GS_ANSWER_SET, gs_format(ctx, _("Which dotted rules does %s add?"), text),
           _("The nonterminal after the dot is already complete in this set."));
    const gs_strings added = add_lines(view, _("complete"));
    gs_step(trace, _("%s expects %s, which this set has already completed as ε: add %s."), text,
            awaited(view, item), added.at[0]);
}

void gs_earley_tell_complete(struct gs_earley_view *view, uint32_t item, bool again) {
    struct gs_ctx *ctx = view->scene.ctx;
    struct gs_trace *trace = view->scene.trace;
    const struct gs_chart *chart = view->chart;
    if (!gs_tracing(trace))
        return;
    const struct gs_earley_item *done = &chart->items.at[item];
    const uint32_t began = origin(chart, item);
    const char *symbol = gs_scene_symbol(&view->scene, gs_dot_left(chart->dotted, done->dot));
    const char *part = gs_scene_part(&view->scene, began, chart->set);
    const char *text = dot_text(view, item);
    for (uint32_t waiter = chart->predictions.at[done->prediction].first_waiter;
         waiter != GS_NONE && !again; waiter = chart->waiters.at[waiter].next)
        gs_mark(view->sets, view->lines.at[chart->item_of.at[waiter]], GS_ROLE_REASON);
    gs_mark(view->sets, view->lines.at[item], GS_ROLE_REASON);
    gs_mark(view->scene.rules, chart->dotted->rule[done->dot], GS_ROLE_REASON);
    if (began < chart->set)
        gs_mark_run(view->scene.input, began, chart->set - 1, GS_ROLE_REASON);
    if (again) {
        gs_step(trace, _("Complete: %s derives %s once more, by %s; that adds no item."), symbol,
                part, text);
    } else if (view->lines.count == chart->items.count) {
        gs_step(trace,
                _("Complete: %s derives %s, by %s; the items that this gives are here "
                  "already."),
                symbol, part, text);
    } else {
        gs_ask(trace, GS_ANSWER_SET, gs_format(ctx, _("Which dotted rules does %s add?"), text),
               _("Go to the set where this item began, and move each dot that stands before its "
                 "left side."));
        const gs_strings added = add_lines(view, _("complete"));
        gs_step(trace, _("Complete: %s derives %s, so what waited for it in set %u moves on: %s."),
                symbol, part, began, gs_list_and(ctx, added.at, added.count));
    }
}

void gs_earley_tell_scan(struct gs_earley_view *view, gs_ids sources) {
    struct gs_ctx *ctx = view->scene.ctx;
    struct gs_trace *trace = view->scene.trace;
    const uint32_t set = view->chart->set;
    if (!gs_tracing(trace))
        return;
    const char *symbol = gs_scene_input(&view->scene, set - 1);
    gs_scene_look_at(&view->scene, set - 1, GS_ROLE_REASON);
    begin_set(view);
    gs_ask(
        trace, GS_ANSWER_SET,
        gs_format(ctx, _("The next symbol is %s. Which dotted rules begin set %u?"), symbol, set),
        _("Take the items of the last set whose dot is before that symbol, and move the dot."));
    gs_otherwise(trace,
                 _("only the items whose dot has just moved over this symbol begin the set"));
    gs_withhold(trace);
    for (uint32_t i = 0; i < sources.count; i++)
        gs_mark(view->sets, view->lines.at[sources.at[i]], GS_ROLE_REASON);
    const gs_strings added = add_lines(view, _("scan"));
    gs_step(trace, _("Scan: the next symbol is %s, so the items that expect it begin set %u: %s."),
            symbol, set, gs_list_and(ctx, added.at, added.count));
}

void gs_earley_tell_verdict(struct gs_earley_view *view, const struct gs_parse *parse) {
    struct gs_ctx *ctx = view->scene.ctx;
    struct gs_trace *trace = view->scene.trace;
    const struct gs_chart *chart = view->chart;
    if (!gs_tracing(trace))
        return;
    const char *goal = gs_spell_dot(ctx, chart->dotted, GS_DOT_ACCEPT);
    gs_show(view->sets);
    if (parse->accepted) {
        for (uint32_t item = chart->first_item; item < chart->items.count; item++)
            if (chart->items.at[item].dot == GS_DOT_ACCEPT)
                gs_mark(view->sets, view->lines.at[item], GS_ROLE_RESULT);
        gs_step(trace, _("The input is read and the last set has [%s, 0]: the word is accepted."),
                goal);
    } else if (parse->stuck_at < view->scene.word->symbols.count) {
        gs_mark(view->scene.input, parse->stuck_at, GS_ROLE_FAULT);
        gs_step(trace, _("No item of set %u expects %s: the word is rejected."), chart->set,
                gs_scene_input(&view->scene, parse->stuck_at));
    } else {
        gs_step(trace,
                _("The input is read, but the last set lacks [%s, 0]: the word is rejected."),
                goal);
    }
}
