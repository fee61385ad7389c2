/* The sources and options of the commands on regular languages. */
#include "base/text.h"
#include "command/regular.h"
#include "regular/constructions.h"
#include "regular/sketch.h"
#include "regular/states.h"
#include "tutor/check.h"

/* Cuts TEXT at the spaces and commas that stand outside brackets, as in "A, {q0,q1}". */
static gs_strings split_list(struct gs_ctx *ctx, const char *text) {
    gs_strings items = {0};
    while (*(text += strspn(text, ", "))) {
        size_t length = 0;
        for (int depth = 0; text[length] && (depth > 0 || !strchr(", ", text[length])); length++)
            depth += (strchr("{(", text[length]) != NULL) - (strchr("})", text[length]) != NULL);
        GS_PUSH(ctx, &items, gs_strndup(ctx, text, length));
        text += length;
    }
    return items;
}

gs_ids gs_option_states(struct gs_call *call, const char *option,
                        const struct gs_automaton *automaton) {
    enum { MOST_LISTED = 100 };
    struct gs_ctx *ctx = call->ctx;
    const char *text = gs_option(call, option);
    const gs_strings names = split_list(ctx, text ? gs_normalise(ctx, text) : "");
    gs_ids states = {0};
    for (uint32_t i = 0; i < names.count; i++) {
        GS_PUSH(ctx, &states, gs_state_named(ctx, automaton, names.at[i]));
        if (GS_LAST(&states) != GS_NONE)
            continue;
        gs_strings known = {0};
        for (gs_state_id state = 0; state < GS_MIN(automaton->states.count, MOST_LISTED); state++)
            GS_PUSH(ctx, &known, gs_state_name(ctx, automaton, state));
        gs_fail(ctx, GS_NOWHERE,
                gs_format(ctx, _("name some of %s"), gs_list_and(ctx, known.at, known.count)),
                _("--%s names '%s', which is not a state"), option, names.at[i]);
    }
    return states;
}

static void add_characters(struct gs_ctx *ctx, gs_strings *symbols, const char *text) {
    for (const char *at = text; *text; text = at)
        if (gs_utf8_next(&at) > ' ')
            GS_PUSH(ctx, symbols, gs_strndup(ctx, text, (size_t)(at - text)));
}

struct gs_names gs_option_alphabet(struct gs_call *call, const struct gs_names *known) {
    struct gs_ctx *ctx = call->ctx;
    const char *given = gs_option(call, "alphabet");
    char *text = gs_trim(ctx, gs_normalise(ctx, given ? given : ""));
    if (text[0] == '{' && strlen(text) > 2 && gs_ends_with(text, "}"))
        text = gs_strndup(ctx, text + 1, strlen(text) - 2);
    gs_strings symbols = {0};
    if (!strpbrk(text, ", ") && gs_names_find(known, text) == GS_NONE) {
        add_characters(ctx, &symbols, text);
    } else {
        while (*(text += strspn(text, ", "))) {
            const char *symbol = gs_strndup(ctx, text, strcspn(text, ", "));
            GS_PUSH(ctx, &symbols, gs_same(symbol, "_|_") ? GS_END_TEXT : symbol);
            text += strlen(symbol);
        }
    }
    struct gs_names alphabet = {0};
    gs_alphabet_fill(ctx, &alphabet, symbols);
    return alphabet;
}

const struct gs_names *gs_given_alphabet(struct gs_call *call, const struct gs_object *beside) {
    if (!gs_option(call, "alphabet"))
        return NULL;
    const struct gs_names known = gs_letters_of(call->ctx, beside);
    const struct gs_names alphabet = gs_option_alphabet(call, &known);
    return gs_copy(call->ctx, &alphabet, 1, sizeof alphabet);
}

/* What . and [^…] range over: the symbols of --alphabet, or else those of the other source. */
static struct gs_names surrounding_symbols(struct gs_call *call, uint32_t index) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_object *other = call->sources[!index];
    if (gs_option(call, "alphabet") || !other)
        return gs_option_alphabet(call, &(struct gs_names){0});
    if (gs_same(call->command->name, "equiv"))
        return gs_letters_of(ctx, other);
    const uint32_t reported = gs_diag_count(ctx); /* the other source has its own turn to report */
    const struct gs_names symbols = other->kind == GS_REGEX
                                        ? gs_regex_alphabet(ctx, other->regex, NULL)
                                        : gs_automaton_of(ctx, other)->alphabet;
    gs_diag_rewind(ctx, reported);
    return symbols;
}

static const char *state_name_option(struct gs_call *call, const char *option) {
    struct gs_ctx *ctx = call->ctx;
    const char *name = gs_option(call, option);
    if (name && !*(name = gs_trim(ctx, gs_normalise(ctx, name))))
        gs_fail(ctx, GS_NOWHERE, _("give one, such as Z"), _("--%s needs a name"), option);
    return name;
}

/* Thompson's automaton is never large. The automaton of positions can be, but has no ε-moves, so it
 * reads better as a grammar or beside another automaton. */
static bool wants_positions(const struct gs_call *call, const struct gs_regex *regex) {
    enum { LARGEST_COMPARED = 40 };
    const char *command = call->command->name;
    return gs_option_is(call, "method", "positions") || gs_same(command, "grammar") ||
           (call->trace && gs_same(command, "equiv") && regex->size <= LARGEST_COMPARED);
}

struct gs_table gs_source_table(struct gs_call *call, uint32_t index, gs_strings words,
                                struct gs_trace *trace) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_object *source = call->sources[index];
    struct gs_names symbols = {0};
    if (source->kind == GS_REGEX)
        symbols = surrounding_symbols(call, index);
    for (uint32_t i = 0;
         source->kind == GS_REGEX && !gs_option(call, "alphabet") && i < words.count; i++) {
        const char *word = gs_same(words.at[i], GS_EPSILON_TEXT) ? "" : words.at[i];
        for (const char *at = word; *word; word = at)
            if (gs_utf8_next(&at) > ' ')
                gs_names_add_bytes(ctx, &symbols, word, (size_t)(at - word));
    }
    const struct gs_table_options options = {
        .start_name = state_name_option(call, "start-name"),
        .final_name = state_name_option(call, "final-name"),
        .by_positions = source->kind == GS_REGEX && wants_positions(call, source->regex),
        .alphabet = &symbols,
    };
    return gs_table_of(ctx, source, &options, trace);
}

const struct gs_automaton *gs_source_automaton(struct gs_call *call, uint32_t index,
                                               struct gs_trace *trace) {
    if (index > 0)
        gs_wipe_boards(trace);
    return gs_source_table(call, index, (gs_strings){0}, trace).automaton;
}
