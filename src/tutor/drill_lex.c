/* The drill on tokenization: a text with a keyword inside a name, a delimiter that begins a longer
 * one, and a lexeme that comes twice. */
#include "lex/tokens.h"
#include "model/lexer.h"
#include "read/readers.h"
#include "trace/figures.h"
#include "trace/lexer.h"
#include "tutor/drills.h"
#include "tutor/spelling.h"

static const struct gs_source *source_of(struct gs_ctx *ctx, const char *text) {
    return gs_copy(ctx, &(struct gs_source){"<text>", text, strlen(text)}, 1,
                   sizeof(struct gs_source));
}

/* In a pattern K is the first keyword, L the second, N a name that begins with a keyword, V another
 * name, D a number, and R and Q a long and a short relation. */
static const char *random_text(struct gs_ctx *ctx, struct gs_problem *problem,
                               const char *const keywords[static 2], char relation) {
    static const char *const patterns[GS_LEVELS][3] = {
        {"K NRD L N", "K VRN L V", "K DRN L D"},
        {"K NRD L V:=N", "K VQD L N:=VRD", "K NRV L{K}V:=D"},
        {"K NRQD L V:=N{L}DV", "K VQ =D{N}L N:=DNRV", "K{V}NRD L V:=DLRQN"}};
    static const char *const tails[] = {"1", "2", "x", "s", "e", "a"};
    static const char *const names[] = {"x", "y", "n", "a1", "b2", "k"};
    struct gs_random *random = &problem->random;
    const char *stem = keywords[gs_random_below(random, 2)];
    const char *named = gs_format(ctx, "%s%s", stem, GS_RANDOM_ITEM(random, tails));
    const char *plain = GS_RANDOM_ITEM(random, names);
    const char *number = gs_format(ctx, "%u", gs_random_between(random, 2, 40));
    const char *const fillers[] = {keywords[0],
                                   keywords[1],
                                   named,
                                   plain,
                                   number,
                                   gs_format(ctx, "%c=", relation),
                                   gs_format(ctx, "%c", relation)};
    static const char keys[] = "KLNVDRQ";
    struct gs_out out = gs_out_buffer(ctx);
    for (const char *at = GS_RANDOM_ITEM(random, patterns[problem->level - 1]); *at; at++)
        gs_put(&out,
               strchr(keys, *at) ? fillers[strchr(keys, *at) - keys] : gs_strndup(ctx, at, 1));
    return gs_out_text(&out);
}

/* The spaces are the answer here, so they count. */
static struct gs_marking mark_lexemes(struct gs_ctx *ctx, const struct gs_problem *problem,
                                      const struct gs_task *task, const char *line) {
    (void)problem;
    const char *at = line;
    for (uint32_t i = 0;; i++) {
        at += strspn(at, " ,|");
        const char *typed = gs_answer_key(ctx, gs_strndup(ctx, at, strcspn(at, " ,|")));
        at += strcspn(at, " ,|");
        if (i == task->question.right.count && !*typed)
            return (struct gs_marking){.grade = GS_GRADE_RIGHT};
        const struct gs_answer_part *part =
            i < task->question.right.count ? &task->question.right.at[i] : NULL;
        if (part && gs_same(typed, part->text))
            continue;
        const char *why =
            *typed == '{' ? _("a comment gives no lexeme")
            : !part       ? gs_format(ctx, _("the text ends before %s"), typed)
            : !*typed     ? _("the text goes on after that")
            : gs_starts_with(part->text, typed)
                ? gs_format(ctx, _("%s stops too soon: the longest match wins"), typed)
            : gs_starts_with(typed, part->text)
                ? gs_format(ctx, _("no line of the lexer matches the whole of %s"), typed)
                : gs_format(ctx, _("lexeme %u is not %s; take them in order, without comments"),
                            i + 1, typed);
        return (struct gs_marking){.grade = GS_GRADE_WRONG, .why = why};
    }
}

static void ask_pairs(struct gs_ctx *ctx, struct gs_problem *problem,
                      const struct gs_tokens *tokens) {
    gs_add_question(
        problem, GS_ANSWER_SEQUENCE,
        _("Write its tokens as pairs (type,number). The types: 1 identifier, 2 keyword, "
          "3 delimiter, 4 constant. A number is the place in the table, from 1."),
        _("The listed words are numbered as listed. Identifiers and constants are numbered "
          "as they first come, and keep their numbers."));
    struct gs_names *tables = GS_NEW(ctx, struct gs_names, tokens->lexer->classes.count);
    for (uint32_t i = 0; i < tokens->all.count; i++) {
        const struct gs_kept_token *token = &tokens->all.at[i];
        const struct gs_token_class *class = &tokens->lexer->classes.at[token->class];
        struct gs_names *table = &tables[token->class];
        for (uint32_t j = 0; j < class->words.count; j++)
            gs_names_add(ctx, table, class->words.at[j]);
        const bool known = gs_names_find(table, token->text) != GS_NONE;
        const char *why = token->listed ? _("'%s' is in the list '%s', so count its place there")
                          : known ? _("'%s' is in the table '%s' already, and keeps its number")
                                  : _("'%s' is new to the table '%s', and gets its next number");
        gs_add_part(
            problem, true,
            gs_format(ctx, "(%u,%u)", class->type, gs_names_add(ctx, table, token->text) + 1),
            gs_format(ctx, why, token->text, class->name));
    }
}

static void draw_lexer(struct gs_trace *trace, const struct gs_problem *problem) {
    gs_lexer_board(trace, GS_PLACE_SIDE, problem->given->lexer);
}

bool gs_make_lex(struct gs_ctx *ctx, struct gs_problem *problem) {
    static const char *const keywords[][2] = {{"if", "then"}, {"while", "do"}, {"when", "do"}};
    const char *const *pair = GS_RANDOM_ITEM(&problem->random, keywords);
    const char relation = gs_random_character(&problem->random, "<>");
    const bool swapped = gs_random_chance(&problem->random, 50);
    const char *lexer = gs_format(ctx,
                                  "list keyword %s %s\nlist delimiter = %c %c= :=\n"
                                  "token identifier [a-z][a-z0-9]*\ntoken constant [0-9]+\n"
                                  "skip [ ]+\ncomment { }\n",
                                  pair[swapped], pair[!swapped], relation, relation);
    problem->given = gs_read_lexer(ctx, source_of(ctx, lexer), &(struct gs_read_options){0});
    problem->text = random_text(ctx, problem, pair, relation);
    problem->draw = draw_lexer;
    const struct gs_tokens tokens =
        gs_tokenize(ctx, problem->given->lexer, source_of(ctx, problem->text), NULL);
    problem->statement = gs_format(ctx, _("The text is: %s"), problem->text);
    gs_add_question(problem, GS_ANSWER_SEQUENCE,
                    _("Cut it into lexemes, with spaces between them."),
                    _("From each place take the longest piece that some line of the lexer matches. "
                      "Blanks and comments give no lexeme."))
        ->mark = mark_lexemes;
    for (uint32_t i = 0; i < tokens.all.count; i++)
        gs_add_part(problem, true, tokens.all.at[i].text, NULL);
    ask_pairs(ctx, problem, &tokens);
    GS_SOLVED_BY(problem, "lex", "-e", problem->text);
    return !tokens.errors;
}
