/* A streaming JSON writer: a million-state result is never held as a tree.
 * KEY is NULL inside an array. */
#ifndef GS_BASE_JSON_H
#define GS_BASE_JSON_H

#include "base/out.h"

struct gs_json {
    struct gs_out *out;
    bool needs_comma;
};

void gs_json_object(struct gs_json *json, const char *key);
void gs_json_end_object(struct gs_json *json);
void gs_json_array(struct gs_json *json, const char *key);
void gs_json_end_array(struct gs_json *json);
/* NULL writes null. */
void gs_json_string(struct gs_json *json, const char *key, const char *text);
void gs_json_bytes(struct gs_json *json, const char *key, const char *text, size_t length);
void gs_json_strings(struct gs_json *json, const char *key, const char *const *texts, size_t count);
void gs_json_number(struct gs_json *json, const char *key, int64_t number);
void gs_json_bool(struct gs_json *json, const char *key, bool value);
/* VALUE is JSON already. */
void gs_json_raw(struct gs_json *json, const char *key, const char *value);

#endif
