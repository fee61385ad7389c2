#include "write/report.h"

const struct gs_format gs_formats[] = {
    {.name = "text", .extensions = ".txt .gram .fa .re .lex .pda .c", .write = gs_write_text},
    {.name = "json", .extensions = ".json"},
    {.name = "att", .extensions = ".att", .write = gs_write_att},
    {.name = "jff", .extensions = ".jff", .write = gs_write_jff},
    {0},
};
