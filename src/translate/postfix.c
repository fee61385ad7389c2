#include "translate/postfix.h"

#include "base/text.h"

/* The trace to record PHASE in, or NULL. */
static struct gs_trace *begin(struct gs_trace *trace, unsigned phases, enum gs_phase phase) {
    if (!(phases & phase))
        return NULL;
    gs_wipe_boards(trace);
    return trace;
}

static void warn_of_operation_names(struct gs_ctx *ctx, const struct gs_model_tokens *lexemes) {
    for (uint32_t i = 0; i < lexemes->all.count; i++) {
        const struct gs_model_token *lexeme = &lexemes->all.at[i];
        if (gs_same(lexeme->text, "neg") || gs_same(lexeme->text, "subs")) {
            gs_warn(ctx, lexeme->span, _("rename it to keep the code readable"),
                    _("'%s' is also the name of an operation in postfix code"), lexeme->text);
            return;
        }
    }
}

const struct gs_postfix *gs_postfix(struct gs_ctx *ctx, const struct gs_source *source,
                                    struct gs_dialect dialect, unsigned phases,
                                    struct gs_trace *trace) {
    struct gs_postfix *result = GS_NEW(ctx, struct gs_postfix, 1);
    const struct gs_program *program = result->program = gs_program_read(ctx, source, dialect);
    warn_of_operation_names(ctx, program->lexemes);
    gs_tell_lexemes(program, begin(trace, phases, GS_PHASE_TOKENS));
    gs_tell_syntax_tree(program, begin(trace, phases, GS_PHASE_TREE));
    if (program->form == GS_FORM_PROGRAM)
        gs_program_check(ctx, program, begin(trace, phases, GS_PHASE_TYPES));
    else if (phases == GS_PHASE_TYPES)
        gs_fail(ctx, program->lexemes->all.at[0].span, _("begin it with 'program var'"),
                _("only a whole program declares its types"));
    trace = begin(trace, phases, GS_PHASE_POSTFIX);
    if (program->body)
        gs_translate_statements(ctx, result, trace);
    else
        gs_infix_to_postfix(&(struct gs_cursor){ctx, program->lexemes, 0}, program->dialect,
                            &result->code, trace);
    return result;
}
