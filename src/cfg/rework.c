#include "cfg/rework.h"

#include "base/display.h"
#include "base/limit.h"
#include "base/text.h"

enum { MOST_QUOTED_BODIES = 8, WIDEST_QUOTE = 160 };

struct gs_rework *gs_rework_new(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                struct gs_trace *trace) {
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    struct gs_rework *draft = GS_NEW(scratch, struct gs_rework, 1);
    *draft = (struct gs_rework){.ctx = scratch,
                                .owner = ctx,
                                .trace = trace,
                                .source = gs_grammar_like(scratch, grammar),
                                .chains = {.ctx = scratch}};
    for (gs_rule_id id = 0; id < grammar->rules.count; id++)
        GS_PUSH(scratch, &draft->source->rules, grammar->rules.at[id]);
    draft->speller = gs_speller(draft->source);
    return draft;
}

void gs_rework_phase(struct gs_rework *draft, const char *heading) {
    struct gs_ctx *ctx = draft->ctx;
    gs_board_close(draft->side);
    gs_board_close(draft->notes);
    gs_board_close(draft->board);
    draft->notes = draft->board = NULL;
    gs_heading(draft->trace, heading);
    draft->side = gs_grammar_board(draft->trace, GS_PLACE_SIDE, _("Grammar"), draft->source);
    if (!draft->source_shown)
        gs_show(draft->side);
    draft->source_shown = true;
}

static void link_line(struct gs_rework *draft, gs_symbol_id left, gs_symbol_id after) {
    gs_symbol_id *link = after == GS_NONE ? &draft->first : &draft->lines.at[after].next;
    struct gs_rework_line *line = &draft->lines.at[left];
    line->next = *link;
    *link = left;
    if (line->next == GS_NONE)
        draft->last = left;
    line->item = gs_item_insert(
        draft->board, line->next == GS_NONE ? GS_NONE : draft->lines.at[line->next].item, "");
}

void gs_rework_start(struct gs_rework *draft, bool copy) {
    struct gs_ctx *ctx = draft->ctx;
    const struct gs_grammar *source = draft->source;
    const struct gs_relation rules = gs_symbol_rules(ctx, source);
    draft->board = gs_board_open(draft->trace, GS_BOARD_RULES, GS_PLACE_MAIN, _("New grammar"));
    draft->first = draft->last = GS_NONE;
    while (draft->lines.count < source->symbols.count)
        GS_PUSH(ctx, &draft->lines, (struct gs_rework_line){0});
    for (gs_symbol_id symbol = 0; symbol < source->symbols.count; symbol++) {
        gs_release(ctx, gs_rework_take(draft, symbol).at);
        draft->lines.at[symbol].item = GS_NONE;
    }
    for (gs_rule_id id = 0; id < source->rules.count; id++) {
        const gs_symbol_id left = source->rules.at[id].left[0];
        if (rules.to[rules.first[left]] == id)
            link_line(draft, left, draft->last);
        if (copy)
            gs_rework_add(draft, left, gs_rework_body(draft, &source->rules.at[id]));
    }
    GS_EACH_LINE(left, draft)
        gs_rework_draw(draft, left, 0, 0);
}

void gs_rework_commit(struct gs_rework *draft) {
    uint64_t size = 0;
    draft->source->rules.count = 0;
    GS_EACH_LINE(left, draft) {
        const gs_ids bodies = draft->lines.at[left].bodies;
        for (uint32_t i = 0; i < bodies.count; i++) {
            if (bodies.at[i] == GS_DROPPED)
                continue;
            const gs_ids right = gs_chain_symbols(&draft->chains, bodies.at[i]);
            gs_check_limit(draft->ctx, GS_LIMIT_STEPS, size += right.count);
            gs_grammar_add(draft->ctx, draft->source, left, right.at, right.count);
        }
        if (bodies.count == 0)
            gs_item_remove(draft->board, draft->lines.at[left].item);
    }
    gs_show(draft->board);
}

const struct gs_grammar *gs_rework_result(struct gs_rework *draft) {
    const struct gs_grammar *result = gs_grammar_compact(draft->owner, draft->source, false);
    gs_ctx_free(draft->ctx);
    return result;
}

static gs_symbol_id add_line(struct gs_rework *draft, const char *name, gs_symbol_id after) {
    const gs_symbol_id symbol = gs_grammar_fresh(draft->ctx, draft->source, name);
    GS_PUSH(draft->ctx, &draft->lines, (struct gs_rework_line){0});
    link_line(draft, symbol, after);
    if (gs_tracing(draft->trace) && !*draft->speller.separator) {
        draft->speller = gs_speller(draft->source);
        if (*draft->speller.separator)
            GS_EACH_LINE(left, draft)
                gs_rework_draw(draft, left, 0, 0);
    }
    return symbol;
}

/* Each stem remembers how far it got, so that no name is tried twice. */
static const char *next_name(struct gs_rework *draft, const char *stem, uint32_t primes) {
    struct gs_ctx *ctx = draft->ctx;
    const uint32_t id = gs_names_add(ctx, &draft->stems, stem);
    if (id == draft->stem_uses.count)
        GS_PUSH(ctx, &draft->stem_uses, 0);
    for (;;) {
        const uint32_t use = ++draft->stem_uses.at[id];
        const char *name = use <= primes ? gs_format(ctx, "%s%.*s", stem, (int)use, "''")
                                         : gs_format(ctx, "%s%u", stem, use - primes);
        if (gs_names_find(&draft->source->names, name) == GS_NONE)
            return name;
    }
}

