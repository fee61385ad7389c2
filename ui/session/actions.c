/* What can be done with the current object, as a menu. */
#include "base/text.h"
#include "session/document.h"
#include "session/menus.h"

/* A LINE with a final space needs another argument. With no NOTE, the command's summary serves. */
struct action {
    const char *line, *note;
};

static const struct action regular[] = {
    {"run ", NULL},
    {"table", NULL},
    {"dfa", NULL},
    {"dfa --method arcs", N_("the same by numbered arcs")},
    {"min", NULL},
    {"min --method pairs", N_("the same by the table of pairs")},
    {"noeps", NULL},
    {"clean", NULL},
    {"grammar --left", N_("make a left-linear grammar")},
    {"grammar --right", N_("make a right-linear grammar")},
    {"regex", NULL},
    {"words", NULL},
    {"classify", NULL},
    {"equiv ", NULL},
    {"complement", NULL},
    {"reverse", NULL},
    {0},
};

static const struct action context_free[] = {
    {"derive ", NULL},
    {"parse ", N_("parse by Earley's algorithm, and count the trees")},
    {"parse --method cyk ", N_("parse by the CYK triangle")},
    {"parse --method ll1 ", N_("parse top-down, with a stack")},
    {"parse --method descent ", N_("parse by recursive descent")},
    {"parse --method lalr ", N_("parse bottom-up, by shifts and reductions")},
    {"sets", NULL},
    {"ll1", NULL},
    {"lr --method lr0", N_("build the LR(0) table")},
    {"lr --method slr", N_("build the SLR(1) table")},
    {"lr --method lalr", N_("build the LALR(1) table")},
    {"lr --method lr1", N_("build the canonical LR(1) table")},
    {"ambiguity", NULL},
    {"classify", NULL},
    {"words", NULL},
    {"clean", NULL},
    {"noeps", NULL},
    {"nounit", NULL},
    {"noleft", NULL},
    {"factor", NULL},
    {"cnf", NULL},
    {"gnf", NULL},
    {"pda", NULL},
    {"railroad", NULL},
    {0},
};

static const struct action general[] = {
    {"derive ", NULL}, {"run ", NULL}, {"classify", NULL}, {"words", NULL}, {0}};
static const struct action lexer[] = {
    {"lex ", NULL},
    {"lex --method indirect ", N_("the same, trying each pattern in turn")},
    {"table", N_("build the table of the scanner")},
    {"draw", NULL},
    {"generate", NULL},
    {0}};
static const struct action pushdown[] = {{"run ", NULL}, {"grammar", NULL}, {"words", NULL}, {0}};

static const struct action program[] = {
    {"rpn .", N_("translate it into postfix code")},
    {"rpn . --short-circuit", N_("the same, with jumps for 'and' and 'or'")},
    {"rpn . --run", N_("run the code on the stack machine")},
    {"rpn . --input ", N_("the same, with values for its input")},
    {"rpn . --phase tokens", N_("cut it into tokens")},
    {"rpn . --phase tree", N_("build its syntax tree")},
    {0},
};

/* With no OBJECT, those for the text of a program. */
static const struct action *actions_for(const struct gs_object *object) {
    if (!object)
        return program;
    if (gs_is_regular(object))
        return regular;
    if (object->kind == GS_GRAMMAR)
        return gs_first_not_context_free(object->grammar) == GS_NONE ? context_free : general;
    return object->kind == GS_LEXER ? lexer : pushdown;
}

/* LINE with the word at hand, given through the same lexer as before. */
static const char *with_word(struct gs_ctx *ctx, struct ui_session *session, const char *line,
                             struct gs_argument word) {
    const struct gs_invocation *last = ui_current_document(session)->stepper;
    const char *lexer_name = last ? gs_invocation_option(last, "lexer") : NULL;
    const bool scans = session->current->object->kind == GS_LEXER;
    if (lexer_name && !gs_starts_with(line, "derive"))
        line = gs_format(ctx, "%s--lexer %s ", line, gs_quote_word(ctx, lexer_name));
    else if (!word.text || (word.kind == GS_ARG_TEXT && !scans))
        return gs_format(ctx, "%s%s", line, scans ? "-e " : "");
    return word.text ? gs_format(ctx, "%s%s %s", line, UI_CURRENT, ui_argument_text(ctx, word))
                     : line;
}

void ui_offer_actions(struct ui_session *session) {
    const struct ui_result *current = session->current;
    if (!current || !current->document || (!current->object && !current->text)) {
        ui_offer_commands(session);
        return;
    }
    const struct gs_argument word = ui_word_at_hand(session);
    struct gs_ctx *ctx = ui_menu_begin(session, N_("What to do with it"), ui_offer_actions);
    for (const struct action *at = actions_for(current->object); at->line; at++) {
        const struct gs_command *command =
            gs_command_case(gs_strndup(ctx, at->line, strcspn(at->line, " ")), NULL);
        const char *line =
            ui_steps_words(command->name) ? with_word(ctx, session, at->line, word) : at->line;
        ui_menu_add(session, (struct ui_entry){at->line, _(at->note ? at->note : command->summary),
                                               .line = line});
    }
}
