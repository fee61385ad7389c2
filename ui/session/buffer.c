#include "session/buffer.h"

#include "base/display.h"
#include "base/text.h"

static void splice(struct ui_buffer *buffer, size_t at, size_t removed, const char *added) {
    struct gs_out *text = &buffer->text;
    const size_t length = strlen(added);
    gs_out_room(text, length);
    memmove(text->bytes + at + length, text->bytes + at + removed, text->length - at - removed);
    text->length = text->length - removed + length;
    for (size_t i = 0; i < length; i++)
        text->bytes[at + i] = added[i];
    buffer->cursor = at + length;
    buffer->version++;
}

static bool is_one_letter(const char *text) {
    return *text && *text != '\n' && gs_utf8_count(text) == 1;
}

static bool continues_typing(const struct ui_buffer *buffer, size_t at, const char *text) {
    if (!buffer->typing || !buffer->done)
        return false;
    const struct ui_change *last = &buffer->changes.at[buffer->done - 1];
    return last->at + strlen(last->added) == at && *text != ' ';
}

void ui_buffer_replace(struct ui_buffer *buffer, size_t from, size_t to, const char *text) {
    struct gs_ctx *ctx = buffer->text.ctx;
    if (from == to && !*text)
        return;
    while (buffer->changes.count > buffer->done) {
        const struct ui_change undone = GS_POP(&buffer->changes);
        gs_release(ctx, undone.removed);
        gs_release(ctx, undone.added);
    }
    /* With the room made first, a failure leaves the text and its history in agreement. */
    gs_out_room(&buffer->text, strlen(text));
    const bool letter = from == to && is_one_letter(text);
    if (letter && continues_typing(buffer, from, text)) {
        struct ui_change *last = &GS_LAST(&buffer->changes);
        char *longer = gs_format(ctx, "%s%s", last->added, text);
        gs_release(ctx, last->added);
        last->added = longer;
    } else {
        const struct ui_change change = {from, buffer->cursor,
                                         gs_strndup(ctx, buffer->text.bytes + from, to - from),
                                         gs_strdup(ctx, text)};
        buffer->done = GS_PUSH(ctx, &buffer->changes, change) + 1;
    }
    buffer->typing = letter;
    splice(buffer, from, to - from, text);
}

static bool continues_character(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

void ui_buffer_assign(struct ui_buffer *buffer, const char *text) {
    if (gs_same(ui_buffer_text(buffer), text))
        return;
    size_t cursor = GS_MIN(buffer->cursor, strlen(text));
    while (cursor > 0 && continues_character(text[cursor]))
        cursor--;
    ui_buffer_replace(buffer, 0, buffer->text.length, text);
    buffer->cursor = cursor;
    buffer->typing = false;
}

bool ui_buffer_undo(struct ui_buffer *buffer) {
    if (!buffer->done)
        return false;
    const struct ui_change *change = &buffer->changes.at[buffer->done - 1];
    splice(buffer, change->at, strlen(change->added), change->removed);
    buffer->cursor = change->cursor;
    buffer->done--;
    buffer->typing = false;
    return true;
}

bool ui_buffer_redo(struct ui_buffer *buffer) {
    if (buffer->done == buffer->changes.count)
        return false;
    const struct ui_change *change = &buffer->changes.at[buffer->done];
    splice(buffer, change->at, strlen(change->removed), change->added);
    buffer->done++;
    buffer->typing = false;
    return true;
}

static uint32_t character_at(const char *text, size_t at) {
    text += at;
    return gs_utf8_next(&text);
}

static bool is_accent(uint32_t character) {
    char buffer[12];
    return character && !gs_stand_in(character, false, buffer) && !gs_character_width(character);
}

size_t ui_next_character(const char *text, size_t at) {
    const char *cursor = text + at;
    if (gs_utf8_next(&cursor) != '\n')
        while (is_accent(character_at(cursor, 0)))
            gs_utf8_next(&cursor);
    return (size_t)(cursor - text);
}

size_t ui_previous_character(const char *text, size_t at) {
    while (at > 0) {
        at--;
        if (!continues_character(text[at]) &&
            (!is_accent(character_at(text, at)) || (at > 0 && text[at - 1] == '\n')))
            break;
    }
    return at;
}

static bool is_blank(char byte) {
    return byte == ' ' || byte == '\t' || byte == '\n';
}

size_t ui_next_word(const char *text, size_t at) {
    while (is_blank(text[at]))
        at++;
    while (text[at] && !is_blank(text[at]))
        at++;
    return at;
}

size_t ui_previous_word(const char *text, size_t at) {
    while (at > 0 && is_blank(text[at - 1]))
        at--;
    while (at > 0 && !is_blank(text[at - 1]))
        at--;
    return at;
}

size_t ui_line_start(const char *text, size_t at) {
    while (at > 0 && text[at - 1] != '\n')
        at--;
    return at;
}

size_t ui_line_end(const char *text, size_t at) {
    return at + strcspn(text + at, "\n");
}