gs_symbol_id gs_rework_derived(struct gs_rework *draft, gs_symbol_id origin, gs_symbol_id after) {
    const char *name = gs_rework_name(draft, origin);
    size_t length = strlen(name);
    while (length > 1 && name[length - 1] == '\'')
        length--;
    const gs_symbol_id symbol =
        add_line(draft, next_name(draft, gs_strndup(draft->ctx, name, length), 2), after);
    if (after == GS_NONE)
        draft->source->start = symbol;
    return symbol;
}

gs_symbol_id gs_rework_named(struct gs_rework *draft, const char *wanted) {
    return add_line(draft, wanted, draft->last);
}

gs_symbol_id gs_rework_numbered(struct gs_rework *draft, const char *stem) {
    return gs_rework_named(draft, next_name(draft, stem, 0));
}

bool gs_rework_add(struct gs_rework *draft, gs_symbol_id left, gs_chain body) {
    struct gs_rework_line *line = &draft->lines.at[left];
    const uint32_t key[] = {left, line->edition, body}, known = draft->written.count;
    if (gs_names_add_bytes(draft->ctx, &draft->written, key, sizeof key) < known)
        return false;
    gs_check_limit(draft->ctx, GS_LIMIT_STATES, ++draft->body_count);
    GS_PUSH(draft->ctx, &line->bodies, body);
    return true;
}

gs_ids gs_rework_take(struct gs_rework *draft, gs_symbol_id left) {
    struct gs_rework_line *line = &draft->lines.at[left];
    const gs_ids bodies = line->bodies;
    draft->body_count -= bodies.count;
    line->bodies = (gs_ids){0};
    line->edition++;
    return bodies;
}

gs_chain gs_rework_single(struct gs_rework *draft, gs_symbol_id symbol) {
    return gs_chain_of(&draft->chains, &symbol, 1, GS_EMPTY_CHAIN);
}

gs_chain gs_rework_body(struct gs_rework *draft, const struct gs_rule *rule) {
    return gs_chain_of(&draft->chains, rule->right, rule->right_count, GS_EMPTY_CHAIN);
}

gs_symbol_id gs_rework_head(const struct gs_rework *draft, gs_chain body) {
    return body == GS_EMPTY_CHAIN ? GS_NONE : gs_chain_head(&draft->chains, body);
}

const char *gs_rework_name(const struct gs_rework *draft, gs_symbol_id symbol) {
    return gs_symbol_name(draft->source, symbol);
}

static char *spell(struct gs_rework *draft, gs_chain body) {
    const gs_ids symbols = gs_chain_symbols(&draft->chains, body);
    return gs_spell(draft->ctx, draft->speller, symbols.at, symbols.count);
}

const char *gs_rework_spell(struct gs_rework *draft, gs_chain body) {
    char *text = spell(draft, body);
    const char *kept = gs_trace_keep(draft->trace, text);
    gs_release(draft->ctx, text);
    return kept;
}

void gs_rework_draw(struct gs_rework *draft, gs_symbol_id left, uint32_t from, uint32_t to) {
    const struct gs_rework_line *line = &draft->lines.at[left];
    if (!gs_trace_admits(draft->trace, line->bodies.count))
        return;
    struct gs_out out = gs_out_buffer(draft->ctx);
    gs_putf(&out, "%s →", gs_rework_name(draft, left));
    size_t begin = 0, end = 0;
    const char *separator = " ";
    for (uint32_t i = 0; i < line->bodies.count; i++) {
        if (line->bodies.at[i] == GS_DROPPED)
            continue;
        char *text = spell(draft, line->bodies.at[i]);
        gs_put(&out, separator);
        begin = i == from ? out.length : begin;
        gs_put(&out, text);
        end = i < to ? out.length : end;
        separator = " | ";
        gs_release(draft->ctx, text);
    }
    gs_item_text(draft->board, line->item, gs_out_text(&out));
    if (begin > 0 && begin < end)
        gs_mark_text(draft->board, line->item, (uint32_t)begin, (uint32_t)(end - begin),
                     GS_ROLE_RESULT);
    gs_release(draft->ctx, out.bytes);
}

void gs_rework_mark(const struct gs_rework *draft, gs_symbol_id left, enum gs_role role) {
    gs_mark(draft->board, draft->lines.at[left].item, role);
}

const char *gs_rework_rules(struct gs_rework *draft, gs_symbol_id left, const gs_chain *bodies,
                            uint32_t count) {
    struct gs_out out = gs_out_buffer(draft->ctx);
    gs_putf(&out, count ? "%s →" : "%s → ∅", gs_rework_name(draft, left));
    for (uint32_t i = 0; i < count && i <= MOST_QUOTED_BODIES; i++)
        gs_putf(&out, i ? " | %s" : " %s",
                i < MOST_QUOTED_BODIES ? gs_rework_spell(draft, bodies[i]) : "…");
    return gs_shorten(draft->ctx, gs_out_text(&out), WIDEST_QUOTE);
}

const char *gs_rework_line(struct gs_rework *draft, gs_symbol_id left) {
    const gs_ids bodies = draft->lines.at[left].bodies;
    return gs_rework_rules(draft, left, bodies.at, bodies.count);
}

void gs_rework_answers(struct gs_rework *draft, const gs_chain *bodies, uint32_t count,
                       const char *why) {
    for (uint32_t i = 0; i < count && gs_trace_admits(draft->trace, 1); i++)
        gs_answer(draft->trace, gs_rework_spell(draft, bodies[i]), why);
}
