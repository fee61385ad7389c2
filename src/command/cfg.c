#include "command/call.h"

const struct gs_command gs_cfg_commands[] = {{0}};
