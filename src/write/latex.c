#include "base/text.h"
#include "write/prose.h"
#include "write/rails.h"
#include "write/tex.h"

/* A picture wider than this, in pixels, is turned on its side if it reads better so. */
#define WIDEST_UPRIGHT 1100.0
/* One with a longer side would shrink past reading. */
#define LONGEST_LEGIBLE 3200.0

static const struct gs_tex_page paper = {90, 44}, slide = {78, 13};

static bool on_slide(const struct gs_document *document) {
    return document->format == &gs_slide_format;
}

/* Boards that follow one another share a paragraph, and so stand side by side where they fit. */
static void end_boards(struct gs_out *out) {
    if (out->length > 1 && gs_out_text(out)[out->length - 2] != '\n')
        gs_put_char(out, '\n');
}

static void put_heading(const struct gs_document *document, uint32_t level, const char *text) {
    end_boards(document->out);
    gs_put(document->out, level ? "\\subsection*{" : "\\section*{");
    gs_put_tex(document->out, text);
    gs_put(document->out, "}\n\n");
}

static void put_paragraph(const struct gs_document *document, const char *text) {
    end_boards(document->out);
    gs_put(document->out, "\\noindent ");
    gs_put_tex(document->out, text);
    gs_put(document->out, "\n\n");
}

static void put_step(const struct gs_document *document, uint32_t number, const char *text) {
    end_boards(document->out);
    gs_putf(document->out, "\\smallbreak\\noindent\\textbf{%u.} ", number);
    gs_put_tex(document->out, text);
    gs_put(document->out, "\\par\\nopagebreak\n\n");
}

/* It stays with its title, and is scaled down if the page is too small for it. */
static const char *fitting(const struct gs_document *document, bool turned) {
    return gs_format(document->ctx, "%smax totalsize={\\linewidth}{%s\\textheight}",
                     turned ? "angle=90, " : "", on_slide(document) ? "0.7" : "0.85");
}

static void put_board(const struct gs_document *document, const char *title, bool turned,
                      const char *content, const char *legend) {
    gs_put(document->out, "\\noindent");
    gs_put_tex_board(document->out, title, fitting(document, turned), content, legend);
    gs_put(document->out, "\\hskip 2em plus 1pt\\relax\n");
}

static void put_display(const struct gs_document *document, const char *content) {
    end_boards(document->out);
    gs_putf(document->out, "\\noindent\\adjustbox{%s}{%%\n%s}\n\\smallskip\n\n",
            fitting(document, false), content);
}

static void put_tape(const struct gs_document *document, const char *title,
                     const struct gs_sheet *sheet, gs_strings parts) {
    end_boards(document->out);
    gs_put(document->out, "\\noindent\\hangindent=3em\\qquad\\textit{");
    gs_put_tex(document->out, title);
    gs_put(document->out, *title ? ":} " : "}");
    if (sheet->rows == 1)
        gs_put_tex_tape(document->ctx, document->out, sheet);
    for (uint32_t i = 0; i < parts.count && sheet->rows > 1; i++)
        gs_putf(document->out, "\n\\adjustbox{max width=0.9\\linewidth}{%s}", parts.at[i]);
    gs_put(document->out, "\n\n");
    if (sheet->legend)
        put_paragraph(document, sheet->legend);
}

static void put_sheet(const struct gs_document *document, const char *title,
                      const struct gs_sheet *sheet) {
    const gs_strings parts = gs_tabulars(document->ctx, sheet, on_slide(document) ? slide : paper);
    if (sheet->kind == GS_BOARD_TAPE) {
        put_tape(document, title, sheet, parts);
        return;
    }
    for (uint32_t i = 0; i < parts.count; i++)
        if (title)
            put_board(document, i ? NULL : title, false, parts.at[i],
                      i + 1 < parts.count ? NULL : sheet->legend);
        else
            put_display(document, parts.at[i]);
}

static void put_figure(const struct gs_document *document, const struct gs_view *view) {
    const struct gs_placement *placement = gs_place(document->ctx, view);
    const struct gs_point size = placement->size;
    if (!gs_fits_tex(placement) || size.x > LONGEST_LEGIBLE || size.y > LONGEST_LEGIBLE) {
        put_paragraph(document, gs_too_large_sentence(document->ctx, view));
        return;
    }
    struct gs_out picture = gs_out_buffer(document->ctx);
    gs_put_tikz(document->ctx, &picture, placement, view, false);
    const bool turned = !on_slide(document) && view->board->kind == GS_BOARD_GRAPH &&
                        size.x > WIDEST_UPRIGHT && size.x > size.y;
    put_board(document, view->board->title, turned, gs_out_text(&picture), view->board->legend);
}

