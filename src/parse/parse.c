#include "parse/parse.h"

#include "base/text.h"
#include "parse/cyk.h"
#include "parse/earley.h"
#include "parse/shift.h"
#include "parse/topdown.h"

static void warn_of_conflicts(struct gs_ctx *ctx, uint32_t count, const char *name,
                              const char *command, const char *policy) {
    if (count)
        gs_warn(ctx, GS_NOWHERE,
                gs_format(ctx, _("'%s' explains them; --method earley takes any grammar"), command),
                P_("the %s table has %u conflict, at which %s",
                   "the %s table has %u conflicts, at which %s", count),
                name, count, policy);
}

static struct gs_parse by_table(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                const struct gs_word *word, enum gs_parser parser,
                                enum gs_lr_method method, struct gs_trace *trace) {
    if (parser == GS_BY_LR) {
        const struct gs_lr *lr = gs_lr(ctx, grammar, method);
        warn_of_conflicts(ctx, lr->conflicts.count, gs_lr_method_name(method),
                          gs_format(ctx, "lr --method %s", gs_lr_method_key(method)),
                          _("a shift or else the earlier rule is taken"));
        return gs_lr_parse(ctx, lr, word, trace);
    }
    const struct gs_ll1 *table = gs_ll1(ctx, grammar);
    warn_of_conflicts(ctx, table->conflicts.count, "LL(1)", "ll1", _("the earlier rule is taken"));
    return gs_ll1_parse(ctx, table, word, parser == GS_BY_DESCENT ? GS_DESCENT : GS_PREDICTIVE,
                        trace);
}

struct gs_analysis gs_analyse(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                              const struct gs_word *word, enum gs_parser parser,
                              enum gs_lr_method method, struct gs_trace *trace) {
    struct gs_analysis analysis = {.count = {.capped = 1, .decimal = "1"}};
    struct gs_parse *parse = &analysis.parse;
    if (parser == GS_BY_EARLEY || parser == GS_BY_CYK) {
        const bool possible = parser == GS_BY_EARLEY || gs_cyk(ctx, grammar, word, trace);
        *parse = gs_earley(ctx, gs_dotted(ctx, grammar), word, possible,
                           parser == GS_BY_EARLEY ? trace : NULL);
        if (parser == GS_BY_CYK && parse->accepted != possible)
            gs_fail(ctx, GS_NOWHERE, _("please report this grammar and word"),
                    _("two parsers disagree, which is a fault in gramstep"));
        if (parse->accepted)
            analysis.count = gs_count_trees(ctx, parse->forest);
        return analysis;
    }
    *parse = by_table(ctx, grammar, word, parser, method, trace);
    if (parse->guessed || (parse->ranked && !parse->accepted)) {
        const struct gs_parse all =
            gs_earley(ctx, gs_dotted(ctx, grammar), word, parse->accepted, NULL);
        analysis.missed = all.accepted && !parse->accepted;
        if (parse->accepted)
            analysis.count = gs_count_trees(ctx, all.forest);
        /* After a guess, the place where the parser stopped need not be the word's fault. */
        if (!all.accepted && parse->guessed)
            *parse = all;
    }
    return analysis;
}

uint64_t gs_trees_on_offer(const struct gs_analysis *analysis) {
    return analysis->parse.forest ? analysis->count.capped : analysis->parse.accepted;
}

const struct gs_tree *gs_analysis_tree(struct gs_ctx *ctx, const struct gs_analysis *analysis,
                                       uint64_t index) {
    const struct gs_parse *parse = &analysis->parse;
    return parse->forest ? gs_unpack_tree(ctx, parse->forest, &analysis->count, index)
                         : parse->tree;
}
