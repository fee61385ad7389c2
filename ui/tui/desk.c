/* Which panes there are at this moment, and where each goes. */
#include <stdio.h>

#include "base/text.h"
#include "session/lesson.h"
#include "tui/workbench.h"

enum { BORDER = 2, LEAST_BOARD_ROWS = 5, SHORT_TEXT = 6, ROOMY = 30 /* rows */ };

static const char *opening_command(const struct ui_scene *scene) {
    const struct gs_object *object =
        scene && scene->work && !scene->call ? scene->work->object : NULL;
    if (object && object->kind == GS_AUTOMATON)
        return gs_is_deterministic(object->automaton) ? NULL : "dfa";
    return object && gs_is_regular(object) ? "table" : NULL;
}

static void forget_scene(struct ui_workbench *bench) {
    struct ui_desk *desk = &bench->desk;
    const struct ui_session *session = bench->session;
    if (desk->focus && desk->focus->ops == &ui_board_pane)
        desk->focus = NULL;
    desk->summoned = NULL;
    gs_ctx_free(desk->ctx);
    desk->ctx = NULL;
    desk->known = desk->panes = desk->stage = (ui_panes){0};
    desk->text_lines = (gs_ids){0};
    desk->trace = NULL;
    desk->step_width = 0;
    desk->bare = false;
    desk->opening = opening_command(session->scene);
    desk->trace_pane = (struct ui_pane){.ops = &ui_trace_pane};
    desk->prose_pane = (struct ui_pane){.ops = &ui_prose_pane};
    desk->editor_pane.ops = &ui_editor_pane;
    desk->words_pane.ops = &ui_words_pane;
    desk->ctx = gs_ctx_child(session->ctx);
    desk->scene = session->scene ? session->scene->serial : 0;
    desk->ascii = session->settings.ascii;
}

static void find_moment(struct ui_workbench *bench) {
    struct ui_desk *desk = &bench->desk;
    struct ui_scene *scene = bench->session->scene;
    const struct gs_trace *trace = NULL;
    struct gs_moment moment = {0};
    if (scene && scene->dialogue) {
        trace = scene->dialogue->turn.trace;
        moment = scene->dialogue->turn.moment;
    } else if (scene && ui_step(scene)) {
        trace = scene->steps;
        moment.step = scene->position;
    } else if (scene && !desk->bare && (trace = ui_figures(bench->session, scene))) {
        moment = gs_last_moment(trace);
    }
    if (trace != desk->trace || moment.step != desk->moment.step ||
        moment.asked != desk->moment.asked) {
        desk->trace_pane.scrolled = false;
        for (uint32_t i = 0; i < desk->known.count; i++)
            desk->known.at[i]->scrolled = false;
    }
    desk->trace = trace;
    desk->moment = moment;
}

static struct ui_pane *pane_of(struct ui_desk *desk, const struct gs_board *board) {
    for (uint32_t i = desk->known.count; i-- > 0;)
        if (desk->known.at[i]->board == board)
            return desk->known.at[i];
    struct ui_pane *pane = GS_NEW(desk->ctx, struct ui_pane, 1);
    *pane = (struct ui_pane){.ops = &ui_board_pane, .board = board};
    GS_PUSH(desk->ctx, &desk->known, pane);
    return pane;
}

static void add_boards(struct ui_desk *desk, ui_panes *panes, gs_board_list boards,
                       enum gs_board_place place) {
    for (uint32_t i = 0; i < boards.count; i++) {
        if (boards.at[i]->place == place) {
            struct ui_pane *pane = pane_of(desk, boards.at[i]);
            GS_PUSH(desk->ctx, panes, pane);
        }
    }
}

bool ui_shows_words(const struct ui_workbench *bench) {
    const struct ui_scene *scene = bench->session->scene;
    const struct ui_document *document = ui_current_document(bench->session);
    if (!document || !scene || scene->dialogue || scene->in_lesson)
        return false;
    if (bench->words != UI_WORDS_AS_NEEDED)
        return bench->words == UI_WORDS_SHOWN;
    return document->words.count && (bench->editing || !scene->call);
}

