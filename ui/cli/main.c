/* The program: one command in batch, or the way into a front end. */
#include "config.h"

#include <stdio.h>
#include <unistd.h>

#include "base/text.h"
#include "cli/shell.h"
#include "command/help.h"
#include "front.h"
#include "session/session.h"

struct program {
    const char *const *words;
    uint32_t count;
    enum gs_status status;
    struct ui_shell shell;
};

static void write_standard_output(struct gs_ctx *ctx, void *shell, const char *bytes,
                                  size_t length) {
    ui_progress_clear(shell);
    gs_write_all(ctx, STDOUT_FILENO, _("standard output"), bytes, length);
}

static bool takes_value(gs_option_list options, const char *word) {
    const struct gs_option *option =
        gs_starts_with(word, "--") ? gs_option_listed(options, word + 2) : NULL;
    return gs_same(word, "-o") || (option && option->value);
}

/* Whether WORD, which is no command, can be a source rather than a slip for a command. */
static bool can_be_source(const char *word) {
    return strpbrk(word, "./@-") || access(word, F_OK) == 0;
}

/* The words with their command first: it may follow options, or be "open" and left out. */
static gs_strings with_command_first(struct gs_ctx *ctx, const struct program *program) {
    const gs_option_list options = gs_shared_options(ctx);
    const char *const *words = program->words;
    uint32_t at = 0;
    bool wants_help = false;
    while (at < program->count && words[at][0] == '-' && words[at][1] &&
           !gs_value_allows("--|-e|-r", words[at])) {
        wants_help |= gs_value_allows("-h|--help", words[at]);
        at += 1U + takes_value(options, words[at]);
    }
    const bool named =
        at < program->count && (gs_command_case(words[at], NULL) || !can_be_source(words[at]));
    gs_strings ordered = {0};
    GS_PUSH(ctx, &ordered, named ? words[at] : wants_help ? "help" : "open");
    for (uint32_t i = 0; i < program->count; i++)
        if (named ? i != at : i >= at || !gs_value_allows("-h|--help", words[i]))
            GS_PUSH(ctx, &ordered, words[i]);
    return ordered;
}

/* Comes first, so that a mistake elsewhere in the line is reported in that language. */
static void take_language(struct gs_ctx *ctx, const struct program *program) {
    for (uint32_t i = 0; i < program->count && !gs_same(program->words[i], "--"); i++) {
        const char *word = program->words[i];
        const char *value = gs_starts_with(word, "--lang=") ? strchr(word, '=') + 1 : "";
        if (gs_same(word, "--lang") && i + 1 < program->count)
            value = program->words[i + 1];
        if (gs_value_allows("en|ru", value))
            gs_settings(ctx)->lang = gs_same(value, "ru") ? GS_LANG_RU : GS_LANG_EN;
    }
}

/* --manual is for the build, and --complete for the scripts in data/completion. */
static bool answer_about_itself(struct gs_ctx *ctx, struct program *program,
                                const struct gs_sink *output) {
    struct gs_out out = gs_out_stream(ctx, output);
    const char *request = program->words[0];
    if (gs_value_allows("--version|-V", request)) {
        gs_put(&out, PACKAGE_STRING "\n");
    } else if (gs_same(request, "--manual")) {
        gs_put_manual(&out, PACKAGE_VERSION);
    } else if (gs_same(request, "--complete") && program->count > 1) {
        const struct gs_completions found = gs_completions(
            ctx, program->words + 1, program->count - 2, program->words[program->count - 1], false);
        for (uint32_t i = 0; i < found.words.count; i++)
            gs_putf(&out, "%s\n", found.words.at[i]);
        program->status = found.files ? GS_NO : GS_OK;
    } else {
        return false;
    }
    gs_out_flush(&out);
    return true;
}

static void run(struct gs_ctx *ctx, void *data) {
    struct program *program = data;
    const struct gs_sink output = {write_standard_output, &program->shell};
    take_language(ctx, program);
    if (program->count && answer_about_itself(ctx, program, &output))
        return;
    const gs_strings words = with_command_first(ctx, program);
    const struct gs_invocation *invocation = gs_invocation_parse(ctx, words.at, words.count, false);
    gs_invocation_apply(ctx, invocation);
    const struct gs_host host = ui_shell_host(&program->shell, invocation);
    if (invocation->command->interactive && !ui_is_printed(invocation)) {
        program->status = ui_start(ctx, invocation, &host);
        return;
    }
    ui_shell_watch(&program->shell, invocation);
    struct gs_call *call = gs_call_new(gs_ctx_child(ctx), invocation, &host);
    ui_shell_report(ctx, &program->shell);
    gs_call_print(call, &output);
    program->status = call->status;
}

int main(int argc, char **argv) {
    struct gs_ctx *ctx = gs_ctx_new();
    if (!ctx) {
        fputs("gramstep: error: out of memory\n", stderr);
        return GS_LIMIT;
    }
    struct program program = {.words = (const char *const *)argv + 1,
                              .count = argc > 1 ? (uint32_t)argc - 1 : 0};
    ui_shell_open(&program.shell, ctx);
    const enum gs_status failure = gs_try(ctx, run, &program);
    const enum gs_status late_failure = ui_shell_close(&program.shell);
    gs_ctx_free(ctx);
    ui_shell_pass_signal();
    return (int)(failure ? failure : late_failure ? late_failure : program.status);
}
