/* From lines to rules: titles, continuations, and several rules on one line. */
#include "read/draft.h"

struct outline {
    struct gs_draft *draft;
    struct gs_piece arrow; /* of the last rule */
    size_t indent;         /* of its line */
    bool open;             /* the last line ends in a bar or the arrow */
    bool slash_may_part;   /* / or ! may yet turn out to be the bar */
    bool said_indent, said_arrow, said_several;
};

struct gs_piece gs_find_arrow(struct gs_piece line) {
    for (const char *at = line.at; at + 1 < line.end; at++) {
        if (at[0] == ':' && at[1] == ':' && at + 2 < line.end && at[2] == '=')
            return (struct gs_piece){at, at + 3};
        if (at[0] == '-' && at[1] == '>') {
            const char *const end = at + 2;
            while (at > line.at && at[-1] == '-')
                at--;
            return (struct gs_piece){at, end};
        }
    }
    return (struct gs_piece){line.end, line.end};
}

static bool take_first_name(struct gs_piece *line) {
    struct gs_piece inside;
    if (gs_take_angled(line, &inside))
        return true;
    if (gs_piece_empty(gs_take_run(line)))
        return false;
    while (line->end - line->at > 1 && line->at[0] == '-' &&
           gs_is_run_character(gs_piece_first((struct gs_piece){line->at + 1, line->end}))) {
        line->at++;
        gs_take_run(line);
    }
    return true;
}

const char *gs_weak_arrow_of(struct gs_piece text, uint32_t *lines) {
    static const char *const arrows[] = {"==>", "=>", ":=", ":- ", "=", ":"};
    uint32_t counts[GS_COUNT(arrows)] = {0};
    bool after_name = false;
    for (struct gs_piece line; gs_take_line(&text, &line);) {
        gs_take_bullet(&line);
        const bool named = take_first_name(&line);
        size_t i = 0;
        while (i < GS_COUNT(arrows) && !gs_take_spaced(&line, arrows[i]))
            i++;
        if (i < GS_COUNT(arrows) && (named || after_name) && !gs_piece_empty(line))
            counts[i]++;
        after_name = named && gs_piece_empty(line);
    }
    size_t best = 0;
    for (size_t i = 1; i < GS_COUNT(arrows); i++)
        if (counts[i] > counts[best])
            best = i;
    *lines = counts[best];
    return counts[best] ? arrows[best] : NULL;
}

static struct gs_piece arrow_of(const struct gs_draft *draft, struct gs_piece line) {
    if (!draft->weak_arrow)
        return gs_find_arrow(line);
    struct gs_piece rest = line;
    if (gs_ends_with(draft->weak_arrow, "=>")) {
        const char *found = gs_piece_find(line, draft->weak_arrow);
        rest.at = found ? found : line.end;
    } else {
        gs_take_bullet(&rest);
        take_first_name(&rest);
        gs_take_blanks(&rest);
    }
    const char *const at = rest.at;
    if (!gs_take(&rest, draft->weak_arrow) || (rest.at == at + 1 && gs_is_one_of(*rest.at, "=>")))
        return (struct gs_piece){line.end, line.end};
    return (struct gs_piece){at, rest.at};
}

static bool is_bar(const struct outline *outline, char byte) {
    const char bar = outline->draft->directives.bar;
    return bar ? byte == bar : byte == '|' || (outline->slash_may_part && gs_is_one_of(byte, "/!"));
}

/* LEAD without its bullet, number and label. */
static struct gs_piece left_side_of(const struct gs_draft *draft, struct gs_piece lead) {
    lead = gs_piece_trim(lead);
    struct gs_piece left = lead, inside;
    for (struct gs_piece rest = lead; !draft->weak_arrow && !gs_piece_empty(rest);)
        if (!gs_take_angled(&rest, &inside) && *rest.at++ == ':' && !gs_piece_empty(rest))
            left = rest;
    gs_take_bullet(&left);
    return left;
}

/* The rule begins at FROM, with any label. */
static void begin_rule(struct outline *outline, const char *from, struct gs_piece left,
                       struct gs_piece arrow) {
    struct gs_draft *draft = outline->draft;
    outline->arrow = arrow;
    draft->other_arrow |= *arrow.at != '-';
    GS_PUSH(draft->ctx, &draft->rules,
            (struct gs_written_rule){.label = gs_piece_trim((struct gs_piece){from, left.at}),
                                     .left = left,
                                     .first_segment = draft->segments.count,
                                     .ends_line = true});
}

