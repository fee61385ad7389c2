#include "parse/classes.h"

#include "base/text.h"
#include "parse/ll1.h"
#include "parse/lr.h"

/* The canonical LR(1) table of a real language can have millions of states. */
enum { MOST_STATES = 50000 };

struct attempt {
    const struct gs_grammar *grammar;
    enum gs_lr_method method;
    const struct gs_lr *lr;
};

static void build(struct gs_ctx *ctx, void *data) {
    struct attempt *attempt = data;
    attempt->lr = gs_lr(ctx, attempt->grammar, attempt->method);
}

/* NULL if the table is too large. */
static const struct gs_lr *try_table(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                     enum gs_lr_method method) {
    struct attempt attempt = {grammar, method, NULL};
    uint64_t *limit = &gs_settings(ctx)->limits[GS_LIMIT_STATES];
    const uint64_t saved = *limit;
    const uint32_t diagnostics = gs_diag_count(ctx);
    *limit = GS_MIN(saved, MOST_STATES);
    const enum gs_status status = gs_try(ctx, build, &attempt);
    *limit = saved;
    if (status != GS_OK && status != GS_LIMIT)
        gs_stop(ctx, status);
    if (status == GS_LIMIT) {
        gs_take_shortage(ctx);
        gs_diag_rewind(ctx, diagnostics);
    }
    return attempt.lr;
}

static const char *conflicts_text(struct gs_ctx *ctx, uint32_t count) {
    if (count == 0)
        return _("its table has no conflict");
    return gs_format(ctx, P_("its table has %u conflict", "its table has %u conflicts", count),
                     count);
}

static void judge_lr(struct gs_ctx *ctx, const struct gs_grammar *grammar, enum gs_lr_method method,
                     struct gs_membership *membership) {
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    const struct gs_lr *lr = try_table(scratch, grammar, method);
    membership->known = lr != NULL;
    membership->holds = lr && !lr->conflicts.count && !lr->ranked_count;
    if (!lr)
        membership->why = _("its table is too large to build here; lr builds it");
    else if (!lr->conflicts.count && lr->ranked_count)
        membership->why = _("its table has conflicts, but precedence settles them all");
    else
        membership->why = conflicts_text(ctx, lr->conflicts.count);
    gs_ctx_free(scratch);
}

const struct gs_membership *gs_parser_classes(struct gs_ctx *ctx,
                                              const struct gs_grammar *grammar) {
    static const char *const keys[] = {"lr0", "slr", "lalr", "lr1"};
    struct gs_membership *classes = GS_NEW(ctx, struct gs_membership, GS_CLASS_COUNT);
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    const uint32_t conflicts = gs_ll1(scratch, grammar)->conflicts.count;
    gs_ctx_free(scratch);
    classes[GS_CLASS_LL1] =
        (struct gs_membership){"LL(1)", "ll1", true, !conflicts, conflicts_text(ctx, conflicts)};
    for (enum gs_lr_method method = GS_LR0; method < GS_LR_METHOD_COUNT; method++) {
        struct gs_membership *membership = &classes[GS_CLASS_LR0 + method];
        /* Each of these classes includes the one before it. */
        if (method > GS_LR0 && membership[-1].holds)
            *membership = membership[-1];
        else
            judge_lr(ctx, grammar, method, membership);
        membership->name = gs_lr_method_name(method);
        membership->key = keys[method];
    }
    return classes;
}
