/* A document's test words, and the word at hand. */
#include <limits.h>
#include <stdlib.h>

#include "base/text.h"
#include "session/document.h"

/* A verdict is wanted at each key press, so a search that takes longer is left undecided. */
enum { MOST_SEARCH_STEPS = 200000, LONGEST_NOTICED = 200 /* bytes */ };

static const char *store_path(struct gs_ctx *ctx, const struct ui_document *document, bool create) {
    char path[PATH_MAX];
    if (!document->path || !realpath(document->path, path))
        return NULL;
    const char *name =
        gs_format(ctx, "words/%016llx", (unsigned long long)gs_hash(path, strlen(path)));
    return gs_user_path(ctx, GS_FOLDER_STATE, name, create);
}

static void load(struct gs_ctx *ctx, void *data) {
    const char *path = store_path(ctx, data, false);
    if (!path)
        return;
    const struct gs_bytes bytes = gs_file_read(ctx, path);
    for (const char *at = bytes.at; at < bytes.at + bytes.length; at += strlen(at) + 1)
        ui_word_add(data, gs_normalise(ctx, at));
}

static void store(struct gs_ctx *ctx, void *data) {
    const struct ui_document *document = data;
    const char *path = store_path(ctx, document, true);
    struct gs_out out = gs_out_buffer(ctx);
    for (uint32_t i = 0; i < document->words.count; i++)
        gs_put_bytes(&out, document->words.at[i].text, strlen(document->words.at[i].text) + 1);
    if (path)
        gs_file_write(ctx, path, gs_out_text(&out), out.length);
}

/* The list is a convenience, so trouble with its file is not the user's concern. */
static void try_file(struct ui_document *document, void (*work)(struct gs_ctx *, void *)) {
    struct gs_ctx *scratch = gs_ctx_child(document->ctx);
    ui_quietly(scratch, work, document);
    gs_ctx_free(scratch);
}

void ui_words_load(struct ui_document *document) {
    try_file(document, load);
}

void ui_words_store(struct ui_document *document) {
    try_file(document, store);
}

static const char *as_listed(const char *text) {
    return gs_same(text, GS_EPSILON_TEXT) ? "" : text;
}

void ui_word_add(struct ui_document *document, const char *text) {
    text = as_listed(text);
    for (uint32_t i = 0; i < document->words.count; i++)
        if (gs_same(document->words.at[i].text, text))
            return;
    GS_PUSH(document->ctx, &document->words,
            (struct ui_test_word){gs_strdup(document->ctx, text), UI_UNTRIED});
}

void ui_word_remove(struct ui_document *document, const char *text) {
    uint32_t kept = 0;
    for (uint32_t i = 0; text && i < document->words.count; i++)
        if (!gs_same(document->words.at[i].text, as_listed(text)))
            document->words.at[kept++] = document->words.at[i];
    document->words.count = kept;
}

bool ui_steps_words(const char *command) {
    return gs_value_allows("run|parse|derive|lex|translate", command);
}

static bool takes_text(const char *command) {
    return gs_same(command, "lex") || gs_same(command, "translate");
}

void ui_words_notice(struct ui_document *document, const struct gs_invocation *invocation) {
    const char *command = invocation->command->name;
    if (!document || (!ui_steps_words(command) && !document->plain))
        return;
    document->stepper = ui_invocation_copy(document->ctx, invocation, 0, NULL);
    const bool text = takes_text(command) || gs_invocation_option(invocation, "lexer");
    for (uint32_t i = 0; i < invocation->arguments.count; i++) {
        const struct gs_argument *word = &invocation->arguments.at[i];
        if ((word->kind == GS_ARG_TEXT || !text) && strlen(word->text) <= LONGEST_NOTICED)
            ui_word_add(document, word->text);
    }
}

/* The lexer that the document's words were last given through, or NULL. */
static const char *lexer_of(const struct ui_document *document, const struct gs_object *object) {
    return document->stepper && object->kind == GS_GRAMMAR
               ? gs_invocation_option(document->stepper, "lexer")
               : NULL;
}

