#include "read/declare.h"

bool gs_take_angled(struct gs_piece *rest, struct gs_piece *inside) {
    if (gs_piece_first(*rest) != '<')
        return false;
    const char *close = rest->at + 1;
    while (close < rest->end && !gs_is_one_of(*close, "<>|\n"))
        close++;
    if (close == rest->end || *close != '>')
        return false;
    const struct gs_piece between = {rest->at + 1, close};
    if (!gs_piece_is_quoted(between) && !gs_is_letter(gs_piece_first(gs_piece_trim(between))))
        return false;
    *inside = gs_piece_trim(between);
    rest->at = close + 1;
    return true;
}

struct gs_item gs_take_item(const struct gs_pasted *pasted, struct gs_piece *rest,
                            enum gs_list_kind listing) {
    struct gs_piece whole = *rest, name;
    const bool angled =
        listing != GS_LIST_STATES && !gs_is_blank(rest->at[1]) && gs_take_angled(rest, &name);
    if (!angled) {
        if (listing == GS_LIST_STATES && *rest->at != ',')
            gs_take_until(rest, " \t\n,");
        else
            for (rest->at++; rest->at < rest->end && !gs_is_one_of(*rest->at, " \t\n,");)
                rest->at++;
        name = (struct gs_piece){whole.at, rest->at};
    }
    whole.end = rest->at;
    gs_pasted_check(pasted, name);
    return (struct gs_item){gs_pasted_name(pasted, name), gs_pasted_span(pasted, whole),
                            gs_piece_is_quoted(name), angled};
}

void gs_list_items(const struct gs_pasted *pasted, struct gs_piece list, enum gs_list_kind listing,
                   gs_items *items) {
    for (list = gs_piece_trim(list); !gs_piece_empty(list); gs_take_any(&list, " \t\n")) {
        const struct gs_item item = gs_take_item(pasted, &list, listing);
        if (*item.name)
            GS_PUSH(pasted->ctx, items, item);
        if (listing != GS_LIST_SPACED)
            gs_take_any(&list, " \t\n");
        gs_take(&list, ",");
    }
}

bool gs_take_set(struct gs_piece *rest, struct gs_piece *inside) {
    size_t depth = 0;
    for (const char *at = rest->at; at < rest->end && *rest->at == '{'; at++) {
        depth += *at == '{';
        if (*at == '}' && --depth == 0) {
            *inside = (struct gs_piece){rest->at + 1, at};
            rest->at = at + 1;
            return true;
        }
    }
    return false;
}

bool gs_take_tuple(struct gs_piece *rest, struct gs_piece *parts, size_t count) {
    struct gs_piece left = *rest, inside;
    const bool equated = gs_take_spaced(&left, "=") || gs_take_spaced(&left, ":");
    gs_take_blanks(&left);
    const char *closer = gs_take(&left, "(")              ? ")"
                         : equated && gs_take(&left, "<") ? ">"
                         : equated && gs_take(&left, "{") ? "}"
                                                          : NULL;
    for (size_t i = 0; closer && i < count; i++) {
        gs_take_any(&left, " \t\n");
        parts[i].at = left.at;
        if (!gs_take_set(&left, &inside) && !gs_take_angled(&left, &inside) && !gs_take(&left, "∅"))
            gs_take_run(&left);
        parts[i].end = left.at;
        gs_take_any(&left, " \t\n");
        if (gs_piece_empty(parts[i]) ||
            !(i + 1 < count ? gs_take(&left, ",") || gs_take(&left, ";") : gs_take(&left, closer)))
            return false;
    }
    if (closer)
        *rest = left;
    return closer != NULL;
}

void gs_take_connective(struct gs_piece *rest) {
    gs_take_any(rest, " \t,;:.");
    struct gs_piece after = *rest;
    if (gs_piece_among(gs_take_run(&after), "where with and где и")) {
        gs_take_any(&after, " \t:");
        *rest = after;
    }
}

static void refuse_value(struct gs_ctx *ctx, struct gs_span span, const char *name,
                         const char *values) {
    gs_error(ctx, span, NULL, _("%s takes one of: %s"), name, values);
}

static enum gs_split split_named(struct gs_ctx *ctx, struct gs_piece value, struct gs_span span,
                                 const char *setting) {
    if (!gs_piece_among(value, "chars words"))
        refuse_value(ctx, span, setting, "chars, words");
    return gs_piece_is(value, "chars") ? GS_SPLIT_CHARS : GS_SPLIT_WORDS;
}

enum directive {
    LEFT = GS_ASSOC_LEFT,
    RIGHT = GS_ASSOC_RIGHT,
    NONASSOC = GS_ASSOC_NONASSOC,
    PRECEDENCE = GS_ASSOC_UNSTATED,
    START,
    TOKENS,
    TOKEN,
    NONTERMINALS,
    EPSILON,
    OR,
    SPLIT,
    EBNF,
    BNF,
    DIRECTIVE_COUNT,
};