static bool is_listed(const ui_panes *panes, const struct ui_pane *pane) {
    for (uint32_t i = 0; i < panes->count; i++)
        if (panes->at[i] == pane)
            return true;
    return false;
}

static bool has_words_to_say(const struct ui_scene *scene) {
    if (scene->notes.count || scene->steps || scene->dialogue)
        return true;
    return scene->call ? scene->call->text.length || scene->work->object : !scene->in_lesson;
}

static void list_panes(struct ui_workbench *bench) {
    struct ui_desk *desk = &bench->desk;
    struct gs_ctx *ctx = bench->session->scratch;
    const struct ui_scene *scene = bench->session->scene;
    const gs_board_list boards = desk->trace && !desk->bare
                                     ? gs_boards_at(ctx, desk->trace, desk->moment)
                                     : (gs_board_list){0};
    bool side_alone = true;
    for (uint32_t i = 0; i < boards.count; i++)
        side_alone &= boards.at[i]->place == GS_PLACE_SIDE || boards.at[i]->place == GS_PLACE_STAGE;
    desk->panes.count = desk->stage.count = 0;
    if (bench->editing)
        GS_PUSH(desk->ctx, &desk->panes, &desk->editor_pane);
    if (!bench->editing || side_alone)
        add_boards(desk, &desk->panes, boards, GS_PLACE_SIDE);
    if (ui_shows_words(bench))
        GS_PUSH(desk->ctx, &desk->panes, &desk->words_pane);
    add_boards(desk, &desk->panes, boards, GS_PLACE_MAIN);
    add_boards(desk, &desk->panes, boards, GS_PLACE_EXTRA);
    add_boards(desk, &desk->stage, boards, GS_PLACE_STAGE);
    if (scene && (has_words_to_say(scene) || desk->stage.count || bench->editing ||
                  (!desk->panes.count && !scene->in_lesson)))
        GS_PUSH(desk->ctx, &desk->panes, &desk->trace_pane);
    if (desk->focus && !is_listed(&desk->panes, desk->focus))
        desk->focus = NULL;
    for (uint32_t i = 0; !desk->focus && *desk->focus_title && i < desk->panes.count; i++) {
        const struct gs_board *board = desk->panes.at[i]->board;
        if (board && board->title && gs_same(board->title, desk->focus_title))
            desk->focus = desk->panes.at[i];
    }
    if (!desk->focus && bench->editing)
        desk->focus = &desk->editor_pane;
}

static int32_t weight_of(const struct ui_desk *desk, const struct ui_pane *pane) {
    enum { EXTRA = 3, TREE, WORDS, SIDE = 8, MAIN = 12, FOCUS = 200 };
    if (pane == &desk->editor_pane || pane == desk->summoned)
        return FOCUS;
    if (!pane->board)
        return WORDS;
    if (pane->board->place == GS_PLACE_EXTRA)
        return pane->board->kind == GS_BOARD_TREE ? TREE : EXTRA;
    return pane->board->place == GS_PLACE_SIDE ? SIDE : MAIN;
}

static struct ui_tile tile_of(struct ui_workbench *bench, const struct ui_pane *pane) {
    const struct ui_desk *desk = &bench->desk;
    const enum gs_board_place place = pane->board ? pane->board->place : GS_PLACE_SIDE;
    return (struct ui_tile){
        .width = GS_MAX(pane->width, ui_width(bench->session->scratch, pane->title) + 2) + BORDER,
        .height = pane->height + BORDER,
        .weight = weight_of(desk, pane),
        .optional = place == GS_PLACE_EXTRA && pane != desk->summoned,
        .narrow = place == GS_PLACE_SIDE,
        .first = pane == &desk->editor_pane,
    };
}

static bool same_tiles(const struct ui_tile *a, const struct ui_tile *b, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        if (a[i].width != b[i].width || a[i].height != b[i].height || a[i].weight != b[i].weight ||
            a[i].optional != b[i].optional || a[i].narrow != b[i].narrow ||
            a[i].first != b[i].first)
            return false;
    return true;
}

