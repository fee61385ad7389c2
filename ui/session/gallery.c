/* The bundled examples, lessons and exam topics, as galleries to pick from. */
#include "base/text.h"
#include "command/examples.h"
#include "read/lesson.h"
#include "session/document.h"
#include "session/menus.h"
#include "tutor/topics.h"

static struct ui_entry lesson_entry(struct gs_ctx *ctx, const char *folder, const char *name) {
    const struct gs_lesson *lesson = gs_read_lesson(ctx, gs_bundled_page(ctx, folder, name));
    const uint32_t pages = lesson->pages.count;
    struct gs_out contents = gs_out_buffer(ctx);
    for (uint32_t i = 0; i < pages; i++)
        if (!i || !gs_same(lesson->pages.at[i].heading, lesson->pages.at[i - 1].heading))
            gs_putf(&contents, "%2u  %s\n", i + 1, lesson->pages.at[i].heading);
    const char *line = gs_format(ctx, "lesson @%s", name);
    return (struct ui_entry){
        .label = lesson->title,
        .note = line,
        .detail = gs_format(ctx,
                            P_("A lesson of %u page, for PageDown and PageUp.",
                               "A lesson of %u pages, for PageDown and PageUp.", pages),
                            pages),
        .line = line,
        .preview = gs_out_text(&contents)};
}

static void add_lessons(struct gs_ctx *ctx, struct ui_session *session) {
    const gs_strings names = gs_bundled_pages(ctx, "lessons");
    for (uint32_t i = 0; i < names.count; i++)
        ui_menu_add(session, lesson_entry(ctx, "lessons", names.at[i]));
}

struct exhibit {
    const struct gs_example *example;
    const struct gs_command_group *topic;
    const char *word;
};

static const struct gs_command_group *group_of(const struct gs_command *command) {
    for (const struct gs_command_group *group = gs_command_groups; group->title; group++)
        for (const struct gs_command *entry = group->commands; entry->name; entry++)
            if (entry == command)
                return group;
    return gs_command_groups;
}

/* An example belongs to the part of the course whose algorithm its line runs. */
static void examine(struct gs_ctx *ctx, void *data) {
    struct exhibit *exhibit = data;
    const struct gs_call *call = gs_call_new(ctx, ui_parse(ctx, exhibit->example->command),
                                             &(struct gs_host){.in_session = true});
    exhibit->topic = group_of(call->command);
    if (call->sources[0] && !call->argument_count)
        exhibit->word = ui_sample_word(ctx, call->sources[0]);
}

void ui_offer_examples(struct ui_session *session) {
    struct gs_ctx *ctx = ui_menu_begin(session, N_("Examples"), ui_offer_examples);
    session->menu->gallery = true;
    const gs_example_list examples = gs_examples(ctx);
    struct exhibit *exhibits = GS_NEW(session->scratch, struct exhibit, examples.count);
    for (uint32_t i = 0; i < examples.count; i++) {
        exhibits[i] = (struct exhibit){&examples.at[i], gs_command_groups, NULL};
        ui_quietly(session->scratch, examine, &exhibits[i]);
    }
    for (const struct gs_command_group *topic = gs_command_groups; topic->title; topic++) {
        const uint32_t before = session->menu->entries.count;
        for (const struct exhibit *at = exhibits; at < exhibits + examples.count; at++) {
            if (at->topic != topic)
                continue;
            if (session->menu->entries.count == before)
                ui_menu_add(session, (struct ui_entry){.label = _(topic->title)});
            const struct gs_example *example = at->example;
            ui_menu_add(session,
                        (struct ui_entry){example->title, example->command, example->about,
                                          .line = example->command, .preview = example->text.at,
                                          .word = at->word ? gs_strdup(ctx, at->word) : NULL});
        }
    }
    ui_menu_add(session, (struct ui_entry){.label = _("Lessons")});
    add_lessons(ctx, session);
}

void ui_offer_lessons(struct ui_session *session) {
    add_lessons(ui_menu_begin(session, N_("Lessons"), ui_offer_lessons), session);
    session->menu->gallery = true;
}

void ui_offer_study(struct ui_session *session) {
    struct gs_ctx *ctx = ui_menu_begin(session, N_("Self-study"), ui_offer_study);
    session->menu->gallery = true;
    static const struct {
        const char *command, *label;
    } ways[] = {{"quiz", N_("Quiz on all topics")},
                {"exam", N_("Mock exam")},
                {"progress", N_("Your progress")}};
    for (size_t i = 0; i < GS_COUNT(ways); i++)
        ui_menu_add(session, (struct ui_entry){_(ways[i].label), ways[i].command,
                                               _(gs_command_case(ways[i].command, NULL)->summary),
                                               .line = ways[i].command, .preview = ""});
    ui_menu_add(session, (struct ui_entry){.label = _("Cards of the exam topics")});
    const uint32_t first_card = session->menu->entries.count;
    for (const struct gs_topic *topic = gs_topics; topic->name; topic++)
        ui_menu_add(session, lesson_entry(ctx, "topics", topic->name));
    ui_menu_add(session, (struct ui_entry){.label = _("Problems on one topic")});
    for (uint32_t i = 0; gs_topics[i].name; i++) {
        const char *title = session->menu->entries.at[first_card + i].label;
        const char *line = gs_format(ctx, "quiz %s", gs_topics[i].name);
        if (*gs_topics[i].drills)
            ui_menu_add(session,
                        (struct ui_entry){title, line, _(gs_command_case("quiz", NULL)->summary),
                                          .line = line, .preview = ""});
    }
}
