#include "session/menus.h"

#include "base/text.h"
#include "session/document.h"
#include "session/lesson.h"

void ui_menu_close(struct ui_session *session) {
    if (session->menu)
        gs_ctx_free(session->menu->ctx);
    session->menu = NULL;
}

struct gs_ctx *ui_menu_begin(struct ui_session *session, const char *title,
                             void (*make)(struct ui_session *)) {
    ui_menu_close(session);
    struct gs_ctx *ctx = gs_ctx_child(session->ctx);
    struct ui_menu *menu = GS_NEW(ctx, struct ui_menu, 1);
    *menu = (struct ui_menu){.ctx = ctx, .title = _(title), .make = make};
    session->menu = menu;
    return ctx;
}

void ui_menu_add(struct ui_session *session, struct ui_entry entry) {
    entry.note = entry.note ? entry.note : "";
    GS_PUSH(session->menu->ctx, &session->menu->entries, entry);
}

static void add_selected(struct ui_session *session, struct ui_entry entry, bool selected) {
    if (selected)
        session->menu->selected = session->menu->entries.count;
    ui_menu_add(session, entry);
}

void ui_offer_pages(struct ui_session *session) {
    struct gs_ctx *ctx = ui_menu_begin(session, N_("Pages of the lesson"), ui_offer_pages);
    const struct ui_lesson *lesson = session->lesson;
    for (uint32_t i = 0; i < lesson->text->pages.count; i++) {
        const struct gs_lesson_page *page = &lesson->text->pages.at[i];
        add_selected(session,
                     (struct ui_entry){gs_format(ctx, "%2u  %s", i + 1, page->heading),
                                       page->command ? gs_strdup(ctx, page->command) : "",
                                       .line = gs_format(ctx, "resume %u", i + 1)},
                     i == lesson->page);
    }
}

static struct ui_entry command_entry(struct gs_ctx *ctx, const struct gs_command *command) {
    const char *usage =
        gs_format(ctx, "%s %s", command->name, command->usage ? command->usage : "");
    return (struct ui_entry){command->name, _(command->summary),
                             command->example
                                 ? gs_format(ctx, _("%s\nFor example: %s"), usage, command->example)
                                 : usage,
                             .line = gs_format(ctx, "%s ", command->name)};
}

void ui_offer_commands(struct ui_session *session) {
    struct gs_ctx *ctx = ui_menu_begin(session, N_("Commands"), ui_offer_commands);
    session->menu->searching = true;
    for (const struct gs_command_group *group = gs_command_groups; group->title; group++) {
        ui_menu_add(session, (struct ui_entry){.label = _(group->title)});
        for (const struct gs_command *command = group->commands; command->name; command++)
            if (gs_command_case(command->name, NULL) == command && command->summary)
                ui_menu_add(session, command_entry(ctx, command));
    }
}

const char *ui_construction_line(struct ui_session *session, const char *command) {
    struct gs_ctx *ctx = session->scratch;
    for (const struct ui_result *at = session->current; at && at->invocation; at = at->source)
        if (at->source && gs_same(at->invocation->command->name, command) &&
            ui_result_find(session, at->source->name) == at->source)
            return gs_format(ctx, "%s %s", command, gs_quote_word(ctx, at->source->name));
    /* The table of a result is on show already; the one to build is that of its grammar. */
    const struct ui_document *document = ui_current_document(session);
    const struct ui_result *root = document ? document->result : NULL;
    if (gs_same(command, "table") && root && root != session->current && root->object &&
        session->current->object->kind == GS_AUTOMATON && root->object->kind != GS_AUTOMATON)
        return gs_format(ctx, "table %s", gs_quote_word(ctx, root->name));
    return command;
}

