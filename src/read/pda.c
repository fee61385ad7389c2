/* A pushdown automaton as text: declarations, and moves "(q, a, Z) -> (q, AZ)" or
 * "δ(q, a, Z) = {(q, AZ), (p, ε)}". A field ends at its comma, or at the bracket that the arrow or
 * the next target follows, so brackets can be symbols without quotes. */
#include "model/pda.h"

#include "base/text.h"
#include "read/pda_lines.h"
#include "read/piece.h"
#include "read/readers.h"

struct reader {
    struct gs_ctx *ctx;
    const struct gs_source *source;
    const char *split;
    struct gs_pda *pda;
    size_t longest; /* of the stack symbols, in bytes */
    bool spaced, has_final, has_mode, noted_label, noted_cut;
};

static bool splits(const struct reader *reader, const char *way) {
    return reader->split && gs_same(reader->split, way);
}

static gs_symbol_id stack_symbol(struct reader *reader, const char *name, size_t length) {
    reader->longest = GS_MAX(reader->longest, length);
    return gs_names_add_bytes(reader->ctx, &reader->pda->stack_alphabet, name, length);
}

static const struct gs_pda_name *only_name(const struct reader *reader, struct gs_pda_field field,
                                           const char *message) {
    struct gs_ctx *ctx = reader->ctx;
    if (field.names.count != 1)
        gs_fail(ctx, field.span, _("write one name here, in quotes if it has a space"), "%s",
                message);
    return field.names.at;
}

static gs_state_id state_of(const struct reader *reader, struct gs_pda_field field) {
    struct gs_ctx *ctx = reader->ctx;
    return gs_pda_state(ctx, reader->pda,
                        only_name(reader, field, _("one state is expected"))->text);
}

static void set_once(const struct reader *reader, uint32_t *slot, uint32_t value,
                     const struct gs_pda_line *line) {
    struct gs_ctx *ctx = reader->ctx;
    if (*slot != GS_NONE && *slot != value)
        gs_fail(ctx, line->names.span, _("keep one of the two lines"),
                _("'%s' was declared before, with another name"), line->keyword);
    *slot = value;
}

static void declare(struct reader *reader, const struct gs_pda_line *line) {
    struct gs_ctx *ctx = reader->ctx;
    struct gs_pda *pda = reader->pda;
    const struct gs_pda_field field = line->names;
    if (gs_same(line->keyword, "start")) {
        set_once(reader, &pda->start, state_of(reader, field), line);
    } else if (gs_same(line->keyword, "stack")) {
        const char *name = only_name(reader, field, _("the stack starts as one symbol"))->text;
        set_once(reader, &pda->bottom, stack_symbol(reader, name, strlen(name)), line);
    } else if (gs_same(line->keyword, "accept")) {
        const char *mode = field.names.count == 1 ? field.names.at[0].text : "";
        if (!gs_same(mode, "empty") && !gs_same(mode, "final"))
            gs_fail(ctx, field.span, _("write 'accept empty' or 'accept final'"),
                    _("this is not a kind of acceptance"));
        pda->by_empty_stack = gs_same(mode, "empty");
        reader->has_mode = true;
    } else {
        const bool final = gs_same(line->keyword, "final");
        reader->has_final |= final;
        for (uint32_t i = 0; i < field.names.count; i++) {
            const char *name = field.names.at[i].text;
            if (gs_same(line->keyword, "alphabet")) {
                gs_names_add(ctx, &pda->alphabet, name);
            } else if (gs_same(line->keyword, "symbols")) {
                stack_symbol(reader, name, strlen(name));
            } else {
                const gs_state_id state = gs_pda_state(ctx, pda, name);
                pda->final.at[state] |= final;
            }
        }
    }
}

static size_t known_length(const struct reader *reader, const char *text) {
    size_t length = strnlen(text, reader->longest);
    while (length && gs_names_find_bytes(&reader->pda->stack_alphabet, text, length) == GS_NONE)
        length--;
    return length;
}

/* With its subscript digits and primes. */
static size_t character_length(const char *text) {
    const char *rest = text;
    gs_utf8_next(&rest);
    for (const char *next = rest; *next && gs_utf8_next(&next) - U'₀' < 10;)
        rest = next;
    return (size_t)(rest - text) + strspn(rest, "'");
}

static bool is_made_of_known(const struct reader *reader, const char *text) {
    for (size_t length = 1; *text && length; text += length)
        length = known_length(reader, text);
    return !*text;
}

