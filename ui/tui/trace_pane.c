/* The pane at the bottom: the stage boards, and under them the steps, the result or a dialogue. */
#include "base/display.h"
#include "base/text.h"
#include "tui/workbench.h"
#include "write/object.h"

enum {
    MOST_STEP_ROWS = 3, /* kept free for a sentence; a longer one takes more when it comes */
    MOST_NOTE_ROWS = 5,
    MOST_MEASURED = 400, /* steps */
    MOST_WRAPPED = 2000, /* lines of a result */
    WIDEST_LABEL = 20,
    TALLEST_STAGE = 4, /* one board, on a small screen */
};

static int32_t gutter(const struct ui_workbench *bench) {
    int32_t digits = 2;
    for (uint32_t count = ui_step_count(bench->session->scene); count >= 100; count /= 10)
        digits++;
    return digits + 3;
}

static gs_strings step_lines(struct ui_workbench *bench, uint32_t step, int32_t room) {
    return gs_wrap(bench->session->scratch, bench->session->scene->steps->steps.at[step].text,
                   (uint32_t)GS_MAX(room - gutter(bench) - 1, 1));
}

static int32_t stage_rows_of(const struct ui_workbench *bench, const struct ui_pane *board) {
    return GS_MIN(board->height, GS_MAX(TALLEST_STAGE, bench->screen.height / 5));
}

static int32_t stage_rows(const struct ui_workbench *bench) {
    int32_t rows = 0;
    for (uint32_t i = 0; i < bench->desk.stage.count; i++)
        rows += stage_rows_of(bench, bench->desk.stage.at[i]);
    return rows;
}

static void add_diags(struct gs_ctx *ctx, ui_rows *rows, const ui_diags *diags, int32_t room,
                      uint32_t most) {
    for (int severity = GS_ERROR; severity >= GS_NOTE; severity--)
        for (uint32_t i = 0; i < diags->count && rows->count < most; i++)
            if ((int)diags->at[i].severity == severity)
                ui_add_rows(ctx, rows, ui_diag_text(ctx, &diags->at[i]), room - 2,
                            severity == GS_NOTE ? GS_STYLE_FAINT : UI_STYLE_BAD);
}

static bool has_error(const ui_diags *diags) {
    for (uint32_t i = 0; i < diags->count; i++)
        if (diags->at[i].severity == GS_ERROR)
            return true;
    return false;
}

/* While the edited text has an error, that is all the pane says. */
static const struct ui_document *faulty_document(const struct ui_workbench *bench) {
    const struct ui_document *document = ui_current_document(bench->session);
    return bench->editing && document && has_error(&document->diags) ? document : NULL;
}

static bool shows_steps(const struct ui_workbench *bench) {
    return !ui_dialogue(bench) && ui_step(bench->session->scene) && !faulty_document(bench);
}

static ui_rows note_rows(struct ui_workbench *bench, int32_t room) {
    const struct ui_scene *scene = bench->session->scene;
    ui_rows rows = {0};
    if (scene->position == 0)
        add_diags(bench->session->scratch, &rows, &scene->notes, room, MOST_NOTE_ROWS);
    rows.count = GS_MIN(rows.count, MOST_NOTE_ROWS);
    return rows;
}

static void index_text(struct ui_workbench *bench) {
    struct ui_desk *desk = &bench->desk;
    struct gs_call *call = bench->session->scene->call;
    if (desk->text_lines.count || !call)
        return;
    const char *text = gs_out_text(&call->text);
    for (const char *at = text; *at && at - text < GS_NONE; at += *at == '\n') {
        GS_PUSH(desk->ctx, &desk->text_lines, (uint32_t)(at - text));
        at += strcspn(at, "\n");
    }
}

static bool has_long_text(const struct ui_workbench *bench) {
    const struct ui_scene *scene = bench->session->scene;
    return !scene->dialogue && !faulty_document(bench) && scene->call &&
           (bench->desk.text_lines.count > MOST_WRAPPED ||
            (scene->call->text_is_code && bench->desk.text_lines.count));
}

