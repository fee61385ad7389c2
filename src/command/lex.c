#include "command/call.h"

const struct gs_command gs_lex_commands[] = {{0}};
