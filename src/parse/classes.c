#include "parse/classes.h"

#include "base/text.h"
#include "parse/ll1.h"
#include "parse/lr.h"

/* The canonical LR(1) table of a real language can have millions of states. */
enum { MOST_STATES = 50000 };

static const char *conflicts_text(struct gs_ctx *ctx, uint32_t count) {
    if (count == 0)
        return _("its table has no conflict");
    return gs_format(ctx, P_("its table has %u conflict", "its table has %u conflicts", count),
                     count);
}

static void judge_lr(struct gs_ctx *ctx, const struct gs_grammar *grammar, enum gs_lr_method method,
                     struct gs_membership *membership) {
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    const struct gs_lr *lr = gs_lr_within(scratch, grammar, method, MOST_STATES);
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
        membership->key = gs_lr_method_key(method);
    }
    return classes;
}
