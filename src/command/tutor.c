#include "command/call.h"

const struct gs_command gs_tutor_commands[] = {{0}};
