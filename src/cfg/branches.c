/* A pushdown automaton on a word, with all its branches. */
#include "base/display.h"
#include "base/text.h"
#include "cfg/chains.h"
#include "cfg/pushdown.h"
#include "cfg/relation.h"
#include "trace/figures.h"
#include "write/pda.h"

/* Branches that end within MOST_CONFIGURATIONS are followed in full. Of others, only the first few
 * configurations are, and then the exact test is quoted. Both grow with the word. */
enum { MOST_CONFIGURATIONS = 1000, FEW_CONFIGURATIONS = 40, PER_SYMBOL = 8, MOST_SPELLED = 24 };

struct configuration {
    gs_state_id state;
    uint32_t read;
    gs_chain stack;
};

struct branch {
    uint32_t parent, move; /* GS_NONE for the first */
};

struct walk {
    struct gs_ctx *ctx;
    struct gs_trace *trace;
    const struct gs_pda *pda;
    const struct gs_word *word;
    struct gs_pda_speller speller;
    const char *separator; /* of the input */
    struct gs_relation moves;
    struct gs_chains chains;
    struct gs_names seen; /* configurations; the id is the item in LIVE and in TREE */
    GS_VEC(struct branch) branches;
    gs_ids queue;
    uint32_t next; /* in the queue */
    struct gs_board *side, *live, *tree, *diagram, *input, *stack;
    gs_ids stacked, items; /* of STACK, from the bottom; chains rise with their depth */
    uint32_t struck;
    bool branched;
};

static struct configuration configuration_at(const struct walk *walk, uint32_t id) {
    struct configuration configuration;
    memcpy(&configuration, walk->seen.at[id], sizeof configuration);
    return configuration;
}

static const char *spell(struct walk *walk, struct configuration at) {
    struct gs_ctx *ctx = walk->ctx;
    gs_symbol_id top[MOST_SPELLED] = {0};
    uint32_t count = 0;
    for (; at.stack != GS_EMPTY_CHAIN && count < MOST_SPELLED;
         at.stack = gs_chain_tail(&walk->chains, at.stack))
        top[count++] = gs_chain_head(&walk->chains, at.stack);
    const uint32_t left = walk->word->texts.count - at.read;
    const char *rest = left ? gs_join(ctx, walk->word->texts.at + at.read,
                                      GS_MIN(left, MOST_SPELLED), walk->separator)
                            : GS_EPSILON_TEXT;
    return gs_format(ctx, "(%s, %s%s, %s%s)", walk->pda->states.at[at.state], rest,
                     left > MOST_SPELLED ? "…" : "", gs_spell_stack(ctx, walk->speller, top, count),
                     at.stack == GS_EMPTY_CHAIN ? "" : "…");
}

static bool applies(const struct walk *walk, const struct gs_pda_move *move,
                    struct configuration at) {
    if (move->read != GS_EPSILON &&
        (at.read == walk->word->symbols.count || walk->word->symbols.at[at.read] != move->read))
        return false;
    for (uint32_t i = 0; i < move->pop_count; i++) {
        if (at.stack == GS_EMPTY_CHAIN || gs_chain_head(&walk->chains, at.stack) != move->pop[i])
            return false;
        at.stack = gs_chain_tail(&walk->chains, at.stack);
    }
    return true;
}

static struct configuration after(struct walk *walk, const struct gs_pda_move *move,
                                  struct configuration at) {
    for (uint32_t i = 0; i < move->pop_count; i++)
        at.stack = gs_chain_tail(&walk->chains, at.stack);
    return (struct configuration){
        move->to, at.read + (move->read != GS_EPSILON),
        gs_chain_of(&walk->chains, move->push, move->push_count, at.stack)};
}

static bool accepts(const struct walk *walk, struct configuration at) {
    return at.read == walk->word->symbols.count &&
           (walk->pda->by_empty_stack ? at.stack == GS_EMPTY_CHAIN : walk->pda->final.at[at.state]);
}

