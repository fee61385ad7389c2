/* The libFuzzer targets, one for each reader; --target=NAME chooses. Beside what the sanitizers
 * find, a target fails when a refusal has no message, when a message is not safe for a terminal,
 * and when an object that was read does not read back from its text or its JSON. */
#include <stdio.h>
#include <stdlib.h>

#include "base/display.h"
#include "base/text.h"
#include "command/call.h"
#include "fingerprint.h"
#include "read/decode.h"
#include "read/lesson.h"
#include "translate/postfix.h"
#include "write/object.h"

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

struct trial {
    const struct target *target;
    struct gs_bytes bytes;
    const struct gs_object *object;
    const char *printed; /* while it is being read back */
    uint32_t polls;
};

struct target {
    const char *name;
    void (*run)(struct gs_ctx *ctx, struct trial *trial);
    const char *as;
};

static const struct target *chosen;

static void require(bool holds, const char *what, const char *text) {
    if (holds)
        return;
    fprintf(stderr, "fuzz: %s\n%s\n", what, text);
    abort();
}

static void lower_limits(struct gs_ctx *ctx) {
    static const uint64_t most[GS_LIMIT_COUNT] = {
        [GS_LIMIT_STATES] = 2000,  [GS_LIMIT_STEPS] = 20000, [GS_LIMIT_TRACE] = 200,
        [GS_LIMIT_SIZE] = 1 << 16, [GS_LIMIT_DEPTH] = 100,   [GS_LIMIT_MEMORY] = 64};
    for (size_t i = 0; i < GS_LIMIT_COUNT; i++)
        gs_settings(ctx)->limits[i] = GS_MIN(gs_settings(ctx)->limits[i], most[i]);
}

static void read_back(struct gs_ctx *ctx, struct trial *trial, const char *printed) {
    trial->printed = printed;
    const struct gs_object *again = gs_read(
        ctx, "printed", (struct gs_bytes){printed, strlen(printed)}, &(struct gs_read_options){0});
    require(fingerprint(ctx, again) == fingerprint(ctx, trial->object),
            "this reads back as another object", printed);
    trial->printed = NULL;
}

/* The length of the input picks the options, which leaves every seed a valid file. */
static void run_reader(struct gs_ctx *ctx, struct trial *trial) {
    const size_t choice = trial->bytes.length % 8;
    const struct gs_read_options options = {.as = trial->target->as,
                                            .as_meant = choice % 2,
                                            .ebnf = choice == 1,
                                            .split = choice == 2   ? "chars"
                                                     : choice == 3 ? "words"
                                                                   : NULL};
    trial->object = gs_read(ctx, "input", trial->bytes, &options);

    struct gs_out json = gs_out_buffer(ctx);
    struct gs_json writer = {.out = &json};
    gs_json_object(&writer, NULL);
    gs_json_members(&writer, trial->object);
    gs_json_end_object(&writer);
    read_back(ctx, trial, gs_out_text(&json));

    struct gs_out text = gs_out_buffer(ctx), shown = gs_out_buffer(ctx);
    gs_settings(ctx)->ascii = choice == 4;
    gs_put_object(&text, trial->object);
    const gs_strings facts = gs_object_facts(ctx, trial->object);
    for (uint32_t i = 0; i < facts.count; i++) /* as 'show' adds them */
        gs_putf(&text, "# %s\n", gs_display(ctx, facts.at[i]));
    gs_put_display(&shown, gs_out_text(&text));
    read_back(ctx, trial, gs_out_text(&shown));

    struct gs_out jff = gs_out_buffer(ctx);
    gs_write_jff(&jff, &(struct gs_report){.object = trial->object}, NULL);
    trial->printed = gs_out_text(&jff);
    gs_read(ctx, "printed", (struct gs_bytes){jff.bytes, jff.length}, &(struct gs_read_options){0});
}

/* A stream gives what the whole text does, wherever its blocks end. */
static void run_decoder(struct gs_ctx *ctx, struct trial *trial) {
    static const char *const encodings[] = {"utf-8", "cp1251", "utf-16le", NULL};
    enum { BLOCK = 1 << 16 };
    const size_t length = trial->bytes.length;
    const char *encoding = encodings[length % GS_COUNT(encodings)];
    struct gs_out padded = gs_out_buffer(ctx), streamed = gs_out_buffer(ctx);
    gs_put_repeated(&padded, "  ", encoding ? (BLOCK - length / 2 % BLOCK) / 2 : 0);
    gs_put_bytes(&padded, trial->bytes.at, length);
    gs_put(&padded, "  ");
    const struct gs_bytes bytes = {gs_out_text(&padded), padded.length};
    struct gs_decoder *decoder =
        gs_decoder_new(ctx, gs_input_memory(ctx, "input", bytes), encoding);
    for (struct gs_bytes block; (block = gs_decoder_next(decoder)).length;)
        gs_put_bytes(&streamed, block.at, block.length);
    const struct gs_source *whole = gs_decode(ctx, "input", bytes, encoding);
    require(gs_same(gs_out_text(&streamed), whole->text), "the stream decodes differently", "");
}

