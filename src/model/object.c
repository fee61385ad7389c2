#include "model/object.h"

static const struct {
    const char *key, *name;
} kinds[GS_KIND_COUNT] = {
    [GS_GRAMMAR] = {"grammar", N_("grammar")},
    [GS_AUTOMATON] = {"automaton", N_("finite automaton")},
    [GS_REGEX] = {"regex", N_("regular expression")},
    [GS_LEXER] = {"lexer", N_("lexer")},
    [GS_PDA] = {"pda", N_("pushdown automaton")},
};

const struct gs_object *gs_object_new(struct gs_ctx *ctx, struct gs_object object) {
    return gs_copy(ctx, &object, 1, sizeof object);
}

const struct gs_object *gs_grammar_object(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    return gs_object_new(ctx, (struct gs_object){.kind = GS_GRAMMAR, .grammar = grammar});
}

const struct gs_object *gs_automaton_object(struct gs_ctx *ctx,
                                            const struct gs_automaton *automaton) {
    return gs_object_new(ctx, (struct gs_object){.kind = GS_AUTOMATON, .automaton = automaton});
}

const char *gs_kind_key(enum gs_kind kind) {
    return kinds[kind].key;
}

const char *gs_kind_name(struct gs_ctx *ctx, enum gs_kind kind) {
    return _(kinds[kind].name);
}

const char *gs_object_caption(struct gs_ctx *ctx, const struct gs_object *object) {
    if (object->kind == GS_AUTOMATON)
        return gs_is_deterministic(object->automaton) ? _("deterministic automaton")
                                                      : _("nondeterministic automaton");
    if (object->kind != GS_GRAMMAR)
        return gs_kind_name(ctx, object->kind);
    if (gs_first_not_linear(object->grammar, GS_LEFT) == GS_NONE)
        return _("left-linear grammar");
    if (gs_first_not_linear(object->grammar, GS_RIGHT) == GS_NONE)
        return _("right-linear grammar");
    return gs_first_not_context_free(object->grammar) == GS_NONE ? _("context-free grammar")
                                                                 : _("grammar of type 0 or 1");
}

bool gs_is_regular(const struct gs_object *object) {
    return object->kind == GS_AUTOMATON || object->kind == GS_REGEX ||
           (object->kind == GS_GRAMMAR && gs_is_regular_grammar(object->grammar));
}

struct gs_span gs_object_span(const struct gs_object *object) {
    return (struct gs_span){.source = object->source};
}
