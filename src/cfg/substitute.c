/* Substitution of first symbols: A → Bγ with B → δ1 | δ2 becomes A → δ1γ | δ2γ. */
#include "base/limit.h"
#include "base/text.h"
#include "cfg/phases.h"

static void tell_substitution(struct gs_rework *draft, gs_symbol_id left, gs_symbol_id head) {
    struct gs_ctx *ctx = draft->ctx;
    const gs_ids old = gs_rework_take(draft, left), heads = draft->lines.at[head].bodies;
    gs_ids replaced = {0}, made = {0};
    uint32_t from = GS_NONE, to = 0;
    for (uint32_t i = 0; i < old.count; i++) {
        if (gs_rework_head(draft, old.at[i]) != head) {
            gs_rework_add(draft, left, old.at[i]);
            continue;
        }
        GS_PUSH(ctx, &replaced, old.at[i]);
        from = GS_MIN(from, draft->lines.at[left].bodies.count);
        for (uint32_t j = 0; j < heads.count; j++) {
            GS_PUSH(ctx, &made,
                    gs_chain_join(&draft->chains, heads.at[j],
                                  gs_chain_tail(&draft->chains, old.at[i])));
            gs_rework_add(draft, left, GS_LAST(&made));
        }
        to = draft->lines.at[left].bodies.count;
    }
    gs_rework_draw(draft, left, from, to);
    const char *before = gs_rework_rules(draft, left, replaced.at, replaced.count);
    const char *name = gs_rework_name(draft, head);
    if (made.count == 0) {
        gs_step(draft->trace, _("%s goes, as %s has no rules."), before, name);
        return;
    }
    const char *after = gs_rework_rules(draft, left, made.at, made.count);
    gs_rework_mark(draft, head, GS_ROLE_REASON);
    gs_ask(draft->trace, GS_ANSWER_SET,
           gs_format(ctx, _("Which right sides come from %s when the first %s is replaced?"),
                     before, name),
           _("Put each of its right sides in its place, and keep the rest of the rule."));
    gs_ids_sort_unique(&made);
    gs_rework_answers(draft, made.at, made.count,
                      gs_format(ctx, _("it begins with a right side of %s"), name));
    gs_step(draft->trace,
            _("%s begins with %s, whose rules are ready. Putting them in its place "
              "gives %s."),
            before, name, after);
}

static gs_symbol_id first_replaceable(const struct gs_rework *draft, gs_symbol_id left,
                                      const bool *replaceable, uint32_t count) {
    const gs_ids bodies = draft->lines.at[left].bodies;
    for (uint32_t i = 0; i < bodies.count; i++) {
        const gs_symbol_id head = gs_rework_head(draft, bodies.at[i]);
        if (head < count && replaceable[head])
            return head;
    }
    return GS_NONE;
}

static void push_reversed(struct gs_ctx *ctx, struct gs_rework *draft, gs_ids *pending,
                          gs_ids bodies, gs_chain tail) {
    for (uint32_t i = bodies.count; i-- > 0;)
        GS_PUSH(ctx, pending, gs_chain_join(&draft->chains, bodies.at[i], tail));
}

/* On the board the line is written anew for each symbol. Without one, each rule is followed to its
 * end at once, which gives the same rules in the same order. */
void gs_substitute(struct gs_rework *draft, gs_symbol_id left, const bool *replaceable,
                   uint32_t count) {
    gs_symbol_id head;
    while ((head = first_replaceable(draft, left, replaceable, count)) != GS_NONE &&
           gs_tracing(draft->trace))
        tell_substitution(draft, left, head);
    if (head == GS_NONE)
        return;
    struct gs_ctx *scratch = gs_ctx_child(draft->ctx);
    struct gs_names seen = {0};
    gs_ids pending = {0};
    push_reversed(scratch, draft, &pending, gs_rework_take(draft, left), GS_EMPTY_CHAIN);
    while (pending.count) {
        const gs_chain body = GS_POP(&pending);
        const uint32_t known = seen.count;
        head = gs_rework_head(draft, body);
        if (head >= count || !replaceable[head])
            gs_rework_add(draft, left, body);
        else if (gs_names_add_bytes(scratch, &seen, &body, sizeof body) == known)
            push_reversed(scratch, draft, &pending, draft->lines.at[head].bodies,
                          gs_chain_tail(&draft->chains, body));
    }
    gs_ctx_free(scratch);
}
