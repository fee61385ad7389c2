#include "write/report.h"

const struct gs_format gs_formats[] = {
    {.name = "text", .extensions = ".txt .gram .fa .re .lex .pda .c", .write = gs_write_text},
    {.name = "json", .extensions = ".json"},
    {.name = "att", .extensions = ".att", .write = gs_write_att},
    {.name = "jff", .extensions = ".jff", .write = gs_write_jff},
    {.name = "dot", .extensions = ".dot .gv", .write = gs_write_dot},
    {.name = "svg", .extensions = ".svg", .write = gs_write_svg},
    {.name = "png", .extensions = ".png", .write = gs_write_png, .binary = true},
    {.name = "pdf", .extensions = ".pdf", .write = gs_write_pdf, .binary = true},
    {.name = "tikz", .extensions = ".tikz", .write = gs_write_tikz},
    {.name = "latex", .extensions = ".tex", .write = gs_write_latex},
    {.name = "md", .extensions = ".md .markdown", .write = gs_write_markdown},
    {.name = "csv", .extensions = ".csv", .write = gs_write_csv},
    {.name = "html", .extensions = ".html .htm", .write = gs_write_html, .stepped = true},
    {0},
};
