#include "command/table.h"

#include "base/i18n.h"
#include "base/out.h"
#include "base/text.h"
#include "write/report.h"

const struct gs_command_group gs_command_groups[] = {
    {N_("General"), gs_general_commands},
    {N_("Regular languages"), gs_regular_commands},
    {N_("Lexical analysis"), gs_lex_commands},
    {N_("Context-free grammars"), gs_cfg_commands},
    {N_("Parsing"), gs_parse_commands},
    {N_("Translation"), gs_translate_commands},
    {N_("Self-study and teaching"), gs_tutor_commands},
    {N_("Workbench"), gs_session_commands},
    {N_("Export"), gs_export_commands},
    {0},
};

const struct gs_option gs_common_options[] = {
    {"steps", NULL, N_("print the worked solution, not only the result")},
    {"step", "N", N_("print all the boards of that one step")},
    {"format", "FORMAT", N_("how to write the result")},
    {"output", "FILE", N_("write to FILE, in the format of its extension")},
    {"force", NULL, N_("let the output replace a file that was read")},
    {"lang", "en|ru", N_("the language of messages")},
    {"ascii", NULL, N_("draw with ASCII characters only")},
    {"color", "auto|always|never", N_("whether text has colours")},
    {"width", "N", N_("the columns that text is fitted to")},
    {"as", "KIND", N_("read SOURCE as that kind of object or file")},
    {"encoding", "NAME", N_("the encoding of the input, such as CP1251")},
    {"split", "chars|words", N_("whether ab is two symbols or one")},
    {"regex", "posix|textbook", N_("whether + means one-or-more or union")},
    {"ebnf", NULL, N_("brackets in rules are EBNF")},
    {"bnf", NULL, N_("brackets in rules are terminals")},
    {"as-meant", NULL, N_("read a JFLAP file as its author meant it")},
    {"empty-stack", NULL, N_("a JFLAP pushdown automaton accepts by empty stack")},
    {"max-states", "N", N_("the limit on states and rules")},
    {"max-steps", "N", N_("the limit on steps")},
    {"max-size", "N", N_("the limit on an input, in bytes")},
    {"max-depth", "N", N_("the limit on nesting")},
    {"max-memory", "N", N_("the limit on memory, in MiB")},
    {"help", NULL, N_("explain the command")},
    {0},
};

const struct gs_command *gs_command_case(const char *name, const struct gs_command *after) {
    for (const struct gs_command_group *group = gs_command_groups; group->commands; group++)
        for (const struct gs_command *command = group->commands; command->name; command++) {
            if (!after && gs_same(command->name, name))
                return command;
            if (command == after)
                after = NULL;
        }
    return NULL;
}

const struct gs_option *gs_option_in(const struct gs_option *options, const char *name) {
    for (; options && options->name; options++)
        if (gs_same(options->name, name))
            return options;
    return NULL;
}

bool gs_value_is_choice(const char *value) {
    return value && (strchr(value, '|') || (*value >= 'a' && *value <= 'z'));
}

bool gs_value_allows(const char *value, const char *choice) {
    for (size_t length; *value; value += length + (value[length] == '|')) {
        length = strcspn(value, "|");
        if (length == strlen(choice) && strncmp(value, choice, length) == 0)
            return true;
    }
    return false;
}

gs_strings gs_value_choices(struct gs_ctx *ctx, const char *value) {
    gs_strings choices = {0};
    for (size_t length; *value; value += length + (value[length] == '|')) {
        length = strcspn(value, "|");
        GS_PUSH(ctx, &choices, gs_strndup(ctx, value, length));
    }
    return choices;
}

static void merge_option(struct gs_ctx *ctx, gs_option_list *list, const struct gs_option *option) {
    for (uint32_t i = 0; i < list->count; i++) {
        struct gs_option *known = &list->at[i];
        if (!gs_same(known->name, option->name))
            continue;
        if (!gs_value_is_choice(known->value) || !gs_value_is_choice(option->value))
            return;
        const gs_strings choices = gs_value_choices(ctx, option->value);
        for (uint32_t j = 0; j < choices.count; j++)
            if (!gs_value_allows(known->value, choices.at[j]))
                known->value = gs_format(ctx, "%s|%s", known->value, choices.at[j]);
        return;
    }
    GS_PUSH(ctx, list, *option);
}

gs_option_list gs_options_of(struct gs_ctx *ctx, const struct gs_command *command) {
    gs_option_list list = {0};
    for (; command; command = gs_command_case(command->name, command))
        for (const struct gs_option *option = command->options; option && option->name; option++)
            merge_option(ctx, &list, option);
    return list;
}

static const char *format_choices(struct gs_ctx *ctx) {
    struct gs_out choices = gs_out_buffer(ctx);
    for (const struct gs_format *format = gs_formats; format->name; format++) {
        gs_put(&choices, choices.length ? "|" : "");
        gs_put(&choices, format->name);
    }
    return gs_out_text(&choices);
}

gs_option_list gs_shared_options(struct gs_ctx *ctx) {
    gs_option_list list = {0};
    for (const struct gs_option *option = gs_common_options; option->name; option++) {
        GS_PUSH(ctx, &list, *option);
        if (gs_same(option->name, "format"))
            GS_LAST(&list).value = format_choices(ctx);
    }
    for (const struct gs_option *option = gs_export_options; option->name; option++)
        GS_PUSH(ctx, &list, *option);
    return list;
}

gs_option_list gs_all_options(struct gs_ctx *ctx, const struct gs_command *command) {
    gs_option_list list = gs_options_of(ctx, command);
    const gs_option_list shared = gs_shared_options(ctx);
    for (uint32_t i = 0; i < shared.count; i++)
        merge_option(ctx, &list, &shared.at[i]);
    return list;
}

const struct gs_option *gs_option_listed(gs_option_list options, const char *name) {
    for (uint32_t i = 0; i < options.count; i++)
        if (gs_same(options.at[i].name, name))
            return &options.at[i];
    return NULL;
}

bool gs_command_is_listed(const struct gs_command *command, bool in_session) {
    return command->summary && (in_session || !command->session_only) &&
           gs_command_case(command->name, NULL) == command;
}

gs_strings gs_command_names(struct gs_ctx *ctx, bool in_session) {
    gs_strings names = {0};
    for (const struct gs_command_group *group = gs_command_groups; group->commands; group++)
        for (const struct gs_command *command = group->commands; command->name; command++)
            if (gs_command_is_listed(command, in_session))
                GS_PUSH(ctx, &names, command->name);
    return names;
}