/* The command that says yes or no to a word. */
static const char *judge_of(const struct gs_object *object) {
    return object->kind == GS_LEXER ? "lex" : "run";
}

struct trial {
    struct ui_session *session;
    struct ui_result *subject;
    struct ui_test_word *word;
};

static void try_word(struct gs_ctx *ctx, void *data) {
    const struct trial *trial = data;
    const struct ui_document *document = trial->subject->document;
    const struct gs_object *object = trial->subject->object;
    const bool translated = document->stepper && object->kind == GS_GRAMMAR &&
                            gs_same(document->stepper->command->name, "translate");
    const char *command = translated ? "translate" : judge_of(object);
    const char *lexer = lexer_of(document, object);
    struct gs_invocation invocation = {.command = gs_command_case(command, NULL)};
    const enum gs_argument_kind kind = takes_text(command) || lexer ? GS_ARG_TEXT : GS_ARG_PLAIN;
    GS_PUSH(ctx, &invocation.arguments, (struct gs_argument){kind, trial->word->text});
    if (lexer)
        GS_PUSH(ctx, &invocation.options, (struct gs_given_option){"lexer", lexer});
    struct ui_result work = {.ctx = ctx};
    struct gs_call *call = ui_call_on(trial->session, &work, &invocation, trial->subject);
    uint64_t *steps = &gs_settings(ctx)->limits[GS_LIMIT_STEPS];
    *steps = GS_MIN(*steps, MOST_SEARCH_STEPS);
    gs_call_run(call);
    if (call->status == GS_OK || call->status == GS_NO)
        trial->word->verdict = call->status == GS_OK ? UI_ACCEPTED : UI_REJECTED;
}

void ui_words_judge(struct ui_session *session, struct ui_result *subject) {
    struct ui_document *document = subject->document;
    for (uint32_t i = 0; document->judged != subject && i < document->words.count; i++)
        document->words.at[i].verdict = UI_UNTRIED;
    document->judged = subject;
    for (uint32_t i = 0; subject->object && i < document->words.count; i++) {
        struct trial trial = {session, subject, &document->words.at[i]};
        if (trial.word->verdict != UI_UNTRIED)
            continue;
        struct gs_ctx *ctx = gs_ctx_child(session->scratch);
        gs_poll(ctx, i);
        ui_quietly(ctx, try_word, &trial);
        gs_ctx_free(ctx);
        if (trial.word->verdict == UI_UNTRIED)
            trial.word->verdict = UI_UNDECIDED;
    }
}

const char *ui_verdict_name(struct gs_ctx *ctx, enum ui_verdict verdict) {
    static const char *const names[] = {[UI_ACCEPTED] = N_("accepted"),
                                        [UI_REJECTED] = N_("rejected"),
                                        [UI_UNDECIDED] = N_("undecided")};
    return verdict == UI_UNTRIED ? "…" : _(names[verdict]);
}

static const char *usual_stepper(const struct gs_object *object) {
    const bool parsed = object->kind == GS_GRAMMAR && !gs_is_regular(object) &&
                        gs_first_not_context_free(object->grammar) == GS_NONE;
    return parsed ? "parse" : judge_of(object);
}

/* The last command that stepped a word, if OBJECT takes it too. */
static const struct gs_invocation *repeated_stepper(const struct ui_document *document,
                                                    const struct gs_object *object) {
    const struct gs_invocation *last = document->stepper;
    if (!last || !object)
        return last;
    const char *command = last->command->name;
    if (gs_same(command, "lex") || gs_same(command, "run"))
        return gs_same(command, judge_of(object)) ? last : NULL;
    return object->kind == GS_GRAMMAR ? last : NULL;
}

