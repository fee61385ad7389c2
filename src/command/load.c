/* From the arguments of a call to objects, texts and words. */
#include "base/text.h"
#include "command/call.h"
#include "command/examples.h"
#include "read/decode.h"

static bool is_example(struct gs_argument argument) {
    return argument.kind == GS_ARG_PLAIN && argument.text[0] == '@';
}

struct gs_input *gs_open_text(struct gs_call *call, struct gs_argument argument) {
    struct gs_ctx *ctx = call->ctx;
    if (argument.kind != GS_ARG_PLAIN)
        return gs_input_memory(ctx, argument.kind == GS_ARG_TEXT ? "<text>" : "<regex>",
                               (struct gs_bytes){argument.text, strlen(argument.text)});
    if (is_example(argument)) {
        const struct gs_example example = gs_example(ctx, argument.text + 1);
        return gs_input_memory(ctx, example.file, example.text);
    }
    if (gs_same(argument.text, "-")) {
        if (call->host.in_session)
            gs_fail(ctx, GS_NOWHERE, _("name a file, or give the text after -e"),
                    _("standard input is the keyboard here"));
        for (uint32_t i = 0; i < call->paths.count; i++)
            if (gs_same(call->paths.at[i], "-"))
                gs_fail(ctx, GS_NOWHERE, _("name a file, or give the text after -e"),
                        _("standard input can be read only once"));
    }
    GS_PUSH(ctx, &call->paths, argument.text);
    return gs_input_open(ctx, argument.text);
}

/* --encoding is about the user's files, and the bundle is always UTF-8. */
static const char *encoding_of(const struct gs_call *call, struct gs_argument argument) {
    return is_example(argument) ? NULL : call->reading.encoding;
}

const struct gs_source *gs_load_text(struct gs_call *call, struct gs_argument argument) {
    struct gs_input *input = gs_open_text(call, argument);
    return gs_decode(call->ctx, input->name, gs_input_all(call->ctx, input),
                     encoding_of(call, argument));
}

const struct gs_object *gs_load(struct gs_call *call, struct gs_argument argument, const char *as) {
    if (argument.kind == GS_ARG_PLAIN && call->host.named) {
        const struct gs_object *named = call->host.named(call->host.session, argument.text);
        if (named)
            return named;
    }
    struct gs_read_options reading = call->reading;
    reading.encoding = encoding_of(call, argument);
    if (argument.kind == GS_ARG_REGEX)
        reading.as = "regex";
    else if (as || is_example(argument))
        reading.as = is_example(argument) ? NULL : as;
    struct gs_input *input = gs_open_text(call, argument);
    return gs_read(call->ctx, input->name, gs_input_all(call->ctx, input), &reading);
}

static const char *option_text(struct gs_call *call, const char *option) {
    const char *path = gs_option(call, option);
    return path ? gs_load_text(call, (struct gs_argument){GS_ARG_PLAIN, path})->text : NULL;
}

gs_strings gs_call_words(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    gs_strings words = {0};
    for (uint32_t i = 0; i < call->argument_count; i++)
        GS_PUSH(ctx, &words, gs_normalise(ctx, call->arguments[i].text));
    const char *lines = option_text(call, "words");
    for (size_t length; lines && *lines; lines += length + (lines[length] == '\n')) {
        length = strcspn(lines, "\n");
        GS_PUSH(ctx, &words, gs_trim(ctx, gs_strndup(ctx, lines, length)));
    }
    const char *whole = option_text(call, "word-file");
    if (whole)
        GS_PUSH(ctx, &words, gs_trim(ctx, whole));
    if (!words.count)
        gs_fail(ctx, GS_NOWHERE, _("add one after the source; the empty word is ε or ''"),
                _("'%s' needs a word"), call->command->name);
    return words;
}

void gs_require_one_word(const struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    if (call->argument_count && gs_option(call, "word-file"))
        gs_fail(ctx, GS_NOWHERE, _("leave out one of them"),
                _("both a word and --word-file are given"));
}

const struct gs_object *gs_source_of_kind(struct gs_call *call, uint32_t index, enum gs_kind kind) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_object *object = call->sources[index];
    if (object->kind != kind)
        gs_fail(ctx, gs_object_span(object),
                gs_format(ctx, _("if it was misread, add --as %s"), gs_kind_key(kind)),
                _("'%s' takes a %s, but this is a %s"), call->command->name,
                gs_kind_name(ctx, kind), gs_kind_name(ctx, object->kind));
    return object;
}

const struct gs_grammar *gs_source_cfg(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_object *object = call->sources[0];
    if (object->kind != GS_GRAMMAR && object->kind != GS_LEXER)
        gs_fail(ctx, gs_object_span(object), _("convert it with the command 'grammar' first"),
                _("'%s' takes a %s, but this is a %s"), call->command->name,
                gs_kind_name(ctx, GS_GRAMMAR), gs_kind_name(ctx, object->kind));
    const struct gs_grammar *grammar = gs_source_of_kind(call, 0, GS_GRAMMAR)->grammar;
    gs_require_context_free(ctx, grammar);
    return grammar;
}
