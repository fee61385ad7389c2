#include "read/sketch.h"

/* A title's words are looked for in the whole text, so their number is bounded. */
enum { MOST_TITLES = 32, TUPLE_PARTS = 5 };

enum declared { START, FINAL, ALPHABET, STATES, OTHER, NOTHING };

static const struct {
    const char *keyword;
    const char *phrases; /* before a colon, in small letters; _ is a space */
} keywords[] = {
    [START] = {"start", "start start_state start_states initial initial_state initial_states "
                        "начальное_состояние начальные_состояния"},
    [FINAL] = {"final", "final final_state final_states accepting accepting_state accepting_states "
                        "accept accept_state accept_states заключительное_состояние "
                        "заключительные_состояния конечное_состояние конечные_состояния"},
    [ALPHABET] = {"alphabet", "alphabet input_alphabet алфавит входной_алфавит"},
    [STATES] = {"states", "states состояния"},
};

static enum declared take_phrase(struct gs_piece *line) {
    enum { LONGEST_PHRASE = 60 };
    char phrase[LONGEST_PHRASE + 5];
    size_t length = 0;
    struct gs_piece rest = *line;
    while (rest.at < rest.end && !gs_is_one_of(*rest.at, ":=") && length < LONGEST_PHRASE) {
        const uint32_t character = gs_utf8_next(&rest.at);
        if (character != ' ' && !gs_is_letter(character))
            return NOTHING;
        /* Latin and Russian capitals are 32 below their small letters. */
        length += gs_utf8_encode(character == ' ' ? '_' : character + 32 * gs_is_capital(character),
                                 phrase + length);
    }
    while (length > 0 && phrase[length - 1] == '_')
        length--;
    if (!gs_take_spaced(&rest, ":") && !gs_take_spaced(&rest, "="))
        return NOTHING;
    for (enum declared which = START; length && which < OTHER; which++) {
        if (gs_among_words(phrase, length, keywords[which].phrases)) {
            *line = rest;
            return which;
        }
    }
    return NOTHING;
}

/* Leaves the names in LINE. */
static enum declared take_keyword(struct gs_piece *line, bool *bare) {
    struct gs_piece rest = *line;
    enum declared which = gs_piece_has(rest, ":=") ? take_phrase(&rest) : NOTHING;
    *bare = which == NOTHING;
    for (enum declared k = START; which == NOTHING && k < OTHER; k++) {
        rest = *line;
        if (gs_take(&rest, keywords[k].keyword) &&
            (gs_piece_only(rest, ",;") || *rest.at == ' ' || (*rest.at == '\t' && k != STATES)))
            which = k;
    }
    if (which == NOTHING || gs_piece_find(rest, "->") || gs_piece_find(rest, "::=") ||
        (gs_piece_has(rest, "|") && !(which == ALPHABET && gs_piece_length(rest) > 2)) ||
        gs_take_spaced(&rest, "=>") || gs_take_spaced(&rest, ":="))
        return NOTHING;
    while (which != ALPHABET && rest.at < rest.end && gs_is_one_of(rest.end[-1], ",;. \t"))
        rest.end--;
    *line = gs_piece_trim(rest);
    return which;
}

/* Takes "X =" from REST. */
static enum declared take_equated(struct gs_piece *rest) {
    struct gs_piece left = *rest;
    const struct gs_piece name = gs_take_run(&left);
    if (gs_piece_empty(name) || !gs_take_spaced(&left, "=") || gs_piece_empty(left) ||
        gs_is_one_of(*left.at, ">|"))
        return NOTHING;
    *rest = left;
    if (gs_piece_among(name, "q0 s0 F"))
        return gs_piece_is(name, "F") ? FINAL : START;
    return *left.at != '{'          ? OTHER
           : gs_piece_is(name, "Q") ? STATES
           : gs_piece_is(name, "Σ") ? ALPHABET
                                    : OTHER;
}

static bool take_automaton_tuple(struct gs_piece *rest, struct gs_piece *parts) {
    struct gs_piece left = *rest;
    if (gs_piece_empty(gs_take_run(&left)) || !gs_take_tuple(&left, parts, TUPLE_PARTS))
        return false;
    *rest = left;
    return true;
}

bool gs_is_declaration(struct gs_piece line, bool *start) {
    struct gs_piece parts[TUPLE_PARTS];
    gs_take_bullet(&line);
    const enum declared which = take_keyword(&line, start);
    *start &= which == START;
    return which != NOTHING || take_automaton_tuple(&line, parts) || take_equated(&line) < OTHER;
}

