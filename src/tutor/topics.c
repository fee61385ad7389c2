#include "tutor/topics.h"

#include "base/text.h"
#include "tutor/problem.h"

const struct gs_topic gs_topics[] = {
    {"translators", ""},
    {"metalanguages", ""},
    {"formal-grammars", "derive"},
    {"bnf-ebnf", "bnf"},
    {"syntax-diagrams", ""},
    {"hierarchy", "classify"},
    {"lexer-tables", "lex"},
    {"finite-automata", "table"},
    {"linear-grammars", "run table noeps grammar"},
    {"determinisation", "dfa"},
    {"minimal-automata", "min"},
    {"lexer-methods", "lex"},
    {"regular-definitions", "nfa"},
    {"regex-automata", "nfa regex"},
    {"context-free", "derive ambiguity"},
    {"parser-output", "cyk derive"},
    {"predictive", "sets noleft ll1"},
    {"lr-analysis", "lr"},
    {"lr-lookahead", "lr ambiguity"},
    {"syntax-directed", "rpn"},
    {"postfix-expressions", "rpn"},
    {"postfix-statements", "jumps"},
    {"postfix-arrays", "address"},
    {0},
};

/* Other words that a student may try for a drill. */
static const struct gs_topic synonyms[] = {
    {"reductions", "run"},
    {"blocks", "dfa"},
    {"epsilon", "noeps"},
    {"left-right", "grammar"},
    {"minimisation", "min"},
    {"minimization", "min"},
    {"chomsky", "classify"},
    {"tokenization", "lex"},
    {"first", "sets"},
    {"follow", "sets"},
    {"left-recursion", "noleft"},
    {"postfix", "rpn jumps"},
    {"arrays", "address"},
    {0},
};

static bool has_drill(struct gs_ctx *ctx, const struct gs_topic *topic, const char *drill) {
    return strstr(gs_format(ctx, " %s ", topic->drills), gs_format(ctx, " %s ", drill)) != NULL;
}

static const struct gs_topic *find(const struct gs_topic *topics, const char *name) {
    while (topics->name && !gs_same(topics->name, name))
        topics++;
    return topics->name ? topics : NULL;
}

gs_strings gs_drill_names(struct gs_ctx *ctx) {
    gs_strings names = {0};
    for (uint32_t i = 0; i < GS_DRILL_COUNT; i++)
        GS_PUSH(ctx, &names, gs_drills[i].name);
    for (const struct gs_topic *topic = gs_topics; topic->name; topic++)
        if (*topic->drills)
            GS_PUSH(ctx, &names, topic->name);
    return names;
}

void gs_add_drills(struct gs_ctx *ctx, gs_ids *drills, const char *name) {
    const struct gs_topic *topic = find(gs_topics, name);
    topic = topic ? topic : find(synonyms, name);
    const uint32_t before = drills->count;
    for (uint32_t i = 0; i < GS_DRILL_COUNT; i++)
        if (topic ? has_drill(ctx, topic, gs_drills[i].name) : gs_same(gs_drills[i].name, name))
            GS_PUSH(ctx, drills, i);
    if (drills->count > before)
        return;
    if (topic)
        gs_fail(ctx, GS_NOWHERE, gs_format(ctx, _("read its card with: lesson %s"), name),
                _("the topic '%s' has no drill"), name);
    const gs_strings names = gs_drill_names(ctx);
    const char *nearest = gs_nearest(name, names.at, names.count);
    gs_fail(ctx, GS_NOWHERE,
            nearest ? gs_format(ctx, _("did you mean '%s'?"), nearest)
                    : gs_format(ctx, _("choose from: %s"),
                                gs_join(ctx, names.at, GS_DRILL_COUNT, ", ")),
            _("there is no topic '%s'"), name);
}
