#include <sys/stat.h>

#include "base/file.h"
#include "base/text.h"
#include "command/examples.h"
#include "command/help.h"
#include "tutor/topics.h"

static void offer(struct gs_ctx *ctx, gs_strings *into, const char *lead, gs_strings names,
                  const char *prefix) {
    for (uint32_t i = 0; i < names.count; i++) {
        const char *word = gs_format(ctx, "%s%s", lead, names.at[i]);
        if (gs_starts_with(word, prefix))
            GS_PUSH(ctx, into, word);
    }
}

static gs_strings example_names(struct gs_ctx *ctx) {
    const gs_example_list examples = gs_examples(ctx);
    gs_strings names = {0};
    for (uint32_t i = 0; i < examples.count; i++)
        GS_PUSH(ctx, &names, examples.at[i].name);
    return names;
}

struct gs_completions gs_completions(struct gs_ctx *ctx, const char *const *words, uint32_t count,
                                     const char *prefix, bool in_session) {
    struct gs_completions found = {0};
    const struct gs_command *command = count ? gs_command_case(words[0], NULL) : NULL;
    const char *usage = command && command->usage ? command->usage : "";
    const gs_option_list options = gs_all_options(ctx, command);
    const char *previous = count ? words[count - 1] : "";
    const struct gs_option *open =
        gs_starts_with(previous, "--") ? gs_option_listed(options, previous + 2) : NULL;
    const char *value = open ? open->value : NULL;
    if (gs_value_is_choice(value)) {
        offer(ctx, &found.words, "", gs_value_choices(ctx, value), prefix);
    } else if (*prefix == '-') {
        gs_strings names = {0};
        for (uint32_t i = 0; i < options.count; i++)
            GS_PUSH(ctx, &names, options.at[i].name);
        offer(ctx, &found.words, "--", names, prefix);
    } else if (!value && command && gs_same(command->name, "lesson")) {
        offer(ctx, &found.words, "@", gs_bundled_pages(ctx, "lessons"), prefix);
        offer(ctx, &found.words, "", gs_bundled_pages(ctx, "topics"), prefix);
        found.files = *prefix != '@';
    } else if (*prefix == '@') {
        offer(ctx, &found.words, "@", example_names(ctx), prefix);
    } else if (!count) {
        offer(ctx, &found.words, "", gs_command_names(ctx, in_session), prefix);
        found.files = !in_session && !found.words.count;
    } else if (!value && command && gs_same(command->name, "help")) {
        offer(ctx, &found.words, "", gs_help_topics(ctx, in_session), prefix);
    } else if (!value && strstr(usage, "TOPIC")) {
        offer(ctx, &found.words, "", gs_drill_names(ctx), prefix);
    } else if (!value && gs_value_is_choice(usage + (*usage == '['))) {
        const char *bare = usage + (*usage == '[');
        offer(ctx, &found.words, "",
              gs_value_choices(ctx, gs_strndup(ctx, bare, strcspn(bare, "] "))), prefix);
    } else {
        found.files = !(value && gs_same(value, "N")) && !gs_value_allows("-e|-r", previous);
    }
    return found;
}

static void add_files(struct gs_ctx *ctx, gs_strings *into, const char *prefix) {
    const char *base = gs_path_base(prefix);
    const char *above = gs_strndup(ctx, prefix, (size_t)(base - prefix));
    gs_strings names;
    gs_folder_list(ctx, *above ? above : ".", &names);
    for (uint32_t i = 0; i < names.count; i++) {
        const char *name = names.at[i];
        if (!gs_starts_with(name, base) || (name[0] == '.' && *base != '.'))
            continue;
        const char *path = gs_format(ctx, "%s%s", above, name);
        struct stat status;
        const bool is_folder = stat(path, &status) == 0 && S_ISDIR(status.st_mode);
        GS_PUSH(ctx, into, is_folder ? gs_format(ctx, "%s/", path) : path);
    }
}

gs_strings gs_complete(struct gs_ctx *ctx, const char *line, size_t *start) {
    gs_strings before = {0};
    const char *cursor = line;
    struct gs_typed_word word = gs_next_word(ctx, &cursor);
    for (; *cursor; word = gs_next_word(ctx, &cursor))
        GS_PUSH(ctx, &before, word.text);
    *start = (size_t)(word.start - line);
    struct gs_completions found = gs_completions(ctx, before.at, before.count, word.text, true);
    if (found.files)
        add_files(ctx, &found.words, word.text);
    gs_sort_texts(found.words.at, found.words.count);
    for (uint32_t i = 0; i < found.words.count; i++)
        found.words.at[i] = gs_quote_word(ctx, found.words.at[i]);
    return found.words;
}
