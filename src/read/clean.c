#include "read/cleaner.h"

static void record_origin(struct gs_cleaner *cleaner, size_t replaced) {
    struct gs_pasted *pasted = cleaner->pasted;
    const struct gs_origin origin = {(uint32_t)cleaner->out.length,
                                     (uint32_t)(cleaner->at - pasted->source->text),
                                     (uint32_t)replaced};
    const struct gs_origin *last = pasted->origins.count ? &GS_LAST(&pasted->origins) : NULL;
    if (!last || replaced || last->replaced ||
        origin.place - last->place != origin.offset - last->offset)
        GS_PUSH(cleaner->ctx, &pasted->origins, origin);
}

static struct gs_piece written(const struct gs_cleaner *cleaner) {
    return (struct gs_piece){cleaner->out.bytes, cleaner->out.bytes + cleaner->out.length};
}

static void notice_arrow(struct gs_cleaner *cleaner) {
    struct gs_piece before = written(cleaner);
    const size_t length = gs_piece_length(before);
    const size_t arrow = length >= 2 && memcmp(before.end - 2, "->", 2) == 0    ? 2
                         : length >= 3 && memcmp(before.end - 3, "::=", 3) == 0 ? 3
                                                                                : 0;
    if (arrow == 0 || cleaner->arrow_on_line)
        return;
    cleaner->arrow_on_line = true;
    cleaner->seen.math |= cleaner->dollar_before_arrow;
    for (before.end -= arrow; before.at < before.end && gs_is_one_of(before.end[-1], " \t-");)
        before.end--;
    cleaner->rule_seen |=
        gs_is_run_character(gs_piece_last(before)) || gs_piece_last(before) == '>';
}

void gs_clean_replace(struct gs_cleaner *cleaner, size_t length, const char *text) {
    if (*text) {
        record_origin(cleaner, length);
        gs_put(&cleaner->out, text);
        notice_arrow(cleaner);
    }
    if (*text == '\n')
        cleaner->arrow_on_line = cleaner->dollar_before_arrow = false;
    cleaner->at += length;
}

static void keep(struct gs_cleaner *cleaner, size_t length) {
    record_origin(cleaner, 0);
    gs_put_bytes(&cleaner->out, cleaner->at, length);
    cleaner->at += length;
    if (cleaner->at[-1] == '>' || cleaner->at[-1] == '=')
        notice_arrow(cleaner);
}

uint32_t gs_clean_last(const struct gs_cleaner *cleaner) {
    return gs_piece_last(written(cleaner));
}

struct gs_span gs_clean_span(const struct gs_cleaner *cleaner, const char *at, size_t length) {
    const struct gs_source *source = cleaner->pasted->source;
    return (struct gs_span){source, (uint32_t)(at - source->text), (uint32_t)length};
}

/* **name**, or ** around the rest of a line. */
static bool clean_bold(struct gs_cleaner *cleaner) {
    struct gs_piece rest = {cleaner->at, cleaner->line.end};
    if (cleaner->at != cleaner->bold_end) {
        const uint32_t before = gs_clean_last(cleaner);
        if (!gs_take(&rest, "**") || gs_is_run_character(before) || before == ')' ||
            cleaner->bold_end > cleaner->at || gs_is_one_of(*rest.at, " \t*"))
            return false;
        struct gs_piece lead = cleaner->line;
        lead.end = GS_MIN(lead.end, cleaner->at);
        gs_take_any(&lead, " >");
        gs_take_bullet(&lead);
        const char *close = gs_piece_find(rest, "**");
        if (!close)
            return false;
        const struct gs_piece inside = {rest.at, close}, after = {close + 2, rest.end};
        const bool name =
            !gs_piece_has(inside, " |+") && !gs_is_run_character(gs_piece_first(after));
        if (!name && !(gs_piece_empty(lead) && gs_piece_only(after, " \t:")))
            return false;
        cleaner->bold_end = close;
    }
    gs_clean_replace(cleaner, 2, "");
    return true;
}

static bool is_plain(char byte) {
    return ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z') || (byte >= '0' && byte <= '9') ||
           byte == ' ' || byte == '|';
}

