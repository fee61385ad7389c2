/* What the label of a move reads in JFLAP, and what its author meant by it. */
#include "base/limit.h"
#include "read/jff.h"
#include "read/piece.h"

static void push_range(struct gs_ctx *ctx, gs_strings *words, struct gs_range range) {
    for (uint32_t character = range.first; character <= range.last; character++) {
        char text[5];
        gs_utf8_encode(character, text);
        if (gs_is_composed(character))
            GS_PUSH(ctx, words, gs_strdup(ctx, text));
        gs_check_limit(ctx, GS_LIMIT_STATES, words->count);
    }
}

/* The next character, with \n, \t and \r as in C. */
static uint32_t take_character(const char **text) {
    const uint32_t character = gs_utf8_next(text);
    if (character != '\\' || !gs_is_one_of(**text, "ntr\\[]-"))
        return character;
    const char escaped = *(*text)++;
    return escaped == 'n'   ? '\n'
           : escaped == 't' ? '\t'
           : escaped == 'r' ? '\r'
                            : (uint32_t)escaped;
}

bool gs_jff_take_class(struct gs_ctx *ctx, const char **text, gs_charset *set) {
    if (**text != '[' || gs_is_one_of((*text)[1], "]^"))
        return false;
    gs_charset found = {0};
    const char *at = *text + 1;
    while (*at && *at != ']' && (*at != '[' || !found.count)) {
        struct gs_range range;
        range.first = range.last = take_character(&at);
        if (*at == '-' && at[1] && at[1] != ']') {
            at++;
            range.last = take_character(&at);
        }
        if (range.last < range.first)
            return false;
        GS_PUSH(ctx, &found, range);
        /* In [a-z, A-Z] the comma parts the members. */
        if (*at == ',' && gs_is_run_character(range.last)) {
            const char *const next = at + 1 + strspn(at + 1, " "), *after = next;
            at = gs_is_run_character(gs_utf8_next(&after)) ? next : at;
        }
    }
    if (*at != ']')
        return false;
    gs_charset_finish(&found);
    *set = found;
    *text = at + 1;
    return true;
}

/* 0-9, a..z or a…z */
static bool is_bare_range(struct gs_piece text, struct gs_range *range) {
    range->first = gs_utf8_next(&text.at);
    if (!gs_take_spaced(&text, "-") && !gs_take_spaced(&text, "...") &&
        !gs_take_spaced(&text, "..") && !gs_take_spaced(&text, "…"))
        return false;
    range->last = gs_piece_first(text);
    return gs_piece_is_character(text) && range->first < range->last &&
           range->last - range->first < 32 &&
           ((gs_is_digit(range->first) && gs_is_digit(range->last)) ||
            (gs_is_small(range->first) && gs_is_small(range->last)) ||
            (gs_is_capital(range->first) && gs_is_capital(range->last)));
}

/* Appends the words that one alternative of a label stands for. */
static void push_meant(struct gs_ctx *ctx, gs_strings *words, struct gs_piece part) {
    const bool quoted =
        gs_piece_length(part) > 2 && gs_is_one_of(*part.at, "'\"") && part.end[-1] == *part.at;
    const char *text =
        gs_strndup(ctx, part.at + quoted, gs_piece_length(part) - 2 * (size_t)quoted);
    const char *after = text;
    gs_charset set;
    struct gs_range range;
    if (!quoted && gs_jff_is_lambda(text, strlen(text))) {
        GS_PUSH(ctx, words, "");
    } else if (!quoted && is_bare_range(gs_piece_of(text), &range)) {
        push_range(ctx, words, range);
    } else if (!quoted && gs_jff_take_class(ctx, &after, &set) && !*after) {
        for (uint32_t i = 0; i < set.count; i++)
            push_range(ctx, words, set.at[i]);
    } else {
        after = text;
        range.first = range.last = take_character(&after);
        if (*after)
            GS_PUSH(ctx, words, text);
        else
            push_range(ctx, words, range);
    }
}

/* The alternatives between commas or bars. With an empty one, as in ||, the label is one word. */
static gs_strings meant_words(struct gs_ctx *ctx, const char *label) {
    const struct gs_piece whole = gs_piece_trim(gs_piece_of(label));
    gs_strings words = {0};
    struct gs_piece rest = whole;
    do {
        gs_take_blanks(&rest);
        const char *const start = rest.at;
        if (gs_piece_length(rest) > 2 && gs_is_one_of(*start, "'\"") && start[2] == *start)
            rest.at += 3;
        gs_take_until(&rest, ",|");
        const struct gs_piece part = gs_piece_trim((struct gs_piece){start, rest.at});
        if (gs_piece_empty(part)) {
            words.count = 0;
            GS_PUSH(ctx, &words, label);
            break;
        }
        push_meant(ctx, &words, part);
    } while (gs_take(&rest, ",") || gs_take(&rest, "|"));
    return words;
}

