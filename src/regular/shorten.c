/* Shortening an expression where the laws of terms.c see nothing. A part is turned into its minimal
 * DFA and back, once as it is and once read from its end, and gives way to a shorter outcome. So
 * b*a(b*a)*bb becomes (a|b)*abb, whose mirror image has a very plain DFA. */
#include "base/text.h"
#include "regular/constructions.h"
#include "regular/dfa.h"
#include "regular/network.h"
#include "regular/operations.h"
#include "regular/states.h"

enum {
    SMALLEST_PART = 3, /* leaves */
    LARGEST_PART = 80,
    MOST_BLOCKS = 128,
    MOST_MINIMAL_STATES = 8,
    MOST_SYMBOLS = 256,
    MOST_TRIES = 200,
};

struct shortener {
    struct gs_ctx *ctx;
    struct gs_terms *terms;
    struct gs_names alphabet; /* sorted */
    struct gs_names tried;    /* terms, by address; an id is a place in TWINS */
    GS_VEC(gs_term) twins;    /* NULL where there is no shorter one */
    gs_term part, twin;       /* of the latest replacement */
};

/* As it is printed within a concatenation; past LARGEST_PART only the order matters. */
static uint64_t length_of(struct gs_ctx *ctx, gs_term term) {
    if (term->size > LARGEST_PART)
        return (uint64_t)term->size << 32;
    return gs_utf8_count(gs_regex_text(ctx, term)) + (term->kind == GS_RE_UNION ? 2 : 0);
}

/* REGEX, or its mirror image, as one of the shortener's own terms. */
static gs_term adopt(struct shortener *shortener, const struct gs_regex *regex, bool mirrored) {
    struct gs_ctx *ctx = shortener->ctx;
    struct gs_terms *terms = shortener->terms;
    if (regex->kind == GS_RE_SYMBOL || regex->kind == GS_RE_CLASS) {
        gs_ids symbols = {0};
        gs_leaf_symbols(ctx, regex, &shortener->alphabet, &symbols);
        gs_strings names = {0};
        for (uint32_t i = 0; i < symbols.count; i++)
            GS_PUSH(ctx, &names, shortener->alphabet.at[symbols.at[i]]);
        return gs_term_symbols(terms, names);
    }
    gs_term whole = regex->kind == GS_RE_UNION ? NULL : gs_term_epsilon(terms);
    for (uint32_t i = 0; i < regex->parts.count; i++) {
        const uint32_t place = mirrored ? regex->parts.count - 1 - i : i;
        const gs_term part = adopt(shortener, regex->parts.at[place], mirrored);
        whole = (regex->kind == GS_RE_UNION ? gs_term_or : gs_term_then)(terms, whole, part);
    }
    return regex->kind == GS_RE_REPEAT ? gs_term_star(terms, whole) : whole;
}

/* A term shorter than TERM for AUTOMATON, which has the same words; or NULL. */
static gs_term twin_by(struct shortener *shortener, gs_term term,
                       const struct gs_automaton *automaton, struct gs_ctx *scratch) {
    gs_term best = term;
    for (int mirrored = 0; mirrored < 2; mirrored++) {
        const struct gs_automaton *dfa = gs_small_dfa(
            scratch, mirrored ? gs_automaton_reverse(scratch, automaton, NULL) : automaton,
            MOST_BLOCKS);
        dfa = dfa ? gs_minimise(scratch, dfa, GS_BY_ROUNDS, false, NULL) : NULL;
        if (!dfa || dfa->states.count > MOST_MINIMAL_STATES)
            continue;
        const gs_term outcome = gs_eliminate_all(scratch, dfa);
        const gs_term twin =
            outcome->size <= LARGEST_PART ? adopt(shortener, outcome, mirrored) : best;
        if (length_of(scratch, twin) < length_of(scratch, best))
            best = twin;
    }
    return best == term ? NULL : best;
}

static gs_term twin_of(struct shortener *shortener, gs_term part) {
    struct gs_ctx *ctx = shortener->ctx;
    if (part->size < SMALLEST_PART || part->size > LARGEST_PART)
        return NULL;
    const uint32_t id = gs_names_add_bytes(ctx, &shortener->tried, &part, sizeof(gs_term));
    if (id == shortener->twins.count)
        GS_PUSH(ctx, &shortener->twins, NULL);
    else if (!shortener->twins.at[id])
        return NULL;
    if (!shortener->twins.at[id] && id < MOST_TRIES) {
        struct gs_ctx *scratch = gs_ctx_child(ctx);
        const struct gs_automaton *automaton =
            gs_glushkov(scratch, part, &shortener->alphabet, NULL);
        shortener->twins.at[id] = twin_by(shortener, part, automaton, scratch);
        gs_ctx_free(scratch);
    }
    shortener->part = part;
    return shortener->twin = shortener->twins.at[id];
}