/* A1, Z_0 or Expr. */
static bool looks_like_name(const char *text) {
    if (*text < 'A' || *text > 'Z')
        return false;
    const size_t length = strlen(++text);
    return (length > 0 && strspn(text, "0123456789_") == length) ||
           (length > 2 && strspn(text, "abcdefghijklmnopqrstuvwxyz") == length);
}

/* Finds the stack symbols in FIELD that are not to be cut: the short ones, then the LONG ones. */
static void learn_names(struct reader *reader, struct gs_pda_field field, bool popped,
                        bool long_ones) {
    struct gs_ctx *ctx = reader->ctx;
    for (uint32_t i = 0; i < field.names.count; i++) {
        const struct gs_pda_name *name = &field.names.at[i];
        const size_t length = strlen(name->text);
        if (gs_is_empty_name(name))
            continue;
        if (name->quoted || character_length(name->text) == length || splits(reader, "words")) {
            stack_symbol(reader, name->text, length);
        } else if (long_ones && !reader->split && !is_made_of_known(reader, name->text) &&
                   (reader->spaced || (popped && looks_like_name(name->text)))) {
            stack_symbol(reader, name->text, length);
            gs_note(ctx, name->span,
                    _("declare it in a 'symbols' line, or cut it with --split chars"),
                    _("'%s' is read as one stack symbol"), name->text);
        }
    }
}

static gs_ids stack_string(struct reader *reader, struct gs_pda_field field, bool popped) {
    struct gs_ctx *ctx = reader->ctx;
    gs_ids string = {0};
    for (uint32_t i = 0; i < field.names.count; i++) {
        const struct gs_pda_name *name = &field.names.at[i];
        for (const char *rest = name->text; *rest && !gs_is_empty_name(name);) {
            const size_t known = known_length(reader, rest), least = character_length(rest);
            const size_t length = name->quoted ? strlen(rest) : GS_MAX(known, least);
            GS_PUSH(ctx, &string, stack_symbol(reader, rest, length));
            rest += length;
        }
    }
    if (popped && string.count > GS_MAX(field.names.count, 1) && !reader->split &&
        !reader->noted_cut) {
        gs_note(ctx, field.span, _("if this is one symbol, declare it in a 'symbols' line"),
                _("this move pops several symbols, the leftmost being on top"));
        reader->noted_cut = true;
    }
    return string;
}

static gs_ids label_of(struct reader *reader, struct gs_pda_field field) {
    struct gs_ctx *ctx = reader->ctx;
    struct gs_names *alphabet = &reader->pda->alphabet;
    gs_ids word = {0};
    const struct gs_pda_name *name =
        only_name(reader, field, _("one input symbol or ε is expected"));
    if (gs_is_empty_name(name))
        return word;
    const bool settled = name->quoted || gs_utf8_count(name->text) == 1 ||
                         gs_names_find(alphabet, name->text) != GS_NONE;
    if (!settled && splits(reader, "chars")) {
        for (const char *rest = name->text, *from = rest; gs_utf8_next(&rest); from = rest)
            GS_PUSH(ctx, &word, gs_names_add_bytes(ctx, alphabet, from, (size_t)(rest - from)));
        return word;
    }
    if (!settled && !reader->split && !reader->noted_label) {
        gs_note(ctx, name->span, _("to read it as a word, use --split chars"),
                _("'%s' is read as one input symbol"), name->text);
        reader->noted_label = true;
    }
    GS_PUSH(ctx, &word, gs_names_add(ctx, alphabet, name->text));
    return word;
}

static void add_moves(struct reader *reader, const struct gs_pda_line *line) {
    const gs_ids word = label_of(reader, line->read), pop = stack_string(reader, line->pop, true);
    for (uint32_t i = 0; i < line->targets.count; i++) {
        const gs_ids push = stack_string(reader, line->targets.at[i].push, false);
        const struct gs_pda_move move = {.from = state_of(reader, line->from),
                                         .to = state_of(reader, line->targets.at[i].to),
                                         .pop = pop.at,
                                         .push = push.at,
                                         .pop_count = pop.count,
                                         .push_count = push.count};
        gs_pda_add_word(reader->ctx, reader->pda, move, word.at, word.count);
    }
}

