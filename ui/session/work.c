/* Calls of the engine's commands, with the session's objects lent to them. */
#include "base/text.h"
#include "session/document.h"

struct gs_invocation *ui_invocation_copy(struct gs_ctx *ctx, const struct gs_invocation *invocation,
                                         uint32_t dropped, const char *first) {
    struct gs_invocation *copy = GS_NEW(ctx, struct gs_invocation, 1);
    copy->command = invocation->command;
    if (first)
        GS_PUSH(ctx, &copy->arguments, (struct gs_argument){GS_ARG_PLAIN, first});
    for (uint32_t i = dropped; i < invocation->arguments.count; i++) {
        const struct gs_argument *argument = &invocation->arguments.at[i];
        GS_PUSH(ctx, &copy->arguments,
                (struct gs_argument){argument->kind, gs_strdup(ctx, argument->text)});
    }
    for (uint32_t i = 0; i < invocation->options.count; i++) {
        const struct gs_given_option *option = &invocation->options.at[i];
        GS_PUSH(
            ctx, &copy->options,
            (struct gs_given_option){gs_strdup(ctx, option->name), gs_strdup(ctx, option->value)});
    }
    return copy;
}

struct loan {
    struct ui_session *session;
    struct ui_result *work, *current;
    bool reads_afresh; /* it has options for reading, which an open file did not follow */
};

static const struct gs_object *lend(void *data, const char *name) {
    const struct loan *loan = data;
    if (gs_same(name, UI_CURRENT))
        return loan->current ? loan->current->object : NULL;
    struct ui_result *result = ui_result_find(loan->session, name);
    /* An example is always the bundled text, whatever was done to a copy of it. */
    if (!result || (!result->invocation && (*name == '@' || loan->reads_afresh)))
        return NULL;
    GS_PUSH(loan->work->ctx, &loan->work->borrowed, result);
    return result->object;
}

static bool has_reading_options(const struct gs_invocation *invocation) {
    static const char *const names[] = {"as",   "encoding", "split",    "regex",
                                        "ebnf", "bnf",      "as-meant", "empty-stack"};
    for (size_t i = 0; i < GS_COUNT(names); i++)
        if (gs_invocation_option(invocation, names[i]))
            return true;
    return false;
}

static struct gs_call *make_call(struct ui_session *session, struct ui_result *work,
                                 const struct gs_invocation *invocation,
                                 struct ui_result *current) {
    struct loan *loan = GS_NEW(work->ctx, struct loan, 1);
    *loan = (struct loan){session, work, current, has_reading_options(invocation)};
    struct gs_host host = session->host;
    host.current = current ? current->object : NULL;
    host.current_path = current && current->document ? current->document->path : NULL;
    host.named = lend;
    host.session = loan;
    host.in_session = true;
    gs_invocation_apply(work->ctx, invocation);
    return gs_call_new(work->ctx, invocation, &host);
}

static void set_source(struct ui_result *work, struct ui_result *source) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < work->borrowed.count; i++)
        if (work->borrowed.at[i] != source)
            work->borrowed.at[kept++] = work->borrowed.at[i];
    work->borrowed.count = kept;
    work->source = source;
    work->document = source ? source->document : NULL;
}

/* The result that holds the call's first source, which was named by ARGUMENT. */
static struct ui_result *find_source(struct ui_session *session, struct ui_result *work,
                                     const struct gs_call *call, struct gs_argument argument) {
    const struct gs_object *object = call->sources[0];
    if (session->current && session->current->object == object)
        return session->current;
    for (uint32_t i = 0; i < work->borrowed.count; i++)
        if (work->borrowed.at[i]->object == object)
            return work->borrowed.at[i];
    struct ui_document *document =
        object->source ? ui_document_for(session, argument, object->source, &call->reading)
                       : ui_document_of(session, object);
    if (ui_is_unsaved(document))
        document = ui_document_new(session, NULL, document->name, object->source->text);
    struct ui_result *root = ui_result_new(session);
    root->object = object;
    GS_PUSH(root->ctx, &root->borrowed, work);
    ui_document_adopt(session, document, root);
    return root;
}

bool ui_takes_plain_text(const struct gs_command *command) {
    return command->usage && gs_same(command->usage, "TEXT-SOURCE");
}

/* The text becomes a document too, so that it can be edited while its steps follow. */
static struct gs_call *call_on_text(struct ui_session *session, struct ui_result *work) {
    const struct gs_invocation *typed = work->invocation;
    const uint32_t count = typed->arguments.count;
    const struct gs_argument argument =
        count ? typed->arguments.at[0] : (struct gs_argument){GS_ARG_PLAIN, UI_CURRENT};
    const struct gs_invocation *rest = ui_invocation_copy(work->ctx, typed, 1, NULL);
    struct ui_result *named =
        argument.kind == GS_ARG_PLAIN ? ui_result_find(session, argument.text) : NULL;
    if (named && named->text && *argument.text != '@' &&
        (named->document->buffer.changes.count || !gs_same(named->document->name, argument.text)))
        return ui_call_on(session, work, rest, named);
    struct gs_call *call = make_call(session, work, typed, NULL);
    const struct gs_source *text = gs_load_text(call, argument);
    struct ui_document *document = ui_document_for(session, argument, text, &call->reading);
    document->plain = true;
    ui_document_read(session, document);
    work->invocation = rest;
    set_source(work, document->result);
    return call;
}

struct gs_call *ui_call_typed(struct ui_session *session, struct ui_result *work,
                              const struct gs_invocation *invocation) {
    invocation = work->invocation = ui_invocation_copy(work->ctx, invocation, 0, NULL);
    if (ui_takes_plain_text(invocation->command))
        return call_on_text(session, work);
    struct gs_call *call = make_call(session, work, invocation, session->current);
    if (!call->sources[0])
        return call;
    if (invocation->arguments.count - call->argument_count < invocation->command->sources) {
        set_source(work, session->current);
    } else {
        set_source(work, find_source(session, work, call, invocation->arguments.at[0]));
        work->invocation = ui_invocation_copy(work->ctx, invocation, 1, NULL);
    }
    return call;
}

struct gs_call *ui_call_on(struct ui_session *session, struct ui_result *work,
                           const struct gs_invocation *invocation, struct ui_result *source) {
    work->invocation = ui_invocation_copy(work->ctx, invocation, 0, NULL);
    struct gs_invocation *whole =
        ui_invocation_copy(work->ctx, invocation, 0, source ? UI_CURRENT : NULL);
    if (source && source->text)
        whole->arguments.at[0] = (struct gs_argument){GS_ARG_TEXT, source->text};
    struct gs_call *call = make_call(session, work, whole, source);
    set_source(work, source);
    return call;
}
