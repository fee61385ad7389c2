/* Telling a semantic action from braces that are terminals or EBNF. */
#ifndef GS_READ_ACTION_H
#define GS_READ_ACTION_H

#include <stdbool.h>

/* Whether the brace at OPEN holds $$, X.name =, print( or emit( before anything that only a rule
 * would hold. */
bool gs_opens_action(const char *open);
/* The brace that closes the one at OPEN, or NULL. Braces in strings do not count. */
const char *gs_action_end(const char *open);

#endif
