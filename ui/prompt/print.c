/* What the workbench shows in panes, as lines for the plain prompt. */
#include "base/display.h"
#include "base/text.h"
#include "model/word.h"
#include "prompt/repl.h"
#include "session/document.h"
#include "session/lesson.h"
#include "write/layout.h"

enum { TALLEST = 200, WIDEST = 400 };

static void put_line(struct gs_out *out, const char *text) {
    gs_put_display(out, text);
    if (!gs_ends_with(text, "\n"))
        gs_put_char(out, '\n');
}

static void put_board(struct gs_out *out, const struct gs_host *host, const struct gs_board *board,
                      struct gs_moment moment) {
    struct gs_ctx *ctx = gs_ctx_child(out->ctx);
    const struct gs_frame *frame = gs_frame_new(ctx, gs_layout_new(ctx, board), moment,
                                                host->width ? (int32_t)host->width : 80);
    struct gs_canvas *canvas =
        gs_canvas_new(ctx, GS_MIN(frame->width, WIDEST), GS_MIN(frame->height, TALLEST));
    gs_frame_draw(frame, canvas, gs_frame_follow(frame, canvas->width, canvas->height));
    gs_putf(out, "  %s:\n", gs_display(ctx, board->title ? board->title : ""));
    gs_canvas_write(out, canvas, "    ", host->color);
    gs_ctx_free(ctx);
}

/* Trees and diagrams are left for the end: they are tall, and no use to a screen reader. */
static void put_boards(struct gs_out *out, const struct gs_host *host, const struct gs_trace *trace,
                       struct gs_moment moment, bool all) {
    const bool last = moment.step + 1 >= trace->steps.count && !moment.asked;
    for (uint32_t i = 0; i < trace->boards.count; i++) {
        const struct gs_board *board = trace->boards.at[i];
        const bool changed = board->opened == moment.step || board->place == GS_PLACE_STAGE ||
                             gs_board_is_marked(board, moment.step);
        if (gs_board_is_there(board, moment) &&
            (board->place == GS_PLACE_EXTRA ? last && board->kind != GS_BOARD_GRAPH
                                            : all || changed))
            put_board(out, host, board, moment);
    }
}

static void put_prose(struct gs_out *out, const struct ui_lesson *lesson) {
    const struct gs_lesson_page *page = ui_lesson_page(lesson);
    put_line(out, gs_format(out->ctx, "\n[%u/%u] %s", lesson->page + 1, lesson->text->pages.count,
                            page->heading));
    if (*page->prose)
        put_line(out, page->prose);
    if (page->command)
        put_line(out, gs_format(out->ctx, "> %s", page->command));
}

static void put_step(struct gs_out *out, const struct ui_session *session) {
    struct gs_ctx *ctx = out->ctx;
    const struct ui_scene *scene = session->scene;
    const struct gs_step *step = ui_step(scene);
    if (step->heading)
        put_line(out, step->heading);
    put_line(out, gs_format(ctx, _("Step %u/%u. %s"), scene->position + 1, ui_step_count(scene),
                            step->text));
    put_boards(out, &session->host, scene->steps, (struct gs_moment){.step = scene->position},
               false);
    if (step->choice)
        put_line(out, _("  This step can go other ways; choose lists them."));
}

void ui_print_position(struct gs_out *out, struct ui_session *session, bool with_prose) {
    struct gs_ctx *ctx = out->ctx;
    struct ui_scene *scene = session->scene;
    if (with_prose)
        put_prose(out, session->lesson);
    for (uint32_t i = 0; with_prose && i < scene->notes.count; i++)
        gs_report(ctx, &scene->notes.at[i]);
    if (ui_step(scene)) {
        put_step(out, session);
        return;
    }
    struct ui_result *subject = ui_scene_subject(scene);
    const bool own = subject && subject == scene->work;
    if (own)
        put_line(out, gs_format(ctx, "%s: %s", subject->name, ui_result_caption(ctx, subject)));
    const struct gs_trace *figures =
        own || (scene->call && scene->call->summary) ? ui_figures(session, scene) : NULL;
    if (figures)
        put_boards(out, &session->host, figures, gs_last_moment(figures), true);
    if (scene->call && scene->call->text.length)
        put_line(out, gs_out_text(&scene->call->text));
}

void ui_print_turn(struct gs_out *out, const struct ui_session *session, bool with_boards) {
    const struct gs_turn *turn = &session->scene->dialogue->turn;
    if (turn->reply && *turn->reply)
        put_line(out, turn->reply);
    if (with_boards && turn->prompt && turn->title)
        put_line(out, gs_format(out->ctx, "\n%s", turn->title));
    if (with_boards && turn->trace)
        put_boards(out, &session->host, turn->trace, turn->moment, true);
    if (turn->prompt)
        put_line(out, turn->prompt);
}

void ui_print_menu(struct gs_out *out, const struct ui_menu *menu) {
    struct gs_ctx *ctx = out->ctx;
    put_line(out, menu->question ? menu->question : menu->title);
    for (uint32_t i = 0, number = 0; i < menu->entries.count; i++) {
        const struct ui_entry *entry = &menu->entries.at[i];
        put_line(out, !entry->line ? entry->label
                                   : gs_format(ctx, "%4u  %s%s%s", ++number, entry->label,
                                               *entry->note ? ": " : "", entry->note));
    }
    put_line(out, _("Type a number to pick one, or any command."));
}

void ui_print_words(struct gs_out *out, struct ui_session *session) {
    struct gs_ctx *ctx = out->ctx;
    const struct ui_document *document = ui_require_document(session);
    ui_words_judge(session, session->current);
    for (uint32_t i = 0; i < document->words.count; i++) {
        const struct ui_test_word *word = &document->words.at[i];
        put_line(out, gs_format(ctx, "%s: %s", gs_or_epsilon(word->text),
                                ui_verdict_name(ctx, word->verdict)));
    }
    if (!document->words.count)
        put_line(out, _("There are no test words; add some with test WORD."));
}
