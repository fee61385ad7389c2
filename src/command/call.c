/* Binding a command line to its sources and its case, and running it. */
#include "command/call.h"

#include <sys/stat.h>

#include "base/display.h"
#include "base/text.h"
#include "model/word.h"

const char *gs_option(const struct gs_call *call, const char *name) {
    return gs_invocation_option(call->invocation, name);
}

bool gs_option_is(const struct gs_call *call, const char *name, const char *value) {
    const char *given = gs_option(call, name);
    return given && gs_same(given, value);
}

uint64_t gs_option_number(const struct gs_call *call, const char *name, uint64_t otherwise) {
    const char *given = gs_option(call, name);
    uint64_t number;
    return given && gs_parse_number(given, &number) ? number : otherwise;
}

uint32_t gs_max_length(const struct gs_call *call, uint32_t otherwise) {
    if (!gs_option(call, "max-length"))
        return otherwise;
    return (uint32_t)GS_MIN(gs_option_number(call, "max-length", 0), GS_NONE - 2);
}

bool gs_is_written(const struct gs_call *call) {
    return gs_option(call, "output") || gs_option(call, "format");
}

/* In a session "run ab" has a word first, and "run g.gram ab" a source. */
static bool starts_with_source(const struct gs_call *call) {
    const struct gs_argument first = call->invocation->arguments.at[0];
    const bool alone = call->invocation->arguments.count == 1;
    if (alone && gs_option(call, "lexer"))
        return false;
    if (first.kind != GS_ARG_PLAIN || (first.text[0] == '@' && first.text[1]))
        return true;
    if (call->host.named && call->host.named(call->host.session, first.text))
        return true;
    struct stat status;
    return strpbrk(first.text, "./") && stat(first.text, &status) == 0 && S_ISREG(status.st_mode);
}

static bool takes_current(const struct gs_call *call) {
    const struct gs_command *command = call->command;
    const uint32_t given = call->invocation->arguments.count;
    if (!call->host.current || !command->sources)
        return false;
    if (given < (uint32_t)command->sources + command->least)
        return true;
    if (command->most != GS_ANY_NUMBER && given >= (uint32_t)command->sources + command->most)
        return false;
    return !starts_with_source(call);
}

static void check_count(const struct gs_call *call, uint32_t given) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_command *command = call->command;
    const bool few = given < (uint32_t)command->sources + command->least;
    if (!few && (command->most == GS_ANY_NUMBER || given - command->sources <= command->most))
        return;
    const char *usage =
        gs_format(ctx, _("write %s %s"), command->name, command->usage ? command->usage : "");
    if (few)
        gs_fail(ctx, GS_NOWHERE, usage, _("'%s' lacks an argument"), command->name);
    gs_fail(ctx, GS_NOWHERE, gs_format(ctx, _("%s; text with spaces goes in quotes"), usage),
            _("'%s' is one argument too many for '%s'"), GS_LAST(&call->invocation->arguments).text,
            command->name);
}

static void bind_arguments(struct gs_call *call) {
    const struct gs_invocation *invocation = call->invocation;
    const uint32_t implied = takes_current(call);
    check_count(call, invocation->arguments.count + implied);
    uint32_t used = 0;
    for (uint32_t i = 0; i < call->command->sources; i++)
        call->sources[i] = i < implied ? call->host.current
                                       : gs_load(call, invocation->arguments.at[used++], NULL);
    call->argument_count = invocation->arguments.count - used;
    call->arguments = call->argument_count ? invocation->arguments.at + used : NULL;
}

/* The first option given that ENTRY cannot take, or NULL. */
static const struct gs_given_option *foreign_option(const struct gs_call *call,
                                                    const struct gs_command *entry) {
    const struct gs_invocation *invocation = call->invocation;
    for (uint32_t i = 0; i < invocation->options.count; i++) {
        const struct gs_given_option *given = &invocation->options.at[i];
        if (gs_option_in(gs_common_options, given->name) ||
            gs_option_in(gs_export_options, given->name))
            continue;
        const struct gs_option *option = gs_option_in(entry->options, given->name);
        if (!option)
            option = gs_option_in(invocation->command->options, given->name);
        if (!option ||
            (gs_value_is_choice(option->value) && !gs_value_allows(option->value, given->value)))
            return given;
    }
    return NULL;
}

static const struct gs_command *find_case(const struct gs_call *call, bool heed_options) {
    const struct gs_command *fallback = NULL;
    for (const struct gs_command *entry = call->invocation->command; entry;
         entry = gs_command_case(entry->name, entry)) {
        if (heed_options && foreign_option(call, entry))
            continue;
        if (entry->takes && entry->takes(call))
            return entry;
        if (!entry->takes && !fallback)
            fallback = entry;
    }
    return fallback;
}

