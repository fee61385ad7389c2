#include "command/help.h"

#include "base/display.h"
#include "base/text.h"
#include "command/examples.h"

static const char *const page_folders[] = {"help", "topics"};

const struct gs_way_in gs_ways_in[] = {
    {"gramstep", N_("the workbench, on a list of examples")},
    {"gramstep SOURCE [WORD]", N_("the workbench, ready to step WORD")},
    {"gramstep COMMAND SOURCE [ARGS]", N_("one command; --steps shows the work")},
    {"gramstep --version", N_("the version")},
    {0},
};

void gs_put_entry(struct gs_out *out, const char *term, uint32_t indent, const char *text,
                  uint32_t width) {
    struct gs_ctx *ctx = out->ctx;
    uint32_t used = gs_width(ctx, term);
    gs_put(out, term);
    if (used && used + 2 > indent) {
        gs_put_char(out, '\n');
        used = 0;
    }
    const gs_strings lines = gs_wrap(ctx, text, GS_MAX(width, indent + 20) - indent);
    for (uint32_t i = 0; i < lines.count; i++, used = 0) {
        gs_put_repeated(out, " ", *lines.at[i] ? indent - used : 0);
        gs_putf(out, "%s\n", lines.at[i]);
    }
}

const char *gs_option_synopsis(struct gs_ctx *ctx, const struct gs_option *option) {
    const char *letter = gs_same(option->name, "output") ? "-o, "
                         : gs_same(option->name, "help") ? "-h, "
                                                         : "";
    return gs_format(ctx, "%s--%s%s%s", letter, option->name, option->value ? " " : "",
                     option->value ? option->value : "");
}

static void put_options(struct gs_out *out, gs_option_list options, uint32_t width) {
    enum { INDENT = 26 };
    struct gs_ctx *ctx = out->ctx;
    for (uint32_t i = 0; i < options.count; i++)
        gs_put_entry(out, gs_format(ctx, "  %s", gs_option_synopsis(ctx, &options.at[i])), INDENT,
                     _(options.at[i].help), width);
}

const char *gs_about_sources(struct gs_ctx *ctx) {
    return _("A SOURCE is a file, - for standard input, @NAME for a bundled example, -e TEXT or "
             "-r REGEX.");
}

const char *gs_about_statuses(struct gs_ctx *ctx) {
    return _("Exit status: 0 done or yes, 1 no, 2 bad input or usage, 3 a limit was reached.");
}

static void put_overview(struct gs_out *out, uint32_t width, bool in_session) {
    enum { WAY_INDENT = 36, COMMAND_INDENT = 14 };
    struct gs_ctx *ctx = out->ctx;
    if (in_session) {
        gs_put_entry(out, "", 0,
                     _("A command that is given no SOURCE works on the current object."), width);
    } else {
        gs_put_entry(out, "", 0,
                     _("gramstep shows the algorithms of formal languages and compilers step by "
                       "step."),
                     width);
        gs_put_char(out, '\n');
        for (const struct gs_way_in *way = gs_ways_in; way->line; way++)
            gs_put_entry(out, gs_format(ctx, "  %s", way->line), WAY_INDENT, _(way->meaning),
                         width);
        gs_putf(out, "\n%s gramstep dfa @blocks --steps\n", _("Example:"));
    }
    gs_put_entry(out, "", 0, gs_about_sources(ctx), width);
    for (const struct gs_command_group *group = gs_command_groups; group->commands; group++) {
        bool headed = false;
        for (const struct gs_command *command = group->commands; command->name; command++) {
            if (!gs_command_is_listed(command, in_session))
                continue;
            if (!headed)
                gs_putf(out, "\n%s\n", _(group->title));
            headed = true;
            gs_put_entry(out, gs_format(ctx, "  %s", command->name), COMMAND_INDENT,
                         _(command->summary), width);
        }
    }
    gs_put_char(out, '\n');
    gs_put_entry(out, "", 0,
                 _("'help COMMAND' explains one command, 'help options' the options of all, and "
                   "'help notation' how to write a grammar or an automaton."),
                 width);
}

