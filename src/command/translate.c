#include "command/call.h"

const struct gs_command gs_translate_commands[] = {{0}};
