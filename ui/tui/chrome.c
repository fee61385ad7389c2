/* The whole screen: the title line, the panes, and what stands under and over them. */
#include "base/display.h"
#include "base/text.h"
#include "session/lesson.h"
#include "tui/workbench.h"

enum { MOST_MESSAGE_ROWS = 10 };

static const char *step_count(struct gs_ctx *ctx, const struct ui_scene *scene) {
    if (!scene->steps)
        return NULL;
    return ui_step(scene)
               ? gs_format(ctx, _("step %u/%u"), scene->position + 1, ui_step_count(scene))
               : _("result");
}

static const char *subject_title(struct gs_ctx *ctx, const struct ui_scene *scene) {
    struct ui_result *subject = ui_step(scene) ? scene->work->source : ui_scene_subject(scene);
    if (!subject)
        return "gramstep";
    struct ui_document *document = subject->invocation ? NULL : subject->document;
    const char *kind = subject->object || subject->text ? ui_result_kind(subject) : _("new text");
    if (document && document->broken && document->buffer.text.length)
        kind = _("the text has an error");
    return gs_format(ctx, "%s%s · %s", gs_path_base(subject->name ? subject->name : ""),
                     document && ui_is_unsaved(document) ? " *" : "", kind);
}

static void paint_title(struct ui_workbench *bench, struct gs_canvas *canvas) {
    struct gs_ctx *ctx = canvas->ctx;
    const struct ui_scene *scene = bench->session->scene;
    const struct ui_lesson *lesson = bench->session->lesson;
    const char *left = _("gramstep · formal languages, one step at a time");
    gs_strings right = {0};
    if (!scene) {
        GS_PUSH(ctx, &right, gs_settings(ctx)->lang == GS_LANG_RU ? "F4 English" : "F4 Русский");
    } else if (scene->dialogue && scene->dialogue->turn.title) {
        left = scene->dialogue->turn.title;
    } else if (scene->in_lesson) {
        left = bench->desk.panes.count ? ui_lesson_page(lesson)->heading : lesson->text->title;
    } else {
        left = subject_title(ctx, scene);
        if (scene->call)
            GS_PUSH(ctx, &right, scene->call->command->name);
    }
    if (scene && !scene->dialogue && scene->steps)
        GS_PUSH(ctx, &right, step_count(ctx, scene));
    if (scene && scene->in_lesson)
        GS_PUSH(ctx, &right,
                gs_format(ctx, _("page %u/%u"), lesson->page + 1, lesson->text->pages.count));
    const char *state = gs_join(ctx, right.at, right.count, " · ");
    const int32_t start = GS_MAX(canvas->width - 1 - ui_width(ctx, state), 1);
    ui_fill(canvas, (struct gs_rect){0, 0, canvas->width, 1}, UI_STYLE_BAR);
    ui_put_within(canvas, 1, 0, start - 2, left, UI_STYLE_BAR);
    ui_put(canvas, start, 0, state, UI_STYLE_BAR);
}

/* On the last border: the boards that there was no room for. */
static void paint_hidden(struct ui_workbench *bench, struct gs_canvas *canvas, int32_t y) {
    struct gs_ctx *ctx = canvas->ctx;
    gs_strings titles = {0};
    for (uint32_t i = 0; i < bench->desk.panes.count; i++)
        if (!bench->desk.panes.at[i]->place.width)
            GS_PUSH(ctx, &titles, bench->desk.panes.at[i]->title);
    if (!titles.count || bench->zoomed)
        return;
    const bool letters = !bench->typing && bench->desk.focus != &bench->desk.editor_pane;
    const char *text =
        gs_shorten(ctx, gs_join(ctx, titles.at, titles.count, ", "), (uint32_t)canvas->width - 14);
    const int32_t x = ui_put(canvas, 2, y, letters ? " v " : " Tab ", UI_STYLE_KEY);
    const int32_t end = ui_put(canvas, x, y, gs_format(ctx, "%s ", text), GS_STYLE_PLAIN);
    ui_add_spot(bench, (struct gs_rect){2, y, end - 2, 1}, letters ? 'v' : UI_KEY_TAB, 0);
}

static void paint_idle_line(struct ui_workbench *bench, struct gs_canvas *canvas, int32_t y) {
    struct gs_ctx *ctx = canvas->ctx;
    const struct ui_scene *scene = bench->session->scene;
    const char *line = scene && scene->call ? gs_invocation_text(ctx, scene->work->invocation) : "";
    const int32_t end = ui_put_within(canvas, 0, y, canvas->width * 3 / 8,
                                      gs_format(ctx, "gramstep> %s", line), GS_STYLE_FAINT);
    if (!bench->editing)
        ui_add_spot(bench, (struct gs_rect){0, y, end, 1}, ':', 0);
    ui_paint_shortcuts(bench, canvas, end + 2, y);
}