/* A bare name in a tuple counts if the moves have it, and no other line says otherwise. */
static bool fills_gap(const struct reader *reader, const struct gs_pda_line *line) {
    const struct gs_pda *pda = reader->pda;
    const char *name = line->names.names.at->text;
    if (gs_same(line->keyword, "stack"))
        return pda->bottom == GS_NONE && gs_names_find(&pda->stack_alphabet, name) != GS_NONE;
    const bool gap = gs_same(line->keyword, "start")
                         ? pda->start == GS_NONE
                         : gs_same(line->keyword, "final") && !reader->has_final;
    return gap && gs_names_find(&pda->states, name) != GS_NONE;
}

static void fill_gaps(struct reader *reader, struct gs_span first_move) {
    struct gs_ctx *ctx = reader->ctx;
    struct gs_pda *pda = reader->pda;
    const struct gs_span top = {.source = reader->source};
    if (pda->moves.count == 0 && (pda->start == GS_NONE || pda->bottom == GS_NONE))
        gs_fail(ctx, top, _("write moves such as (q, a, Z) -> (q, AZ)"),
                _("the pushdown automaton has no moves"));
    if (pda->start == GS_NONE) {
        pda->start = pda->moves.at[0].from;
        gs_note(ctx, first_move, _("name another in a 'start' line"),
                _("%s is taken as the start state"), pda->states.at[pda->start]);
    }
    if (pda->bottom == GS_NONE) {
        pda->bottom = pda->moves.at[0].pop_count == 1
                          ? pda->moves.at[0].pop[0]
                          : gs_names_add(ctx, &pda->stack_alphabet, "Z");
        gs_note(ctx, first_move, _("name another in a 'stack' line"),
                _("the stack is taken to start as %s"), pda->stack_alphabet.at[pda->bottom]);
    }
    if (!reader->has_final && !reader->has_mode) {
        pda->by_empty_stack = true;
        gs_note(ctx, top, _("say 'accept empty', or name final states in a 'final' line"),
                _("there is no final state, so it accepts by empty stack"));
    }
}

/* Declared states that have no effect: slips of the pen, most often. */
static void check_states(const struct reader *reader, gs_pda_lines lines) {
    struct gs_ctx *ctx = reader->ctx;
    const struct gs_pda *pda = reader->pda;
    bool *used = GS_NEW(ctx, bool, pda->states.count);
    for (uint32_t id = 0; id < pda->moves.count; id++)
        used[pda->moves.at[id].from] = used[pda->moves.at[id].to] = true;
    for (uint32_t i = 0; i < lines.count && pda->moves.count; i++) {
        const struct gs_pda_line *line = &lines.at[i];
        if (line->tentative)
            continue;
        const bool final = line->keyword && gs_same(line->keyword, "final");
        if (final && pda->by_empty_stack && line->names.names.count) {
            gs_note(ctx, line->names.span, _("remove this line, or 'accept empty'"),
                    _("the automaton accepts by empty stack, so final states do not count"));
            continue;
        }
        if (!final && !(line->keyword && gs_same(line->keyword, "start")))
            continue;
        for (uint32_t j = 0; j < line->names.names.count; j++) {
            const struct gs_pda_name *name = &line->names.names.at[j];
            if (!used[gs_names_find(&pda->states, name->text)])
                gs_warn(ctx, name->span, _("check its spelling"), _("no move has the state '%s'"),
                        name->text);
        }
    }
}

static bool is_comma(struct gs_pda_field field) {
    return field.names.count == 1 && gs_same(field.names.at->text, ",");
}

static void refuse_comma(const struct reader *reader, struct gs_pda_field field) {
    struct gs_ctx *ctx = reader->ctx;
    for (uint32_t i = 0; i < field.names.count; i++) {
        const struct gs_pda_name *name = &field.names.at[i];
        if (!name->quoted && strchr(name->text, ',') &&
            gs_names_find(&reader->pda->stack_alphabet, name->text) == GS_NONE)
            gs_fail(ctx, name->span,
                    _("write one move on a line, as (q, a, Z) -> (q, AZ), (p, ε); quote a comma "
                      "that is a symbol"),
                    _("a comma cannot stand among the stack symbols"));
    }
}

/* Unless the comma is a symbol, one in a stack string shows a field or a move too many. */
static void check_commas(const struct reader *reader, gs_pda_lines lines) {
    if (gs_names_find(&reader->pda->stack_alphabet, ",") != GS_NONE)
        return;
    for (uint32_t i = 0; i < lines.count; i++)
        if (is_comma(lines.at[i].read) || is_comma(lines.at[i].pop))
            return;
    for (uint32_t i = 0; i < lines.count; i++) {
        refuse_comma(reader, lines.at[i].pop);
        for (uint32_t j = 0; j < lines.at[i].targets.count; j++)
            refuse_comma(reader, lines.at[i].targets.at[j].push);
    }
}

