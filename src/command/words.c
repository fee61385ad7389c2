/* A typed line as words, and a word as typed text. */
#include "base/diag.h"
#include "base/text.h"
#include "command/invocation.h"

static bool is_space(char byte) {
    return byte == ' ' || byte == '\t' || byte == '\n' || byte == '\r';
}

/* Reads what follows an opening quote; NULL if it is never closed. */
static const char *read_quoted(struct gs_out *word, const char *at, char quote) {
    for (; *at != quote; at++) {
        if (!*at)
            return NULL;
        if (quote == '"' && *at == '\\' && at[1] && strchr("\"\\$`", at[1]))
            at++;
        gs_put_char(word, *at);
    }
    return at + 1;
}

struct gs_typed_word gs_next_word(struct gs_ctx *ctx, const char **cursor) {
    const char *at = *cursor;
    while (is_space(*at))
        at++;
    struct gs_typed_word result = {.start = at, .closed = true};
    struct gs_out word = gs_out_buffer(ctx);
    for (bool may_open = true; *at && !is_space(*at);) {
        if (*at != '"' && (*at != '\'' || !may_open)) {
            may_open = *at == '=' && *result.start == '-';
            gs_put_char(&word, *at++);
            continue;
        }
        const char *after = read_quoted(&word, at + 1, *at);
        result.closed = after != NULL;
        at = after ? after : at + strlen(at);
        may_open = true;
    }
    result.text = gs_out_text(&word);
    *cursor = at;
    return result;
}

gs_strings gs_split_line(struct gs_ctx *ctx, const char *line) {
    gs_strings words = {0};
    for (const char *at = line;;) {
        const struct gs_typed_word word = gs_next_word(ctx, &at);
        if (!*word.start)
            return words;
        if (!word.closed)
            gs_fail(ctx, GS_NOWHERE,
                    _("close it, or put the quote itself in the other kind of quotes"),
                    _("a quote is not closed in %s"), word.start);
        GS_PUSH(ctx, &words, word.text);
    }
}

static bool needs_no_quotes(const char *word) {
    for (const unsigned char *at = (const unsigned char *)word; *at; at++) {
        const bool letter = (*at | 0x20) >= 'a' && (*at | 0x20) <= 'z';
        if (*at < 0x80 && !letter && (*at < '0' || *at > '9') && !strchr("_-+./@:,%=", *at))
            return false;
    }
    return *word != '\0';
}

const char *gs_quote_word(struct gs_ctx *ctx, const char *word) {
    if (needs_no_quotes(word))
        return word;
    struct gs_out quoted = gs_out_buffer(ctx);
    gs_put_char(&quoted, '\'');
    for (; *word; word++)
        if (*word == '\'')
            gs_put(&quoted, "'\"'\"'");
        else
            gs_put_char(&quoted, *word);
    gs_put_char(&quoted, '\'');
    return gs_out_text(&quoted);
}