struct gs_argument ui_word_at_hand(struct ui_session *session) {
    const struct ui_document *document = ui_require_document(session);
    const struct gs_object *object = session->current->object;
    const struct gs_invocation *last = document->stepper;
    if (last && last->arguments.count)
        return GS_LAST(&last->arguments);
    if (!object)
        return (struct gs_argument){0};
    return (struct gs_argument){object->kind == GS_LEXER ? GS_ARG_TEXT : GS_ARG_PLAIN,
                                document->words.count ? document->words.at[0].text
                                                      : ui_sample_word(session->scratch, object)};
}

const char *ui_argument_text(struct gs_ctx *ctx, struct gs_argument argument) {
    return gs_format(ctx, "%s%s",
                     argument.kind == GS_ARG_TEXT ? "-e "
                     : *argument.text == '-'      ? "-- "
                                                  : "",
                     gs_quote_word(ctx, argument.text));
}

/* A grammar's own table is the same automaton, and the grammar shows the reductions too. With
 * options it may be another, or name its states otherwise. */
static const struct ui_result *word_subject(const struct ui_session *session) {
    const struct ui_result *subject = session->current;
    const bool tabled = subject->invocation && subject->source &&
                        !subject->invocation->options.count &&
                        gs_same(subject->invocation->command->name, "table") &&
                        ui_result_find(session, subject->source->name) == subject->source;
    return tabled ? subject->source : subject;
}

/* The parser that follows the LL(1) or LR table on show, or NULL. */
static const char *parser_on_show(const struct ui_session *session) {
    const struct ui_scene *scene = session->scene;
    if (!scene || !scene->call || scene->work->source != session->current)
        return NULL;
    const char *command = scene->call->command->name, *method = gs_option(scene->call, "method");
    if (gs_same(command, "lr"))
        return method ? method : "lalr";
    return gs_same(command, "ll1") ? command : NULL;
}

/* The command and its options, with a space after them. *TEXT: its word follows -e. */
static const char *stepper_words(struct ui_session *session, bool *text) {
    struct gs_ctx *ctx = session->scratch;
    const struct ui_document *document = ui_require_document(session);
    const struct gs_object *object = word_subject(session)->object;
    const struct gs_invocation *last = repeated_stepper(document, object);
    /* The text of a translation is no word of terminals, so a parser cannot take it over. */
    const char *parser = last && takes_text(last->command->name) ? NULL : parser_on_show(session);
    const char *command = parser            ? "parse"
                          : last            ? last->command->name
                          : object          ? usual_stepper(object)
                          : document->plain ? "rpn"
                                            : "run";
    struct gs_out line = gs_out_buffer(ctx);
    gs_putf(&line, "%s ", command);
    if (parser)
        gs_putf(&line, "--method %s ", parser);
    for (uint32_t i = 0; last && i < last->options.count; i++) {
        const struct gs_given_option *option = &last->options.at[i];
        if (parser ? gs_same(option->name, "lexer") : !gs_starts_with(option->name, "word"))
            gs_putf(&line, "--%s %s%s", option->name,
                    *option->value ? gs_quote_word(ctx, option->value) : "",
                    *option->value ? " " : "");
    }
    *text = takes_text(command) || (last && gs_invocation_option(last, "lexer"));
    return gs_out_text(&line);
}

static const char *subject_word(struct ui_session *session) {
    const struct ui_result *subject = word_subject(session);
    return subject == session->current ? UI_CURRENT
                                       : gs_quote_word(session->scratch, subject->name);
}

const char *ui_word_line(struct ui_session *session, const char *word) {
    struct gs_ctx *ctx = session->scratch;
    bool text;
    const char *start = stepper_words(session, &text);
    if (session->current->text)
        return gs_format(ctx, "%s%s", start, UI_CURRENT);
    const struct gs_argument argument =
        word ? (struct gs_argument){text ? GS_ARG_TEXT : GS_ARG_PLAIN, word}
             : ui_word_at_hand(session);
    if (!argument.text || !session->current->object)
        return NULL;
    return gs_format(ctx, "%s%s %s", start, subject_word(session), ui_argument_text(ctx, argument));
}
