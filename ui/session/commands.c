/* What the session's own commands do. They are described in src/command/session.c. */
#include "base/text.h"
#include "command/help.h"
#include "session/document.h"
#include "session/lesson.h"
#include "session/menus.h"

typedef void own_command(struct ui_session *session, struct gs_call *call);

static const char *first_argument(const struct gs_call *call) {
    return call->argument_count ? call->arguments[0].text : NULL;
}

/* From 1; OTHERWISE if it is left out. */
static uint32_t number_argument(const struct gs_call *call, uint32_t otherwise) {
    struct gs_ctx *ctx = call->ctx;
    const char *text = first_argument(call);
    uint64_t number = otherwise;
    if (text && (!gs_parse_number(text, &number) || number == 0))
        gs_fail(ctx, GS_NOWHERE, _("write a whole number from 1 up"),
                _("%s takes a number, not '%s'"), call->command->name, text);
    return (uint32_t)GS_MIN(number, GS_NONE - 1);
}

static struct ui_result *open_source(struct ui_session *session, struct gs_call *call) {
    const struct gs_argument argument = call->arguments[0];
    struct ui_result *known =
        argument.kind == GS_ARG_PLAIN ? ui_result_find(session, argument.text) : NULL;
    if (known && (known->invocation || (!known->document->path && *argument.text != '@')))
        return known;
    /* A regex is text too, though it is no TEXT-SOURCE. */
    const struct gs_argument text = {argument.kind == GS_ARG_REGEX ? GS_ARG_TEXT : argument.kind,
                                     argument.text};
    struct ui_document *document =
        ui_document_for(session, argument, gs_load_text(call, text), &call->reading);
    ui_document_read(session, document);
    return document->result;
}

static void cmd_open(struct ui_session *session, struct gs_call *call) {
    if (!call->argument_count) {
        ui_offer_examples(session);
        return;
    }
    ui_use(session, open_source(session, call));
    struct ui_document *document = ui_current_document(session);
    const bool broken = document && document->broken && !session->current->invocation;
    if (document && call->argument_count > 1 && broken)
        ui_word_add(document, call->arguments[1].text);
    if (document && (session->sink || (call->argument_count > 1 && !broken)))
        ui_document_report(document);
    if (broken)
        session->request = session->sink ? UI_NOTHING : UI_EDIT;
    else if (call->argument_count > 1 && session->current->object &&
             session->current->object->kind == GS_LEXER && ui_file_stamp(call->arguments[1].text))
        ui_run_line(session, gs_format(call->ctx, "lex . -- %s",
                                       gs_quote_word(call->ctx, call->arguments[1].text)));
    else if (call->argument_count > 1 && session->current->object)
        ui_run_line(session, ui_word_line(session, call->arguments[1].text));
}

static void cmd_repl(struct ui_session *session, struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    if (call->argument_count)
        cmd_open(session, call);
    else if (!session->sink)
        ui_say(session, _("For the plain prompt, quit and run: gramstep repl"));
}

static void cmd_lesson(struct ui_session *session, struct gs_call *call) {
    if (call->argument_count)
        ui_lesson_open(session, first_argument(call));
    else
        ui_offer_lessons(session);
}

static void cmd_resume(struct ui_session *session, struct gs_call *call) {
    if (!session->lesson)
        ui_offer_lessons(session);
    else if (call->argument_count)
        ui_lesson_go(session, number_argument(call, 1) - 1, 0);
    else if (session->scene && session->scene->in_lesson)
        ui_offer_pages(session);
    else
        ui_lesson_go(session, session->lesson->page, session->lesson->position);
}

static void cmd_next(struct ui_session *session, struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    if (!ui_move(session, number_argument(call, 1)) && session->sink)
        ui_say(session, _("That was the last step."));
}

static void cmd_back(struct ui_session *session, struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    if (!ui_move(session, -(int64_t)number_argument(call, 1)) && session->sink)
        ui_say(session, _("That was the first step."));
}

static void cmd_step(struct ui_session *session, struct gs_call *call) {
    const uint32_t wanted =
        number_argument(call, gs_same(call->command->name, "last") ? GS_NONE : 1);
    const uint32_t count = ui_step_count(ui_traced_scene(session));
    ui_go_to(session, GS_MIN(wanted, GS_MAX(count, 1)) - 1);
    session->request = UI_SHOW_STEP;
}

static void cmd_play(struct ui_session *session, struct gs_call *call) {
    (void)call;
    if (!session->sink)
        ui_traced_scene(session);
    session->request = UI_PLAY;
}

