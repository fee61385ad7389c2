/* The manual page, in roff. */
#include "base/text.h"
#include "command/help.h"

static void put_line(struct gs_out *out, const char *text) {
    gs_put(out, "\\&");
    for (uint32_t character; (character = gs_utf8_next(&text));) {
        if (character == '\n')
            gs_put(out, "\n.br\n\\&");
        else if (character == '\\')
            gs_put(out, "\\e");
        else if (character == '-')
            gs_put(out, "\\-");
        else if (character == '\'')
            gs_put(out, "\\(aq");
        else
            gs_put_utf8(out, character);
    }
    gs_put_char(out, '\n');
}

static void put_after(struct gs_out *out, const char *request, const char *text) {
    gs_putf(out, "%s\n", request);
    put_line(out, text);
}

static void put_item(struct gs_out *out, const char *term, const char *text) {
    put_after(out, ".TP\n.B", term);
    put_line(out, text);
}

static void put_options(struct gs_out *out, gs_option_list options) {
    struct gs_ctx *ctx = out->ctx;
    for (uint32_t i = 0; i < options.count; i++)
        put_item(out, gs_option_synopsis(ctx, &options.at[i]), _(options.at[i].help));
}

static void put_command(struct gs_out *out, const struct gs_command *command) {
    struct gs_ctx *ctx = out->ctx;
    put_item(out, gs_format(ctx, "%s %s", command->name, command->usage ? command->usage : ""),
             _(command->summary));
    for (const struct gs_command *entry = command; entry;
         entry = gs_command_case(entry->name, entry)) {
        if (entry->details)
            put_after(out, ".IP", _(entry->details));
        if (entry->example)
            put_after(out, ".IP",
                      gs_format(ctx, "%s %s%s", _("Example:"),
                                command->session_only ? "" : "gramstep ", entry->example));
    }
    gs_put(out, ".RS\n");
    put_options(out, gs_options_of(ctx, command));
    gs_put(out, ".RE\n");
}

void gs_put_manual(struct gs_out *out, const char *version) {
    struct gs_ctx *ctx = out->ctx;
    gs_putf(out, ".\\\" -*- coding: UTF-8 -*-\n.TH GRAMSTEP 1 \"\" \"gramstep %s\"\n.nh\n.ad l\n",
            version);
    gs_putf(out, ".SH %s\ngramstep \\- %s\n", C_("manual", "NAME"),
            _("step through the algorithms of formal languages and compilers"));
    gs_putf(out, ".SH %s\n", C_("manual", "SYNOPSIS"));
    for (const struct gs_way_in *way = gs_ways_in; way->line; way++)
        put_item(out, way->line, _(way->meaning));
    put_after(out, ".PP", gs_about_sources(ctx));
    put_after(out, ".PP", gs_about_statuses(ctx));
    gs_putf(out, ".SH %s\n", C_("manual", "OPTIONS"));
    put_options(out, gs_shared_options(ctx));
    gs_putf(out, ".SH %s\n", C_("manual", "COMMANDS"));
    for (const struct gs_command_group *group = gs_command_groups; group->commands; group++) {
        bool headed = false;
        for (const struct gs_command *command = group->commands; command->name; command++) {
            if (!gs_command_is_listed(command, true))
                continue;
            if (!headed)
                put_after(out, ".SS", _(group->title));
            headed = true;
            put_command(out, command);
        }
    }
    gs_putf(out, ".SH %s\n", C_("manual", "ENVIRONMENT"));
    put_item(out, "LC_ALL, LC_CTYPE, LC_MESSAGES, LANG, LANGUAGE",
             _("the language, and whether to draw with Unicode"));
    put_item(out, "NO_COLOR", _("turns colours off"));
    put_item(out, "XDG_CONFIG_HOME, XDG_STATE_HOME",
             _("where preferences, history, unsaved text and progress are kept"));
}
