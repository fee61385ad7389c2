/* G[Z], G = (T, N, P, S), N = {…}, P = { … } and S = X. Each is read and blanked out, which leaves
 * the rules where they were. */
#include "read/draft.h"

/* A try may look through the whole text, so their number is bounded. */
enum { MOST_TRIES = 64, WEAK_HEADER_LINES = 3 };

struct reading {
    struct gs_draft *draft;
    struct gs_piece rest; /* after the name that begins the header */
    struct gs_piece kept; /* rules inside it */
    bool strong, after_rules;
    uint32_t tries, heads;
};

static struct gs_item item_of(const struct gs_draft *draft, struct gs_piece piece) {
    return gs_take_item(draft->pasted, &piece, GS_LIST_SYMBOLS);
}

static bool take_name(struct gs_piece *rest, struct gs_piece *name) {
    struct gs_piece inside;
    name->at = rest->at;
    if (!gs_take_angled(rest, &inside))
        gs_take_run(rest);
    name->end = rest->at;
    return !gs_piece_empty(*name);
}

static bool names_grammar(struct gs_piece name) {
    return (gs_take(&name, "G") || gs_take(&name, "Г")) && gs_piece_only(name, "0123456789'");
}

static bool has_rules(struct gs_piece set) {
    return !gs_piece_empty(gs_find_arrow(set));
}

static bool read_index(struct reading *reading) {
    struct gs_piece rest = reading->rest, name;
    const char *closer = gs_take(&rest, "[") ? "]" : gs_take(&rest, "(") ? ")" : NULL;
    if (!closer || !take_name(&rest, &name) || !gs_take(&rest, closer))
        return false;
    gs_take_blanks(&rest);
    if (gs_starts_with(rest.at, "->") || gs_starts_with(rest.at, "::=") ||
        (reading->after_rules && *rest.at != ':'))
        return false;
    if (!reading->draft->start_index.name)
        reading->draft->start_index = item_of(reading->draft, name);
    /* In G[Z] = (…) and G[Z] = { rules }, the rest is read as after a plain name. */
    reading->rest = rest;
    return true;
}

static bool read_tuple(struct reading *reading) {
    struct gs_draft *draft = reading->draft;
    struct gs_piece parts[4], inside;
    if (!gs_take_tuple(&reading->rest, parts, GS_COUNT(parts)))
        return false;
    draft->tuple_ends.count = 0;
    for (size_t i = 0; i < GS_COUNT(parts); i++) {
        if (!gs_take_set(&parts[i], &inside)) {
            if (i >= 2)
                GS_PUSH(draft->ctx, &draft->tuple_ends, item_of(draft, parts[i]));
        } else if (has_rules(inside)) {
            reading->kept = inside;
        } else {
            GS_PUSH(draft->ctx, &draft->tuple_sets, (gs_items){0});
            gs_list_items(draft->pasted, inside, GS_LIST_SYMBOLS, &GS_LAST(&draft->tuple_sets));
        }
    }
    return true;
}

static bool read_rule_set(struct reading *reading) {
    struct gs_piece rest = reading->rest, inside;
    if (!gs_take_spaced(&rest, "=") && !gs_take_spaced(&rest, ":"))
        return false;
    gs_take_any(&rest, " \t\n");
    if (*rest.at != '{')
        return false;
    if (!gs_take_set(&rest, &inside)) {
        const char *last = strrchr(rest.at, '}');
        inside = (struct gs_piece){rest.at + 1, last ? last : rest.end};
        rest.at = last ? last + 1 : rest.end;
    }
    if (!has_rules(inside))
        return false;
    reading->rest = rest;
    reading->kept = inside;
    return true;
}

static bool read_set(struct reading *reading, gs_items *items) {
    struct gs_piece rest = reading->rest, inside;
    if (!gs_take_spaced(&rest, "=") || !gs_take_set(&rest, &inside) || has_rules(inside))
        return false;
    gs_list_items(reading->draft->pasted, inside, GS_LIST_SYMBOLS, items);
    reading->rest = rest;
    return true;
}

static bool read_start(struct reading *reading) {
    struct gs_piece rest = reading->rest, name, inside;
    if (!gs_take_spaced(&rest, "="))
        return false;
    if (gs_take_set(&rest, &inside))
        inside = gs_piece_trim(inside);
    else
        inside = rest;
    const bool braced = inside.at != rest.at;
    if (!take_name(&inside, &name) || (braced && !gs_piece_empty(inside)))
        return false;
    rest = braced ? rest : inside;
    gs_take_blanks(&rest);
    if (!gs_piece_empty(rest) && !gs_is_one_of(*rest.at, "\n,;."))
        return false;
    reading->draft->start_equation = item_of(reading->draft, name);
    reading->rest = rest;
    return true;
}

