#include "base/i18n.h"
#include "command/table.h"

const struct gs_option gs_export_options[] = {
    {"latex", "document|fragment|beamer", N_("what kind of LaTeX to write")},
    {"board", "TITLE", N_("the one board, by title or number, for a picture or CSV")},
    {0},
};
