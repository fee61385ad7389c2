/* A lesson: Markdown, cut into pages.
 *
 * A heading begins a page. A fence whose language is a kind (grammar, automaton, regex, lexer, pda)
 * holds an object, which is the current one from there on. A fence of the language "gramstep" holds
 * commands, one a line; each is a demonstration on a page of its own, under the prose before it,
 * and its resulting object becomes current. Everything else, other fences too, is prose. */
#ifndef GS_READ_LESSON_H
#define GS_READ_LESSON_H

#include "model/object.h"

struct gs_lesson_page {
    const char *heading;            /* the latest one, without its # signs */
    const char *prose;              /* Markdown; may be empty */
    const struct gs_source *object; /* the text of a new current object, or NULL */
    enum gs_kind kind;              /* of that object */
    const char *command;            /* or NULL */
    struct gs_span span;            /* of the command, else of the page */
};

struct gs_lesson {
    const char *title; /* the first heading, else the file's name */
    GS_VEC(struct gs_lesson_page) pages;
};

/* Borrows SOURCE. An object's source keeps the lesson's name and line numbers. */
const struct gs_lesson *gs_read_lesson(struct gs_ctx *ctx, const struct gs_source *source);

#endif