/* Places the panes above the trace. */
static struct ui_arrangement arrange(struct ui_workbench *bench, struct gs_rect area, bool fill) {
    struct ui_desk *desk = &bench->desk;
    struct ui_pane *panes[UI_MOST_TILES];
    struct ui_tile tiles[UI_MOST_TILES];
    uint32_t count = 0;
    bool only_optional = true;
    for (uint32_t i = 0; i < desk->panes.count; i++) {
        struct ui_pane *pane = desk->panes.at[i];
        pane->place = (struct gs_rect){0};
        if (pane == &desk->trace_pane || (count == UI_MOST_TILES && pane != desk->summoned))
            continue;
        count -= count == UI_MOST_TILES;
        panes[count] = pane;
        tiles[count] = tile_of(bench, pane);
        only_optional &= tiles[count++].optional;
    }
    if (count && only_optional)
        tiles[0].optional = false;
    if (count != desk->tile_count || fill != desk->filled ||
        !same_tiles(tiles, desk->tiles, count) || memcmp(&area, &desk->area, sizeof area) != 0) {
        memcpy(desk->tiles, tiles, count * sizeof *tiles);
        desk->tile_count = count;
        desk->area = area;
        desk->filled = fill;
        desk->arrangement = ui_arrange(desk->tiles, count, area, fill);
    }
    for (uint32_t i = 0; i < count; i++)
        panes[i]->place = desk->tiles[i].place;
    return desk->arrangement;
}

/* Shares AREA between the boards and the trace. Says whether the boards have the rows they need. */
static bool share_area(struct ui_workbench *bench, struct gs_rect area) {
    struct ui_desk *desk = &bench->desk;
    struct ui_pane *trace = &desk->trace_pane;
    const bool traced = is_listed(&desk->panes, trace);
    const int32_t least = traced ? ui_trace_least_rows(bench, area.width - BORDER) + BORDER : 0;
    struct gs_rect top = area;
    top.height = area.height - least;
    /* A long text matters more than the boards of its source. */
    if (top.height < LEAST_BOARD_ROWS)
        top.height =
            bench->editing || desk->summoned || ui_step(bench->session->scene) || ui_dialogue(bench)
                ? GS_MIN(LEAST_BOARD_ROWS + area.height / 8, area.height - 3)
                : 0;
    const struct ui_arrangement used = arrange(bench, top, bench->editing || !traced);
    if (traced)
        trace->place =
            (struct gs_rect){area.x, area.y + used.height, area.width, area.height - used.height};
    return used.whole && area.height - used.height >= least;
}

/* Prose stands above its demonstration, but gives way to it after the first step if it must. */
static void share_with_prose(struct ui_workbench *bench, struct gs_rect area) {
    struct ui_desk *desk = &bench->desk;
    struct ui_pane *prose = &desk->prose_pane;
    prose->ops->measure(bench, prose, area.width);
    const bool alone = !desk->panes.count;
    const int32_t rows = alone ? area.height : GS_MIN(prose->height, area.height / 2);
    prose->place = (struct gs_rect){area.x, area.y, rows ? area.width : 0, rows};
    if (alone ||
        share_area(bench, (struct gs_rect){area.x, area.y + rows, area.width, area.height - rows}))
        return;
    if (bench->session->scene->position > 0) {
        prose->place = (struct gs_rect){0};
        share_area(bench, area);
    }
}

/* A zoomed board keeps the step's sentence under it, as it would mean little without. */
static void zoom(struct ui_workbench *bench, struct gs_rect area) {
    struct ui_desk *desk = &bench->desk;
    struct ui_pane *pane = ui_active_pane(desk), *trace = &desk->trace_pane;
    const bool told = ui_step(bench->session->scene) || ui_dialogue(bench) || bench->editing;
    if (pane != trace && told && is_listed(&desk->panes, trace)) {
        desk->stage.count = 0;
        const int32_t rows =
            GS_MIN(ui_trace_least_rows(bench, area.width - BORDER) + BORDER, area.height / 2);
        area.height -= rows;
        trace->place = (struct gs_rect){area.x, area.y + area.height, area.width, rows};
    }
    pane->place = area;
}