/* One short line takes the last row; anything more gets a box. */
static void paint_message(struct ui_workbench *bench, struct gs_canvas *canvas, int32_t footer) {
    const unsigned style = bench->message_is_error ? UI_STYLE_BAD : UI_STYLE_STRONG;
    ui_rows rows = {0};
    ui_add_rows(canvas->ctx, &rows, gs_out_text(&bench->message), canvas->width - 4, style);
    if (rows.count == 1 && !bench->typing) {
        ui_fill(canvas, (struct gs_rect){0, canvas->height - 1, canvas->width, 1}, GS_STYLE_PLAIN);
        ui_put(canvas, 1, canvas->height - 1, rows.at[0].text, style);
        return;
    }
    const int32_t count = GS_MIN((int32_t)rows.count, GS_MIN(MOST_MESSAGE_ROWS, footer - 3));
    const struct gs_rect box = {0, footer - count - 2, canvas->width, count + 2};
    ui_box(canvas, box, NULL, true);
    for (int32_t i = 0; i < count; i++)
        ui_put_within(canvas, 2, box.y + 1 + i, canvas->width - 1, rows.at[i].text,
                      i && bench->message_is_error ? GS_STYLE_PLAIN : style);
    if (ui_contains(box, bench->cursor_x, bench->cursor_y))
        bench->cursor_x = -1;
}

static void paint_too_small(struct gs_canvas *canvas) {
    struct gs_ctx *ctx = canvas->ctx;
    const gs_strings lines =
        gs_wrap(ctx,
                gs_format(ctx, _("The window is too small: %d×%d, and it needs %d×%d."),
                          canvas->width, canvas->height, UI_LEAST_WIDTH, UI_LEAST_HEIGHT),
                (uint32_t)GS_MAX(canvas->width, 1));
    for (uint32_t i = 0; i < lines.count; i++)
        ui_put(canvas, 0, (int32_t)i, lines.at[i], UI_STYLE_STRONG);
}

static void paint_screen(struct ui_workbench *bench, struct gs_canvas *canvas) {
    struct ui_desk *desk = &bench->desk;
    const int32_t footer = canvas->height - ui_footer_rows(bench), last = canvas->height - 1;
    const struct gs_rect area = {0, 1, canvas->width, footer - 1};
    paint_title(bench, canvas);
    if (desk->prose_pane.place.width)
        ui_paint_pane(bench, &desk->prose_pane, canvas);
    for (uint32_t i = 0; i < desk->panes.count; i++)
        if (desk->panes.at[i]->place.width)
            ui_paint_pane(bench, desk->panes.at[i], canvas);
    paint_hidden(bench, canvas, footer - 1);
    if (bench->session->menu || bench->sheet.length) {
        bench->spots.count = 0;
        bench->cursor_x = -1;
    }
    if (bench->sheet.length)
        ui_paint_sheet(bench, canvas, area);
    else if (bench->session->menu)
        ui_paint_menu(bench, canvas, area);
    if (footer < last || !bench->typing)
        ui_paint_hints(bench, canvas, footer);
    if (bench->typing)
        ui_paint_line(bench, canvas, last);
    else if (footer < last)
        paint_idle_line(bench, canvas, last);
    if (bench->message.length)
        paint_message(bench, canvas, footer);
}

void ui_paint(struct ui_workbench *bench) {
    struct gs_canvas *canvas =
        gs_canvas_new(bench->session->scratch, bench->screen.width, bench->screen.height);
    bench->spots.count = 0;
    bench->cursor_x = -1;
    if (ui_is_too_small(bench))
        paint_too_small(canvas);
    else
        paint_screen(bench, canvas);
    ui_terminal_show(bench->terminal, canvas, 0, bench->cursor_x, bench->cursor_y);
}

void ui_paint_progress(struct ui_workbench *bench, uint64_t done) {
    struct gs_ctx *ctx = gs_ctx_child(bench->session->scratch);
    const int64_t tenths = (bench->progress_at - bench->work_began) / 100;
    struct gs_canvas *row = gs_canvas_new(ctx, bench->screen.width, 1);
    ui_fill(row, (struct gs_rect){0, 0, row->width, 1}, UI_STYLE_BAR);
    ui_put(row, 1, 0,
           gs_format(ctx, _("Working: %llu done, %d.%d s. Ctrl-C cancels."),
                     (unsigned long long)done, (int)(tenths / 10), (int)(tenths % 10)),
           UI_STYLE_BAR);
    ui_terminal_show(bench->terminal, row, bench->screen.height - 1, -1, 0);
    gs_ctx_free(ctx);
}