static bool has_paired_backticks(struct gs_piece line) {
    size_t count = 0;
    for (; (line.at = memchr(line.at, '`', gs_piece_length(line))); line.at++)
        count++;
    return count % 2 == 0;
}

static void clean_character(struct gs_cleaner *cleaner) {
    const char *next = cleaner->at;
    if (is_plain(*next)) {
        while (is_plain(*next))
            next++;
    } else if (gs_clean_quote(cleaner) || gs_clean_comment(cleaner) || gs_clean_action(cleaner) ||
               clean_bold(cleaner) || gs_clean_italics(cleaner) || gs_clean_subscript(cleaner) ||
               gs_clean_spelling(cleaner) || gs_clean_latex(cleaner)) {
        return;
    } else {
        gs_utf8_next(&next);
    }
    keep(cleaner, (size_t)(next - cleaner->at));
}

static bool is_break(struct gs_piece line) {
    line = gs_piece_trim(line);
    struct gs_piece rest = line;
    if (gs_take(&rest, "```") || gs_take(&rest, "~~~"))
        return !gs_piece_has(rest, " `") || gs_piece_only(rest, "`") || *rest.at == ' ';
    return gs_take(&rest, "#") || gs_take(&rest, "//") || gs_take(&rest, "% ") ||
           gs_piece_is(line, "%") || (gs_take(&rest, "---") && gs_piece_only(rest, "-"));
}

static struct gs_piece line_from(const char *at) {
    return (struct gs_piece){at, at + strcspn(at, "\n")};
}

static void clean_line(struct gs_cleaner *cleaner, bool cited) {
    cleaner->line = line_from(cleaner->at);
    if (cited)
        gs_take_spaced(&cleaner->line, ">");
    if (cited && cleaner->line.at > cleaner->at)
        cleaner->line.at = strchr(cleaner->at, '>') + 1;
    cleaner->at = cleaner->line.at;
    cleaner->arrow_on_line = cleaner->dollar_before_arrow = cleaner->in_cell = false;
    if (is_break(cleaner->line)) {
        GS_PUSH(cleaner->ctx, &cleaner->pasted->breaks, (uint32_t)cleaner->out.length);
        cleaner->at = cleaner->line.end;
    }
    cleaner->italic_mark = gs_italic_mark(cleaner);
    const bool code = has_paired_backticks(cleaner->line);
    while (cleaner->at < cleaner->line.end) {
        if (*cleaner->at == '`' && code)
            cleaner->at++;
        else
            clean_character(cleaner);
        if (cleaner->at > cleaner->line.end) /* after a comment or action of several lines */
            cleaner->line = line_from(cleaner->at);
    }
    if (*cleaner->at)
        keep(cleaner, 1);
}

/* Whether > starts every line, as in a quotation in Markdown or a mail. */
static bool is_cited(const struct gs_source *source) {
    struct gs_piece text = {source->text, source->text + source->length}, line;
    while (gs_take_line(&text, &line))
        if (!gs_take_spaced(&line, ">"))
            return false;
    return true;
}

static struct gs_cleaner clean_as(struct gs_ctx *ctx, const struct gs_source *source, bool cells,
                                  struct gs_markup dialect) {
    struct gs_cleaner cleaner = {.ctx = ctx,
                                 .pasted = GS_NEW(ctx, struct gs_pasted, 1),
                                 .out = gs_out_buffer(ctx),
                                 .at = source->text,
                                 .dialect = dialect,
                                 .cells = cells,
                                 .no_remark_until = source->text,
                                 .no_block_until = {source->text, source->text}};
    *cleaner.pasted = (struct gs_pasted){.ctx = ctx, .source = source};
    gs_out_room(&cleaner.out, source->length);
    const bool cited = is_cited(source);
    for (uint32_t lines = 1; *cleaner.at; lines++) {
        clean_line(&cleaner, cited);
        if (lines % 4096 == 0)
            gs_poll(ctx, lines);
    }
    record_origin(&cleaner, 0);
    gs_out_text(&cleaner.out);
    cleaner.pasted->text = written(&cleaner);
    return cleaner;
}

