#include "command/lesson.h"

#include <sys/stat.h>

#include "base/text.h"
#include "command/examples.h"
#include "read/decode.h"

static bool is_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

const struct gs_lesson *gs_load_lesson(struct gs_ctx *ctx, const char *name, const char *encoding,
                                       bool *bundled) {
    const struct gs_source *source =
        is_file(name) ? NULL : gs_bundled_page(ctx, "lessons", name + (*name == '@'));
    if (!source && !is_file(name))
        source = gs_bundled_page(ctx, "topics", name + (*name == '@'));
    *bundled = source != NULL;
    if (!source && !is_file(name) && !strpbrk(name, "./") && !gs_same(name, "-")) {
        const gs_strings names = gs_bundled_pages(ctx, "lessons");
        gs_fail(ctx, GS_NOWHERE,
                gs_format(ctx, _("name a Markdown file, or one of: %s"),
                          gs_join(ctx, names.at, names.count, ", ")),
                _("there is no lesson '%s'"), name);
    }
    return gs_read_lesson(ctx, source ? source
                                      : gs_decode(ctx, name, gs_file_read(ctx, name), encoding));
}

static void look_beside(struct gs_ctx *ctx, const char *lesson, const char **name) {
    const char *beside =
        gs_format(ctx, "%.*s%s", (int)(gs_path_base(lesson) - lesson), lesson, *name);
    if (strchr(*name, '.') && is_file(beside))
        *name = beside;
}

const struct gs_invocation *gs_demonstration(struct gs_ctx *ctx, const struct gs_lesson_page *page,
                                             const char *path) {
    const gs_strings words = gs_split_line(ctx, page->command);
    const struct gs_invocation *invocation = gs_invocation_parse(ctx, words.at, words.count, true);
    /* Going through somebody's lesson must not change the reader's files. */
    if (invocation->command->session_only || invocation->command->interactive ||
        gs_invocation_option(invocation, "output") || gs_invocation_option(invocation, "key"))
        gs_fail(ctx, page->span, _("demonstrate a command such as run or dfa, without -o"),
                _("a lesson cannot write files or control the session"));
    for (uint32_t i = 0; path && i < invocation->arguments.count; i++)
        if (invocation->arguments.at[i].kind == GS_ARG_PLAIN)
            look_beside(ctx, path, &invocation->arguments.at[i].text);
    for (uint32_t i = 0; path && i < invocation->options.count; i++)
        look_beside(ctx, path, &invocation->options.at[i].value);
    return invocation;
}
