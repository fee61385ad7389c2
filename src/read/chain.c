#include "read/chain.h"

#include "base/limit.h"
#include "base/text.h"

static gs_state_id fresh_state(struct gs_ctx *ctx, struct gs_automaton *automaton) {
    char *name = gs_format(ctx, "t%u", automaton->states.count);
    const gs_state_id state = gs_automaton_fresh(ctx, automaton, name);
    gs_release(ctx, name);
    return state;
}

static void add_move(struct gs_ctx *ctx, struct gs_automaton *automaton, gs_state_id from,
                     uint32_t character, gs_state_id to) {
    char symbol[5];
    gs_utf8_encode(character, symbol);
    gs_automaton_add(ctx, automaton, from, gs_names_add(ctx, &automaton->alphabet, symbol), to);
    gs_check_limit(ctx, GS_LIMIT_STEPS, automaton->arcs.count);
}

void gs_add_chain(struct gs_ctx *ctx, struct gs_automaton *automaton, gs_state_id from,
                  const char *word, gs_state_id to) {
    if (!*word)
        gs_automaton_add(ctx, automaton, from, GS_EPSILON, to);
    for (uint32_t character; (character = gs_utf8_next(&word));) {
        const gs_state_id next = *word ? fresh_state(ctx, automaton) : to;
        add_move(ctx, automaton, from, character, next);
        from = next;
    }
}

/* A loop gets states of its own, since other moves may use FROM and TO. */
static void add_repeat(struct gs_ctx *ctx, struct gs_automaton *automaton, gs_state_id from,
                       const struct gs_regex *regex, gs_state_id to) {
    if (regex->most == 1) {
        gs_add_chain(ctx, automaton, from, "", to);
        gs_add_paths(ctx, automaton, from, regex->parts.at[0], to);
        return;
    }
    const gs_state_id before = fresh_state(ctx, automaton);
    const gs_state_id after = regex->least ? fresh_state(ctx, automaton) : before;
    gs_add_chain(ctx, automaton, from, "", before);
    gs_add_paths(ctx, automaton, before, regex->parts.at[0], after);
    if (after != before)
        gs_add_chain(ctx, automaton, after, "", before);
    gs_add_chain(ctx, automaton, after, "", to);
}

void gs_add_paths(struct gs_ctx *ctx, struct gs_automaton *automaton, gs_state_id from,
                  const struct gs_regex *regex, gs_state_id to) {
    if (regex->kind == GS_RE_REPEAT) {
        add_repeat(ctx, automaton, from, regex, to);
        return;
    }
    if (regex->kind == GS_RE_SYMBOL || regex->kind == GS_RE_EPSILON)
        gs_add_chain(ctx, automaton, from, regex->symbol ? regex->symbol : "", to);
    for (uint32_t i = 0; i < regex->characters.count; i++)
        for (uint32_t c = regex->characters.at[i].first; c <= regex->characters.at[i].last; c++)
            if (gs_is_composed(c))
                add_move(ctx, automaton, from, c, to);
    for (uint32_t i = 0; i < regex->parts.count; i++) {
        const bool inner = regex->kind == GS_RE_CONCAT && i + 1 < regex->parts.count;
        const gs_state_id next = inner ? fresh_state(ctx, automaton) : to;
        gs_add_paths(ctx, automaton, from, regex->parts.at[i], next);
        from = inner ? next : from;
    }
}
