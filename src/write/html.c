/* One self-contained page. It holds the worked solution as a plain document, which is what prints
 * and what shows without scripts; its script builds the stepping view from that and the frames. */
#include "write/html.h"

#include "base/bundle.h"
#include "base/text.h"
#include "write/prose.h"
#include "write/rails.h"

static void put_element(struct gs_out *out, const char *tag, const char *text) {
    gs_putf(out, "<%s>", tag);
    gs_put_xml(out, text);
    gs_putf(out, "</%s>\n", tag);
}

static void put_heading(const struct gs_document *document, uint32_t level, const char *text) {
    put_element(document->out, level ? "h2" : "h1", text);
}

static void put_paragraph(const struct gs_document *document, const char *text) {
    put_element(document->out, "p", text);
}

static void put_step(const struct gs_document *document, uint32_t number, const char *text) {
    gs_putf(document->out, "<p class=\"step\"><b>%u.</b> ", number);
    gs_put_xml(document->out, text);
    gs_put(document->out, "</p>\n");
}

static void put_pieces(struct gs_out *out, const char *title, gs_strings pieces) {
    gs_put(out, title ? "<figure>" : "<figure class=\"bare\">");
    if (title)
        put_element(out, "figcaption", title);
    gs_put(out, "<div>");
    for (uint32_t i = 0; i < pieces.count; i++)
        gs_put(out, pieces.at[i]);
    gs_put(out, "</div></figure>\n");
}

static void put_sheet(const struct gs_document *document, const char *title,
                      const struct gs_sheet *sheet) {
    put_pieces(document->out, title, gs_html_of_sheet(document->ctx, sheet));
}

static void put_figure(const struct gs_document *document, const struct gs_view *view) {
    struct gs_ctx *ctx = document->ctx;
    const struct gs_board *board = view->board;
    const struct gs_drawing drawing = gs_draw_figure(ctx, gs_place(ctx, view), view);
    put_pieces(document->out, board->title,
               gs_html_of_drawing(ctx, &drawing, board->title, board->legend));
}

static void put_rails(const struct gs_document *document, const struct gs_rail_diagram *diagram) {
    const struct gs_drawing drawing = gs_draw_rails(document->ctx, diagram);
    put_pieces(document->out, NULL,
               gs_html_of_drawing(document->ctx, &drawing, diagram->name, NULL));
}

static void put_spans(const struct gs_document *document, const char *tag, const char *text) {
    struct gs_out *out = document->out;
    const gs_prose_spans spans = gs_spans_of(document->ctx, text);
    gs_putf(out, "<%s>", tag);
    for (uint32_t i = 0; i < spans.count; i++) {
        const struct gs_prose_span *span = &spans.at[i];
        if (span->link) {
            gs_put(out, "<a href=\"");
            gs_put_xml(out, span->link);
            gs_put(out, "\">");
        }
        gs_putf(out, "%s%s%s", span->strong ? "<strong>" : "", span->emphasis ? "<em>" : "",
                span->code ? "<code>" : "");
        gs_put_xml(out, span->text);
        gs_putf(out, "%s%s%s%s", span->code ? "</code>" : "", span->emphasis ? "</em>" : "",
                span->strong ? "</strong>" : "", span->link ? "</a>" : "");
    }
    gs_putf(out, "</%s>\n", tag);
}

static void put_block(const struct gs_document *document, const struct gs_block *block) {
    struct gs_out *out = document->out;
    const gs_strings texts = block->texts;
    if (block->kind == GS_BLOCK_CODE) {
        gs_put_preformatted(document, texts.at[0]);
    } else if (block->kind == GS_BLOCK_TABLE) {
        gs_put(out, "<figure class=\"bare\"><div><table class=\"grid\">");
        for (uint32_t i = 0; i < texts.count; i++) {
            gs_put(out, i % block->columns ? "" : "<tr>");
            put_spans(document, i < block->columns ? "th" : "td", texts.at[i]);
        }
        gs_put(out, "</table></div></figure>\n");
    } else if (block->kind == GS_BLOCK_PARAGRAPH || block->kind == GS_BLOCK_QUOTE) {
        put_spans(document, block->kind == GS_BLOCK_QUOTE ? "blockquote" : "p", texts.at[0]);
    } else {
        const bool numbers = block->kind == GS_BLOCK_NUMBERS;
        gs_put(out, numbers ? gs_format(document->ctx, "<ol start=\"%u\">", block->first_number)
                            : "<ul>");
        for (uint32_t i = 0; i < texts.count; i++)
            put_spans(document, "li", texts.at[i]);
        gs_put(out, numbers ? "</ol>\n" : "</ul>\n");
    }
}

