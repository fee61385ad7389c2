#include "command/examples.h"

#include "base/bundle.h"
#include "base/text.h"

static const char folder_of_examples[] = "examples/";

static const char *after_header(const char *text) {
    while (gs_starts_with(text, "#:")) {
        text += strcspn(text, "\n");
        text += *text == '\n';
    }
    return text;
}

static const char *header_value(struct gs_ctx *ctx, const char *text, const char *key) {
    const char *prefix = gs_format(ctx, "#: %s:", key);
    const char *line = strstr(text, prefix);
    if (!line || line >= after_header(text))
        return NULL;
    line += strlen(prefix);
    return gs_trim(ctx, gs_strndup(ctx, line, strcspn(line, "\n")));
}

static const char *localised(struct gs_ctx *ctx, const char *text, const char *key) {
    const char *value = gs_settings(ctx)->lang == GS_LANG_RU
                            ? header_value(ctx, text, gs_format(ctx, "%s.ru", key))
                            : NULL;
    value = value ? value : header_value(ctx, text, key);
    return value ? value : "";
}

static const char *name_of(struct gs_ctx *ctx, const struct gs_bundled *file) {
    const char *base = gs_path_base(file->path);
    return gs_strndup(ctx, base, strcspn(base, "."));
}

static struct gs_example unpack(struct gs_ctx *ctx, const struct gs_bundled *file) {
    const char *body = after_header(file->text);
    return (struct gs_example){
        .name = name_of(ctx, file),
        .file = gs_path_base(file->path),
        .title = localised(ctx, file->text, "title"),
        .about = localised(ctx, file->text, "about"),
        .command = localised(ctx, file->text, "try"),
        .text = {body, file->length - (size_t)(body - file->text)},
    };
}

gs_example_list gs_examples(struct gs_ctx *ctx) {
    gs_example_list list = {0};
    for (const struct gs_bundled *file = gs_bundle; file->path; file++)
        if (gs_starts_with(file->path, folder_of_examples))
            GS_PUSH(ctx, &list, unpack(ctx, file));
    return list;
}

struct gs_example gs_example(struct gs_ctx *ctx, const char *name) {
    gs_strings names = {0};
    for (const struct gs_bundled *file = gs_bundle; file->path; file++) {
        if (!gs_starts_with(file->path, folder_of_examples))
            continue;
        GS_PUSH(ctx, &names, name_of(ctx, file));
        if (gs_same(GS_LAST(&names), name) || gs_same(gs_path_base(file->path), name))
            return unpack(ctx, file);
    }
    const char *nearest = gs_nearest(name, names.at, names.count);
    gs_fail(ctx, GS_NOWHERE,
            nearest ? gs_format(ctx, _("did you mean '%s'?"), gs_format(ctx, "@%s", nearest))
                    : _("'examples' lists them"),
            _("there is no example '@%s'"), name);
}

gs_strings gs_bundled_pages(struct gs_ctx *ctx, const char *folder) {
    const char *prefix = gs_format(ctx, "%s/", folder);
    gs_strings names = {0};
    for (const struct gs_bundled *file = gs_bundle; file->path; file++)
        if (gs_starts_with(file->path, prefix) && gs_ends_with(file->path, ".en.md"))
            GS_PUSH(ctx, &names, name_of(ctx, file));
    return names;
}

const struct gs_source *gs_bundled_page(struct gs_ctx *ctx, const char *folder, const char *name) {
    const char *lang = gs_settings(ctx)->lang == GS_LANG_RU ? "ru" : "en";
    const char *path = gs_format(ctx, "%s/%s.%s.md", folder, name, lang);
    for (const struct gs_bundled *file = gs_bundle; file->path; file++)
        if (gs_same(file->path, path)) {
            const struct gs_source page = {gs_path_base(file->path), file->text, file->length};
            return gs_copy(ctx, &page, 1, sizeof page);
        }
    return NULL;
}