/* Where the rule before ARROW ends in BODY: at the last ; , tab or double space, or NULL. */
static const char *find_parting(struct gs_piece body, struct gs_piece arrow) {
    const char *at = gs_piece_trim((struct gs_piece){body.at, arrow.at}).end;
    bool in_name = false;
    for (const char *const end = at; at > body.at; at--) {
        in_name = at[-1] == '>' || (in_name && at[-1] != '<');
        if (at[-1] == '|')
            return NULL;
        if (!in_name && at < end &&
            (gs_is_one_of(at[-1], ";,\t") || (at[-1] == ' ' && at - body.at > 1 && at[-2] == ' ')))
            return at;
    }
    return NULL;
}

/* The "2." of "S -> a 2. S -> b", or NULL. */
static const char *find_next_number(struct gs_piece body, struct gs_piece arrow) {
    struct gs_piece lead = gs_piece_trim((struct gs_piece){body.at, arrow.at});
    const char *at = lead.end;
    for (unsigned words = 0; words < 2 && at > lead.at; words++) {
        at = gs_piece_trim((struct gs_piece){lead.at, at}).end;
        while (at > lead.at && !gs_is_blank(at[-1]))
            at--;
        struct gs_piece rest = {at, lead.end};
        gs_take_bullet(&rest);
        if (rest.at > at && !gs_is_one_of(*at, "-*") && take_first_name(&rest))
            return at;
    }
    return NULL;
}

static struct gs_piece next_like_arrow(const struct outline *outline, struct gs_piece body) {
    struct gs_piece arrow = {body.end, body.end};
    while (!outline->draft->weak_arrow && !gs_piece_empty(arrow = gs_find_arrow(body)) &&
           *arrow.at != *outline->arrow.at)
        body.at = arrow.end;
    return arrow;
}

/* BODY goes to the last rule, up to where another begins. */
static void add_body(struct outline *outline, struct gs_piece body, bool new_alternative) {
    struct gs_draft *draft = outline->draft;
    struct gs_ctx *ctx = draft->ctx;
    for (struct gs_piece arrow; !gs_piece_empty(arrow = next_like_arrow(outline, body));) {
        const char *parting = find_parting(body, arrow);
        if (!parting && !gs_piece_empty(GS_LAST(&draft->rules).label))
            parting = find_next_number(body, arrow);
        struct gs_piece before =
            gs_piece_trim((struct gs_piece){body.at, parting ? parting : body.at});
        const struct gs_piece left =
            left_side_of(draft, (struct gs_piece){parting ? parting : arrow.at, arrow.at});
        if (gs_piece_empty(before) || gs_piece_empty(left)) {
            gs_error(ctx, gs_pasted_span(draft->pasted, arrow),
                     _("put each rule on its own line, and # before a derivation; the terminal is "
                       "written '->'"),
                     _("a rule has one arrow; this looks like a derivation"));
            body.end = arrow.at;
            break;
        }
        before.end -= gs_is_one_of(before.end[-1], ";,");
        GS_PUSH(ctx, &draft->segments, (struct gs_segment){before, new_alternative});
        GS_LAST(&draft->rules).ends_line = false;
        if (!outline->said_several)
            gs_note(ctx, gs_pasted_span(draft->pasted, left), NULL,
                    _("another rule begins here, on the same line"));
        outline->said_several = true;
        begin_rule(outline, parting, left, arrow);
        body.at = arrow.end;
        new_alternative = false;
    }
    body = gs_piece_trim(body);
    GS_PUSH(ctx, &draft->segments, (struct gs_segment){body, new_alternative});
    outline->open = gs_piece_empty(body) || is_bar(outline, body.end[-1]);
}

static size_t indent_of(struct gs_piece line) {
    size_t indent = 0;
    for (; gs_is_blank(*line.at); line.at++)
        indent += *line.at == '\t' ? 8 - indent % 8 : 1;
    return indent;
}

static bool is_title(struct gs_piece line) {
    struct gs_piece rest = line;
    return (take_first_name(&rest) && gs_take_spaced(&rest, "=") && !gs_piece_has(line, "|")) ||
           line.end[-1] == ':' || (gs_piece_is_wordy(line) && !gs_piece_has(line, "|"));
}

static void read_line_without_arrow(struct outline *outline, struct gs_piece line, size_t indent) {
    struct gs_draft *draft = outline->draft;
    struct gs_ctx *ctx = draft->ctx;
    const struct gs_span span = gs_pasted_span(draft->pasted, line);
    struct gs_piece bare = line;
    gs_take_bullet(&bare);
    const bool begun = draft->rules.count > 0;
    if (begun && gs_piece_is(line, ";")) {
        GS_LAST(&draft->rules).closed = true;
        outline->open = false;
    } else if (begun && (outline->open || indent > outline->indent)) {
        if (!outline->open && !outline->said_indent)
            gs_note(ctx, span, _("begin the line with | if it is another alternative"),
                    _("this line is indented, so it continues the alternative above"));
        outline->said_indent |= !outline->open;
        add_body(outline, line, false);
    } else if (!begun && !gs_piece_empty(bare) && is_title(bare)) {
        gs_note(ctx, span, _("a line that starts with # is skipped without a note"),
                _("this line is read as a title, and skipped"));
    } else if (!gs_piece_empty(bare) && !gs_piece_among(bare, "- *")) {
        gs_error(ctx, span,
                 _("write a rule as A -> a B | b; begin the line with | to continue the rule "
                   "above, or with # to skip it"),
                 _("this line has no arrow, so it is not a rule"));
    }
}

