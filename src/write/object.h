/* Objects as text that reads back, as JSON and as boards. */
#ifndef GS_WRITE_OBJECT_H
#define GS_WRITE_OBJECT_H

#include "base/json.h"
#include "model/object.h"
#include "trace/trace.h"

/* Unicode text, which the caller makes safe for a terminal. With the ASCII setting it must still
 * read back once its glyphs are replaced by their twins. */
void gs_put_object(struct gs_out *out, const struct gs_object *object);
/* The members of its JSON object, "kind" first, without the braces. */
void gs_json_members(struct gs_json *json, const struct gs_object *object);
/* Opens its standard boards in TRACE; the caller closes the step. */
void gs_object_boards(struct gs_trace *trace, const struct gs_object *object);

/* Sentences on how it was understood: its kind, start and symbols. */
gs_strings gs_object_facts(struct gs_ctx *ctx, const struct gs_object *object);

/* The same by kind. */
void gs_put_grammar(struct gs_out *out, const struct gs_grammar *grammar);
void gs_put_automaton(struct gs_out *out, const struct gs_automaton *automaton);
void gs_put_lexer(struct gs_out *out, const struct gs_lexer *lexer);
void gs_put_pda(struct gs_out *out, const struct gs_pda *pda);
void gs_json_lexer(struct gs_json *json, const struct gs_lexer *lexer);
void gs_json_pda(struct gs_json *json, const struct gs_pda *pda);
void gs_lexer_boards(struct gs_trace *trace, const struct gs_lexer *lexer);
void gs_pda_boards(struct gs_trace *trace, const struct gs_pda *pda);

#endif