struct gs_pasted *gs_clean(struct gs_ctx *ctx, const struct gs_source *source, bool cells) {
    const uint32_t said = gs_diag_count(ctx);
    struct gs_cleaner cleaner = clean_as(ctx, source, cells, (struct gs_markup){0});
    if (cleaner.seen.latex || cleaner.seen.math || cleaner.seen.rows) {
        gs_diag_rewind(ctx, said);
        cleaner = clean_as(ctx, source, cells, cleaner.seen);
    }
    if (cleaner.open_dollar)
        gs_error(ctx, gs_clean_span(&cleaner, cleaner.open_dollar, 1),
                 _("close it, or write the terminal as '$'"),
                 _("this $ opens mathematics that nothing closes"));
    return cleaner.pasted;
}

static const struct gs_origin *origin_of(const struct gs_pasted *pasted, uint32_t place) {
    const struct gs_origin *first = pasted->origins.at;
    for (uint32_t count = pasted->origins.count; count > 1; count -= count / 2)
        if (first[count / 2].place <= place)
            first += count / 2;
    return first;
}

struct gs_span gs_pasted_span(const struct gs_pasted *pasted, struct gs_piece piece) {
    const uint32_t first = (uint32_t)(piece.at - pasted->text.at);
    const struct gs_origin *origin = origin_of(pasted, first);
    struct gs_span span = {pasted->source,
                           origin->offset + (origin->replaced ? 0 : first - origin->place), 0};
    if (!gs_piece_empty(piece)) {
        const uint32_t end = (uint32_t)(piece.end - pasted->text.at);
        origin = origin_of(pasted, end - 1);
        span.length = origin->offset + (origin->replaced ? origin->replaced : end - origin->place) -
                      span.offset;
    }
    return span;
}

const struct gs_atom *gs_pasted_atom(const struct gs_pasted *pasted, const char *mark) {
    const struct gs_atom *first = pasted->atoms.at;
    for (uint32_t count = pasted->atoms.count; count > 1; count -= count / 2)
        if (first[count / 2].place <= (uint32_t)(mark - pasted->text.at))
            first += count / 2;
    return first;
}

bool gs_pasted_check(const struct gs_pasted *pasted, struct gs_piece piece) {
    struct gs_ctx *ctx = pasted->ctx;
    for (const char *at = piece.at; at < piece.end; at++) {
        if (*at != GS_MARK_OPEN_QUOTE && *at != GS_MARK_ACTION)
            continue;
        const struct gs_span span = gs_pasted_span(pasted, (struct gs_piece){at, at + 1});
        if (*at == GS_MARK_OPEN_QUOTE)
            gs_error(ctx, span, _("close it; the quote itself is written \"'\" or '\"'"),
                     _("this quote is not closed on its line"));
        else
            gs_error(ctx, span, _("move it to the right side of a rule"),
                     _("an action cannot stand here"));
        return false;
    }
    return true;
}

const char *gs_pasted_name(const struct gs_pasted *pasted, struct gs_piece piece) {
    struct gs_out name = gs_out_buffer(pasted->ctx);
    piece = gs_piece_trim(piece);
    while (piece.at < piece.end) {
        if (gs_take_any(&piece, " \t\n"))
            gs_put_char(&name, ' ');
        if (*piece.at == GS_MARK_QUOTED)
            gs_put(&name, gs_pasted_atom(pasted, piece.at)->text);
        else if (*piece.at == GS_MARK_OPEN_QUOTE)
            gs_put_char(&name, '"');
        else if ((unsigned char)*piece.at > GS_MARK_CELL)
            gs_put_char(&name, *piece.at);
        piece.at++;
    }
    return gs_out_text(&name);
}

void gs_pasted_blank(struct gs_pasted *pasted, struct gs_piece piece) {
    (void)pasted; /* which owns the text */
    for (char *at = (char *)piece.at; at < piece.end; at++)
        if (*at != '\n')
            *at = ' ';
}

void gs_pasted_overwrite(struct gs_pasted *pasted, const char *at, const char *text) {
    for (char *to = (char *)pasted->text.at + (at - pasted->text.at); *text;)
        *to++ = *text++;
}

void gs_pasted_end_line(struct gs_pasted *pasted, const char *at) {
    gs_pasted_overwrite(pasted, at, "\n");
}
