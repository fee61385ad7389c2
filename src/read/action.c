#include "read/action.h"

#include "read/piece.h"

/* Moves past the character at *AT, or past the string that it opens, and gives that character. */
static uint32_t advance(const char **at, uint32_t before) {
    const uint32_t character = gs_utf8_next(at);
    const bool prime = character == '\'' && (gs_is_run_character(before) || before == '>');
    if ((character != '"' && character != '\'') || prime)
        return character;
    const char *end = *at;
    while (*end && *end != '\n' && (uint32_t)*end != character)
        end += *end == '\\' && end[1] ? 2 : 1;
    if ((uint32_t)*end == character)
        *at = end + 1;
    return '"';
}

/* AT is the dot of "X.name =". */
static bool assigns_attribute(const char *at) {
    if (!gs_is_letter(gs_piece_first((struct gs_piece){at + 1, at + 2})))
        return false;
    const char *next = ++at;
    while (gs_is_run_character(gs_utf8_next(&next)))
        at = next;
    at += strspn(at, " \t");
    return gs_starts_with(at, ":=") || (at[0] == '=' && at[1] != '=' && at[1] != '>');
}

bool gs_opens_action(const char *open) {
    uint32_t before = '{';
    for (const char *at = open + 1; *at && *at != '{' && *at != '}';) {
        const bool named =
            gs_is_run_character(before) || before == '>' || (before >= U'₀' && before <= U'₉');
        if (gs_starts_with(at, "$$") || (*at == '.' && named && assigns_attribute(at)) ||
            (!named && (gs_starts_with(at, "print(") || gs_starts_with(at, "emit("))))
            return true;
        if (gs_starts_with(at, "->") || gs_starts_with(at, "→") || gs_starts_with(at, "::=") ||
            *at == '|' || *at == '\\')
            return false;
        before = advance(&at, before);
    }
    return false;
}

const char *gs_action_end(const char *open) {
    uint32_t before = 0;
    size_t depth = 0;
    for (const char *at = open; *at;) {
        before = advance(&at, before);
        depth += before == '{';
        if (before == '}' && --depth == 0)
            return at - 1;
    }
    return NULL;
}