/* The stack board has its top on the left, as configurations do. */
static void show_stack(struct walk *walk, gs_chain stack) {
    gs_ids fresh = {0}, *items = &walk->items;
    uint32_t kept = walk->stacked.count;
    for (; stack != GS_EMPTY_CHAIN; stack = gs_chain_tail(&walk->chains, stack)) {
        while (kept > 0 && walk->stacked.at[kept - 1] > stack)
            kept--;
        if (kept > 0 && walk->stacked.at[kept - 1] == stack)
            break;
        GS_PUSH(walk->ctx, &fresh, stack);
    }
    if (stack == GS_EMPTY_CHAIN)
        kept = 0;
    for (; walk->stacked.count > kept; walk->stacked.count--)
        gs_item_remove(walk->stack, GS_POP(items));
    while (fresh.count) {
        const gs_chain chain = GS_POP(&fresh);
        const gs_item_id item =
            gs_item_insert(walk->stack, items->count ? GS_LAST(items) : GS_NONE,
                           walk->pda->stack_alphabet.at[gs_chain_head(&walk->chains, chain)]);
        GS_PUSH(walk->ctx, &walk->stacked, chain);
        GS_PUSH(walk->ctx, items, item);
    }
    gs_release(walk->ctx, fresh.at);
}

static void show(struct walk *walk, struct configuration at) {
    for (; walk->struck < at.read; walk->struck++)
        gs_item_flag(walk->input, walk->struck, GS_ITEM_STRUCK, true);
    while (walk->struck > at.read)
        gs_item_flag(walk->input, --walk->struck, GS_ITEM_STRUCK, false);
    show_stack(walk, at.stack);
    gs_mark(walk->diagram, at.state, GS_ROLE_RESULT);
}

/* Whether it is new. */
static bool add(struct walk *walk, struct configuration at, struct branch branch,
                const char *text) {
    const uint32_t id = gs_names_add_bytes(walk->ctx, &walk->seen, &at, sizeof at);
    if (id < walk->branches.count)
        return false;
    GS_PUSH(walk->ctx, &walk->branches, branch);
    GS_PUSH(walk->ctx, &walk->queue, id);
    gs_mark(walk->live, gs_item_add(walk->live, text), GS_ROLE_RESULT);
    gs_mark(walk->tree, gs_node_add(walk->tree, branch.parent, text), GS_ROLE_RESULT);
    return true;
}

static uint32_t choose_branch(struct walk *walk) {
    const char *texts[GS_MOST_ALTERNATIVES];
    uint32_t *waiting = walk->queue.at + walk->next;
    const uint32_t count = GS_MIN(walk->queue.count - walk->next, GS_MOST_ALTERNATIVES);
    for (uint32_t i = 0; i < count && count > 1; i++)
        texts[i] = spell(walk, configuration_at(walk, waiting[i]));
    const uint32_t taken = gs_choose(walk->trace, texts, count), id = waiting[taken];
    memmove(waiting + 1, waiting, taken * sizeof *waiting);
    walk->next++;
    return id;
}

static void tell_dead_end(struct walk *walk, uint32_t id, const char *text) {
    struct gs_ctx *ctx = walk->ctx;
    const struct configuration at = configuration_at(walk, id);
    gs_mark(walk->live, id, GS_ROLE_FAULT);
    gs_mark(walk->tree, id, GS_ROLE_FAULT);
    gs_step(walk->trace,
            at.read < walk->word->symbols.count
                ? _("No move fits %s, and input is left, so this branch dies.")
            : walk->pda->by_empty_stack
                ? _("No move fits %s, and the stack is not empty, so this branch dies.")
                : _("No move fits %s, and the state is not final, so this branch dies."),
            text);
}

