#include "read/pasted.h"

#include <ctype.h>

#include "base/text.h"

static gs_strings lines_of(struct gs_ctx *ctx, const struct gs_source *source) {
    static const char *const spellings[][2] = {{"_|_", "⊥"}, {"\\bot", "⊥"}, {"-->", "->"},
                                               {"→", "->"},  {"::=", "->"},  {"eps", "ε"}};
    struct gs_out out = gs_out_buffer(ctx);
    for (const char *at = source->text; *at;) {
        size_t i = 0;
        while (i < GS_COUNT(spellings) && !gs_starts_with(at, spellings[i][0]))
            i++;
        if (i == GS_COUNT(spellings)) {
            gs_put_char(&out, *at++);
        } else {
            gs_put(&out, spellings[i][1]);
            at += strlen(spellings[i][0]);
        }
    }
    gs_strings lines = {0};
    char *rest;
    for (char *line = strtok_r(gs_out_text(&out), "\n", &rest); line;
         line = strtok_r(NULL, "\n", &rest))
        if (*(line = gs_trim(ctx, line)) && *line != '#')
            GS_PUSH(ctx, &lines, line);
    return lines;
}

static const char *next_symbol(struct gs_ctx *ctx, const struct gs_names *known, const char **at,
                               bool words) {
    const char *from = *at, *end = from;
    if ((*from == '\'' || *from == '"') && (end = strchr(from + 1, *from))) {
        *at = end + 1;
        return gs_strndup(ctx, from + 1, (size_t)(end - from - 1));
    }
    for (end = from; isalnum((unsigned char)*end) || *end == '_' || *end == '\'';)
        end++;
    while (!words && end > from &&
           gs_names_find_bytes(known, from, (size_t)(end - from)) == GS_NONE)
        end--;
    if (end == from && gs_utf8_next(&end) == ':' && *end == '=')
        end++;
    *at = end;
    return gs_strndup(ctx, from, (size_t)(end - from));
}

const struct gs_object *gs_read_grammar(struct gs_ctx *ctx, const struct gs_source *source,
                                        const struct gs_read_options *options) {
    (void)options;
    const gs_strings lines = lines_of(ctx, source);
    struct gs_grammar *grammar = gs_grammar_new(ctx);
    struct gs_names known = {0};
    bool words = false;
    for (uint32_t i = 0; i < lines.count; i++) {
        const char *arrow = *lines.at[i] == '|' ? NULL : strstr(lines.at[i], "->");
        if (arrow) {
            const char *name =
                gs_trim(ctx, gs_strndup(ctx, lines.at[i], (size_t)(arrow - lines.at[i])));
            gs_names_add(ctx, &known, name);
            words |= strlen(name) > 2 && islower((unsigned char)name[2]);
        }
    }
    const uint32_t nonterminals = known.count;
    static const char *const keywords[] = {"id", "num", "if", "then", "else", "while", "do"};
    for (size_t i = 0; i < GS_COUNT(keywords); i++)
        gs_names_add(ctx, &known, keywords[i]);
    gs_symbol_id left = GS_NONE;
    for (uint32_t i = 0; i < lines.count; i++) {
        const char *at = lines.at[i], *arrow = strstr(at, "->");
        if (*at == '|' && left != GS_NONE) {
            at++;
        } else if (arrow) {
            left = gs_grammar_symbol(
                ctx, grammar, gs_trim(ctx, gs_strndup(ctx, at, (size_t)(arrow - at))), false);
            at = arrow + 2;
        } else {
            gs_fail(ctx, (struct gs_span){source, 0, 0}, NULL, "no rule in '%s'", at);
        }
        gs_ids right = {0};
        do {
            for (right.count = 0; *(at += strspn(at, " \t")) && *at != '|';) {
                const char *name = next_symbol(ctx, &known, &at, words);
                const bool capital = isupper((unsigned char)*name) && !name[1];
                if (!gs_same(name, GS_EPSILON_TEXT))
                    GS_PUSH(
                        ctx, &right,
                        gs_grammar_symbol(ctx, grammar, name,
                                          !capital && gs_names_find(&known, name) >= nonterminals));
            }
            gs_grammar_add(ctx, grammar, left, right.at, right.count);
        } while (*at++);
    }
    if (left == GS_NONE)
        gs_fail(ctx, (struct gs_span){source, 0, 0}, NULL, "no rules");
    grammar->start = 0;
    return gs_object_new(ctx, (struct gs_object){GS_GRAMMAR, {.grammar = grammar}, source});
}

const struct gs_object *gs_read_automaton(struct gs_ctx *ctx, const struct gs_source *source,
                                          const struct gs_read_options *options) {
    (void)options;
    const gs_strings lines = lines_of(ctx, source);
    struct gs_automaton *automaton = gs_automaton_new(ctx);
    for (uint32_t i = 0; i < lines.count; i++) {
        gs_strings words = {0};
        char *rest;
        for (char *word = strtok_r(gs_strdup(ctx, lines.at[i]), " \t", &rest); word;
             word = strtok_r(NULL, " \t", &rest))
            GS_PUSH(ctx, &words, word);
        const uint8_t flag = gs_same(words.at[0], "start")   ? GS_START
                             : gs_same(words.at[0], "final") ? GS_FINAL
                                                             : 0;
        if (gs_same(words.at[0], "alphabet")) {
            for (uint32_t k = 1; k < words.count; k++)
                gs_names_add(ctx, &automaton->alphabet, words.at[k]);
        } else if (flag || gs_same(words.at[0], "states")) {
            for (uint32_t k = 1; k < words.count; k++) {
                const gs_state_id state = gs_automaton_state(ctx, automaton, words.at[k]);
                automaton->states.at[state] |= flag;
            }
        } else if (words.count == 3) {
            const gs_state_id from = gs_automaton_state(ctx, automaton, words.at[0]);
            const gs_state_id to = gs_automaton_state(ctx, automaton, words.at[2]);
            gs_automaton_add(ctx, automaton, from,
                             gs_same(words.at[1], GS_EPSILON_TEXT)
                                 ? GS_EPSILON
                                 : gs_names_add(ctx, &automaton->alphabet, words.at[1]),
                             to);
        } else {
            gs_fail(ctx, (struct gs_span){source, 0, 0}, NULL, "no move in '%s'", lines.at[i]);
        }
    }
    gs_automaton_finish(ctx, automaton);
    return gs_object_new(ctx, (struct gs_object){GS_AUTOMATON, {.automaton = automaton}, source});
}

const struct gs_object *gs_read_pasted(struct gs_ctx *ctx, const struct gs_source *source,
                                       const struct gs_read_options *options) {
    const gs_strings lines = lines_of(ctx, source);
    for (uint32_t i = 0; i < lines.count; i++)
        if (strstr(lines.at[i], "->"))
            return gs_read_grammar(ctx, source, options);
    return (lines.count == 1 ? gs_read_regex : gs_read_automaton)(ctx, source, options);
}
