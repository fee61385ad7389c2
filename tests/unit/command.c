#include "unit.h"

#include "base/display.h"
#include "base/text.h"
#include "command/help.h"
#include "read/lesson.h"

static const char *split(struct gs_ctx *ctx, const char *line) {
    const gs_strings words = gs_split_line(ctx, line);
    return gs_join(ctx, words.at, words.count, "/");
}

static void primes_and_backslashes_need_no_quotes(void **state) {
    assert_string_equal(split(*state, " sets E' a\\bot  '' 'a b' \"it's\""),
                        "sets/E'/a\\bot//a b/it's");
}

static void a_quoted_word_reads_back(void **state) {
    const char *const words[] = {"", "a b", "'", "E'", "'x\"", "\\", "$(x)`y`", "a''b", "я ⊥"};
    for (size_t i = 0; i < GS_COUNT(words); i++) {
        const gs_strings back = gs_split_line(*state, gs_quote_word(*state, words[i]));
        assert_int_equal(back.count, 1);
        assert_string_equal(back.at[0], words[i]);
    }
}

static void completion_follows_the_table(void **state) {
    const char *const cases[][2] = {{"exampl", "examples"},
                                    {"dfa --meth", "--method"},
                                    {"dfa --method ar", "arcs"},
                                    {"show @block", "@blocks"}};
    for (size_t i = 0; i < GS_COUNT(cases); i++) {
        size_t start;
        const gs_strings found = gs_complete(*state, cases[i][0], &start);
        assert_true(found.count > 0);
        assert_string_equal(found.at[0], cases[i][1]);
        assert_true(gs_starts_with(found.at[0], cases[i][0] + start));
    }
}

static void every_command_is_documented(void **state) {
    const gs_strings names = gs_command_names(*state, true);
    for (uint32_t i = 0; i < names.count; i++) {
        const struct gs_command *command = gs_command_case(names.at[i], NULL);
        if (!command->summary || gs_width(*state, command->summary) > 64 ||
            (!command->session_only && (!command->details || !command->example)))
            fail_msg("%s lacks a short summary, details or an example", command->name);
    }
}

static void a_lesson_is_cut_at_headings_and_commands(void **state) {
    static const char text[] =
        "# One\nProse.\n```grammar\nS -> a\n```\n```gramstep\ntable\n\ndfa\n```\n"
        "After.\n## Two\n~~~c\n# not a heading\n~~~\n";
    const struct gs_source source = {"l.md", text, sizeof text - 1};
    const struct gs_lesson *lesson = gs_read_lesson(*state, &source);
    const struct gs_lesson_page *pages = lesson->pages.at;
    assert_int_equal(lesson->pages.count, 4);
    assert_string_equal(pages[0].object->text, "\n\n\nS -> a\n");
    assert_string_equal(pages[0].command, "table");
    assert_null(pages[1].object);
    assert_string_equal(pages[1].prose, "Prose.");
    assert_string_equal(pages[2].prose, "After.");
    assert_string_equal(pages[3].heading, "Two");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        UNIT(primes_and_backslashes_need_no_quotes),
        UNIT(a_quoted_word_reads_back),
        UNIT(completion_follows_the_table),
        UNIT(every_command_is_documented),
        UNIT(a_lesson_is_cut_at_headings_and_commands),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
