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

static bool steps_words(const char *command) {
    return gs_same(command, "run") || gs_same(command, "parse") || gs_same(command, "derive") ||
           gs_same(command, "lex") || gs_same(command, "translate");
}

static bool takes_text(const char *command) {
    return gs_same(command, "lex") || gs_same(command, "translate");
}

void ui_words_notice(const struct ui_result *work, const struct gs_call *call) {
    struct ui_document *document = work->document;
    const char *command = call->command->name;
    if (!document || !steps_words(command))
        return;
    document->stepper = ui_invocation_copy(document->ctx, work->invocation, 0, NULL);
    for (uint32_t i = 0; i < call->argument_count; i++) {
        const struct gs_argument *word = &call->arguments[i];
        if ((word->kind == GS_ARG_TEXT || !takes_text(command)) &&
            strlen(word->text) <= LONGEST_NOTICED)
            ui_word_add(document, word->text);
    }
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
    const char *command = judge_of(trial->subject->object);
    struct gs_invocation invocation = {.command = gs_command_case(command, NULL)};
    if (!invocation.command)
        return;
    GS_PUSH(
        ctx, &invocation.arguments,
        (struct gs_argument){takes_text(command) ? GS_ARG_TEXT : GS_ARG_PLAIN, trial->word->text});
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

static bool suits(const struct gs_invocation *stepper, const struct gs_object *object) {
    const char *command = stepper->command->name;
    if (gs_same(command, "lex") || gs_same(command, "run"))
        return gs_same(command, judge_of(object));
    return object->kind == GS_GRAMMAR;
}

const char *ui_word_line(struct ui_session *session, const char *word) {
    struct gs_ctx *ctx = session->scratch;
    const struct ui_document *document = ui_require_document(session);
    const struct ui_result *subject = session->current;
    if (!subject->object)
        return "run ";
    /* A grammar's own table is the same automaton, and the grammar shows the reductions too. */
    if (subject->invocation && gs_same(subject->invocation->command->name, "table") &&
        ui_result_find(session, subject->source->name) == subject->source)
        subject = subject->source;
    const struct gs_invocation *last = document->stepper;
    const bool repeats = last && suits(last, subject->object);
    const char *command = repeats ? last->command->name : usual_stepper(subject->object);
    struct gs_argument argument = {takes_text(command) ? GS_ARG_TEXT : GS_ARG_PLAIN, word};
    if (!word && last && last->arguments.count)
        argument = repeats ? GS_LAST(&last->arguments)
                           : (struct gs_argument){argument.kind, GS_LAST(&last->arguments).text};
    else if (!word && document->words.count)
        argument.text = document->words.at[0].text;

    struct gs_out line = gs_out_buffer(ctx);
    gs_putf(&line, "%s ", command);
    for (uint32_t i = 0; repeats && i < last->options.count; i++) {
        const struct gs_given_option *option = &last->options.at[i];
        if (!gs_starts_with(option->name, "word"))
            gs_putf(&line, "--%s %s%s", option->name,
                    *option->value ? gs_quote_word(ctx, option->value) : "",
                    *option->value ? " " : "");
    }
    if (argument.text || subject != session->current)
        gs_putf(&line, "%s ",
                subject == session->current ? UI_CURRENT : gs_quote_word(ctx, subject->name));
    if (argument.kind == GS_ARG_TEXT)
        gs_put(&line, "-e ");
    else if (argument.text && *argument.text == '-')
        gs_put(&line, "-- ");
    gs_put(&line, argument.text ? gs_quote_word(ctx, argument.text) : "");
    return gs_out_text(&line);
}
