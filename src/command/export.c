#include "command/table.h"

const struct gs_option gs_export_options[] = {{0}};
