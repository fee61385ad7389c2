/* From an automaton to a linear grammar. A left-linear grammar is the mirror image of the
 * right-linear one of the reversed automaton, so one construction serves both. */
#include <utf8proc.h>

#include "base/text.h"
#include "regular/convert.h"
#include "regular/dfa.h"
#include "regular/operations.h"
#include "regular/sketch.h"
#include "regular/states.h"

struct builder {
    struct gs_ctx *ctx;
    const struct gs_automaton *walked; /* the automaton, reversed for a left-linear grammar */
    bool left, epsilon_rules;
    struct gs_grammar *grammar;
    struct gs_names made; /* the rules so far, as left side, terminal and nonterminal */
    struct gs_trace *trace;
    struct gs_automaton_boards boards;
    struct gs_board *rules;
    gs_strings added; /* the rules of the open step */
};

static bool fit_for_nonterminals(const struct gs_automaton *automaton) {
    for (gs_state_id state = 0; state < automaton->names.count; state++) {
        const char *name = automaton->names.at[state], *rest = name;
        const utf8proc_category_t category =
            utf8proc_category((utf8proc_int32_t)gs_utf8_next(&rest));
        if ((category != UTF8PROC_CATEGORY_LU && category != UTF8PROC_CATEGORY_LL) ||
            gs_names_find(&automaton->alphabet, name) != GS_NONE)
            return false;
    }
    return automaton->names.count > 0;
}

/* State 3 becomes Q3; if the names are not numbers, the states are counted. */
static const struct gs_automaton *renamed(struct gs_ctx *ctx,
                                          const struct gs_automaton *automaton) {
    struct gs_automaton *result = gs_copy(ctx, automaton, 1, sizeof *automaton);
    struct gs_names taken = {0};
    gs_names_add_all(ctx, &taken, &automaton->alphabet);
    result->names = (struct gs_names){0};
    for (gs_state_id state = 0; state < automaton->states.count; state++) {
        uint64_t number;
        if (!gs_parse_number(gs_state_name(ctx, automaton, state), &number))
            number = state;
        const char *name =
            gs_names_fresh(ctx, &taken, gs_format(ctx, "Q%llu", (unsigned long long)number));
        gs_names_add(ctx, &taken, name);
        gs_names_add(ctx, &result->names, name);
    }
    return result;
}

static gs_symbol_id nonterminal(struct builder *builder, gs_state_id state) {
    return gs_grammar_symbol(builder->ctx, builder->grammar, builder->walked->names.at[state],
                             false);
}

/* SYMBOL and NEXT may be GS_NONE. */
static void add_rule(struct builder *builder, gs_symbol_id owner, gs_symbol_id symbol,
                     gs_state_id next) {
    struct gs_ctx *ctx = builder->ctx;
    struct gs_grammar *grammar = builder->grammar;
    const uint32_t key[] = {owner, symbol, next};
    if (gs_names_add_bytes(ctx, &builder->made, key, sizeof key) < grammar->rules.count)
        return;
    gs_symbol_id right[2];
    uint32_t count = 0;
    if (next != GS_NONE && builder->left)
        right[count++] = nonterminal(builder, next);
    if (symbol != GS_NONE)
        right[count++] =
            gs_grammar_symbol(ctx, grammar, builder->walked->alphabet.at[symbol], true);
    if (next != GS_NONE && !builder->left)
        right[count++] = nonterminal(builder, next);
    const gs_rule_id id = gs_grammar_add(ctx, grammar, owner, right, count);
    if (!gs_tracing(builder->trace))
        return;
    const bool glued = gs_names_glue(builder->walked) &&
                       !*gs_alphabet_of_names(&builder->walked->alphabet).separator;
    const char *text =
        gs_spell_rule(ctx, (struct gs_speller){grammar, glued ? "" : " "}, &grammar->rules.at[id]);
    gs_mark(builder->rules, gs_line_add(builder->rules, gs_format(ctx, "%u", id + 1), text),
            GS_ROLE_RESULT);
    GS_PUSH(ctx, &builder->added, text);
}

static const char *take_added(struct builder *builder) {
    const char *list = gs_list_and(builder->ctx, builder->added.at, builder->added.count);
    builder->added.count = 0;
    return list;
}

static bool goes_on(const struct builder *builder, gs_state_id state) {
    const struct gs_arc_range arcs = gs_arcs_from(builder->walked, state);
    return builder->epsilon_rules || arcs.begin < arcs.end;
}

