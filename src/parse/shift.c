#include "parse/shift.h"

#include "parse/shift_steps.h"

/* Popping only moves the top, so the stack as it was at the last shift can be gone back to. */
struct entry {
    gs_lr_state_id state;
    uint32_t below, height;
    uint32_t gotos, round; /* how often it was uncovered in that round */
};

struct parser {
    struct gs_ctx *ctx;
    const struct gs_lr *lr;
    GS_VEC(struct entry) entries;
    uint32_t top;
    /* A round is the reductions made on one lookahead. */
    uint32_t round, round_height;
    uint32_t slack; /* the choices that a user steers, who may go round a cycle on purpose */
    uint32_t nonterminal_count;
};

static gs_lr_state_id top_state(const struct parser *parser) {
    return parser->entries.at[parser->top].state;
}

static void push(struct parser *parser, gs_lr_state_id state) {
    const struct entry entry = {state, parser->top, parser->entries.at[parser->top].height + 1, 0,
                                0};
    parser->top = GS_PUSH(parser->ctx, &parser->entries, entry);
}

static void begin_round(struct parser *parser) {
    parser->round++;
    parser->round_height = parser->entries.at[parser->top].height;
}

/* False if the round would never end: one entry has been uncovered more often than there are
 * nonterminals, or the stack has grown by more than there are states. */
static bool reduce(struct parser *parser, gs_rule_id id) {
    const struct gs_rule *rule = &parser->lr->grammar->rules.at[id];
    for (uint32_t i = 0; i < rule->right_count; i++)
        parser->top = parser->entries.at[parser->top].below;
    struct entry *uncovered = &parser->entries.at[parser->top];
    uncovered->gotos = uncovered->round == parser->round ? uncovered->gotos + 1 : 1;
    uncovered->round = parser->round;
    const bool finite =
        uncovered->gotos <= parser->nonterminal_count + parser->slack &&
        uncovered->height <= parser->round_height + parser->lr->state_count + parser->slack;
    push(parser, gs_lr_goto(parser->lr, uncovered->state, rule->left[0]));
    return finite;
}

/* Reductions made on a wrong lookahead hide some terminals and leave others that fail later, so
 * each is tried on the stack of the last shift. */
static gs_ids find_expected(struct gs_ctx *ctx, struct parser *parser, uint32_t shifted,
                            gs_symbol_id found) {
    const struct gs_lr *lr = parser->lr;
    const uint32_t entry_count = parser->entries.count;
    gs_ids expected = {0};
    for (uint32_t i = 0; i < lr->terminals.count; i++) {
        parser->top = shifted;
        parser->entries.count = entry_count;
        begin_round(parser);
        struct gs_lr_action action;
        do {
            action = gs_lr_action(lr, top_state(parser), lr->terminals.at[i]);
            if (parser->entries.count % 4096 == 4095)
                gs_poll(ctx, parser->entries.count);
        } while (action.verb == GS_LR_REDUCE && reduce(parser, action.target));
        if ((action.verb == GS_LR_SHIFT || action.verb == GS_LR_ACCEPT) &&
            lr->terminals.at[i] != found)
            GS_PUSH(ctx, &expected, lr->terminals.at[i]);
    }
    return expected;
}

struct gs_parse gs_lr_parse(struct gs_ctx *ctx, const struct gs_lr *lr, const struct gs_word *word,
                            struct gs_trace *trace) {
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    struct parser parser = {.ctx = scratch,
                            .lr = lr,
                            .slack = trace ? trace->script.count : 0,
                            .nonterminal_count = gs_nonterminals(scratch, lr->grammar).count};
    GS_PUSH(scratch, &parser.entries, (struct entry){0});
    struct gs_shift_view *view =
        gs_tracing(trace) ? gs_shift_view_open(scratch, trace, lr, word) : NULL;
    struct gs_parse parse = {0};
    struct gs_lr_cell cell = {0};
    gs_ids rules = {0};
    uint32_t place = 0, shifted = 0;
    for (begin_round(&parser); !parse.looped;) {
        const gs_lr_state_id state = top_state(&parser);
        gs_lr_fill_cell(scratch, lr, state, gs_lookahead_at(lr->grammar, word, place), &cell);
        parse.guessed |= cell.actions.count > 1 && !cell.forbidden;
        parse.ranked |= cell.removed.count > 0;
        struct gs_lr_action action = gs_lr_default(&cell);
        if (gs_tracing(trace))
            action = gs_shift_tell_action(view, state, place, &cell);
        if (action.verb == GS_LR_SHIFT) {
            push(&parser, action.target);
            begin_round(&parser);
            shifted = parser.top;
            place++;
        } else if (action.verb == GS_LR_REDUCE) {
            gs_derivation_add(scratch, &rules, action.target, word->symbols.count);
            parse.looped = !reduce(&parser, action.target);
            if (gs_tracing(trace))
                gs_shift_tell_goto(view, action.target,
                                   parser.entries.at[parser.entries.at[parser.top].below].state,
                                   top_state(&parser));
        } else {
            parse.accepted = action.verb == GS_LR_ACCEPT;
            break;
        }
    }
    parse.stuck_at = parse.accepted ? GS_NONE : place;
    gs_ids_reverse(&rules);
    if (parse.accepted)
        parse.tree = gs_tree_of_derivation(ctx, lr->grammar, rules, GS_RIGHT);
    else
        parse.expected =
            find_expected(ctx, &parser, shifted, gs_lookahead_at(lr->grammar, word, place));
    if (gs_tracing(trace))
        gs_shift_tell_end(view, &parse);
    gs_ctx_free(scratch);
    return parse;
}