static void put_command(struct gs_out *out, const struct gs_command *command, uint32_t width,
                        bool in_session) {
    struct gs_ctx *ctx = out->ctx;
    const char *program = in_session || command->session_only ? "" : "gramstep ";
    gs_putf(out, "%s\n",
            gs_trim(ctx, gs_format(ctx, "%s%s %s", program, command->name,
                                   command->usage ? command->usage : "")));
    gs_put_entry(out, "", 2, _(command->summary), width);
    for (const struct gs_command *entry = command; entry;
         entry = gs_command_case(entry->name, entry)) {
        if (!entry->details)
            continue;
        gs_put_char(out, '\n');
        gs_put_entry(out, "", 0, _(entry->details), width);
    }
    const gs_option_list options = gs_options_of(ctx, command);
    if (options.count)
        gs_putf(out, "\n%s\n", _("Options:"));
    put_options(out, options, width);
    gs_put_char(out, '\n');
    for (const struct gs_command *entry = command; entry;
         entry = gs_command_case(entry->name, entry))
        if (entry->example)
            gs_putf(out, "%s %s%s\n", _("Example:"), program, entry->example);
    if (!command->session_only)
        gs_put_entry(out, "", 0, _("'help options' lists the options that every command takes."),
                     width);
}

/* Markdown as plain text: paragraphs and list items are filled to the width, blocks indented. */
static void put_page(struct gs_out *out, const char *text, uint32_t width) {
    struct gs_ctx *ctx = out->ctx;
    struct gs_out paragraph = gs_out_buffer(ctx);
    for (bool fenced = false, more = true; more;) {
        const char *line = gs_strndup(ctx, text, strcspn(text, "\n"));
        more = *text != '\0';
        text += strlen(line) + (text[strlen(line)] == '\n');
        const bool fence = gs_starts_with(line, "```"), heading = !fenced && *line == '#';
        const bool verbatim = fenced || *line == '|' || !*line;
        if (paragraph.length && (fence || heading || verbatim || gs_starts_with(line, "- "))) {
            const char *filled = gs_out_text(&paragraph);
            const uint32_t hang = gs_starts_with(filled, "- ") ? 3 : 0;
            gs_put_entry(out, hang ? "-" : "", hang, filled + (hang ? 2 : 0), width);
            paragraph.length = 0;
        }
        if (fence)
            fenced = !fenced;
        else if (heading)
            gs_putf(out, "%s\n", line + strspn(line, "# "));
        else if (verbatim && more)
            gs_putf(out, "%s%s\n", fenced && *line ? "    " : "", line);
        else if (!verbatim)
            gs_putf(&paragraph, "%s%s", paragraph.length ? " " : "", gs_trim(ctx, line));
    }
}

gs_strings gs_help_topics(struct gs_ctx *ctx, bool in_session) {
    gs_strings topics = gs_command_names(ctx, in_session);
    GS_PUSH(ctx, &topics, "options");
    for (size_t i = 0; i < GS_COUNT(page_folders); i++) {
        const gs_strings pages = gs_bundled_pages(ctx, page_folders[i]);
        for (uint32_t j = 0; j < pages.count; j++)
            if (!gs_command_case(pages.at[j], NULL))
                GS_PUSH(ctx, &topics, pages.at[j]);
    }
    return topics;
}

void gs_put_help(struct gs_out *out, const char *topic, uint32_t width, bool in_session) {
    struct gs_ctx *ctx = out->ctx;
    width = GS_MIN(width ? width : 80, 100);
    if (!topic) {
        put_overview(out, width, in_session);
        return;
    }
    const struct gs_command *command = gs_command_case(topic, NULL);
    if (command) {
        put_command(out, command, width, in_session);
        return;
    }
    if (gs_same(topic, "options")) {
        gs_putf(out, "%s\n", _("Options of every command:"));
        put_options(out, gs_shared_options(ctx), width);
        gs_put_entry(out, "  --", 26, _("what follows is arguments, even if it begins with -"),
                     width);
        gs_put_char(out, '\n');
        gs_put_entry(out, "", 0, gs_about_statuses(ctx), width);
        return;
    }
    for (size_t i = 0; i < GS_COUNT(page_folders); i++) {
        const struct gs_source *page = gs_bundled_page(ctx, page_folders[i], topic);
        if (page) {
            put_page(out, page->text, width);
            return;
        }
    }
    const gs_strings topics = gs_help_topics(ctx, true);
    const char *nearest = gs_nearest(topic, topics.at, topics.count);
    gs_fail(ctx, GS_NOWHERE,
            nearest ? gs_format(ctx, _("did you mean '%s'?"), nearest)
                    : _("'help' lists the commands"),
            _("there is no help on '%s'"), topic);
}