void ui_offer_results(struct ui_session *session) {
    struct gs_ctx *ctx = ui_menu_begin(session, N_("Results"), ui_offer_results);
    for (uint32_t i = 0; i < session->listed.count; i++) {
        struct ui_result *result = session->listed.at[i];
        const char *origin = ui_result_origin(ctx, result);
        if (!result->invocation && ui_is_unsaved(result->document))
            origin = _("Its text is not saved.");
        const bool current = result == session->current;
        const char *caption = ui_result_caption(ctx, result);
        add_selected(session,
                     (struct ui_entry){
                         gs_strdup(ctx, result->name),
                         current ? gs_format(ctx, _("%s (current)"), caption) : caption, origin,
                         .line = gs_format(ctx, "use -- %s", gs_quote_word(ctx, result->name))},
                     current);
    }
}

void ui_offer_choices(struct ui_session *session) {
    const struct gs_step *step = ui_step(session->scene);
    if (!step || !step->choice)
        return;
    struct gs_ctx *ctx = ui_menu_begin(session, N_("Ways this step can go"), ui_offer_choices);
    for (uint32_t i = 0; i < step->choice->alternatives.count; i++)
        add_selected(session,
                     (struct ui_entry){gs_strdup(ctx, step->choice->alternatives.at[i]),
                                       i == step->choice->taken ? _("the way taken") : "", NULL,
                                       .line = gs_format(ctx, "choose %u", i + 1)},
                     i == step->choice->taken);
}

void ui_offer_settings(struct ui_session *session) {
    struct gs_ctx *ctx = ui_menu_begin(session, N_("Settings"), ui_offer_settings);
    for (enum ui_setting setting = 0; setting < UI_SETTING_COUNT; setting++)
        ui_menu_add(session,
                    (struct ui_entry){gs_format(ctx, "%s = %s", ui_settings[setting].name,
                                                ui_config_value(ctx, &session->config, setting)),
                                      _(ui_settings[setting].help), NULL,
                                      .line = ui_config_next(ctx, &session->config, setting)});
    ui_menu_add(session, (struct ui_entry){"set --save", _("keep the settings for later runs"),
                                           NULL, .line = "set --save"});
}

void ui_offer_saving(struct ui_session *session) {
    gs_strings names = {0};
    for (uint32_t i = 0; i < session->documents.count; i++)
        if (ui_is_unsaved(session->documents.at[i]))
            GS_PUSH(session->scratch, &names, session->documents.at[i]->result->name);
    if (!names.count)
        return;
    struct gs_ctx *ctx = ui_menu_begin(session, N_("Unsaved text"), ui_offer_saving);
    session->menu->question = gs_format(ctx, _("Save the changes to %s before quitting?"),
                                        gs_list_and(ctx, names.at, names.count));
    ui_menu_add(session,
                (struct ui_entry){_("Save and quit"), .line = "quit --unsaved save", .key = 'y'});
    ui_menu_add(session, (struct ui_entry){_("Quit without saving"),
                                           .line = "quit --unsaved discard", .key = 'n'});
    ui_menu_add(session, (struct ui_entry){_("Quit, and offer the text at the next start"),
                                           .line = "quit --unsaved keep", .key = 'l'});
    ui_menu_add(session, (struct ui_entry){_("Do not quit"), .line = "", .key = 'c'});
}

void ui_offer_recovery(struct ui_session *session) {
    const gs_strings names = ui_lost_drafts(session);
    if (!names.count)
        return;
    struct gs_ctx *ctx = ui_menu_begin(session, N_("Unsaved text"), ui_offer_recovery);
    session->menu->question =
        gs_format(ctx, _("An earlier run ended with unsaved changes to %s. Recover them?"),
                  gs_list_and(ctx, names.at, names.count));
    ui_menu_add(session, (struct ui_entry){_("Recover the text"), .line = "recover", .key = 'y'});
    ui_menu_add(session,
                (struct ui_entry){_("Ask again at the next start"), .line = "", .key = 'l'});
    ui_menu_add(session,
                (struct ui_entry){_("Delete the text"), .line = "recover --discard", .key = 'd'});
}
