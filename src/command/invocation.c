#include "command/invocation.h"

#include "base/diag.h"
#include "base/text.h"

struct parser {
    struct gs_ctx *ctx;
    struct gs_invocation *invocation;
    gs_option_list options;
    const char *const *word, *const *end;
};

static const struct gs_command *find_command(struct gs_ctx *ctx, const char *name,
                                             bool in_session) {
    const struct gs_command *command = gs_command_case(name, NULL);
    if (command && command->session_only && !in_session)
        gs_fail(ctx, GS_NOWHERE, _("start gramstep or gramstep repl, and type it there"),
                _("'%s' is a command of the workbench"), name);
    if (command)
        return command;
    const gs_strings names = gs_command_names(ctx, in_session);
    const char *nearest = gs_nearest(name, names.at, names.count);
    gs_fail(ctx, GS_NOWHERE,
            nearest ? gs_format(ctx, _("did you mean '%s'?"), nearest)
                    : _("'help' lists the commands"),
            _("there is no command '%s'"), name);
}

static _Noreturn void unknown_option(const struct parser *parser, const char *typed,
                                     const char *name) {
    struct gs_ctx *ctx = parser->ctx;
    gs_strings names = {0};
    for (uint32_t i = 0; i < parser->options.count; i++)
        GS_PUSH(ctx, &names, parser->options.at[i].name);
    const char *nearest = strlen(name) > 1 ? gs_nearest(name, names.at, names.count) : NULL;
    const char *command = parser->invocation->command->name;
    const char *remedy =
        nearest ? gs_format(ctx, _("did you mean '%s'?"), gs_format(ctx, "--%s", nearest))
                : gs_format(ctx, _("see 'help %s'; an argument that begins with - goes after --"),
                            command);
    gs_fail(ctx, GS_NOWHERE, remedy, _("'%s' has no option '%s'"), command, typed);
}

static const char *take_value(struct parser *parser, const char *option, const char *form) {
    struct gs_ctx *ctx = parser->ctx;
    if (parser->word == parser->end)
        gs_fail(ctx, GS_NOWHERE, gs_format(ctx, _("write %s %s"), option, form),
                _("%s needs a value"), option);
    return gs_strdup(ctx, *parser->word++);
}

static void check_value(struct gs_ctx *ctx, const struct gs_option *option, const char *value) {
    uint64_t number;
    if (gs_same(option->value, "N") && !gs_parse_number(value, &number))
        gs_fail(ctx, GS_NOWHERE, _("write it in digits alone, with no sign"),
                _("--%s needs a whole number, not '%s'"), option->name, value);
    if (!gs_value_is_choice(option->value) || gs_value_allows(option->value, value))
        return;
    const gs_strings choices = gs_value_choices(ctx, option->value);
    const char *nearest = gs_nearest(value, choices.at, choices.count);
    gs_fail(ctx, GS_NOWHERE,
            nearest ? gs_format(ctx, _("did you mean '%s'?"), nearest)
                    : gs_format(ctx, _("choose one of: %s"),
                                gs_join(ctx, choices.at, choices.count, ", ")),
            _("--%s cannot be '%s'"), option->name, value);
}

/* TEXT is NAME or NAME=VALUE. */
static void read_option(struct parser *parser, const char *typed, const char *text) {
    struct gs_ctx *ctx = parser->ctx;
    const size_t length = strcspn(text, "=");
    const char *name = gs_strndup(ctx, text, length), *value = "";
    const struct gs_option *option = gs_option_listed(parser->options, name);
    if (!option)
        unknown_option(parser, typed, name);
    if (option->value) {
        value = text[length] ? gs_strdup(ctx, text + length + 1)
                             : take_value(parser, typed, option->value);
        check_value(ctx, option, value);
    } else if (text[length]) {
        gs_fail(ctx, GS_NOWHERE, gs_format(ctx, _("write --%s alone"), name),
                _("--%s takes no value"), name);
    }
    GS_PUSH(ctx, &parser->invocation->options, (struct gs_given_option){option->name, value});
}

static void add_argument(struct parser *parser, enum gs_argument_kind kind, const char *text) {
    GS_PUSH(parser->ctx, &parser->invocation->arguments,
            (struct gs_argument){kind, gs_strdup(parser->ctx, text)});
}

static void read_words(struct parser *parser) {
    for (bool only_arguments = false; parser->word < parser->end;) {
        const char *word = *parser->word++;
        if (only_arguments || word[0] != '-' || !word[1])
            add_argument(parser, GS_ARG_PLAIN, word);
        else if (gs_same(word, "--"))
            only_arguments = true;
        else if (gs_same(word, "-e"))
            add_argument(parser, GS_ARG_TEXT, take_value(parser, word, "TEXT"));
        else if (gs_same(word, "-r"))
            add_argument(parser, GS_ARG_REGEX, take_value(parser, word, "REGEX"));
        else if (gs_same(word, "-o") || gs_same(word, "-h"))
            read_option(parser, word, word[1] == 'o' ? "output" : "help");
        else if (word[1] == '-')
            read_option(parser, word, word + 2);
        else
            unknown_option(parser, word, word + 1);
    }
}