static void describe_object(struct ui_workbench *bench, ui_rows *rows, int32_t room) {
    struct gs_ctx *ctx = bench->session->scratch;
    const struct ui_scene *scene = bench->session->scene;
    struct ui_result *result = scene->work;
    if (scene->call) {
        ui_add_rows(ctx, rows,
                    gs_format(ctx, _("The result is named %s: %s. It is now the current object."),
                              result->name, ui_result_caption(ctx, result)),
                    room, UI_STYLE_STRONG);
    } else if (has_error(&scene->notes)) {
        ui_add_rows(ctx, rows, _("The panes show the last good text; e edits it."), room,
                    GS_STYLE_PLAIN);
    } else if (result->object->kind == GS_AUTOMATON &&
               result->object->automaton->states.count > MOST_WRAPPED) {
        ui_add_rows(ctx, rows, ui_result_caption(ctx, result), room, GS_STYLE_PLAIN);
    } else {
        gs_strings facts = gs_object_facts(ctx, result->object);
        const char *origin = ui_result_origin(ctx, result);
        if (origin) /* the first fact says how a text was read */
            facts.at[0] = gs_format(ctx, "%s.", origin);
        ui_add_rows(ctx, rows, gs_join(ctx, facts.at, facts.count, " "), room, GS_STYLE_PLAIN);
    }
}

/* All but steps and long text. */
static ui_rows text_rows(struct ui_workbench *bench, int32_t room) {
    struct gs_ctx *ctx = bench->session->scratch;
    const struct ui_scene *scene = bench->session->scene;
    const struct ui_document *faulty = faulty_document(bench);
    ui_rows rows = {0};
    if (faulty && !faulty->buffer.text.length) {
        ui_add_rows(ctx, &rows,
                    _("Type or paste a grammar (S -> aS | b), an automaton (start p, final q, p a "
                      "q, a line each) or a regular expression."),
                    room - 2, GS_STYLE_PLAIN);
    } else if (faulty) {
        add_diags(ctx, &rows, &faulty->diags, room, MOST_NOTE_ROWS);
    } else if (scene->dialogue) {
        const struct gs_turn *turn = &scene->dialogue->turn;
        const unsigned tone = turn->tone == GS_ROLE_FAULT    ? UI_STYLE_BAD
                              : turn->tone == GS_ROLE_RESULT ? UI_STYLE_GOOD
                                                             : GS_STYLE_PLAIN;
        for (const char *line = turn->reply; line && *line; line += *line == '\n') {
            const size_t length = strcspn(line, "\n");
            ui_add_rows(ctx, &rows, length ? gs_strndup(ctx, line, length) : " ", room - 2,
                        line == turn->reply ? tone : GS_STYLE_PLAIN);
            line += length;
        }
        ui_add_rows(ctx, &rows, turn->prompt ? turn->prompt : "", room - 2, UI_STYLE_STRONG);
    } else {
        if (!scene->steps)
            add_diags(ctx, &rows, &scene->notes, room, MOST_WRAPPED);
        if (scene->work && scene->work->object)
            describe_object(bench, &rows, room - 2);
        else if (scene->work && scene->work->text && !scene->call)
            ui_add_rows(ctx, &rows, _("Read as a program or an expression to translate."), room - 2,
                        GS_STYLE_PLAIN);
        if (scene->call)
            ui_add_rows(ctx, &rows, gs_out_text(&scene->call->text), room - 2, GS_STYLE_PLAIN);
    }
    return rows;
}

static int32_t editing_rows(const struct ui_workbench *bench) {
    return GS_MAX(MOST_STEP_ROWS, bench->screen.height / 8);
}

int32_t ui_trace_least_rows(struct ui_workbench *bench, int32_t room) {
    struct ui_desk *desk = &bench->desk;
    const struct ui_scene *scene = bench->session->scene;
    if (!shows_steps(bench)) {
        const int32_t rows = has_long_text(bench) ? (int32_t)desk->text_lines.count
                                                  : (int32_t)text_rows(bench, room).count;
        /* The editor stands still, whatever is said about its text. */
        if (bench->editing)
            return stage_rows(bench) + editing_rows(bench);
        if (!scene->call && desk->panes.count > 1) /* the object matters more than its facts */
            return GS_MAX(GS_MIN(rows, bench->screen.height / 3), 1);
        return stage_rows(bench) + GS_MAX(rows, scene->dialogue ? MOST_STEP_ROWS : 1);
    }
    if (desk->step_width != room) {
        desk->step_rows = 1;
        for (uint32_t i = 0; i < GS_MIN(ui_step_count(scene), MOST_MEASURED); i++)
            desk->step_rows = GS_MAX(desk->step_rows, (int32_t)step_lines(bench, i, room).count);
        desk->step_rows = GS_MIN(desk->step_rows, MOST_STEP_ROWS);
        desk->step_width = room;
    }
    const uint32_t now =
        step_lines(bench, scene->position, room).count + note_rows(bench, room).count;
    return stage_rows(bench) +
           (bench->editing ? editing_rows(bench) : GS_MAX((int32_t)now, desk->step_rows));
}