static void put_rails(const struct gs_document *document, const struct gs_rail_diagram *diagram) {
    struct gs_out picture = gs_out_buffer(document->ctx);
    gs_put_tikz_rails(&picture, diagram);
    put_display(document, gs_out_text(&picture));
}

static void put_spans(struct gs_ctx *ctx, struct gs_out *out, const char *text) {
    const gs_prose_spans spans = gs_spans_of(ctx, text);
    for (uint32_t i = 0; i < spans.count; i++) {
        const struct gs_prose_span *span = &spans.at[i];
        const bool spaced = *span->text == ' ';
        gs_putf(out, "%s%s%s%s", spaced ? " " : "", span->strong ? "\\textbf{" : "",
                span->emphasis ? "\\emph{" : "", span->code ? "\\texttt{" : "");
        gs_put_tex(out, span->text + spaced);
        gs_put_repeated(out, "}", (size_t)span->strong + span->emphasis + span->code);
        if (span->link && (i + 1 == spans.count || spans.at[i + 1].link != span->link)) {
            gs_put_char(out, ' ');
            gs_put_tex(out, gs_format(ctx, "(%s)", span->link));
        }
    }
}

static void put_prose_table(const struct gs_document *document, const struct gs_block *block) {
    struct gs_out table = gs_out_buffer(document->ctx);
    gs_put(&table, "\\begin{tabular}{|");
    gs_put_repeated(&table, "l|", block->columns);
    gs_put(&table, "}\n\\hline\n");
    for (uint32_t i = 0; i < block->texts.count; i++) {
        put_spans(document->ctx, &table, block->texts.at[i]);
        gs_put(&table, (i + 1) % block->columns ? " & " : " \\\\ \\hline\n");
    }
    gs_put(&table, "\\end{tabular}");
    if (block->columns)
        put_display(document, gs_out_text(&table));
}

static void put_text_block(const struct gs_document *document, const struct gs_block *block) {
    const bool quote = block->kind == GS_BLOCK_QUOTE,
               list = !quote && block->kind != GS_BLOCK_PARAGRAPH;
    end_boards(document->out);
    gs_put(document->out, list ? "\\begin{itemize}\n" : quote ? "\\begin{quote}\n" : "\\noindent ");
    for (uint32_t i = 0; i < block->texts.count; i++) {
        if (block->kind == GS_BLOCK_NUMBERS)
            gs_putf(document->out, "\\item[%u.] ", block->first_number + i);
        else if (list)
            gs_put(document->out, "\\item ");
        put_spans(document->ctx, document->out, block->texts.at[i]);
        gs_put_char(document->out, '\n');
    }
    gs_put(document->out, list    ? "\\end{itemize}\n\n"
                          : quote ? "\\end{quote}\n\n"
                                  : "\\smallskip\n\n");
}

static void put_prose(const struct gs_document *document, const char *markdown) {
    const gs_blocks blocks = gs_prose_blocks(document->ctx, markdown);
    for (uint32_t i = 0; i < blocks.count; i++) {
        if (blocks.at[i].kind == GS_BLOCK_CODE)
            gs_put_preformatted(document, blocks.at[i].texts.at[0]);
        else if (blocks.at[i].kind == GS_BLOCK_TABLE)
            put_prose_table(document, &blocks.at[i]);
        else
            put_text_block(document, &blocks.at[i]);
    }
}

const struct gs_document_format gs_latex_format = {
    .heading = put_heading,
    .paragraph = put_paragraph,
    .prose = put_prose,
    .step = put_step,
    .sheet = put_sheet,
    .figure = put_figure,
    .rails = put_rails,
};

/* A frame has its own title, and steps are overlays. */
const struct gs_document_format gs_slide_format = {
    .paragraph = put_paragraph,
    .prose = put_prose,
    .sheet = put_sheet,
    .figure = put_figure,
    .rails = put_rails,
};

void gs_write_latex(struct gs_out *out, const struct gs_report *report,
                    const struct gs_write_options *options) {
    const char *asked = gs_write_option(options, "latex");
    const enum gs_tex_frame frame = !asked || gs_same(asked, "document") ? GS_TEX_ARTICLE
                                    : gs_same(asked, "beamer")           ? GS_TEX_BEAMER
                                                                         : GS_TEX_FRAGMENT;
    struct gs_out body = gs_out_buffer(out->ctx);
    if (frame == GS_TEX_BEAMER)
        gs_put_slides(&body, report);
    else
        gs_put_document(&(struct gs_document){out->ctx, &body, &gs_latex_format}, report);
    end_boards(&body);
    gs_put_tex_file(out, frame, gs_out_text(&body));
}