/* The parts of TERM from FIRST up to END, put together as in TERM; a star is left off. */
static gs_term stretch(struct gs_terms *terms, gs_term term, uint32_t first, uint32_t end) {
    gs_term whole = term->kind == GS_RE_UNION ? NULL : gs_term_epsilon(terms);
    for (uint32_t i = first; i < end; i++)
        whole = (term->kind == GS_RE_UNION ? gs_term_or : gs_term_then)(terms, whole,
                                                                        term->parts.at[i]);
    return whole;
}

/* TERM with FRESH in the place of its parts from FIRST up to END. */
static gs_term spliced(struct gs_terms *terms, gs_term term, uint32_t first, uint32_t end,
                       gs_term fresh) {
    const gs_term before = stretch(terms, term, 0, first);
    const gs_term after = stretch(terms, term, end, term->parts.count);
    if (term->kind == GS_RE_UNION)
        return gs_term_or(terms, gs_term_or(terms, before, fresh), after);
    const gs_term whole = gs_term_then(terms, gs_term_then(terms, before, fresh), after);
    return term->kind == GS_RE_REPEAT ? gs_term_star(terms, whole) : whole;
}

/* TERM with one part replaced, the larger the better; or NULL. */
static gs_term improved(struct shortener *shortener, gs_term term) {
    struct gs_terms *terms = shortener->terms;
    const uint32_t count = term->parts.count;
    gs_term fresh = twin_of(shortener, term);
    if (fresh)
        return fresh;
    for (uint32_t length = count - 1; term->kind == GS_RE_CONCAT && length > 1; length--) {
        for (uint32_t i = 0; i + length <= count && shortener->tried.count < MOST_TRIES; i++) {
            fresh = twin_of(shortener, stretch(terms, term, i, i + length));
            if (fresh)
                return spliced(terms, term, i, i + length, fresh);
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        fresh = improved(shortener, term->parts.at[i]);
        if (fresh)
            return spliced(terms, term, i, i + 1, fresh);
    }
    return NULL;
}

static void tell(const struct shortener *shortener, struct gs_board *list, gs_term before,
                 gs_term after) {
    struct gs_ctx *ctx = shortener->ctx;
    const char *twin = gs_term_text(ctx, shortener->twin), *whole = gs_term_text(ctx, after);
    gs_mark(list, gs_item_top(list), GS_ROLE_REASON);
    gs_mark(list, gs_item_add(list, whole), GS_ROLE_RESULT);
    if (shortener->part == before)
        gs_step(list->trace,
                _("That is a right answer, but the shorter %s has the same words, as both have the "
                  "same minimal automaton."),
                twin);
    else
        gs_step(list->trace,
                _("The part %s has the same words, and the same minimal automaton, as the shorter "
                  "%s. That leaves %s."),
                gs_term_text(ctx, shortener->part), twin, whole);
}

gs_term gs_shortened(struct gs_terms *terms, gs_term term, const struct gs_automaton *automaton,
                     struct gs_trace *trace) {
    struct gs_ctx *ctx = terms->ctx;
    if (automaton->alphabet.count > MOST_SYMBOLS || automaton->states.count > MOST_BLOCKS)
        return term;
    struct shortener shortener = {ctx, terms,
                                  .alphabet = gs_joint_alphabet(ctx, &automaton->alphabet, NULL)};
    struct gs_board *list = NULL;
    for (gs_term next;; term = next) {
        if (term->size > LARGEST_PART) {
            shortener.part = term;
            next = shortener.twin = twin_by(&shortener, term, automaton, ctx);
        } else {
            next = improved(&shortener, term);
        }
        if (!next || length_of(ctx, next) >= length_of(ctx, term))
            return term;
        if (!gs_tracing(trace))
            continue;
        if (!list) {
            gs_heading(trace, _("Shortening the answer"));
            list = gs_board_open(trace, GS_BOARD_LOG, GS_PLACE_MAIN, _("Regular expression"));
            gs_item_add(list, gs_term_text(ctx, term));
        }
        tell(&shortener, list, term, next);
    }
}