static const char *phase(const struct ui_scene *scene) {
    for (uint32_t step = scene->position + 1; step-- > 0;)
        if (scene->steps->steps.at[step].heading)
            return scene->steps->steps.at[step].heading;
    return NULL;
}

static void measure(struct ui_workbench *bench, struct ui_pane *pane, int32_t room) {
    struct gs_ctx *ctx = bench->session->scratch;
    const struct ui_scene *scene = bench->session->scene;
    (void)room;
    pane->note = NULL;
    if (shows_steps(bench)) {
        const struct gs_choice *choice = ui_step(scene)->choice;
        const char *heading = phase(scene);
        pane->title = heading ? gs_format(ctx, "%s · %s", _("Trace"), heading) : _("Trace");
        if (choice)
            pane->note = gs_format(
                ctx, P_("c: %u way to go", "c: %u ways to go", choice->alternatives.count),
                choice->alternatives.count);
        bench->desk.text_lines.count = 0;
    } else if (faulty_document(bench)) {
        pane->title = _("Reading the text");
    } else if (scene->dialogue) {
        pane->title = scene->dialogue->turn.prompt ? _("Question") : _("Result");
    } else {
        pane->title = scene->call ? _("Result") : _("About it");
        index_text(bench);
    }
}

static int32_t draw_stage(struct ui_workbench *bench, struct gs_canvas *canvas, int32_t rows) {
    struct gs_ctx *ctx = canvas->ctx;
    const ui_panes *stage = &bench->desk.stage;
    int32_t label = 0, y = 0;
    for (uint32_t i = 0; i < stage->count; i++)
        label = GS_MAX(label, ui_width(ctx, stage->at[i]->title));
    label = GS_MIN(label, GS_MIN(WIDEST_LABEL, canvas->width / 4)) + 2;
    for (uint32_t i = 0; i < stage->count && y < rows; i++) {
        struct ui_pane *board = stage->at[i];
        const int32_t after = (int32_t)(stage->count - i - 1);
        const int32_t height = GS_MAX(1, GS_MIN(stage_rows_of(bench, board), rows - y - after));
        struct gs_canvas *part = gs_canvas_new(ctx, canvas->width - label, height);
        board->place = (struct gs_rect){0, 0, part->width + 2, height + 2};
        ui_board_pane.draw(bench, board, part);
        ui_put_within(canvas, 1, y, label - 1, board->title, GS_STYLE_FAINT);
        ui_blit(canvas, label, y, part);
        if (board->scroll.left > 0)
            ui_put(canvas, label - 1, y, "◂", UI_STYLE_KEY);
        if (board->scroll.left + part->width < board->extent_x)
            ui_put(canvas, canvas->width - 1, y, "▸", UI_STYLE_KEY);
        y += height;
    }
    return y;
}

/* The list ends with the step on show, unless it has been scrolled: its top is then that step. */
static void draw_steps(struct ui_workbench *bench, struct ui_pane *pane, struct gs_canvas *canvas,
                       int32_t top) {
    struct gs_ctx *ctx = canvas->ctx;
    const struct ui_scene *scene = bench->session->scene;
    const ui_rows notes = note_rows(bench, canvas->width);
    const uint32_t last = pane->scrolled ? bench->desk.last_listed : scene->position;
    int32_t used = (int32_t)step_lines(bench, last, canvas->width).count;
    for (uint32_t i = 0; i < notes.count && top + used < canvas->height; i++)
        ui_put(canvas, 1, top++, notes.at[i].text, notes.at[i].style);
    uint32_t first = last;
    while (first > 0 &&
           top + (used += (int32_t)step_lines(bench, first - 1, canvas->width).count) <=
               canvas->height)
        first--;
    const int32_t indent = gutter(bench);
    for (uint32_t step = first; step <= last; step++) {
        const gs_strings lines = step_lines(bench, step, canvas->width);
        const bool current = step == scene->position;
        ui_put(canvas, 0, top, gs_format(ctx, "%s%*u", current ? "▸" : " ", indent - 3, step + 1),
               current ? UI_STYLE_KEY : GS_STYLE_FAINT);
        ui_add_spot(bench,
                    (struct gs_rect){pane->place.x + 1, pane->place.y + 1 + top, canvas->width,
                                     GS_MIN((int32_t)lines.count, canvas->height - top)},
                    UI_KEY_NONE, step);
        for (uint32_t i = 0; i < lines.count && top < canvas->height; i++)
            ui_put(canvas, indent, top++, lines.at[i], current ? UI_STYLE_STRONG : GS_STYLE_FAINT);
    }
    pane->scroll = (struct gs_scroll){0, 0};
    pane->extent_x = pane->extent_y = 0;
}