/* "Start symbol: S", on a line of its own. */
static bool read_start_phrase(struct gs_draft *draft, struct gs_piece line) {
    static const char *const phrases[] = {"start",
                                          "start symbol",
                                          "start variable",
                                          "start nonterminal",
                                          "starting symbol",
                                          "initial symbol",
                                          "axiom",
                                          "начальный символ",
                                          "стартовый символ",
                                          "начальный нетерминал",
                                          "стартовый нетерминал",
                                          "аксиома",
                                          "цель"};
    struct gs_piece rest = line, name;
    gs_take_bullet(&rest);
    const struct gs_piece lead = gs_take_until(&rest, ":=-");
    if (!gs_take_any(&rest, ":=-"))
        return false;
    gs_take_blanks(&rest);
    if (!take_name(&rest, &name) || !gs_piece_only(rest, " \t.,;"))
        return false;
    const char *phrase = gs_lower(draft->ctx, gs_pasted_name(draft->pasted, lead));
    for (size_t i = 0; i < GS_COUNT(phrases); i++) {
        if (gs_same(phrase, phrases[i])) {
            draft->start_index = item_of(draft, name);
            gs_pasted_blank(draft->pasted, line);
            return true;
        }
    }
    return false;
}

static bool read_header(struct reading *reading, struct gs_piece name) {
    struct gs_draft *draft = reading->draft;
    if (names_grammar(name)) {
        reading->tries++;
        const bool indexed = read_index(reading);
        return read_tuple(reading) || (reading->strong && read_rule_set(reading)) || indexed;
    }
    struct gs_out folded = gs_out_buffer(draft->ctx);
    gs_put_latin_twins(&folded, name.at, gs_piece_length(name));
    name = gs_piece_of(gs_out_text(&folded));
    const bool rules = gs_piece_among(name, "P R"), start = gs_piece_is(name, "S");
    const bool nonterminals = gs_piece_among(name, "N VN Vn V_N V_n");
    const bool terminals = gs_piece_among(name, "T VT Vt V_T V_t Σ");
    if (!reading->strong || !(rules || start || nonterminals || terminals))
        return false;
    reading->tries++;
    if (rules || start)
        return rules ? read_rule_set(reading) : read_start(reading);
    return read_set(reading, terminals ? &draft->terminal_set : &draft->nonterminal_set);
}

/* Blanks out the header from START, and gives the place to go on from. */
static const char *remove_header(struct reading *reading, const char *start) {
    struct gs_pasted *pasted = reading->draft->pasted;
    gs_take_connective(&reading->rest);
    const struct gs_piece kept = reading->kept;
    gs_pasted_blank(pasted, (struct gs_piece){start, kept.at ? kept.at : reading->rest.at});
    gs_pasted_end_line(pasted, start);
    if (!kept.at)
        return reading->rest.at;
    gs_pasted_blank(pasted, (struct gs_piece){kept.end, reading->rest.at});
    if (kept.end < pasted->text.end)
        gs_pasted_end_line(pasted, kept.end);
    return kept.at;
}

/* Before the rules a header may stand anywhere in LEAD, as in a title; later only at its start. */
static const char *find_header(struct reading *reading, struct gs_piece lead) {
    struct gs_draft *draft = reading->draft;
    struct gs_ctx *ctx = draft->ctx;
    gs_take_bullet(&lead);
    struct gs_piece joined = lead;
    gs_take_connective(&joined);
    const char *const start = lead.at;
    for (lead = joined; !gs_piece_empty(lead) && reading->tries < MOST_TRIES;) {
        const struct gs_piece name = gs_take_run(&lead);
        reading->rest = (struct gs_piece){name.end, draft->pasted->text.end};
        reading->kept = (struct gs_piece){0};
        if (!gs_piece_empty(name) && read_header(reading, name)) {
            if (names_grammar(name) && ++reading->heads > 1 && reading->after_rules)
                gs_warn(
                    ctx, gs_pasted_span(draft->pasted, name),
                    _("keep each grammar in a file of its own"),
                    _("a second grammar seems to begin here; its rules are added to the first"));
            return remove_header(reading, name.at == joined.at ? start : name.at);
        }
        if (reading->after_rules)
            break;
        if (gs_piece_empty(name))
            gs_utf8_next(&lead.at);
    }
    return NULL;
}

void gs_draft_headers(struct gs_draft *draft) {
    struct gs_piece text = draft->pasted->text, line;
    struct reading reading = {.draft = draft, .strong = has_rules(text)};
    bool continued = false;
    for (uint32_t seen = 0; gs_take_line(&text, &line) && reading.tries < MOST_TRIES; seen++) {
        if (!reading.strong && seen == WEAK_HEADER_LINES)
            break;
        const struct gs_piece arrow = gs_find_arrow(line), lead = {line.at, arrow.at};
        if (reading.strong && gs_piece_empty(arrow) && read_start_phrase(draft, line))
            continue;
        const bool possible = gs_piece_has(lead, "=([:") && !continued;
        const char *resume = possible ? find_header(&reading, lead) : NULL;
        if (resume) {
            text.at = resume;
            continue;
        }
        reading.after_rules |=
            !gs_piece_empty(arrow) || (!reading.strong && gs_piece_has(line, "="));
        continued = line.end[-1] == '|' || (!gs_piece_empty(arrow) && arrow.end == line.end);
    }
}
