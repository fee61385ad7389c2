#include "command/call.h"

const struct gs_command gs_regular_commands[] = {{0}};
