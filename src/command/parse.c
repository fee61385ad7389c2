#include "command/call.h"

const struct gs_command gs_parse_commands[] = {{0}};