static void turn_into_help(struct parser *parser) {
    struct gs_invocation *invocation = parser->invocation;
    invocation->arguments.count = 0;
    add_argument(parser, GS_ARG_PLAIN, invocation->command->name);
    invocation->command = gs_command_case("help", NULL);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < invocation->options.count; i++)
        if (gs_value_allows("lang|ascii|width", invocation->options.at[i].name))
            invocation->options.at[kept++] = invocation->options.at[i];
    invocation->options.count = kept;
}

const struct gs_invocation *gs_invocation_parse(struct gs_ctx *ctx, const char *const *words,
                                                uint32_t count, bool in_session) {
    struct gs_invocation *invocation = GS_NEW(ctx, struct gs_invocation, 1);
    invocation->command = find_command(ctx, count ? words[0] : "", in_session);
    struct parser parser = {ctx, invocation, gs_all_options(ctx, invocation->command), words + 1,
                            words + count};
    read_words(&parser);
    if (gs_invocation_option(invocation, "help"))
        turn_into_help(&parser);
    return invocation;
}

const char *gs_invocation_option(const struct gs_invocation *invocation, const char *name) {
    for (uint32_t i = invocation->options.count; i-- > 0;)
        if (gs_same(invocation->options.at[i].name, name))
            return invocation->options.at[i].value;
    return NULL;
}

void gs_invocation_apply(struct gs_ctx *ctx, const struct gs_invocation *invocation) {
    /* The ceilings are what 32-bit ids and offsets, and the C stack, can hold. */
    static const struct {
        const char *option;
        uint64_t ceiling;
    } limits[GS_LIMIT_COUNT] = {
        [GS_LIMIT_STATES] = {"max-states", INT32_MAX},
        [GS_LIMIT_STEPS] = {"max-steps", UINT64_MAX},
        [GS_LIMIT_TRACE] = {"max-steps", UINT64_MAX},
        [GS_LIMIT_SIZE] = {"max-size", INT32_MAX},
        [GS_LIMIT_DEPTH] = {"max-depth", 5000},
        [GS_LIMIT_MEMORY] = {"max-memory", UINT64_MAX},
    };
    struct gs_settings *settings = gs_settings(ctx);
    const char *lang = gs_invocation_option(invocation, "lang");
    if (lang)
        settings->lang = gs_same(lang, "ru") ? GS_LANG_RU : GS_LANG_EN;
    settings->ascii |= gs_invocation_option(invocation, "ascii") != NULL;
    for (size_t i = 0; i < GS_LIMIT_COUNT; i++) {
        const char *value = gs_invocation_option(invocation, limits[i].option);
        uint64_t number;
        if (!value || !gs_parse_number(value, &number))
            continue;
        if (number > limits[i].ceiling)
            gs_fail(ctx, GS_NOWHERE, _("give a smaller number"), _("--%s can be at most %llu"),
                    limits[i].option, (unsigned long long)limits[i].ceiling);
        settings->limits[i] = number;
    }
}

static bool is_about_output(const char *option) {
    return gs_value_allows("steps|step|format|output|force|lang|ascii|color|width", option) ||
           gs_option_in(gs_export_options, option);
}

const char *gs_invocation_text(struct gs_ctx *ctx, const struct gs_invocation *invocation) {
    struct gs_out options = gs_out_buffer(ctx), arguments = gs_out_buffer(ctx);
    const gs_option_list known = gs_all_options(ctx, invocation->command);
    for (uint32_t i = 0; i < invocation->options.count; i++) {
        const struct gs_given_option *option = &invocation->options.at[i];
        if (is_about_output(option->name))
            continue;
        gs_putf(&options, " --%s", option->name);
        const struct gs_option *form = gs_option_listed(known, option->name);
        if (form && form->value)
            gs_putf(&options, " %s", gs_quote_word(ctx, option->value));
    }
    bool dashed = false;
    for (uint32_t i = 0; i < invocation->arguments.count; i++) {
        const struct gs_argument *argument = &invocation->arguments.at[i];
        if (argument->kind != GS_ARG_PLAIN) {
            gs_put(&arguments, argument->kind == GS_ARG_TEXT ? " -e" : " -r");
        } else if (!dashed && argument->text[0] == '-' && argument->text[1]) {
            gs_putf(&arguments, "%s --", gs_out_text(&options));
            dashed = true;
        }
        gs_putf(&arguments, " %s", gs_quote_word(ctx, argument->text));
    }
    return gs_format(ctx, "%s%s%s", invocation->command->name, gs_out_text(&arguments),
                     dashed ? "" : gs_out_text(&options));
}
