/* The test words with their verdicts. The last row adds one. */
#include "base/text.h"
#include "model/word.h"
#include "tui/workbench.h"

enum { WIDEST_WORD = 24, MARGINS = 5 };

static struct ui_document *document_of(const struct ui_workbench *bench) {
    return ui_current_document(bench->session);
}

static int32_t verdict_width(struct gs_ctx *ctx) {
    return GS_MAX(ui_width(ctx, ui_verdict_name(ctx, UI_ACCEPTED)),
                  ui_width(ctx, ui_verdict_name(ctx, UI_REJECTED)));
}

static int32_t widest_word(struct gs_ctx *ctx, const struct ui_document *document) {
    int32_t widest = 1;
    for (uint32_t i = 0; i < document->words.count; i++)
        widest = GS_MAX(widest, ui_width(ctx, document->words.at[i].text));
    return widest;
}

static void measure(struct ui_workbench *bench, struct ui_pane *pane, int32_t room) {
    struct gs_ctx *ctx = bench->session->scratch;
    const struct ui_document *document = document_of(bench);
    const int32_t widest = widest_word(ctx, document);
    (void)room;
    pane->title = _("Test words");
    pane->width = GS_MAX(GS_MIN(widest, WIDEST_WORD) + verdict_width(ctx) + MARGINS,
                         ui_width(ctx, _("add a word")) + MARGINS - 1);
    pane->height = (int32_t)document->words.count + 1;
    bench->word = GS_MIN(bench->word, document->words.count);
}

static void draw(struct ui_workbench *bench, struct ui_pane *pane, struct gs_canvas *canvas) {
    static const char *const signs[] = {" ", "✓", "✗", "?"};
    static const unsigned styles[] = {GS_STYLE_FAINT, UI_STYLE_GOOD, UI_STYLE_BAD, GS_STYLE_FAINT};
    struct gs_ctx *ctx = canvas->ctx;
    const struct ui_document *document = document_of(bench);
    const int32_t selected = pane == bench->desk.focus ? (int32_t)bench->word : -1;
    if (selected >= 0 && !pane->scrolled)
        pane->scroll.top =
            GS_MAX(GS_MIN(pane->scroll.top, selected), selected - canvas->height + 1);
    ui_set_extent(pane, canvas, 0, pane->height);
    const int32_t column =
        GS_MIN(canvas->width - verdict_width(ctx) - 1, widest_word(ctx, document) + MARGINS);
    for (int32_t y = 0, row = pane->scroll.top; y < canvas->height && row < pane->height;
         y++, row++) {
        const unsigned style = row == selected ? UI_STYLE_SELECTED : GS_STYLE_PLAIN;
        ui_put(canvas, 0, y, row == selected ? "▸" : " ", UI_STYLE_KEY);
        if (row + 1 == pane->height) {
            ui_put(canvas, 1, y, "+", GS_STYLE_FAINT);
            ui_put(canvas, 3, y, _("add a word"), row == selected ? style : GS_STYLE_FAINT);
            break;
        }
        const struct ui_test_word *word = &document->words.at[row];
        ui_put(canvas, 1, y, signs[word->verdict], styles[word->verdict]);
        ui_put_within(canvas, 3, y, column - 1, gs_or_epsilon(word->text), style);
        ui_put(canvas, column, y, ui_verdict_name(ctx, word->verdict), styles[word->verdict]);
    }
}

static void step_word(struct ui_workbench *bench) {
    const struct ui_document *document = document_of(bench);
    if (bench->word == document->words.count)
        ui_ask(bench, UI_WORD_TO_KEEP);
    else
        ui_step_word(bench, document->words.at[bench->word].text);
}

static bool take_key(struct ui_workbench *bench, struct ui_pane *pane, struct ui_key key) {
    struct ui_document *document = document_of(bench);
    const uint32_t count = document->words.count;
    switch (key.code) {
    case UI_KEY_SCROLL:
        bench->word = (uint32_t)GS_MAX(0, GS_MIN((int64_t)bench->word + key.y, count));
        return true;
    case UI_KEY_CLICK:
        if (key.y >= 0 && (uint32_t)(pane->scroll.top + key.y) <= count) {
            bench->word = (uint32_t)(pane->scroll.top + key.y);
            step_word(bench);
        }
        return true;
    case UI_KEY_ENTER:
        step_word(bench);
        return true;
    case UI_KEY_INSERT:
        ui_ask(bench, UI_WORD_TO_KEEP);
        return true;
    case UI_KEY_DELETE:
        if (bench->word < count) {
            ui_word_remove(document, document->words.at[bench->word].text);
            ui_words_store(document);
        }
        return true;
    default:
        return false;
    }
}

const struct ui_pane_ops ui_words_pane = {.measure = measure, .draw = draw, .key = take_key};