static void cmd_find(struct ui_session *session, struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    if (session->sink)
        gs_fail(ctx, GS_NOWHERE, _("at the plain prompt, show prints the whole object"),
                _("there is no pane to search"));
    session->sought.length = 0;
    gs_put(&session->sought, first_argument(call));
    session->request = UI_FIND;
}

/* The step on show if it has a choice, else the next that has, else the last; or GS_NONE. */
static uint32_t nearest_choice(const struct ui_scene *scene) {
    uint32_t found = GS_NONE;
    for (uint32_t step = 0; step < ui_step_count(scene); step++) {
        if (scene->steps->steps.at[step].choice)
            found = step;
        if (found != GS_NONE && found >= scene->position)
            break;
    }
    return found;
}

static void cmd_choose(struct ui_session *session, struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const struct ui_scene *scene = ui_traced_scene(session);
    const uint32_t step = scene->dialogue ? GS_NONE : nearest_choice(scene);
    if (step == GS_NONE) {
        ui_say(session, _("These steps can go only one way."));
    } else if (!call->argument_count) {
        ui_go_to(session, step);
        ui_offer_choices(session);
    } else if (step == scene->position) {
        ui_choose(session, number_argument(call, 1) - 1);
    } else {
        ui_say(session, _("The algorithm has no choice at this step."));
    }
}

static void cmd_practise(struct ui_session *session, struct gs_call *call) {
    (void)call;
    ui_practise(session);
}

static void cmd_stop(struct ui_session *session, struct gs_call *call) {
    (void)call;
    ui_stop_dialogue(session);
}

static void cmd_results(struct ui_session *session, struct gs_call *call) {
    (void)call;
    ui_require_document(session);
    ui_offer_results(session);
}

static void cmd_use(struct ui_session *session, struct gs_call *call) {
    ui_use(session, ui_result_named(session, first_argument(call)));
}

static void cmd_name(struct ui_session *session, struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const char *name = first_argument(call);
    ui_require_document(session);
    const struct ui_result *other = ui_result_find(session, name);
    if (!*name || strchr("@-.", *name) || (other && other != session->current))
        gs_fail(ctx, GS_NOWHERE, _("choose a free name that begins with a letter"),
                _("the name '%s' cannot be given"), name);
    session->current->name = gs_strdup(session->current->ctx, name);
}

static void cmd_undo(struct ui_session *session, struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    while (session->earlier.count && GS_LAST(&session->earlier) == session->current)
        session->earlier.count--;
    if (!session->earlier.count) {
        ui_say(session, _("There is no earlier object to go back to."));
        return;
    }
    ui_show(session, GS_LAST(&session->earlier));
    session->current = GS_POP(&session->earlier);
}

static void cmd_drop(struct ui_session *session, struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    struct ui_result *result = ui_result_named(session, first_argument(call));
    if (!result->invocation || !result->source)
        gs_fail(ctx, GS_NOWHERE, _("only the result of a command can be dropped"),
                _("'%s' is a source"), result->name);
    if (result == session->current)
        ui_use(session, result->source);
    ui_result_drop(session, result);
}

static void start_editing(struct ui_session *session, struct ui_document *document) {
    ui_document_read(session, document);
    ui_use(session, document->result);
    session->request = session->sink ? UI_EXTERNAL_EDIT : UI_EDIT;
}

static void cmd_new(struct ui_session *session, struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const char *path = first_argument(call);
    if (path && (ui_file_stamp(path) || ui_document_at(session, path)))
        gs_fail(ctx, GS_NOWHERE, _("choose another name, or open it"), _("'%s' exists already"),
                path);
    struct ui_document *document = ui_document_new(session, path, path, "");
    document->path = path ? document->name : NULL;
    start_editing(session, document);
}

/* Markup made by programs is no pleasure to edit; its object is edited as ordinary text. */
static bool is_markup(struct ui_document *document) {
    const char *text = ui_buffer_text(&document->buffer), *kind = gs_path_extension(document->name);
    return document->result->object && !document->broken &&
           (gs_same(kind, ".jff") || gs_same(kind, ".json") || gs_starts_with(text, "<?xml"));
}