static void run_lesson(struct gs_ctx *ctx, struct trial *trial) {
    const struct gs_lesson *lesson =
        gs_read_lesson(ctx, gs_decode(ctx, "input", trial->bytes, NULL));
    for (uint32_t i = 0; i < lesson->pages.count; i++) {
        const struct gs_lesson_page *page = &lesson->pages.at[i];
        if (page->object)
            gs_read_source(ctx, page->object,
                           &(struct gs_read_options){.as = gs_kind_key(page->kind)});
    }
}

static void run_program(struct gs_ctx *ctx, struct trial *trial) {
    gs_postfix(ctx, gs_decode(ctx, "input", trial->bytes, NULL), (struct gs_dialect){0}, ~0U,
               trial->bytes.length % 2 ? gs_trace_new(ctx) : NULL);
}

static void discard(struct gs_ctx *ctx, void *data, const char *bytes, size_t length) {
    (void)ctx, (void)data, (void)bytes, (void)length;
}

/* A line as it is typed at the prompt. It may write no file, and name none outside the current
 * folder, which tests/fuzz/run leaves empty. */
static void run_command(struct gs_ctx *ctx, struct trial *trial) {
    const gs_strings words = gs_split_line(ctx, gs_normalise(ctx, trial->bytes.at));
    if (words.count == 0)
        return;
    const struct gs_invocation *invocation = gs_invocation_parse(ctx, words.at, words.count, false);
    bool leaves = invocation->command->interactive || gs_invocation_option(invocation, "output");
    for (uint32_t i = 0; i < invocation->arguments.count; i++)
        leaves |= invocation->arguments.at[i].kind == GS_ARG_PLAIN &&
                  strpbrk(invocation->arguments.at[i].text, "/.");
    for (uint32_t i = 0; i < invocation->options.count; i++)
        leaves |= strpbrk(invocation->options.at[i].value, "/.") != NULL;
    if (leaves)
        return;
    gs_invocation_apply(ctx, invocation);
    lower_limits(ctx);
    gs_call_print(gs_call_new(ctx, invocation, &(struct gs_host){.in_session = true}),
                  &(const struct gs_sink){discard, NULL});
}

static const struct target targets[] = {
    {"any", run_reader, NULL},       {"grammar", run_reader, "grammar"},
    {"automaton", run_reader, "fa"}, {"regex", run_reader, "regex"},
    {"lexer", run_reader, "lexer"},  {"pda", run_reader, "pda"},
    {"yacc", run_reader, "yacc"},    {"att", run_reader, "att"},
    {"json", run_reader, "json"},    {"jff", run_reader, "jff"},
    {"decoder", run_decoder, NULL},  {"lesson", run_lesson, NULL},
    {"program", run_program, NULL},  {"command", run_command, NULL},
};

static bool tires(void *data, uint64_t done) {
    enum { MOST_POLLS = 200 };
    (void)done;
    return ++((struct trial *)data)->polls > MOST_POLLS;
}

static void run_trial(struct gs_ctx *ctx, void *data) {
    struct trial *trial = data;
    /* Input always ends in a NUL. */
    char *copy = GS_NEW(ctx, char, trial->bytes.length + 1);
    memcpy(copy, trial->bytes.at, trial->bytes.length);
    trial->bytes.at = copy;
    trial->target->run(ctx, trial);
}

static void write_messages(struct gs_ctx *ctx, void *out) {
    for (uint32_t i = 0; i < gs_diag_count(ctx); i++)
        gs_diag_write(out, gs_diag_at(ctx, i), false);
    gs_out_text(out);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    struct gs_ctx *root = gs_ctx_new();
    struct trial trial = {.target = chosen, .bytes = {size ? (const char *)data : "", size}};
    lower_limits(root);
    gs_settings(root)->poll = tires;
    gs_settings(root)->poll_data = &trial;
    gs_settings(root)->lang = size % 16 == 5 ? GS_LANG_RU : GS_LANG_EN;
    const enum gs_status status = gs_try(root, run_trial, &trial);
    struct gs_out messages = gs_out_buffer(root);
    if (gs_try(root, write_messages, &messages) == GS_OK) {
        for (const char *at = messages.bytes; *at; at++)
            require(*at == '\n' || ((unsigned char)*at >= ' ' && *at != 0x7F),
                    "a message has a control character", messages.bytes);
        require(status != GS_BAD_INPUT || gs_error_count(root) > 0, "a refusal has no message", "");
        if (status == GS_BAD_INPUT && trial.printed)
            fputs(messages.bytes, stderr);
        require(status != GS_BAD_INPUT || !trial.printed, "this does not read back", trial.printed);
    }
    gs_ctx_free(root);
    return 0;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the signature is libFuzzer's. */
int LLVMFuzzerInitialize(int *argc, char ***argv) {
    for (int i = 1; i < *argc; i++)
        for (size_t k = 0; k < GS_COUNT(targets); k++)
            if (gs_starts_with((*argv)[i], "--target=") &&
                gs_same(strchr((*argv)[i], '=') + 1, targets[k].name))
                chosen = &targets[k];
    for (size_t k = 0; !chosen && k < GS_COUNT(targets); k++)
        puts(targets[k].name);
    if (!chosen)
        exit(0);
    return 0;
}
