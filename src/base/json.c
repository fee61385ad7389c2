#include "base/json.h"

#include "base/text.h"

static void put_quoted(struct gs_out *out, const char *text, size_t length) {
    gs_put_char(out, '"');
    for (const char *end = text + length; text < end;) {
        const uint32_t character = *text ? gs_utf8_next(&text) : (uint32_t)*text++;
        if (character == '"' || character == '\\')
            gs_putf(out, "\\%c", (char)character);
        else if (character == '\n')
            gs_put(out, "\\n");
        else if (character < ' ' || (character >= 0x7F && character < 0xA0))
            gs_putf(out, "\\u%04x", character);
        else if (character < 0x80)
            gs_put_char(out, (char)character);
        else
            gs_put_utf8(out, character);
    }
    gs_put_char(out, '"');
}

static void begin_value(struct gs_json *json, const char *key) {
    if (json->needs_comma)
        gs_put(json->out, ", ");
    json->needs_comma = true;
    if (key) {
        put_quoted(json->out, key, strlen(key));
        gs_put(json->out, ": ");
    }
}

void gs_json_raw(struct gs_json *json, const char *key, const char *value) {
    begin_value(json, key);
    gs_put(json->out, value);
}

void gs_json_object(struct gs_json *json, const char *key) {
    gs_json_raw(json, key, "{");
    json->needs_comma = false;
}

void gs_json_end_object(struct gs_json *json) {
    gs_put_char(json->out, '}');
    json->needs_comma = true;
}

void gs_json_array(struct gs_json *json, const char *key) {
    gs_json_raw(json, key, "[");
    json->needs_comma = false;
}

void gs_json_end_array(struct gs_json *json) {
    gs_put_char(json->out, ']');
    json->needs_comma = true;
}

void gs_json_bytes(struct gs_json *json, const char *key, const char *text, size_t length) {
    begin_value(json, key);
    put_quoted(json->out, text, length);
}

void gs_json_string(struct gs_json *json, const char *key, const char *text) {
    if (text)
        gs_json_bytes(json, key, text, strlen(text));
    else
        gs_json_raw(json, key, "null");
}

void gs_json_strings(struct gs_json *json, const char *key, const char *const *texts,
                     size_t count) {
    gs_json_array(json, key);
    for (size_t i = 0; i < count; i++)
        gs_json_string(json, NULL, texts[i]);
    gs_json_end_array(json);
}

void gs_json_number(struct gs_json *json, const char *key, int64_t number) {
    gs_json_raw(json, key, number < 0 ? "-" : "");
    gs_put_number(json->out, number < 0 ? 0 - (uint64_t)number : (uint64_t)number);
}

void gs_json_bool(struct gs_json *json, const char *key, bool value) {
    gs_json_raw(json, key, value ? "true" : "false");
}
