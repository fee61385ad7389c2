/* Markdown as GitHub renders it, with diagrams in Mermaid. */
#include <ctype.h>

#include "base/text.h"
#include "write/document.h"

/* FIRST: the text begins a line, where more signs have a meaning. */
static void put_escaped(const struct gs_document *document, const char *text, bool first) {
    text = gs_display(document->ctx, text);
    const char *after_number = text + strspn(text, "0123456789");
    for (const char *at = text; *at; at++) {
        const bool begins_block = first && ((at == text && strchr("-+=", *at)) ||
                                            (at == after_number && strchr(".)", *at)));
        /* :name: is an emoji, and www.name and scheme:// are links. */
        const bool begins_name = (*at == ':' && at[1] && at[1] != ' ') ||
                                 (*at == '.' && at >= text + 3 && gs_starts_with(at - 3, "www"));
        if (strchr("\\`*_[]<>&|$~#", *at) || begins_block || begins_name)
            gs_put_char(document->out, '\\');
        if (*at == ' ' && at == text)
            gs_put(document->out, "&nbsp;");
        else
            gs_put_char(document->out, *at);
    }
}

static void put_heading(const struct gs_document *document, uint32_t level, const char *text) {
    gs_put(document->out, level ? "## " : "# ");
    put_escaped(document, text, false);
    gs_put(document->out, "\n\n");
}

static void put_paragraph(const struct gs_document *document, const char *text) {
    put_escaped(document, text, true);
    gs_put(document->out, "\n\n");
}

static void put_prose(const struct gs_document *document, const char *markdown) {
    const gs_strings lines = gs_visible_lines(document->ctx, markdown);
    for (uint32_t i = 0; i < lines.count; i++)
        gs_putf(document->out, "%s\n", lines.at[i]);
    gs_put_char(document->out, '\n');
}

static void put_step(const struct gs_document *document, uint32_t number, const char *text) {
    gs_putf(document->out, "**%u.** ", number);
    put_escaped(document, text, false);
    gs_put(document->out, "\n\n");
}

static void put_title(const struct gs_document *document, const char *title, const char *after) {
    if (!title || !*title)
        return;
    gs_put_char(document->out, '*');
    put_escaped(document, title, false);
    gs_putf(document->out, "*%s", after);
}

static void put_cell(const struct gs_document *document, const struct gs_sheet_cell *cell) {
    const char *text = gs_trim(document->ctx, gs_sheet_text(document->ctx, cell));
    if (!*text)
        return;
    gs_putf(document->out, "%s%s", cell->role ? "**" : "", cell->struck ? "<del>" : "");
    put_escaped(document, text, false);
    gs_putf(document->out, "%s%s", cell->struck ? "</del>" : "", cell->role ? "**" : "");
}

static void put_table(const struct gs_document *document, const struct gs_sheet *sheet) {
    for (uint32_t row = 0; row < sheet->rows; row++) {
        for (uint32_t column = 0; column < sheet->columns; column++) {
            gs_put(document->out, "| ");
            put_cell(document, gs_sheet_at(sheet, row, column));
            gs_put_char(document->out, ' ');
        }
        gs_put(document->out, "|\n");
        if (row == 0) {
            gs_put_repeated(document->out, "| --- ", sheet->columns);
            gs_put(document->out, "|\n");
        }
    }
}

static void put_lines(const struct gs_document *document, const struct gs_sheet *sheet) {
    struct gs_out body = gs_out_buffer(document->ctx);
    const uint32_t *widths = gs_sheet_widths(document->ctx, sheet);
    for (uint32_t row = 0; row < sheet->rows; row++) {
        size_t owed = 0;
        for (uint32_t column = 0; column < sheet->columns; column++) {
            const struct gs_sheet_cell *cell = gs_sheet_at(sheet, row, column);
            const char *text = gs_sheet_text(document->ctx, cell);
            if (*text) {
                gs_put_repeated(&body, " ", owed);
                gs_putf(&body, "%s%s", text, cell->struck ? " ✗" : "");
                owed = 0;
            }
            owed += widths[column] - gs_width(document->ctx, text) + (cell->struck ? 1 : 3);
        }
        gs_put_char(&body, '\n');
    }
    size_t fence = 3;
    for (const char *at = gs_out_text(&body); (at = strchr(at, '`')); at += strspn(at, "`"))
        fence = GS_MAX(fence, strspn(at, "`") + 1);
    gs_put_repeated(document->out, "`", fence);
    gs_putf(document->out, "text\n%s", gs_out_text(&body));
    gs_put_repeated(document->out, "`", fence);
    gs_put_char(document->out, '\n');
}

static void put_sheet(const struct gs_document *document, const char *title,
                      const struct gs_sheet *sheet) {
    if (sheet->kind == GS_BOARD_TAPE && sheet->rows == 1) {
        gs_put(document->out, "> ");
        put_title(document, title, ":");
        for (uint32_t column = 0; column < sheet->columns; column++) {
            gs_put_char(document->out, ' ');
            put_cell(document, gs_sheet_at(sheet, 0, column));
        }
        gs_put_char(document->out, '\n');
    } else {
        put_title(document, title, "\n\n");
        (sheet->kind == GS_BOARD_TAPE || sheet->kind == GS_BOARD_TABLE ? put_table : put_lines)(
            document, sheet);
    }
    gs_put_char(document->out, '\n');
    if (sheet->legend)
        put_paragraph(document, sheet->legend);
}