/* A set stays one item, since it may be the name of a state. */
static void declare(struct gs_sketch *sketch, enum declared which, struct gs_piece names,
                    bool is_set) {
    gs_items *const lists[] = {&sketch->start, &sketch->final, &sketch->alphabet,
                               &sketch->all_states};
    sketch->has_start |= which == START;
    sketch->has_final |= which == FINAL;
    const struct gs_piece inside = gs_piece_first(names) == '{' ? gs_set_inside(names) : names;
    sketch->whole_alphabet |= which == ALPHABET && inside.at != names.at;
    if (is_set || which >= ALPHABET || gs_piece_empty(inside))
        names = inside;
    if (!gs_piece_is(names, "∅"))
        gs_list_items(sketch->pasted, names, which == ALPHABET ? GS_LIST_SYMBOLS : GS_LIST_STATES,
                      lists[which]);
}

static void read_tuple(struct gs_sketch *sketch, const struct gs_piece *parts) {
    if (*parts[0].at == '{')
        declare(sketch, STATES, parts[0], true);
    if (*parts[1].at == '{')
        declare(sketch, ALPHABET, parts[1], true);
    if (*parts[2].at == '{') {
        struct gs_ctx *ctx = sketch->ctx;
        gs_error(ctx, gs_pasted_span(sketch->pasted, parts[2]),
                 _("write δ here, and the moves below as δ(p, a) = q"),
                 _("moves inside the tuple are not read"));
    }
    for (enum declared which = START; which <= FINAL; which++) {
        const struct gs_piece part = parts[3 + which];
        if (*part.at == '{' || gs_piece_is(part, "∅"))
            declare(sketch, which, part, true);
        else
            gs_list_items(sketch->pasted, part, GS_LIST_STATES,
                          which == START ? &sketch->tuple_start : &sketch->tuple_final);
    }
}

/* The ", r" of "F = q, r", but not the ", F" of "q0 = p, F = r" or a closing ", where". */
static bool take_further_name(struct gs_piece *rest) {
    struct gs_piece left = *rest;
    if (!gs_take_spaced(&left, ","))
        return false;
    struct gs_piece joined = left;
    gs_take_connective(&joined);
    if (joined.at != left.at || gs_piece_empty(gs_take_run(&left)))
        return false;
    struct gs_piece after = left;
    gs_take_blanks(&after);
    if (!gs_piece_empty(after) && !gs_is_one_of(*after.at, "\n,;."))
        return false;
    *rest = left;
    return true;
}

/* REST is at the start of an equation or tuple, and runs to the end of the text. */
static bool read_equation(struct gs_sketch *sketch, struct gs_piece *rest, bool with_tuple) {
    struct gs_ctx *ctx = sketch->ctx;
    struct gs_piece parts[TUPLE_PARTS], whole = *rest, value, inside;
    if (with_tuple && take_automaton_tuple(rest, parts)) {
        read_tuple(sketch, parts);
        return true;
    }
    const enum declared which = take_equated(rest);
    if (which == NOTHING)
        return false;
    value.at = rest->at;
    if (*rest->at == '{' && !gs_take_set(rest, &inside))
        gs_fail(ctx, gs_pasted_span(sketch->pasted, (struct gs_piece){rest->at, rest->at + 1}),
                _("end it with }"), _("this set is not closed"));
    if (*value.at != '{')
        rest->at += strcspn(rest->at, which == OTHER ? "\n" : " \t\n,;");
    while (*value.at != '{' && take_further_name(rest))
        continue;
    value.end = whole.end = rest->at;
    value.end -= gs_piece_last(value) == '.';
    if (which != OTHER)
        declare(sketch, which, value, true);
    else
        gs_note(ctx, gs_pasted_span(sketch->pasted, whole),
                _("the declarations are Q = {…}, Σ = {…}, q0 = …, F = {…}, or start and final"),
                _("this equation is skipped"));
    return true;
}

static bool stands_elsewhere(struct gs_piece text, struct gs_piece word) {
    for (struct gs_piece line, other; gs_take_line(&text, &line);)
        while (gs_take_member(&line, &other))
            if (other.at != word.at && gs_piece_same(other, word))
                return true;
    return false;
}

static bool is_among(gs_items items, struct gs_piece word) {
    for (uint32_t i = 0; i < items.count; i++)
        if (gs_piece_is(word, items.at[i].name))
            return true;
    return false;
}

static bool names_state(const struct gs_sketch *sketch, struct gs_piece word) {
    return is_among(sketch->start, word) || is_among(sketch->final, word) ||
           stands_elsewhere(sketch->pasted->text, word);
}

/* "even a odd" is wordy too, but its ends are states, which stand elsewhere as well. */
static bool may_be_data(const struct gs_sketch *sketch, struct gs_piece line) {
    struct gs_piece words[3], word;
    uint32_t count = 0, short_ones = 0;
    for (struct gs_piece rest = line; gs_take_member(&rest, &word); count++) {
        short_ones += count > 0 && gs_piece_is_character(word);
        if (count < GS_COUNT(words))
            words[count] = word;
    }
    if (count >= 2 && short_ones == count - 1 && gs_is_corner(sketch, words[0]))
        return true;
    return count == 3 && (sketch->has_start || sketch->has_final) &&
           (names_state(sketch, words[0]) || names_state(sketch, words[2]));
}