static void cmd_edit(struct ui_session *session, struct gs_call *call) {
    if (call->argument_count)
        ui_use(session, ui_result_named(session, first_argument(call)));
    if (!session->current) {
        start_editing(session, ui_document_new(session, NULL, NULL, ""));
    } else {
        struct ui_document *document = session->current->document;
        const struct ui_result *subject = ui_scene_subject(session->scene);
        if (!document || (call->argument_count && session->current->invocation))
            start_editing(session, ui_document_of(session, session->current->object));
        else if (is_markup(document))
            start_editing(session, ui_document_of(session, document->result->object));
        else if (!subject || subject->document != document || session->scene->dialogue)
            ui_show(session, session->current);
    }
    session->scene->in_lesson = false;
    session->request = session->sink || gs_option(call, "external") ? UI_EXTERNAL_EDIT : UI_EDIT;
}

static void cmd_save(struct ui_session *session, struct gs_call *call) {
    ui_save(session, ui_require_document(session), first_argument(call), gs_option(call, "force"));
}

static void cmd_reload(struct ui_session *session, struct gs_call *call) {
    (void)call;
    ui_reload(session, ui_require_document(session));
}

static void cmd_recover(struct ui_session *session, struct gs_call *call) {
    ui_recover(session, gs_option(call, "discard"));
}

static void cmd_test(struct ui_session *session, struct gs_call *call) {
    struct ui_document *document = ui_require_document(session);
    const bool given = call->argument_count || gs_option(call, "words");
    const gs_strings words = given ? gs_call_words(call) : (gs_strings){0};
    void (*change)(struct ui_document *, const char *) =
        gs_option(call, "remove") ? ui_word_remove : ui_word_add;
    for (uint32_t i = 0; i < words.count; i++)
        change(document, words.at[i]);
    if (!given && change == ui_word_remove)
        ui_word_remove(document, NULL);
    ui_words_store(document);
    session->request = UI_SHOW_WORDS;
}

static void show_read_again(struct ui_session *session, struct ui_document *document) {
    ui_document_read(session, document);
    ui_show(session, document->result);
}

/* Text is translated when it is made, so whatever is on show is made again. */
static void translate(struct ui_session *session) {
    const struct ui_scene *scene = session->scene;
    if (session->lesson)
        ui_lesson_translate(session);
    struct ui_document *document = ui_current_document(session);
    if (document && document->diags.count)
        document->read_version = 0;
    if (!scene || scene->untraced || scene->dialogue)
        return;
    if (scene->in_lesson)
        ui_lesson_go(session, session->lesson->page, scene->position);
    else if (document && scene->work == document->result && !document->read_version)
        show_read_again(session, document);
    else
        ui_rerun(session, scene->work ? scene->work->script : (gs_ids){0});
}

static void cmd_set(struct ui_session *session, struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    if (call->argument_count)
        ui_config_set(ctx, &session->config, first_argument(call),
                      call->argument_count > 1 ? call->arguments[1].text : "");
    const enum gs_lang before = session->settings.lang;
    session->settings.lang = session->config.values[UI_LANG];
    session->settings.ascii = session->config.values[UI_GLYPHS];
    *gs_settings(ctx) = session->settings;
    if (gs_option(call, "save"))
        ui_say(session, _("Saved the settings in %s."), ui_config_save(ctx, &session->config));
    else if (!call->argument_count)
        ui_offer_settings(session);
    if (session->settings.lang != before)
        translate(session);
}

static void cmd_commands(struct ui_session *session, struct gs_call *call) {
    (void)call;
    ui_offer_commands(session);
}

static void cmd_quit(struct ui_session *session, struct gs_call *call) {
    if (!gs_option(call, "unsaved")) {
        ui_menu_close(session);
        ui_offer_saving(session);
        if (session->menu)
            return;
    }
    for (uint32_t i = 0; i < session->documents.count; i++) {
        struct ui_document *document = session->documents.at[i];
        if (gs_option_is(call, "unsaved", "discard")) {
            ui_remove_draft(document);
        } else if (gs_option_is(call, "unsaved", "save") && ui_is_unsaved(document)) {
            ui_use(session, document->result);
            if (!document->path && !session->sink) {
                session->request = UI_ASK_FILE_NAME;
                return;
            }
            ui_save(session, document, NULL, false);
        }
    }
    session->request = UI_QUIT;
}

