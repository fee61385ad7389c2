/* Markdown's italics in a rule. A star is also a terminal and a suffix, so a line is taken to have
 * italics only if all its stars pair up around words. */
#include "read/cleaner.h"

/* A row of an automaton may begin with an arrow, and has stars of its own. */
static bool has_rule(struct gs_piece line) {
    static const char *const arrows[] = {"->", "→", "⟶", "::="};
    while (!gs_piece_empty(line) && !gs_is_letter(gs_piece_first(line)))
        gs_utf8_next(&line.at);
    for (size_t i = 0; i < GS_COUNT(arrows); i++)
        if (gs_piece_find(line, arrows[i]))
            return true;
    return false;
}

/* The next MARK of REST that is not doubled, as it is in bold text; or NULL. */
static const char *take_mark(struct gs_piece *rest, const char *mark) {
    for (const char *at; (at = gs_piece_find(*rest, mark));) {
        rest->at = at;
        gs_take_any(rest, mark);
        if (rest->at == at + 1)
            return at;
    }
    return NULL;
}

static bool pairs_up(struct gs_piece line, const char *mark) {
    uint32_t pairs = 0;
    bool glued = false;
    struct gs_piece rest = line;
    for (const char *open; (open = take_mark(&rest, mark)); pairs++) {
        const char *close = take_mark(&rest, mark);
        if (!close)
            return false;
        const struct gs_piece inside = {open + 1, close};
        if (open == line.at && close + 1 == line.end)
            return !gs_is_blank(*inside.at);
        const uint32_t before = gs_piece_last((struct gs_piece){line.at, open});
        const bool apart =
            !before || before == U'→' || (before < 0x80 && strchr(" \t|", (int)before));
        if (gs_piece_has(inside, " \t|\\\"") || *inside.at == '\'' || (pairs == 0 && !apart))
            return false;
        glued |= !apart || gs_is_run_character(gs_piece_first(rest));
    }
    return glued ? pairs > 1 && *mark == '*' : pairs > 0;
}

char gs_italic_mark(const struct gs_cleaner *cleaner) {
    struct gs_piece line = gs_piece_trim(cleaner->line);
    if (!gs_piece_has(line, "*_") || !(has_rule(line) || (cleaner->rule_seen && *line.at == '|')))
        return '\0';
    gs_take_bullet(&line);
    return pairs_up(line, "*") ? '*' : pairs_up(line, "_") ? '_' : '\0';
}

bool gs_clean_italics(struct gs_cleaner *cleaner) {
    struct gs_ctx *ctx = cleaner->ctx;
    const char *at = cleaner->at;
    if (*at != cleaner->italic_mark || at[1] == *at || (at > cleaner->line.at && at[-1] == *at))
        return false;
    if (!cleaner->said_italics)
        gs_note(ctx, gs_clean_span(cleaner, at, 1), _("quote it if it is a terminal"),
                _("'%c' is read as the italics of Markdown, and dropped"), *at);
    cleaner->said_italics = true;
    gs_clean_replace(cleaner, 1, "");
    return true;
}
