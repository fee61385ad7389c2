/* The prose of a lesson's page. It has no border, as every row counts on a projector. */
#include "base/text.h"
#include "session/lesson.h"
#include "tui/workbench.h"
#include "write/prose.h"

enum { WIDEST = 100, MARGIN = 1, SLIDE_MARGIN = 3 };

/* With an empty canvas it only measures. */
struct pen {
    struct gs_canvas *canvas;
    int32_t left, right, y;
};

static unsigned style_of(const struct gs_prose_span *span, unsigned usual) {
    return span->code ? UI_STYLE_KEY : span->strong || span->emphasis ? UI_STYLE_STRONG : usual;
}

/* The columns up to the next space, which may lie in a later span. */
static int32_t word_width(struct gs_ctx *ctx, const gs_prose_spans *spans, uint32_t span,
                          const char *at) {
    for (int32_t width = 0;; at = spans->at[span].text) {
        const size_t length = strcspn(at, " \n");
        width += ui_width(ctx, gs_strndup(ctx, at, length));
        if (at[length] || ++span == spans->count)
            return width;
    }
}

/* Gives the column where it ends. */
static int32_t flow(struct pen *pen, int32_t left, const char *text, unsigned usual) {
    struct gs_ctx *ctx = pen->canvas->ctx;
    const gs_prose_spans spans = gs_spans_of(ctx, text);
    int32_t x = left;
    bool after_space = false;
    for (uint32_t i = 0; i < spans.count; i++) {
        for (const char *at = spans.at[i].text; *at;) {
            const size_t length = strcspn(at, " \n");
            if (length && after_space && x > left) {
                const bool fits = x + 1 + word_width(ctx, &spans, i, at) <= pen->right;
                x = fits ? x + 1 : left;
                pen->y += !fits;
            }
            x = ui_put(pen->canvas, x, pen->y, gs_strndup(ctx, at, length),
                       style_of(&spans.at[i], usual));
            after_space = !length;
            at += GS_MAX(length, 1);
        }
    }
    return x;
}

static void put_table(struct pen *pen, const struct gs_block *block) {
    struct gs_ctx *ctx = pen->canvas->ctx;
    struct pen ruler = {gs_canvas_new(ctx, 0, 0), 0, INT32_MAX, 0};
    int32_t *widths = GS_NEW(ctx, int32_t, block->columns);
    for (uint32_t i = 0; i < block->texts.count; i++) {
        const int32_t width = flow(&ruler, 0, block->texts.at[i], GS_STYLE_PLAIN) + 3;
        widths[i % block->columns] = GS_MAX(widths[i % block->columns], width);
    }
    ruler = (struct pen){pen->canvas, 0, INT32_MAX, pen->y};
    for (uint32_t i = 0; i < block->texts.count; i++) {
        const uint32_t column = i % block->columns;
        ruler.left = column ? ruler.left + widths[column - 1] : pen->left + 2;
        flow(&ruler, ruler.left, block->texts.at[i],
             i < block->columns ? UI_STYLE_STRONG : GS_STYLE_PLAIN);
        ruler.y += column + 1 == block->columns;
    }
    pen->y = ruler.y;
}

static void put_block(struct pen *pen, const struct gs_block *block) {
    struct gs_ctx *ctx = pen->canvas->ctx;
    if (block->kind == GS_BLOCK_TABLE) {
        put_table(pen, block);
        return;
    }
    for (uint32_t i = 0; i < block->texts.count; i++) {
        if (block->kind == GS_BLOCK_CODE) {
            ui_rows rows = {0};
            ui_add_rows(ctx, &rows, block->texts.at[i], pen->right - pen->left - 2, UI_STYLE_KEY);
            for (uint32_t row = 0; row < rows.count; row++)
                ui_put(pen->canvas, pen->left + 2, pen->y++, rows.at[row].text, UI_STYLE_KEY);
            continue;
        }
        const char *mark = block->kind == GS_BLOCK_BULLETS ? "• "
                           : block->kind == GS_BLOCK_QUOTE ? "│ "
                           : block->kind == GS_BLOCK_NUMBERS
                               ? gs_format(ctx, "%u. ", block->first_number + i)
                               : "";
        flow(pen, ui_put(pen->canvas, pen->left, pen->y, mark, UI_STYLE_KEY), block->texts.at[i],
             GS_STYLE_PLAIN);
        pen->y++;
    }
}

/* A page of prose alone is set like a slide. Gives the rows that it takes. */
static int32_t set_page(const struct ui_workbench *bench, struct gs_canvas *canvas, int32_t width,
                        int32_t top) {
    const struct gs_lesson_page *page = ui_lesson_page(bench->session->lesson);
    const bool slide = !bench->desk.panes.count;
    const int32_t margin = slide ? GS_MAX(SLIDE_MARGIN, (width - WIDEST) / 2) : MARGIN;
    struct pen pen = {canvas, margin, width - margin, top};
    if (slide) {
        pen.y++;
        flow(&pen, margin, page->heading, UI_STYLE_KEY);
        pen.y += 2;
    }
    const gs_blocks blocks = gs_prose_blocks(canvas->ctx, page->prose);
    for (uint32_t i = 0; i < blocks.count; i++) {
        pen.y += i && (slide || bench->screen.height > 30);
        put_block(&pen, &blocks.at[i]);
    }
    return pen.y - top;
}

static void measure(struct ui_workbench *bench, struct ui_pane *pane, int32_t room) {
    pane->height = set_page(bench, gs_canvas_new(bench->session->scratch, 0, 0), room, 0);
}

static void draw(struct ui_workbench *bench, struct ui_pane *pane, struct gs_canvas *canvas) {
    ui_set_extent(pane, canvas, 0, pane->height);
    set_page(bench, canvas, canvas->width, -pane->scroll.top);
    if (pane->scroll.top > 0)
        ui_put(canvas, canvas->width - 1, 0, "▲", UI_STYLE_KEY);
    if (pane->scroll.top + canvas->height < pane->height)
        ui_put(canvas, canvas->width - 1, canvas->height - 1, "▼", UI_STYLE_KEY);
}

/* Prose that is longer than its place is paged through before the lesson moves on. */
static bool take_key(struct ui_workbench *bench, struct ui_pane *pane, struct ui_key key) {
    const int32_t rows = pane->place.height, before = pane->scroll.top;
    if (!pane->place.width || bench->session->scene->position > 0)
        return false;
    const int32_t by = key.code == UI_KEY_PAGE_DOWN ? rows - 1
                       : key.code == UI_KEY_PAGE_UP ? 1 - rows
                                                    : key.y;
    pane->scroll.top = GS_MAX(0, GS_MIN(before + by, pane->height - rows));
    return pane->scroll.top != before;
}

const struct ui_pane_ops ui_prose_pane = {.measure = measure, .draw = draw, .key = take_key};