/* Follows one configuration. Gives an accepting one that it leads to, or GS_NONE. */
static uint32_t follow(struct walk *walk) {
    struct gs_ctx *ctx = walk->ctx;
    struct gs_trace *trace = walk->trace;
    const uint32_t id = choose_branch(walk);
    const struct configuration at = configuration_at(walk, id);
    const char *text = spell(walk, at), *move_text = NULL;
    struct configuration shown = at;
    uint32_t accepting = GS_NONE, repeats = 0;
    gs_strings results = {0}, numbers = {0};
    gs_mark(walk->live, id, GS_ROLE_REASON);
    gs_ask(trace, GS_ANSWER_SET,
           gs_format(ctx, _("Which configurations does %s lead to in one move?"), text),
           _("Take each move from this state whose symbol is next or is ε, and whose stack top "
             "matches."));
    gs_withhold(trace);
    GS_EACH_RELATED(number, walk->moves, at.state) {
        const struct gs_pda_move *move = &walk->pda->moves.at[number];
        if (!applies(walk, move, at))
            continue;
        const struct configuration next = after(walk, move, at);
        move_text = gs_spell_move(ctx, walk->speller, move);
        GS_PUSH(ctx, &results, spell(walk, next));
        GS_PUSH(ctx, &numbers, gs_format(ctx, "%u", number + 1));
        gs_answer(trace, GS_LAST(&results),
                  gs_format(ctx, _("move %u, %s, fits"), number + 1, move_text));
        gs_mark(walk->side, number, GS_ROLE_REASON);
        gs_mark_link(walk->diagram, number, GS_ROLE_REASON);
        repeats += !add(walk, next, (struct branch){id, number}, GS_LAST(&results));
        if (accepting == GS_NONE && accepts(walk, next))
            accepting = walk->branches.count - 1;
        shown = results.count == 1 ? next : at;
    }
    show(walk, shown);
    if (repeats == results.count)
        gs_item_flag(walk->live, id, GS_ITEM_STRUCK, true);
    else
        gs_item_note(walk->live, id,
                     gs_format(ctx, P_("move %s", "moves %s", numbers.count == 1 ? 1 : 2),
                               gs_join(ctx, numbers.at, numbers.count, ", ")));
    walk->branched |= results.count > 1;
    if (!walk->branched && shown.read > at.read)
        gs_mark(walk->input, at.read, GS_ROLE_RESULT);
    if (!walk->branched && results.count && walk->items.count)
        gs_mark(walk->stack, GS_LAST(&walk->items), GS_ROLE_RESULT);
    const char *listed = gs_list_and(ctx, results.at, results.count);
    if (results.count == 0)
        tell_dead_end(walk, id, text);
    else if (repeats == results.count)
        gs_step(trace, _("%s leads only to %s, met before, so this branch adds nothing."), text,
                listed);
    else if (results.count == 1)
        gs_step(trace, _("%s ⊢ %s, as only move %s fits: %s."), text, listed, numbers.at[0],
                move_text);
    else
        gs_step(trace, _("Moves %s fit %s, so the run branches: %s."),
                gs_list_and(ctx, numbers.at, numbers.count), text, listed);
    return accepting;
}

static struct configuration first_configuration(struct walk *walk) {
    return (struct configuration){
        walk->pda->start, 0, gs_chain_of(&walk->chains, &walk->pda->bottom, 1, GS_EMPTY_CHAIN)};
}

/* Whether a search breadth first accepts or runs out before it has followed MOST configurations. */
static bool ends_within(struct walk *walk, uint64_t most) {
    struct walk trial = {.ctx = gs_ctx_child(walk->ctx), .pda = walk->pda, .word = walk->word};
    trial.chains.ctx = trial.ctx;
    struct configuration at = first_configuration(&trial);
    gs_names_add_bytes(trial.ctx, &trial.seen, &at, sizeof at);
    bool ended = false;
    for (uint32_t id = 0; id < most && !ended && trial.seen.count < most * PER_SYMBOL; id++) {
        at = configuration_at(&trial, id);
        GS_EACH_RELATED(number, walk->moves, at.state) {
            if (!applies(&trial, &walk->pda->moves.at[number], at))
                continue;
            const struct configuration next = after(&trial, &walk->pda->moves.at[number], at);
            gs_names_add_bytes(trial.ctx, &trial.seen, &next, sizeof next);
            ended |= accepts(&trial, next);
        }
        ended |= id + 1 == trial.seen.count;
    }
    gs_ctx_free(trial.ctx);
    return ended;
}

/* Lists the run; with STEPPED, one move a step. */
static void tell_run(struct walk *walk, gs_ids run, bool stepped) {
    struct gs_ctx *ctx = walk->ctx;
    struct gs_trace *trace = walk->trace;
    gs_board_close(walk->live);
    struct gs_board *board = gs_board_open(trace, GS_BOARD_LOG, GS_PLACE_MAIN, _("Accepting run"));
    struct configuration at = first_configuration(walk);
    const char *text = spell(walk, at);
    gs_item_id line = gs_line_add(board, "", text);
    if (stepped) {
        show(walk, at);
        gs_step(trace, "%s",
                _("The branches are too many to list. The exact test, through the "
                  "automaton's grammar, finds this accepting run."));
    }
    for (uint32_t i = 0; i < run.count && !accepts(walk, at) && gs_trace_admits(trace, 1); i++) {
        const struct gs_pda_move *move = &walk->pda->moves.at[run.at[i]];
        const char *before = text;
        at = after(walk, move, at);
        text = spell(walk, at);
        line = gs_line_add(board, "⊢", text);
        gs_item_note(board, line, gs_format(ctx, _("move %u"), run.at[i] + 1));
        if (!stepped)
            continue;
        show(walk, at);
        gs_mark(walk->side, run.at[i], GS_ROLE_REASON);
        gs_mark(board, line, GS_ROLE_RESULT);
        gs_step(trace, _("%s ⊢ %s, by move %u: %s."), before, text, run.at[i] + 1,
                gs_spell_move(ctx, walk->speller, move));
    }
    show(walk, at);
    gs_mark(board, line, GS_ROLE_RESULT);
    gs_show(board);
    gs_step(trace,
            walk->pda->by_empty_stack
                ? _("In %s the input is read and the stack is empty, so the word is accepted.")
                : _("In %s the input is read and the state is final, so the word is accepted."),
            text);
}