/* JFLAP leaves such labels when it turns an automaton into an expression. */
static bool looks_like_regex(const char *label) {
    bool named = false;
    for (const char *at = label; *at;)
        named |= gs_is_run_character(gs_utf8_next(&at));
    const char *bracket = strchr(label, '[');
    const char *operators = bracket == label && strchr(label, ']') ? strchr(label, ']') : label;
    return named && strpbrk(operators, "*+(") && !strchr(label, ',');
}

static bool same_words(gs_strings a, gs_strings b) {
    for (uint32_t i = 0; i < a.count && a.count == b.count; i++)
        if (!gs_same(a.at[i], b.at[i]))
            return false;
    return a.count == b.count;
}

static const char *describe(struct gs_ctx *ctx, gs_strings words) {
    enum { MOST_SHOWN = 4 };
    if (words.count == 1 && !*words.at[0])
        return _("the empty word");
    if (words.count > MOST_SHOWN)
        return gs_format(ctx, _("a choice of %u, from '%s' to '%s'"), words.count, words.at[0],
                         GS_LAST(&words));
    const char *shown[MOST_SHOWN];
    for (uint32_t i = 0; i < words.count; i++)
        shown[i] = *words.at[i] ? gs_format(ctx, "'%s'", words.at[i]) : GS_EPSILON_TEXT;
    return gs_list_or(ctx, shown, words.count);
}

/* Fills in JFLAP's reading of TEXT, and gives the words for it. */
static const char *read_literally(struct gs_jff *jff, const char *text, struct gs_span span,
                                  struct gs_jff_label *label) {
    struct gs_ctx *ctx = jff->scratch;
    const char *at = jff->ranges ? strchr(text, '[') : NULL;
    if (at && gs_utf8_count(at) < 4)
        gs_warn(ctx, span, _("in JFLAP a [ always opens a range, such as [0-9]"),
                _("JFLAP cannot run the label '%s'; here it is read as it stands"), text);
    if (!at || gs_utf8_count(at) < 4) {
        GS_PUSH(ctx, &label->words, text);
        return gs_format(ctx,
                         gs_utf8_count(text) == 1
                             ? _("a typed '%s' is a character that the input must have")
                             : _("the label '%s' is a word, read character by character"),
                         text);
    }
    struct gs_range range;
    at++;
    range.first = gs_utf8_next(&at);
    gs_utf8_next(&at);
    range.last = gs_utf8_next(&at);
    push_range(ctx, &label->words, range);
    label->is_range = true;
    return label->words.count == 0
               ? gs_format(ctx, _("the label '%s' is an empty range, which reads nothing"), text)
               : gs_format(ctx, _("the label '%s' reads only one character from '%s' to '%s'"),
                           text, label->words.at[0], GS_LAST(&label->words));
}

struct gs_jff_label gs_jff_label(struct gs_jff *jff, const struct gs_xml *read, bool with_regex) {
    struct gs_ctx *ctx = jff->scratch;
    struct gs_jff_label literal = {0}, meant = {0};
    if (!read || !*read->text || (!read->text[1] && *read->text != '[')) {
        GS_PUSH(ctx, &literal.words, read ? read->text : "");
        return literal;
    }
    const char *text = read->text;
    const char *reading = read_literally(jff, text, read->span, &literal);
    if (with_regex && looks_like_regex(text))
        meant.regex = gs_jff_try_regex(ctx, text, read->span);
    if (meant.regex)
        return gs_jff_doubt(jff, read->span, reading, _("a regular expression")) ? meant : literal;
    meant.words = meant_words(ctx, text);
    if (same_words(meant.words, literal.words)) {
        const uint32_t said = jff->said.count;
        if (!literal.is_range && !jff->options->split && gs_utf8_count(text) > 1 &&
            gs_names_add(ctx, &jff->said, "") == said)
            gs_note(ctx, read->span, _("--split words reads each label as one symbol"),
                    _("as in JFLAP, %s"), reading);
        return literal;
    }
    if (literal.is_range && meant.words.count == 1 && strchr(meant.words.at[0], '[')) {
        (jff->options->as_meant ? gs_error : gs_warn)(
            ctx, read->span, _("write one move for each character or range"),
            _("it is not clear what is meant; in JFLAP %s"), reading);
        return literal;
    }
    return gs_jff_doubt(jff, read->span, reading, describe(ctx, meant.words)) ? meant : literal;
}
