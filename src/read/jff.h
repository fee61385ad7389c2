/* The parts of the JFLAP reader. A file means what it means in JFLAP. Where its author plainly
 * meant something else, gs_jff_doubt reports it and says which reading to take. */
#ifndef GS_READ_JFF_H
#define GS_READ_JFF_H

#include "read/readers.h"
#include "read/xml.h"

struct gs_jff {
    struct gs_ctx *ctx; /* of the result */
    struct gs_ctx *scratch;
    const struct gs_read_options *options;
    bool version_8;
    bool ranges;          /* [a-z] is a range to JFLAP */
    struct gs_names said; /* each message is given once */
};

/* Reports that JFLAP takes something at SPAN as LITERAL says, though MEANT is likely intended.
 * True if the latter is to be read. */
bool gs_jff_doubt(struct gs_jff *jff, struct gs_span span, const char *literal, const char *meant);

/* Whether the LENGTH bytes of TEXT are what people type for the empty word. */
bool gs_jff_is_lambda(const char *text, size_t length);

/* Whether JFLAP takes CHARACTER for a nonterminal. */
bool gs_jff_is_variable(uint32_t character);

/* What a move reads: any one of WORDS, or what REGEX matches if that is not NULL. */
struct gs_jff_label {
    gs_strings words;
    const struct gs_regex *regex;
    bool is_range; /* in JFLAP's own eyes */
};

/* READ may be NULL. Only WITH_REGEX can the label be an expression. */
struct gs_jff_label gs_jff_label(struct gs_jff *jff, const struct gs_xml *read, bool with_regex);
/* Takes a class such as [a-zA-Z_] from *TEXT into SET, or leaves both alone. */
bool gs_jff_take_class(struct gs_ctx *ctx, const char **text, gs_charset *set);

/* TEXT as its author would mean an expression, or NULL if it is none. */
const struct gs_regex *gs_jff_try_regex(struct gs_ctx *ctx, const char *text, struct gs_span span);

/* MACHINE holds the states and moves; in JFLAP 8 it is the structure of type fsa. */
const struct gs_automaton *gs_jff_automaton(struct gs_jff *jff, const struct gs_xml *machine);
const struct gs_pda *gs_jff_pda(struct gs_jff *jff, const struct gs_xml *machine);
const struct gs_grammar *gs_jff_grammar(struct gs_jff *jff, const struct gs_xml *root);
const struct gs_regex *gs_jff_regex(struct gs_jff *jff, const struct gs_xml *root);

/* The states and moves of either kind of machine. */
struct gs_jff_move {
    gs_state_id from, to;
    const struct gs_xml *element;
};

struct gs_jff_graph {
    struct gs_names ids, names; /* both by state */
    GS_VEC(bool) final;
    gs_state_id start;
    GS_VEC(struct gs_jff_move) moves;
};

struct gs_jff_graph gs_jff_graph(struct gs_jff *jff, const struct gs_xml *machine);
/* The child of a JFLAP 8 structure that is a structure of that type, or NULL. */
const struct gs_xml *gs_jff_part(const struct gs_xml *structure, const char *type);

#endif