static const char *const directive_names[DIRECTIVE_COUNT] = {
    [LEFT] = "%left",         [RIGHT] = "%right",
    [NONASSOC] = "%nonassoc", [PRECEDENCE] = "%precedence",
    [START] = "%start",       [TOKENS] = "%tokens",
    [TOKEN] = "%token",       [NONTERMINALS] = "%nonterminals",
    [EPSILON] = "%epsilon",   [OR] = "%or",
    [SPLIT] = "%split",       [EBNF] = "%ebnf",
    [BNF] = "%bnf",
};

static void refuse_directive(const struct gs_pasted *pasted, struct gs_piece word) {
    struct gs_ctx *ctx = pasted->ctx;
    const char *name = gs_pasted_name(pasted, word);
    const char *nearest = gs_nearest(name, directive_names, DIRECTIVE_COUNT);
    gs_error(ctx, gs_pasted_span(pasted, word),
             nearest ? gs_format(ctx, _("did you mean %s?"), nearest)
                     : gs_format(ctx, _("the settings are %s; a comment has a space after its %%"),
                                 gs_join(ctx, directive_names, DIRECTIVE_COUNT, " ")),
             _("the setting %s is not known"), name);
}

static void read_directive(const struct gs_pasted *pasted, struct gs_directives *directives,
                           struct gs_piece word, struct gs_piece value) {
    struct gs_ctx *ctx = pasted->ctx;
    enum directive which = 0;
    while (which < DIRECTIVE_COUNT && !gs_piece_is(word, directive_names[which]))
        which++;
    const struct gs_span span = gs_pasted_span(pasted, (struct gs_piece){word.at, value.end});
    gs_items *items = NULL;
    switch (which) {
    case DIRECTIVE_COUNT:
        refuse_directive(pasted, word);
        return;
    case OR:
        if (!gs_piece_among(value, "| / !"))
            refuse_value(ctx, span, "%or", "| / !");
        directives->bar = *value.at;
        return;
    case SPLIT:
        directives->split = split_named(ctx, value, span, "%split");
        return;
    case EBNF:
    case BNF:
        directives->form = which == EBNF ? GS_FORM_EBNF : GS_FORM_BNF;
        if (!gs_piece_empty(value))
            gs_error(ctx, span, NULL, _("%s stands alone on its line"), directive_names[which]);
        return;
    case START:
    case EPSILON:
        items = which == START ? &directives->start : &directives->epsilon;
        break;
    case TOKENS:
    case TOKEN:
    case NONTERMINALS:
        items = which == NONTERMINALS ? &directives->nonterminals : &directives->tokens;
        break;
    default:
        GS_PUSH(ctx, &directives->levels, (struct gs_level){(enum gs_associativity)which, {0}});
        items = &GS_LAST(&directives->levels).symbols;
    }
    if (gs_piece_empty(value))
        gs_error(ctx, span, NULL, _("%s needs a symbol after it"), directive_names[which]);
    gs_list_items(pasted, value, GS_LIST_SPACED, items);
}

struct gs_directives gs_read_directives(struct gs_pasted *pasted,
                                        const struct gs_read_options *options) {
    struct gs_ctx *ctx = pasted->ctx;
    struct gs_directives directives = {0};
    for (struct gs_piece text = pasted->text, line; gs_take_line(&text, &line);) {
        gs_take_blanks(&line);
        struct gs_piece rest = line;
        if (!gs_take(&rest, "%") || !gs_is_letter(gs_piece_first(rest)) ||
            gs_piece_is(gs_take_run(&rest), "prec") ||
            pasted->source->text[gs_pasted_span(pasted, line).offset] == '\\')
            continue;
        read_directive(pasted, &directives, (struct gs_piece){line.at, rest.at},
                       gs_piece_trim(rest));
        gs_pasted_blank(pasted, line);
    }
    if (options->split)
        directives.split = split_named(ctx, gs_piece_of(options->split), GS_NOWHERE, "--split");
    if (options->ebnf && options->bnf)
        gs_error(ctx, GS_NOWHERE, NULL, _("--ebnf and --bnf exclude each other"));
    if (options->ebnf || options->bnf)
        directives.form = options->ebnf ? GS_FORM_EBNF : GS_FORM_BNF;
    return directives;
}

bool gs_is_epsilon_word(const struct gs_directives *directives, struct gs_piece word) {
    for (uint32_t i = 0; i < directives->epsilon.count; i++)
        if (gs_piece_is(word, directives->epsilon.at[i].name))
            return true;
    return gs_piece_among(word, GS_EPSILON_WORDS);
}