static void draw_long_text(struct ui_workbench *bench, struct ui_pane *pane,
                           struct gs_canvas *canvas) {
    const gs_ids *lines = &bench->desk.text_lines;
    const char *text = gs_out_text(&bench->session->scene->call->text);
    ui_set_extent(pane, canvas, pane->extent_x, (int32_t)lines->count);
    for (int32_t y = 0; y < canvas->height && pane->scroll.top + y < (int32_t)lines->count; y++) {
        const char *line = text + lines->at[pane->scroll.top + y];
        ui_rows row = {0};
        ui_add_rows(canvas->ctx, &row, gs_strndup(canvas->ctx, line, strcspn(line, "\n")),
                    INT32_MAX, GS_STYLE_PLAIN);
        const int32_t end = ui_put(canvas, 1 - pane->scroll.left, y,
                                   row.count ? row.at[0].text : "", GS_STYLE_PLAIN);
        pane->extent_x = GS_MAX(pane->extent_x, end + pane->scroll.left);
    }
}

static void draw_text(struct ui_workbench *bench, struct ui_pane *pane, struct gs_canvas *canvas,
                      int32_t top) {
    const ui_rows rows = text_rows(bench, canvas->width);
    const struct gs_dialogue *dialogue = ui_dialogue(bench);
    int32_t width = 0;
    for (uint32_t i = 0; i < rows.count; i++)
        width = GS_MAX(width, ui_width(canvas->ctx, rows.at[i].text) + 1);
    if (!pane->scrolled) /* a question must be in sight */
        pane->scroll = (struct gs_scroll){0, dialogue && dialogue->turn.prompt ? INT32_MAX : 0};
    ui_set_extent(pane, canvas, width, top + (int32_t)rows.count);
    for (uint32_t i = (uint32_t)pane->scroll.top; i < rows.count && top < canvas->height; i++)
        ui_put(canvas, 1 - pane->scroll.left, top++, rows.at[i].text, rows.at[i].style);
}

static void draw(struct ui_workbench *bench, struct ui_pane *pane, struct gs_canvas *canvas) {
    const struct ui_scene *scene = bench->session->scene;
    const int32_t sentence =
        shows_steps(bench) ? (int32_t)step_lines(bench, scene->position, canvas->width).count : 2;
    int32_t top = draw_stage(bench, canvas, canvas->height - GS_MIN(sentence, MOST_STEP_ROWS));
    if (top && canvas->height >= ui_trace_least_rows(bench, canvas->width) + 2)
        top++;
    if (shows_steps(bench))
        draw_steps(bench, pane, canvas, top);
    else if (has_long_text(bench))
        draw_long_text(bench, pane, canvas);
    else
        draw_text(bench, pane, canvas, top);
}

/* The steps scroll one by one, also ahead of the one on show, and the stage sideways. */
static bool take_key(struct ui_workbench *bench, struct ui_pane *pane, struct ui_key key) {
    struct ui_desk *desk = &bench->desk;
    const struct ui_scene *scene = bench->session->scene;
    if (key.code != UI_KEY_SCROLL || !shows_steps(bench))
        return false;
    for (uint32_t i = 0; key.x && i < desk->stage.count; i++)
        ui_scroll(desk->stage.at[i], key.x, 0);
    const int64_t last = (int64_t)(pane->scrolled ? desk->last_listed : scene->position) + key.y;
    desk->last_listed = (uint32_t)GS_MAX(0, GS_MIN(last, (int64_t)ui_step_count(scene) - 1));
    pane->scrolled = true;
    return true;
}

const struct ui_pane_ops ui_trace_pane = {.measure = measure, .draw = draw, .key = take_key};
