/* Quoted symbols, actions and comments. */
#include "read/action.h"
#include "read/cleaner.h"

/* The ASCII quote that CHARACTER stands for, or 0. */
static char quote_of(uint32_t character) {
    if (character == '\'' || character == U'‘' || character == U'’' || character == U'′' ||
        character == U'ʹ' || character == U'ʼ' || character == U'´')
        return '\'';
    if (character == '"' || character == U'“' || character == U'”' || character == U'„' ||
        character == U'«' || character == U'»')
        return '"';
    return 0;
}

static void put_mark(struct gs_cleaner *cleaner, const char *end, enum gs_clean_mark mark) {
    gs_clean_replace(cleaner, (size_t)(end - cleaner->at), (const char[]){(char)mark, '\0'});
}

static void put_atom(struct gs_cleaner *cleaner, const char *end, enum gs_clean_mark mark,
                     const char *text, struct gs_span span) {
    GS_PUSH(cleaner->ctx, &cleaner->pasted->atoms,
            (struct gs_atom){(uint32_t)cleaner->out.length, text, span});
    put_mark(cleaner, end, mark);
}

/* Reads from after the opening QUOTE to after the closing one; NULL if the line has none. */
static const char *read_quoted(struct gs_out *name, const char *at, char quote) {
    for (const char *const first = at; *at && *at != '\n';) {
        const bool is_first = at == first;
        uint32_t character = gs_utf8_next(&at);
        const char *after = at;
        const uint32_t next = gs_utf8_next(&after);
        if (character == '\\' && (next == '\\' || quote_of(next) == quote)) {
            character = next;
            at = after;
        } else if (character == '\\') {
            gs_take_code_point(&at, &character);
        } else if (quote_of(character) == quote && !(is_first && quote_of(next) == quote)) {
            return at;
        }
        gs_put_utf8(name, character);
    }
    return NULL;
}

static void clean_cell_quote(struct gs_cleaner *cleaner) {
    if (cleaner->in_cell && cleaner->at[1] == '"') {
        put_mark(cleaner, cleaner->at + 2, GS_MARK_OPEN_QUOTE);
    } else {
        cleaner->in_cell = !cleaner->in_cell;
        put_mark(cleaner, cleaner->at + 1, GS_MARK_CELL);
    }
}

bool gs_clean_quote(struct gs_cleaner *cleaner) {
    const char *inside = cleaner->at;
    const char quote = quote_of(gs_utf8_next(&inside));
    if (!quote)
        return false;
    const uint32_t before = gs_clean_last(cleaner);
    cleaner->pasted->has_double_quotes |= *cleaner->at == '"';
    if (quote == '\'' && before != '_' && gs_is_run_character(before)) {
        gs_clean_replace(cleaner, (size_t)(inside - cleaner->at), "'");
        return true;
    }
    if (*cleaner->at == '"' && cleaner->cells) {
        clean_cell_quote(cleaner);
        return true;
    }
    struct gs_out name = gs_out_buffer(cleaner->ctx);
    const char *end = read_quoted(&name, inside, quote);
    if (!end)
        put_mark(cleaner, inside, GS_MARK_OPEN_QUOTE);
    else if (name.length == 0)
        gs_clean_replace(cleaner, (size_t)(end - cleaner->at), GS_EPSILON_TEXT);
    else
        put_atom(cleaner, end, GS_MARK_QUOTED, gs_normalise(cleaner->ctx, gs_out_text(&name)),
                 GS_NOWHERE);
    gs_release(cleaner->ctx, name.bytes);
    return true;
}

bool gs_clean_action(struct gs_cleaner *cleaner) {
    struct gs_ctx *ctx = cleaner->ctx;
    const char *open = cleaner->at;
    if (*open != '{' || !gs_opens_action(open))
        return false;
    const char *close = gs_action_end(open);
    if (!close)
        gs_fail(ctx, gs_clean_span(cleaner, open, 1), _("end it with }"),
                _("this action is not closed"));
    const size_t length = (size_t)(close - open - 1);
    put_atom(cleaner, close + 1, GS_MARK_ACTION, gs_strndup(ctx, open + 1, length),
             gs_clean_span(cleaner, open + 1, length));
    return true;
}

static bool clean_block_comment(struct gs_cleaner *cleaner, size_t sort) {
    static const char *const closers[] = {"*/", "*)"};
    if (cleaner->at < cleaner->no_block_until[sort])
        return false;
    const struct gs_source *source = cleaner->pasted->source;
    struct gs_piece inside = {cleaner->at + 2, source->text + source->length};
    const char *close = gs_piece_find(inside, closers[sort]);
    cleaner->no_block_until[sort] = close ? close : inside.end;
    if (!close)
        return false;
    inside.end = close;
    const bool opens_line = gs_piece_only((struct gs_piece){cleaner->line.at, cleaner->at}, " \t");
    const bool spans_rules =
        close > cleaner->line.end &&
        (gs_piece_find(inside, "->") || gs_piece_find(inside, "→") || gs_piece_find(inside, "::="));
    if (!opens_line && (spans_rules || !gs_piece_is_wordy(inside)))
        return false;
    gs_clean_replace(cleaner, (size_t)(close + 2 - cleaner->at), opens_line ? "" : " ");
    return true;
}

/* A # or // after a rule. */
static bool clean_remark(struct gs_cleaner *cleaner) {
    struct gs_ctx *ctx = cleaner->ctx;
    struct gs_piece rest = {cleaner->at, cleaner->line.end};
    const bool slashes = gs_take(&rest, "//");
    if (cleaner->at == cleaner->line.at || !gs_is_blank(cleaner->at[-1]) ||
        cleaner->at < cleaner->no_remark_until ||
        !(slashes || (gs_take(&rest, "#") && gs_is_blank(*rest.at))) || gs_take_spaced(&rest, "|"))
        return false;
    const struct gs_span span =
        gs_clean_span(cleaner, cleaner->at, (size_t)(rest.end - cleaner->at));
    if (!gs_piece_is_wordy(rest)) {
        cleaner->no_remark_until = rest.end;
        if (slashes)
            gs_warn(ctx, span, _("put a comment on a line of its own, or quote the terminal"),
                    _("this // is not read as a comment, as no words follow it"));
        return false;
    }
    gs_note(ctx, span, _("quote the sign if it is a symbol"),
            _("the rest of this line is read as a comment"));
    cleaner->at = rest.end;
    return true;
}

bool gs_clean_comment(struct gs_cleaner *cleaner) {
    const char *at = cleaner->at;
    if ((*at == '/' || *at == '(') && at[1] == '*')
        return clean_block_comment(cleaner, *at == '(');
    return (*at == '#' || *at == '/') && clean_remark(cleaner);
}