static void put_prose(const struct gs_document *document, const char *markdown) {
    const gs_blocks blocks = gs_prose_blocks(document->ctx, markdown);
    for (uint32_t i = 0; i < blocks.count; i++)
        put_block(document, &blocks.at[i]);
}

static void put_bundled(struct gs_out *out, const char *tag, const char *path) {
    for (const struct gs_bundled *file = gs_bundle; file->path; file++)
        if (gs_same(file->path, path))
            gs_putf(out, "<%s>\n%s</%s>\n", tag, file->text, tag);
}

static void put_section(const struct gs_document *document, const struct gs_report *report,
                        const struct gs_report *previous) {
    struct gs_ctx *ctx = document->ctx;
    struct gs_out *out = document->out;
    const bool continues = previous && gs_same(previous->title, report->title);
    gs_put(out, continues ? "<section class=\"continued\">\n" : "<section>\n");
    put_heading(document, 0, report->title);
    gs_putf(out, "<div class=\"opening%s\">\n", gs_repeats_prose(report, previous) ? " again" : "");
    gs_put_opening(document, report, NULL);
    gs_put(out, "</div>\n<div class=\"source\">\n");
    gs_put_source(document, report);
    gs_put(out, "</div>\n");
    if (report->steps && report->steps->steps.count) {
        gs_put(out, "<div class=\"solution\">\n");
        gs_put_steps(document, report);
        gs_put(out, "</div>\n");
        gs_put_html_frames(out, report);
    }
    if (gs_has_result(report)) {
        gs_put(out, "<div class=\"outcome\">\n");
        if (report->steps || report->shows_source)
            put_heading(document, 1, _("Result"));
        gs_put_result(document, report);
        gs_put(out, "</div>\n");
    }
    gs_put(out, "</section>\n");
}

static void put_button(struct gs_out *out, const char *id, const char *face, const char *name,
                       const char *key) {
    gs_putf(out,
            "<button id=\"%s\" type=\"button\" aria-label=\"%s\" title=\"%s (%s)\">%s</button>\n",
            id, name, name, key, face);
}

static void put_controls(struct gs_out *out) {
    struct gs_ctx *ctx = out->ctx;
    gs_put(out, "<nav hidden>\n");
    put_button(out, "first", "|←", _("First step"), "Home");
    put_button(out, "back", "←", _("Step back"), "←, PageUp");
    put_button(out, "next", "→", _("Next step"), "→, PageDown");
    put_button(out, "last", "→|", _("Last step"), "End");
    put_button(out, "play", "▷", _("Play or pause"), "P");
    gs_putf(out, "<input id=\"slider\" type=\"range\" min=\"1\" value=\"1\" aria-label=\"%s\">\n",
            _("Number of the step"));
    gs_putf(out,
            "<output id=\"count\"></output>\n<select id=\"pages\" aria-label=\"%s\"></select>\n",
            _("Contents"));
    put_button(out, "all", _("All steps"), _("All steps"), "A");
    gs_put(out, "</nav>\n");
}

void gs_write_html(struct gs_out *out, const struct gs_report *report,
                   const struct gs_write_options *options) {
    static const struct gs_document_format html = {
        .heading = put_heading,
        .paragraph = put_paragraph,
        .prose = put_prose,
        .step = put_step,
        .sheet = put_sheet,
        .figure = put_figure,
        .rails = put_rails,
    };
    (void)options;
    gs_putf(out,
            "<!DOCTYPE html>\n<html lang=\"%s\">\n<head>\n<meta charset=\"utf-8\">\n"
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
            "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n",
            gs_settings(out->ctx)->lang == GS_LANG_RU ? "ru" : "en");
    put_element(out, "title", report->title);
    put_bundled(out, "style", "page/page.css");
    gs_put(out, "</head>\n<body>\n<main>\n");
    for (const struct gs_report *previous = NULL; report;
         previous = report, report = report->next) {
        struct gs_ctx *scratch = gs_ctx_child(out->ctx);
        put_section(&(struct gs_document){scratch, out, &html}, report, previous);
        gs_ctx_free(scratch);
    }
    gs_put(out, "</main>\n");
    put_controls(out);
    put_bundled(out, "script", "page/page.js");
    gs_put(out, "</body>\n</html>\n");
}