/* Mermaid reads HTML and Markdown in a label, so every ASCII sign goes by its number. */
static void put_label(struct gs_out *out, gs_strings lines) {
    gs_put_char(out, '"');
    for (uint32_t i = 0; i < lines.count; i++) {
        gs_put(out, i ? "<br>" : *lines.at[i] ? "" : " ");
        for (const char *at = lines.at[i]; *at; at++)
            if (ispunct((unsigned char)*at) && *at != ',')
                gs_putf(out, "#%d;", *at);
            else
                gs_put_char(out, *at);
    }
    gs_put_char(out, '"');
}

static void put_style(struct gs_out *out, enum gs_role role) {
    gs_putf(out, "stroke:#%s,stroke-width:%dpx%s\n", gs_pens[role].ink, gs_pens[role].weight,
            gs_pens[role].dashed ? ",stroke-dasharray:6 3" : "");
}

static void put_node(const struct gs_document *document, const struct gs_shown *node,
                     const char *opening, const char *closing) {
    uint32_t heads;
    gs_strings lines = gs_node_lines(document->ctx, node->look, &heads);
    if (node->look->flags & GS_ITEM_STRUCK)
        lines.at[0] = gs_format(document->ctx, "%s ✗", lines.at[0]);
    gs_putf(document->out, "    n%u%s", node->id, opening);
    put_label(document->out, lines);
    gs_putf(document->out, "%s\n", closing);
    if (node->role) {
        gs_putf(document->out, "    style n%u color:#000,fill:#%s,", node->id,
                gs_pens[node->role].wash);
        put_style(document->out, node->role);
    }
}

static void put_graph(const struct gs_document *document, const struct gs_view *view) {
    struct gs_out *out = document->out;
    const bool boxes = gs_nodes_are_boxes(view->board);
    uint32_t links = 0;
    for (uint32_t i = 0; i < view->items.count; i++) {
        const struct gs_shown *node = &view->items.at[i];
        const bool final = node->look->flags & GS_ITEM_FINAL;
        if (boxes)
            put_node(document, node, final ? "[[" : "[", final ? "]]" : "]");
        else
            put_node(document, node, final ? "(((" : "((", final ? ")))" : "))");
        if (node->look->flags & GS_ITEM_START) {
            gs_putf(out, "    s%u[\" \"] --> n%u\n    style s%u fill:none,stroke:none\n", node->id,
                    node->id, node->id);
            links++;
        }
    }
    const gs_edges edges = gs_figure_edges(document->ctx, view);
    for (uint32_t i = 0; i < edges.count; i++, links++) {
        const struct gs_edge *edge = &edges.at[i];
        gs_putf(out, "    n%u -->", view->items.at[edge->from].id);
        if (*edge->label) {
            gs_put_char(out, '|');
            put_label(out, gs_label_lines(document->ctx, edge->label));
            gs_put_char(out, '|');
        }
        gs_putf(out, " n%u\n", view->items.at[edge->to].id);
        if (edge->role) {
            gs_putf(out, "    linkStyle %u ", links);
            put_style(out, edge->role);
        }
    }
}

static void put_tree(const struct gs_document *document, const struct gs_view *view) {
    const struct gs_forest forest = gs_forest(document->ctx, view);
    for (uint32_t i = 0; i < view->items.count; i++) {
        const struct gs_shown *node = &view->items.at[forest.preorder[i]];
        const bool terminal = node->look->flags & GS_ITEM_TERMINAL;
        put_node(document, node, terminal ? "([" : "[", terminal ? "])" : "]");
        if (forest.parent[forest.preorder[i]] != GS_NONE)
            gs_putf(document->out, "    n%u --- n%u\n", node->look->parent, node->id);
    }
}

static void put_figure(const struct gs_document *document, const struct gs_view *view) {
    const bool tree = view->board->kind == GS_BOARD_TREE;
    put_title(document, view->board->title, "\n\n");
    gs_putf(document->out, "```mermaid\nflowchart %s\n", tree ? "TD" : "LR");
    (tree ? put_tree : put_graph)(document, view);
    gs_put(document->out, "```\n\n");
    if (view->board->legend)
        put_paragraph(document, view->board->legend);
}

void gs_write_markdown(struct gs_out *out, const struct gs_report *report,
                       const struct gs_write_options *options) {
    static const struct gs_document_format markdown = {
        .heading = put_heading,
        .paragraph = put_paragraph,
        .prose = put_prose,
        .step = put_step,
        .sheet = put_sheet,
        .figure = put_figure,
    };
    (void)options;
    gs_put_document(&(struct gs_document){out->ctx, out, &markdown}, report);
}
