#include "base/i18n.h"

#include "base/names.h"
#include "base/text.h"
#include "base/vec.h"

struct catalogue {
    struct gs_names keys;
    gs_strings forms; /* by key: the first form */
};

static const char *after(const char *text) {
    return text + strlen(text) + 1;
}

static const struct catalogue *russian(struct gs_ctx *ctx) {
    void **slot = gs_slot(ctx, GS_SLOT_CATALOGUE);
    if (*slot)
        return *slot;
    struct gs_ctx *root = gs_ctx_root(ctx);
    struct catalogue *catalogue = GS_NEW(root, struct catalogue, 1);
    for (const char *entry = gs_catalogue_ru; *entry; entry++) {
        if (gs_names_add(root, &catalogue->keys, entry) == catalogue->forms.count)
            GS_PUSH(root, &catalogue->forms, after(entry));
        while (*entry)
            entry = after(entry);
    }
    return *slot = catalogue;
}

const char *gs_translate_in(struct gs_ctx *ctx, const char *key, const char *text) {
    if (gs_settings(ctx)->lang != GS_LANG_RU)
        return text;
    const struct catalogue *catalogue = russian(ctx);
    const uint32_t id = gs_names_find(&catalogue->keys, key);
    return id == GS_NONE ? text : catalogue->forms.at[id];
}

const char *gs_translate(struct gs_ctx *ctx, const char *text) {
    return gs_translate_in(ctx, text, text);
}

static unsigned russian_form(uint64_t count) {
    const uint64_t units = count % 10;
    if (count / 10 % 10 == 1 || units == 0 || units > 4)
        return 2;
    return units == 1 ? 0 : 1;
}

const char *gs_translate_plural(struct gs_ctx *ctx, const char *one, const char *many,
                                uint64_t count) {
    const char *form = gs_translate(ctx, one);
    if (form == one)
        return count == 1 ? one : many;
    for (unsigned i = russian_form(count); i > 0 && *after(form); i--)
        form = after(form);
    return form;
}

enum { LONGEST_LIST = 12 };

static const char *list(struct gs_ctx *ctx, const char *const *items, size_t count,
                        const char *conjunction) {
    if (count < 2)
        return count ? items[0] : "";
    const size_t named = count > LONGEST_LIST ? LONGEST_LIST - 1 : count - 1;
    const char *last =
        count > LONGEST_LIST ? gs_format(ctx, _("%zu more"), count - named) : items[named];
    return gs_format(ctx, "%s %s %s", gs_join(ctx, items, named, ", "), conjunction, last);
}

const char *gs_list_and(struct gs_ctx *ctx, const char *const *items, size_t count) {
    return list(ctx, items, count, C_("list", "and"));
}

const char *gs_list_or(struct gs_ctx *ctx, const char *const *items, size_t count) {
    return list(ctx, items, count, C_("list", "or"));
}
