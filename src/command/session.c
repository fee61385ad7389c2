#include "command/call.h"

const struct gs_command gs_session_commands[] = {{0}};
