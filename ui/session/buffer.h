/* Text being edited, with its undo history. Places are byte offsets between characters. */
#ifndef GS_UI_BUFFER_H
#define GS_UI_BUFFER_H

#include "base/out.h"
#include "base/vec.h"

struct ui_change {
    size_t at, cursor; /* CURSOR: where it stood before */
    char *removed, *added;
};

struct ui_buffer {
    struct gs_out text;
    size_t cursor;
    GS_VEC(struct ui_change) changes;
    uint32_t done; /* the changes in force; the rest can be redone */
    uint64_t version;
    bool typing; /* the last change may still grow */
};

static inline const char *ui_buffer_text(struct ui_buffer *buffer) {
    return gs_out_text(&buffer->text);
}

/* Leaves the cursor after TEXT. Letters typed in a row are undone together. */
void ui_buffer_replace(struct ui_buffer *buffer, size_t from, size_t to, const char *text);
/* Makes TEXT the whole text, as one change that can be undone. */
void ui_buffer_assign(struct ui_buffer *buffer, const char *text);
/* These say whether there was anything to do. */
bool ui_buffer_undo(struct ui_buffer *buffer);
bool ui_buffer_redo(struct ui_buffer *buffer);

/* A character goes together with its accents. */
size_t ui_next_character(const char *text, size_t at);
size_t ui_previous_character(const char *text, size_t at);
size_t ui_next_word(const char *text, size_t at);
size_t ui_previous_word(const char *text, size_t at);
size_t ui_line_start(const char *text, size_t at);
size_t ui_line_end(const char *text, size_t at);

#endif