static void tell_rejection(const struct walk *walk) {
    struct gs_ctx *ctx = walk->ctx;
    const bool exhausted = walk->next == walk->queue.count;
    if (exhausted && walk->branched)
        gs_show(walk->tree);
    gs_step(walk->trace, "%s",
            exhausted ? _("No branch is left, and none accepted, so the word is rejected.")
                      : _("The branches go on, perhaps for ever. The exact test, through the "
                          "automaton's grammar, shows that none accepts: the word is rejected."));
}

static gs_ids moves_to(const struct walk *walk, uint32_t id) {
    gs_ids run = {0};
    for (; id > 0; id = walk->branches.at[id].parent)
        GS_PUSH(walk->ctx, &run, walk->branches.at[id].move);
    gs_ids_reverse(&run);
    return run;
}

static struct gs_relation moves_by_state(struct gs_ctx *ctx, const struct gs_pda *pda) {
    gs_pairs pairs = {0};
    for (uint32_t id = 0; id < pda->moves.count; id++)
        gs_relate(ctx, &pairs, pda->moves.at[id].from, id);
    return gs_relation(ctx, pda->states.count, &pairs);
}

void gs_tell_branches(struct gs_trace *trace, const struct gs_pda *pda, const struct gs_word *word,
                      const gs_ids *run) {
    if (!gs_tracing(trace))
        return;
    struct gs_ctx *ctx = gs_ctx_child(trace->ctx);
    struct walk walk = {.ctx = ctx,
                        .trace = trace,
                        .pda = pda,
                        .word = word,
                        .speller = gs_pda_speller(pda),
                        .separator = gs_alphabet_of_names(&pda->alphabet).separator,
                        .moves = moves_by_state(ctx, pda),
                        .chains = {.ctx = ctx}};
    walk.side = gs_moves_board(trace, GS_PLACE_SIDE, _("Moves"), pda);
    walk.live = gs_board_open(trace, GS_BOARD_LOG, GS_PLACE_MAIN, _("Configurations"));
    walk.input = gs_word_board(trace, _("Input"), word);
    walk.stack = gs_board_open(trace, GS_BOARD_TAPE, GS_PLACE_STAGE, C_("pushdown", "Stack"));
    if (walk.stack)
        walk.stack->blank = GS_EPSILON_TEXT;
    walk.tree = gs_board_open(trace, GS_BOARD_TREE, GS_PLACE_EXTRA, _("Branches"));
    walk.diagram = gs_pda_diagram(trace, pda);
    const struct configuration first = first_configuration(&walk);
    add(&walk, first, (struct branch){GS_NONE, GS_NONE}, spell(&walk, first));
    show(&walk, first);
    gs_show(walk.side);
    gs_step(trace,
            _("A configuration is the state, the unread input and the stack, top first. The "
              "run starts in %s."),
            spell(&walk, first));
    uint64_t most = (uint64_t)PER_SYMBOL * word->symbols.count;
    most +=
        ends_within(&walk, most + MOST_CONFIGURATIONS) ? MOST_CONFIGURATIONS : FEW_CONFIGURATIONS;
    uint32_t accepting = accepts(&walk, first) ? 0 : GS_NONE;
    while (accepting == GS_NONE && walk.next < walk.queue.count && gs_tracing(trace) &&
           (walk.next < most || (run && !walk.branched)))
        accepting = follow(&walk);
    if (accepting != GS_NONE)
        tell_run(&walk, moves_to(&walk, accepting), false);
    else if (run)
        tell_run(&walk, *run, true);
    else
        tell_rejection(&walk);
    gs_ctx_free(ctx);
}