/* AFTER is the text that follows LINE. */
static bool is_title(const struct gs_sketch *sketch, struct gs_piece line, struct gs_piece after) {
    while (line.at < line.end &&
           (gs_is_one_of(line.end[-1], ",;\t ") || line.end[-1] == GS_MARK_CELL))
        line.end--;
    if (gs_piece_empty(line) || line.end[-1] == ':')
        return true;
    const char *comma = gs_piece_find(line, ",");
    if (!gs_piece_is_wordy(line) || gs_piece_has(line, "|\t;") || (comma && comma[1] != ' ') ||
        gs_begins_with_move(line, false) || may_be_data(sketch, line))
        return false;
    struct gs_piece next;
    const char *const adjacent = after.at;
    if (!gs_take_line(&after, &next))
        return false;
    return next.at != adjacent || gs_begins_with_move(next, false) || gs_piece_has(next, "|\t;") ||
           gs_table_separator((struct gs_piece){next.at, after.end}) == ',' ||
           (gs_piece_is_wordy(next) && gs_piece_last(next) == ':');
}

static void skip_titles(struct gs_sketch *sketch) {
    struct gs_ctx *ctx = sketch->ctx;
    struct gs_piece text = sketch->pasted->text, line;
    for (uint32_t i = 0; i < MOST_TITLES && gs_take_line(&text, &line); i++) {
        line = (struct gs_piece){line.at + strspn(line.at, " "), line.end};
        if (!is_title(sketch, line, text))
            return;
        if (gs_piece_is_wordy(line) || line.end[-1] == ':')
            gs_note(ctx, gs_pasted_span(sketch->pasted, line),
                    _("a line that starts with # is skipped without a note"),
                    _("this line is read as a title, and skipped"));
        gs_pasted_blank(sketch->pasted, line);
    }
}

const char *gs_find_move_set(struct gs_piece line, const char *end) {
    while (!gs_piece_empty(line)) {
        const struct gs_piece name = gs_take_run(&line);
        struct gs_piece rest = {line.at, end};
        if (gs_piece_empty(name)) {
            gs_utf8_next(&line.at);
        } else if (gs_take_spaced(&rest, "=") && gs_take(&rest, "{") &&
                   gs_piece_among(name, "δ Δ d delta Delta")) {
            gs_take_any(&rest, " \t\n");
            if (gs_take(&rest, "("))
                return name.at;
        }
    }
    return NULL;
}

/* Gives each move of "δ = {(p, a, q), …}" a line, and blanks out the rest of the equation. */
static void unfold_move_set(struct gs_pasted *pasted) {
    struct gs_piece text = pasted->text, line, inside;
    const char *name = NULL;
    while (!name && gs_take_line(&text, &line))
        name = gs_find_move_set(line, text.end);
    if (!name)
        return;
    struct gs_piece rest = {strchr(name, '{'), text.end};
    if (!gs_take_set(&rest, &inside))
        return;
    gs_take_connective(&rest);
    gs_pasted_blank(pasted, (struct gs_piece){name, inside.at});
    gs_pasted_blank(pasted, (struct gs_piece){inside.end, rest.at});
    gs_pasted_end_line(pasted, name);
    gs_pasted_end_line(pasted, inside.end);
    while ((inside.at = gs_piece_find(inside, ")"))) {
        inside.at++;
        gs_take_blanks(&inside);
        const char *const comma = inside.at;
        if (gs_take_any(&inside, ",;") && gs_piece_first(gs_piece_trim(inside)) == '(')
            gs_pasted_end_line(pasted, comma);
    }
}

void gs_sketch_headers(struct gs_sketch *sketch) {
    struct gs_pasted *pasted = sketch->pasted;
    unfold_move_set(pasted);
    struct gs_piece text = pasted->text, line;
    for (uint32_t seen = 0; gs_take_line(&text, &line); seen++) {
        struct gs_piece names = line;
        bool bare;
        gs_take_bullet(&names);
        struct gs_piece rest = {names.at, pasted->text.end};
        const enum declared which = take_keyword(&names, &bare);
        if (which != NOTHING) {
            declare(sketch, which, names, !bare);
            gs_pasted_blank(pasted, line);
            continue;
        }
        if (!gs_piece_has(line, "=("))
            continue;
        gs_take_connective(&rest);
        const char *const first = rest.at;
        while (read_equation(sketch, &rest, seen < MOST_TITLES))
            gs_take_connective(&rest);
        if (rest.at > first) {
            gs_pasted_blank(pasted, (struct gs_piece){line.at, rest.at});
            text.at = GS_MAX(text.at, rest.at);
        }
    }
    skip_titles(sketch);
}