static bool ends_at(const struct builder *builder, gs_state_id state) {
    return !builder->epsilon_rules && gs_is_final(builder->walked, state);
}

static void add_move(struct builder *builder, gs_symbol_id owner, const struct gs_arc *arc) {
    if (goes_on(builder, arc->to))
        add_rule(builder, owner, arc->symbol, arc->to);
    if (ends_at(builder, arc->to))
        add_rule(builder, owner, arc->symbol, GS_NONE);
}

/* Each takes the move as the automaton has it (state, symbol, next state) and its rules. */
static const char *reason_for(const struct builder *builder, const struct gs_arc *arc) {
    struct gs_ctx *ctx = builder->ctx;
    if (!ends_at(builder, arc->to))
        return builder->left ? _("The move %1$s -%2$s→ %3$s: a word that leads to %1$s, and then "
                                 "%2$s, leads to %3$s. So %4$s.")
                             : _("The move %1$s -%2$s→ %3$s: write %2$s and go on from %3$s. So "
                                 "%4$s.");
    if (goes_on(builder, arc->to))
        return builder->left ? _("The move %1$s -%2$s→ %3$s leaves a start state, so the word may "
                                 "begin here, or before: %4$s.")
                             : _("The move %1$s -%2$s→ %3$s enters a final state, so the word may "
                                 "end here, or go on: %4$s.");
    return builder->left ? _("The move %1$s -%2$s→ %3$s leaves a start state that no move enters, "
                             "so the word begins here: %4$s.")
                         : _("The move %1$s -%2$s→ %3$s enters a final state that no move leaves, "
                             "so the word ends here: %4$s.");
}

static void tell_move(struct builder *builder, const struct gs_arc *arc) {
    struct gs_ctx *ctx = builder->ctx;
    const char *const *names = builder->walked->names.at;
    const gs_state_id from = builder->left ? arc->to : arc->from;
    const gs_state_id to = builder->left ? arc->from : arc->to;
    const char *symbol = gs_arc_label(builder->walked, arc->symbol);
    gs_mark_move(&builder->boards, from, arc->symbol, GS_ROLE_REASON);
    gs_ask(builder->trace, GS_ANSWER_SET,
           gs_format(ctx, _("Which new rules does the move %s -%s→ %s give?"), names[from], symbol,
                     names[to]),
           builder->left ? _("The state that it enters is the left side. Can a word begin here?")
                         : _("The state that it leaves is the left side. Can a word end here?"));
    for (uint32_t i = 0; i < builder->added.count; i++) {
        const struct gs_rule *rule =
            &GS_LAST(&builder->grammar->rules) - (builder->added.count - 1 - i);
        gs_answer(builder->trace, builder->added.at[i],
                  rule->right_count > 1 ? _("the word can have other moves too")
                  : builder->left       ? _("the move leaves a start state")
                                        : _("the move enters a final state"));
    }
    gs_step(builder->trace, reason_for(builder, arc), names[from], symbol, names[to],
            take_added(builder));
}

static void add_state(struct builder *builder, gs_state_id state, bool is_start_symbol) {
    struct gs_ctx *ctx = builder->ctx;
    const gs_symbol_id owner = nonterminal(builder, state);
    GS_EACH_ARC(arc, gs_arcs_from(builder->walked, state)) {
        add_move(builder, owner, arc);
        if (builder->added.count)
            tell_move(builder, arc);
    }
    if (!gs_is_final(builder->walked, state) || !(is_start_symbol || builder->epsilon_rules))
        return;
    add_rule(builder, owner, GS_NONE, GS_NONE);
    gs_mark_state(&builder->boards, state, GS_ROLE_REASON);
    gs_step(builder->trace,
            builder->left ? _("%s is a start state, so the empty word leads to it: %s.")
                          : _("%s is final, so the word may end there: %s."),
            builder->walked->names.at[state], take_added(builder));
}