static const struct gs_command *choose_case(const struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_command *chosen = find_case(call, true);
    if (chosen)
        return chosen;
    const char *name = call->command->name;
    const char *remedy = gs_format(ctx, _("'help %s' says what it takes"), name);
    const struct gs_object *source = call->sources[0];
    chosen = find_case(call, false);
    if (chosen) {
        const struct gs_given_option *option = foreign_option(call, chosen);
        name = gs_trim(ctx, gs_format(ctx, "%s --%s %s", name, option->name, option->value));
    }
    if (!source)
        gs_fail(ctx, GS_NOWHERE, remedy, _("'%s' does not apply here"), name);
    if (call->sources[1])
        gs_fail(ctx, GS_NOWHERE, remedy, _("'%s' does not apply to this pair: %s, %s"), name,
                gs_object_caption(ctx, source), gs_object_caption(ctx, call->sources[1]));
    gs_fail(ctx, gs_object_span(source), remedy, _("'%s' does not apply to this %s"), name,
            gs_object_caption(ctx, source));
}

struct gs_call *gs_call_new(struct gs_ctx *ctx, const struct gs_invocation *invocation,
                            const struct gs_host *host) {
    struct gs_call *call = GS_NEW(ctx, struct gs_call, 1);
    call->ctx = ctx;
    call->invocation = invocation;
    call->host = *host;
    call->host.width = (uint32_t)GS_MIN(gs_option_number(call, "width", host->width), 10000);
    call->host.width = call->host.width ? GS_MAX(call->host.width, 30) : 80;
    call->command = invocation->command;
    call->text = gs_out_buffer(ctx);
    call->reading = (struct gs_read_options){
        .as = gs_option(call, "as"),
        .encoding = gs_option(call, "encoding"),
        .split = gs_option(call, "split"),
        .regex = gs_option(call, "regex"),
        .ebnf = gs_option(call, "ebnf") != NULL,
        .bnf = gs_option(call, "bnf") != NULL,
        .as_meant = gs_option(call, "as-meant") != NULL,
        .empty_stack = gs_option(call, "empty-stack") != NULL,
    };
    bind_arguments(call);
    call->command = choose_case(call);
    return call;
}

void gs_call_run(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    if (!call->command->run)
        gs_fail(ctx, GS_NOWHERE, _("start gramstep or gramstep repl, and type it there"),
                _("'%s' is a command of the workbench"), call->command->name);
    call->command->run(call);
}

struct gs_report gs_call_report(struct gs_call *call) {
    if (call->document)
        return *call->document;
    struct gs_ctx *ctx = call->ctx;
    const struct gs_command *first = call->invocation->command;
    const char *title = call->command->title ? call->command->title : first->title;
    return (struct gs_report){
        .title = call->title ? call->title
                 : title     ? _(title)
                             : first->name,
        .command = gs_invocation_text(ctx, call->invocation),
        .source = call->sources[0],
        .steps = call->trace && call->trace->steps.count ? call->trace : NULL,
        .only_step = GS_NONE,
        .object = call->object,
        .summary = call->summary,
        .text = gs_out_text(&call->text),
        .text_is_code = call->text_is_code,
        .railroad = call->railroad,
        .figure = call->figure,
    };
}

struct gs_trace *gs_summary(struct gs_call *call) {
    if (!call->summary)
        call->summary = gs_trace_new(call->ctx);
    call->summary->unbounded = true;
    return call->summary;
}

void gs_verdict_begin(struct gs_call *call, const char *word, bool accepted, const char *why) {
    struct gs_ctx *ctx = call->ctx;
    if (!accepted && call->status == GS_OK)
        call->status = GS_NO;
    if (call->json) {
        gs_json_object(call->json, NULL);
        gs_json_string(call->json, "word", word);
        gs_json_bool(call->json, "accepted", accepted);
        if (why)
            gs_json_string(call->json, "why", why);
        return;
    }
    enum { LONGEST_ECHO = 200 };
    gs_putf(&call->text, "%s: %s%s%s\n", gs_shorten(ctx, gs_or_epsilon(word), LONGEST_ECHO),
            accepted ? C_("verdict", "accepted") : C_("verdict", "rejected"), why ? ": " : "",
            why ? why : "");
}

void gs_verdict_end(struct gs_call *call) {
    if (call->json)
        gs_json_end_object(call->json);
}
