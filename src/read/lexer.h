/* What the parts of the lexer reader share: its state, and words cut from a line. */
#ifndef GS_READ_LEXER_H
#define GS_READ_LEXER_H

#include "model/lexer.h"
#include "read/regex.h"

struct gs_lexer_reader {
    struct gs_ctx *ctx;
    struct gs_lexer *lexer;
    struct gs_definitions definitions;
    uint32_t line;       /* among the lexer's lines */
    struct gs_span rest; /* of that line, with no blank at either end */
    struct gs_diagram *diagram;
};

/* The text of a span, read by gs_unspell. */
char *gs_lexer_text(const struct gs_lexer_reader *reader, struct gs_span span);
/* Takes LENGTH bytes off the line, and the blanks after them. */
struct gs_span gs_lexer_take(struct gs_lexer_reader *reader, size_t length);
/* Takes the line up to the next blank; the span is empty at its end. */
struct gs_span gs_lexer_word(struct gs_lexer_reader *reader);
/* The same, failing at the end of the line. */
struct gs_span gs_lexer_wanted_word(struct gs_lexer_reader *reader);
/* The class of that name, added if new. */
gs_class_id gs_lexer_class(struct gs_lexer_reader *reader, struct gs_span name);

/* Gives each class its type, and checks its words and settings. */
void gs_finish_classes(struct gs_ctx *ctx, struct gs_lexer *lexer);

/* The lines that set classes up. */
void gs_read_class_type(struct gs_lexer_reader *reader);
void gs_read_class_from(struct gs_lexer_reader *reader);
void gs_read_class_nocase(struct gs_lexer_reader *reader);
void gs_read_class_value(struct gs_lexer_reader *reader);

/* The lines of a state diagram: "start", "final", and an arc. */
void gs_read_diagram_start(struct gs_lexer_reader *reader);
void gs_read_diagram_finals(struct gs_lexer_reader *reader);
void gs_read_diagram_arc(struct gs_lexer_reader *reader);
/* Once the classes have their types. */
void gs_finish_diagram(struct gs_lexer_reader *reader);

#endif