static void add_new_start(struct builder *builder, gs_ids starts) {
    struct gs_ctx *ctx = builder->ctx;
    const struct gs_automaton *walked = builder->walked;
    const struct gs_names taken = gs_joint_alphabet(ctx, &walked->alphabet, &walked->names);
    const char *name = gs_names_fresh(ctx, &taken, "S");
    builder->grammar->start = gs_grammar_symbol(ctx, builder->grammar, name, false);
    for (uint32_t i = 0; i < starts.count; i++)
        gs_mark_state(&builder->boards, starts.at[i], GS_ROLE_FAULT);
    gs_step(builder->trace,
            builder->left ? _("The final state should be the start symbol, but there are several: "
                              "%s. So add a new start symbol, %s, that stands for them all.")
                          : _("The start state should be the start symbol, but there are several: "
                              "%s. So add a new start symbol, %s, that stands for them all."),
            gs_state_list(ctx, walked, starts), name);
    for (uint32_t i = 0; i < starts.count; i++) {
        GS_EACH_ARC(arc, gs_arcs_from(walked, starts.at[i]))
            add_move(builder, builder->grammar->start, arc);
        if (gs_is_final(walked, starts.at[i]))
            add_rule(builder, builder->grammar->start, GS_NONE, GS_NONE);
        if (builder->added.count == 0)
            continue;
        gs_mark_state(&builder->boards, starts.at[i], GS_ROLE_REASON);
        gs_step(builder->trace,
                _("%1$s must derive whatever %2$s does, so it gets the rules for %2$s: %3$s."),
                name, walked->names.at[starts.at[i]], take_added(builder));
    }
}

static void add_rules(struct builder *builder) {
    struct gs_ctx *ctx = builder->ctx;
    const struct gs_automaton *walked = builder->walked;
    const gs_ids starts = gs_states_with(ctx, walked, GS_START);
    const gs_state_id only = starts.count == 1 ? starts.at[0] : GS_NONE;
    if (only == GS_NONE) {
        add_new_start(builder, starts);
    } else {
        builder->grammar->start = nonterminal(builder, only);
        gs_mark_state(&builder->boards, only, GS_ROLE_REASON);
        gs_step(builder->trace,
                builder->left ? _("Every word must lead to %s, so that is the start symbol.")
                              : _("Every word begins in %s, so that is the start symbol."),
                walked->names.at[only]);
        add_state(builder, only, true);
    }
    const struct gs_entering entering = gs_entering(ctx, walked);
    for (gs_state_id state = 0; state < walked->states.count; state++)
        if (state != only && goes_on(builder, state) &&
            entering.first[state] < entering.first[state + 1])
            add_state(builder, state, false);
}

const struct gs_grammar *gs_grammar_of_automaton(struct gs_ctx *ctx,
                                                 const struct gs_automaton *automaton,
                                                 enum gs_side side, bool epsilon_rules,
                                                 struct gs_trace *trace) {
    const bool left = side == GS_LEFT;
    automaton = gs_without_epsilon_moves(ctx, automaton, trace);
    gs_wipe_boards(trace);
    gs_heading(trace, _("From the table to a grammar"));
    automaton = gs_clean_automaton(ctx, automaton, trace);
    if (!fit_for_nonterminals(automaton)) {
        automaton = renamed(ctx, automaton);
        gs_step_showing(trace, _("Transition table"), automaton,
                        _("The states will be nonterminals, so give them names fit for that."));
    }
    struct builder builder = {
        .ctx = ctx,
        .walked = left ? gs_automaton_reverse(ctx, automaton, NULL) : automaton,
        .left = left,
        .epsilon_rules = epsilon_rules,
        .grammar = gs_grammar_new(ctx),
        .trace = gs_fits_board(automaton) ? trace : NULL,
    };
    builder.boards = gs_automaton_boards(trace, GS_PLACE_MAIN, _("Transition table"), automaton);
    builder.rules = gs_board_open(builder.trace, GS_BOARD_RULES, GS_PLACE_SIDE, _("New grammar"));
    if (trace && trace->steps.count == 0 && builder.trace)
        gs_show(builder.boards.table);
    gs_step(trace, "%s",
            left ? _("Each state becomes a nonterminal, which derives the words that lead to it "
                     "from the start.")
                 : _("Each state becomes a nonterminal, which derives the words that lead from it "
                     "to a final state."));
    if (!builder.trace)
        builder.boards = (struct gs_automaton_boards){0};
    add_rules(&builder);
    gs_step(trace, "%s",
            left ? _("Every move has its rules: a left-linear grammar of the same language.")
                 : _("Every move has its rules: a right-linear grammar of the same language."));
    gs_wipe_boards(trace);
    return builder.grammar;
}
