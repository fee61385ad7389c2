/* Taking a JSON object apart. Each function fails at KEY if the value has another shape. */
#ifndef GS_READ_JSON_H
#define GS_READ_JSON_H

#include <jansson.h>

#include "model/object.h"

struct gs_json_input {
    struct gs_ctx *ctx;
    const struct gs_source *source;
    const json_t *root;
};

/* A composed copy of the string VALUE. */
const char *gs_json_text(const struct gs_json_input *in, const json_t *value, const char *key);
/* VALUE itself, once it is known to be an array. */
const json_t *gs_json_list(const struct gs_json_input *in, const json_t *value, const char *key);
/* The member KEY of OBJECT: a list of strings, none of them empty. */
gs_strings gs_json_names(const struct gs_json_input *in, const json_t *object, const char *key);
/* The id of NAME, which must be among NAMES. */
uint32_t gs_json_declared(const struct gs_json_input *in, const struct gs_names *names,
                          const char *name, const char *key);
/* The same for the name that is the member KEY of OBJECT. */
uint32_t gs_json_member(const struct gs_json_input *in, const struct gs_names *names,
                        const json_t *object, const char *key);
/* The same for the list of names that is the member KEY of OBJECT. */
gs_ids gs_json_declared_ids(const struct gs_json_input *in, const struct gs_names *names,
                            const json_t *object, const char *key);

/* In the form that model/pda.h describes. */
struct gs_object gs_read_json_pda(const struct gs_json_input *in);

#endif