static void continue_by_arrow(struct outline *outline, struct gs_piece arrow,
                              struct gs_piece body) {
    struct gs_draft *draft = outline->draft;
    struct gs_ctx *ctx = draft->ctx;
    const struct gs_span span = gs_pasted_span(draft->pasted, arrow);
    if (draft->rules.count == 0) {
        gs_error(ctx, span, _("write a nonterminal before the arrow"),
                 _("this rule has no left side"));
        return;
    }
    if (!outline->said_arrow)
        gs_note(ctx, span, NULL,
                _("with no left side, this is read as another alternative of the rule above"));
    outline->said_arrow = true;
    add_body(outline, body, !outline->open);
}

/* As in yacc, a name may have a line to itself, with the arrow on the next. */
static bool stands_above_arrow(const struct outline *outline, struct gs_piece line, size_t indent,
                               struct gs_piece text) {
    const struct gs_draft *draft = outline->draft;
    struct gs_piece next;
    if ((draft->rules.count && (outline->open || indent > outline->indent)) ||
        !take_first_name(&line) || !gs_piece_empty(line) || !gs_take_line(&text, &next))
        return false;
    return arrow_of(draft, next).at == gs_piece_trim(next).at;
}

static bool take_bare_number(struct gs_piece *left, struct gs_piece *digits) {
    const bool bracketed = gs_take(left, "[");
    *digits = gs_take_run(left);
    return (!bracketed || gs_take(left, "]")) && gs_take_blanks(left) && !gs_piece_empty(*left);
}

/* "1 S -> aS" or "[1] S -> aS", as a numbered table of rules is copied from a page. */
static void drop_bare_numbers(struct gs_draft *draft) {
    struct gs_ctx *ctx = draft->ctx;
    if (draft->rules.count < 2 || draft->directives.start.count)
        return;
    uint64_t last = 0;
    for (uint32_t i = 0; i < draft->rules.count; i++) {
        struct gs_piece left = draft->rules.at[i].left, digits;
        uint64_t number;
        if (!take_bare_number(&left, &digits) ||
            !gs_parse_number(gs_strndup(ctx, digits.at, gs_piece_length(digits)), &number) ||
            (i > 0 && number <= last))
            return;
        last = number;
    }
    gs_note(ctx, gs_pasted_span(draft->pasted, draft->rules.at[0].left),
            _("quote it if it is a terminal"), _("the numbers before the rules are skipped"));
    struct gs_piece digits;
    for (uint32_t i = 0; i < draft->rules.count; i++)
        take_bare_number(&draft->rules.at[i].left, &digits);
}

void gs_draft_lines(struct gs_draft *draft) {
    struct gs_piece text = draft->pasted->text, line;
    uint32_t weak_lines;
    if (gs_piece_empty(gs_find_arrow(text)))
        draft->weak_arrow = gs_weak_arrow_of(text, &weak_lines);
    struct outline outline = {.draft = draft, .slash_may_part = !gs_piece_find(text, "|")};
    while (gs_take_line(&text, &line)) {
        const size_t indent = indent_of(line);
        line = gs_piece_trim(line);
        if (draft->rules.count && is_bar(&outline, *line.at)) {
            add_body(&outline, line, false);
            continue;
        }
        struct gs_piece arrow = arrow_of(draft, line);
        struct gs_piece left = left_side_of(draft, (struct gs_piece){line.at, arrow.at});
        if (gs_piece_empty(arrow) && stands_above_arrow(&outline, line, indent, text)) {
            gs_take_line(&text, &line);
            arrow = arrow_of(draft, line);
        }
        const struct gs_piece body = {arrow.end, line.end};
        /* With : for an arrow, "Grammar:" is still a title. */
        const bool heading = gs_piece_is(arrow, ":") && gs_piece_empty(body) &&
                             !draft->rules.count && gs_is_capital(gs_piece_first(left)) &&
                             gs_piece_is_wordy(left) && !gs_is_blank(*text.at);
        if (gs_piece_empty(arrow) || heading) {
            read_line_without_arrow(&outline, line, indent);
        } else if (gs_piece_empty(left)) {
            continue_by_arrow(&outline, arrow, body);
        } else {
            outline.indent = indent;
            begin_rule(&outline, line.at, left, arrow);
            add_body(&outline, body, false);
        }
    }
    drop_bare_numbers(draft);
}