static const struct {
    const char *name;
    own_command *run;
} own_commands[] = {
    {"open", cmd_open},     {"repl", cmd_repl},       {"lesson", cmd_lesson},
    {"resume", cmd_resume}, {"next", cmd_next},       {"back", cmd_back},
    {"first", cmd_step},    {"last", cmd_step},       {"step", cmd_step},
    {"play", cmd_play},     {"choose", cmd_choose},   {"practise", cmd_practise},
    {"stop", cmd_stop},     {"results", cmd_results}, {"use", cmd_use},
    {"name", cmd_name},     {"undo", cmd_undo},       {"drop", cmd_drop},
    {"new", cmd_new},       {"edit", cmd_edit},       {"save", cmd_save},
    {"reload", cmd_reload}, {"recover", cmd_recover}, {"test", cmd_test},
    {"export", ui_export},  {"set", cmd_set},         {"commands", cmd_commands},
    {"quit", cmd_quit},     {"find", cmd_find},
};

static own_command *own(const struct gs_command *command) {
    for (size_t i = 0; i < GS_COUNT(own_commands); i++)
        if (gs_same(own_commands[i].name, command->name))
            return own_commands[i].run;
    return NULL;
}

const struct gs_invocation *ui_parse(struct gs_ctx *ctx, const char *line) {
    gs_strings words = gs_split_line(ctx, line);
    /* A line copied from the help or a shell works as it stands. */
    const uint32_t skipped = words.count > 1 && gs_same(words.at[0], "gramstep");
    if (words.count == 1 && (gs_same(words.at[0], "q") || gs_same(words.at[0], "exit")))
        words.at[0] = "quit";
    if (!words.count)
        GS_PUSH(ctx, &words, "");
    return gs_invocation_parse(ctx, words.at + skipped, words.count - skipped, true);
}

bool ui_is_printed(const struct gs_invocation *invocation) {
    const struct gs_command *command = invocation->command;
    return gs_command_case(command->name, command) && (gs_invocation_option(invocation, "output") ||
                                                       gs_invocation_option(invocation, "format"));
}

void ui_run(struct ui_session *session, const struct gs_invocation *invocation) {
    struct gs_ctx *ctx = session->scratch;
    own_command *run = own(invocation->command);
    if (run && !ui_is_printed(invocation)) {
        const struct ui_document *document = ui_current_document(session);
        struct gs_host host = session->host;
        host.current_path = document ? document->path : NULL;
        host.in_session = session->started;
        gs_invocation_apply(ctx, invocation);
        run(session, gs_call_new(ctx, invocation, &host));
    } else if (!session->sink && gs_same(invocation->command->name, "examples") &&
               !invocation->arguments.count) {
        ui_offer_examples(session);
    } else {
        ui_perform(session, invocation);
    }
}

void ui_run_line(struct ui_session *session, const char *line) {
    line += strspn(line, " \t:");
    if (*line && *line != '#')
        ui_run(session, ui_parse(session->scratch, line));
}

void ui_answer(struct ui_session *session, const char *line) {
    struct gs_dialogue *dialogue = session->scene->dialogue;
    if (line[0] == ':' && line[1] >= 'a' && line[1] <= 'z')
        ui_run_line(session, line);
    else
        dialogue->answer(dialogue, line);
}

static void offer_word(struct gs_ctx *ctx, gs_strings *words, const char *word, const char *typed) {
    for (uint32_t i = 0; i < words->count; i++)
        if (gs_same(words->at[i], word))
            return;
    if (gs_starts_with(word, typed))
        GS_PUSH(ctx, words, word);
}

gs_strings ui_complete(struct gs_ctx *ctx, const struct ui_session *session, const char *line,
                       size_t *start) {
    gs_strings words = gs_complete(ctx, line, start);
    const char *typed = line + *start, *before = gs_trim(ctx, gs_strndup(ctx, line, *start));
    if (!*before || *typed == '-')
        return words;
    if (gs_same(before, "set") || gs_starts_with(before, "set ")) {
        words.count = 0;
        for (const struct ui_setting_kind *kind = ui_settings;
             kind < ui_settings + UI_SETTING_COUNT; kind++) {
            if (gs_same(before, "set"))
                offer_word(ctx, &words, kind->name, typed);
            for (size_t i = 0; gs_ends_with(before, kind->name) && kind->choices[i]; i++)
                offer_word(ctx, &words, kind->choices[i], typed);
        }
        return words;
    }
    const bool names_only =
        gs_same(before, "use") || gs_same(before, "drop") || gs_same(before, "edit");
    words.count = names_only ? 0 : words.count;
    for (uint32_t i = 0; (names_only || *typed) && i < session->listed.count; i++)
        offer_word(ctx, &words, gs_quote_word(ctx, session->listed.at[i]->name), typed);
    return words;
}