static bool is_undeclared_dash(const struct reader *reader, struct gs_pda_field field) {
    const struct gs_pda_name *name = field.names.at;
    return field.names.count == 1 && !name->quoted &&
           gs_piece_among(gs_piece_of(name->text), GS_DASHES) &&
           gs_names_find(&reader->pda->stack_alphabet, name->text) == GS_NONE;
}

/* A dash for a whole stack string often means "nothing". Popping it is sound if it is read too. */
static void check_dashes(const struct reader *reader, gs_pda_lines lines) {
    struct gs_ctx *ctx = reader->ctx;
    for (uint32_t i = 0; i < lines.count; i++) {
        const struct gs_pda_line *line = &lines.at[i];
        const struct gs_pda_field *dash =
            is_undeclared_dash(reader, line->pop) && !is_undeclared_dash(reader, line->read)
                ? &line->pop
                : NULL;
        for (uint32_t j = 0; j < line->targets.count && !dash; j++)
            if (is_undeclared_dash(reader, line->targets.at[j].push))
                dash = &line->targets.at[j].push;
        if (dash) {
            gs_warn(ctx, dash->span,
                    _("write the empty string as ε or eps; quote the dash if it is a symbol"),
                    _("this dash is read as a stack symbol, not as the empty string"));
            return;
        }
    }
}

/* Some textbooks write the empty string as e. */
static void check_letter_e(const struct reader *reader, gs_pda_lines lines) {
    struct gs_ctx *ctx = reader->ctx;
    const struct gs_pda *pda = reader->pda;
    const gs_symbol_id letter = gs_names_find(&pda->stack_alphabet, "e");
    for (uint32_t id = 0; id < pda->moves.count; id++)
        for (uint32_t i = 0; i < pda->moves.at[id].pop_count; i++)
            if (pda->moves.at[id].pop[i] == letter)
                return;
    for (uint32_t i = 0; i < lines.count; i++)
        for (uint32_t j = 0; j < lines.at[i].targets.count; j++) {
            const struct gs_pda_field push = lines.at[i].targets.at[j].push;
            if (push.names.count == 1 && !push.names.at->quoted &&
                gs_same(push.names.at->text, "e")) {
                gs_warn(ctx, push.span, _("write the empty string as ε or eps"),
                        _("e is read as a symbol, but no move pops it"));
                return;
            }
        }
}

const struct gs_object *gs_read_pda(struct gs_ctx *ctx, const struct gs_source *source,
                                    const struct gs_read_options *options) {
    struct reader reader = {
        .ctx = ctx, .source = source, .split = options->split, .pda = gs_pda_new(ctx)};
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    const gs_pda_lines lines = gs_read_pda_lines(scratch, source);
    GS_VEC(const struct gs_pda_line *) moves = {0};
    for (uint32_t i = 0; i < lines.count; i++)
        if (!lines.at[i].keyword)
            GS_PUSH(scratch, &moves, &lines.at[i]);
        else if (!lines.at[i].tentative)
            declare(&reader, &lines.at[i]);
    check_commas(&reader, lines);
    check_dashes(&reader, lines);
    for (uint32_t pass = 0; pass < 2; pass++)
        for (uint32_t i = 0; i < moves.count; i++) {
            const struct gs_pda_line *line = moves.at[i];
            state_of(&reader, line->from);
            learn_names(&reader, line->pop, true, pass);
            for (uint32_t j = 0; j < line->targets.count; j++) {
                state_of(&reader, line->targets.at[j].to);
                learn_names(&reader, line->targets.at[j].push, false, pass);
                reader.spaced |= line->targets.at[j].push.names.count > 1;
            }
        }
    for (uint32_t i = 0; i < moves.count; i++)
        add_moves(&reader, moves.at[i]);
    for (uint32_t i = 0; i < lines.count; i++)
        if (lines.at[i].tentative && fills_gap(&reader, &lines.at[i]))
            declare(&reader, &lines.at[i]);
    fill_gaps(&reader, moves.count ? moves.at[0]->from.span : GS_NOWHERE);
    check_states(&reader, lines);
    check_letter_e(&reader, lines);
    gs_ctx_free(scratch);
    return gs_object_new(ctx,
                         (struct gs_object){.kind = GS_PDA, .pda = reader.pda, .source = source});
}