int32_t ui_footer_rows(const struct ui_workbench *bench) {
    const bool cramped = bench->screen.height < (ui_in_lesson(bench) ? ROOMY : 20);
    return cramped ? 1 : 2;
}

void ui_desk_lay_out(struct ui_workbench *bench) {
    struct ui_desk *desk = &bench->desk;
    const struct ui_session *session = bench->session;
    if (!desk->ctx || desk->scene != (session->scene ? session->scene->serial : 0) ||
        desk->ascii != session->settings.ascii)
        forget_scene(bench);
    find_moment(bench);
    list_panes(bench);
    const struct gs_rect area = {0, 1, bench->screen.width,
                                 bench->screen.height - 1 - ui_footer_rows(bench)};
    for (uint32_t i = 0; i < desk->stage.count; i++)
        ui_board_pane.measure(bench, desk->stage.at[i], area.width);
    for (uint32_t i = 0; i < desk->panes.count; i++)
        desk->panes.at[i]->ops->measure(bench, desk->panes.at[i], area.width - BORDER);
    desk->prose_pane.place = (struct gs_rect){0};
    if (desk->summoned != desk->focus)
        desk->summoned = NULL;
    if (bench->zoomed && ui_active_pane(desk)) {
        for (uint32_t i = 0; i < desk->panes.count; i++)
            desk->panes.at[i]->place = (struct gs_rect){0};
        zoom(bench, area);
        return;
    }
    for (int pass = 0; session->scene && pass < 2; pass++) {
        if (ui_in_lesson(bench))
            share_with_prose(bench, area);
        else
            share_area(bench, area);
        if (!desk->focus || desk->focus->place.width)
            break;
        desk->summoned = desk->focus;
    }
}

void ui_focus(struct ui_desk *desk, struct ui_pane *pane) {
    desk->focus = pane;
    const bool named = pane && pane->board && pane->board->title;
    snprintf(desk->focus_title, sizeof desk->focus_title, "%s", named ? pane->board->title : "");
}

static uint32_t place_of_focus(const struct ui_desk *desk) {
    uint32_t at = 0;
    while (at < desk->panes.count && desk->panes.at[at] != desk->focus)
        at++;
    return at;
}

void ui_focus_next(struct ui_desk *desk, int direction) {
    const uint32_t count = desk->panes.count, at = place_of_focus(desk);
    if (count)
        ui_focus(
            desk,
            desk->panes
                .at[at == count && direction > 0 ? 0 : (at + count + (uint32_t)direction) % count]);
}

void ui_focus_hidden(struct ui_desk *desk) {
    for (uint32_t i = desk->summoned ? place_of_focus(desk) + 1 : 0; i < desk->panes.count; i++) {
        if (!desk->panes.at[i]->place.width) {
            ui_focus(desk, desk->panes.at[i]);
            return;
        }
    }
    ui_focus(desk, NULL);
}

struct ui_pane *ui_active_pane(struct ui_desk *desk) {
    if (desk->focus)
        return desk->focus;
    struct ui_pane *trace = &desk->trace_pane, *first = NULL;
    if (is_listed(&desk->panes, trace) && desk->text_lines.count > SHORT_TEXT)
        return trace;
    for (uint32_t i = 0; i < desk->panes.count; i++) {
        struct ui_pane *pane = desk->panes.at[i];
        if (pane->board && pane->board->place == GS_PLACE_MAIN)
            return pane;
        first = first ? first : pane;
    }
    return first;
}

struct ui_pane *ui_pane_at(const struct ui_desk *desk, int32_t x, int32_t y) {
    for (uint32_t i = 0; i < desk->panes.count; i++)
        if (ui_contains(desk->panes.at[i]->place, x, y))
            return desk->panes.at[i];
    return NULL;
}
