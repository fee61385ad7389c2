/* Drills on postfix code: expressions, the labels of jumps, and the addresses of elements. */
#include "translate/postfix.h"
#include "tutor/drills.h"

struct term {
    char sign; /* an operator or a letter */
    const struct term *left, *right;
    const char *text;
};

static unsigned rank(const struct term *term) {
    return !term->left ? 4 : term->sign == '^' ? 3 : strchr("*/", term->sign) ? 2 : 1;
}

static const char *operand_text(struct gs_ctx *ctx, const struct term *whole,
                                const struct term *part) {
    const bool grouped_this_way = (whole->sign == '^') == (part == whole->right);
    const bool bare = rank(part) > rank(whole) || (rank(part) == rank(whole) && grouped_this_way);
    return bare ? part->text : gs_format(ctx, "(%s)", part->text);
}

static const struct term *random_term(struct gs_ctx *ctx, struct gs_random *random,
                                      const char *signs, uint32_t operators, char *letter) {
    struct term *term = GS_NEW(ctx, struct term, 1);
    if (!operators) {
        term->sign = (*letter)++;
        term->text = gs_format(ctx, "%c", term->sign);
        return term;
    }
    term->sign = gs_random_character(random, signs);
    const uint32_t left = gs_random_below(random, operators);
    term->left = random_term(ctx, random, signs, left, letter);
    term->right = random_term(ctx, random, signs, operators - 1 - left, letter);
    term->text = gs_format(ctx, "%s %c %s", operand_text(ctx, term, term->left), term->sign,
                           operand_text(ctx, term, term->right));
    return term;
}

/* WAITING is the operator whose right operand begins with TERM, or NULL. */
static void add_postfix(struct gs_problem *problem, const struct term *term,
                        const struct term *waiting) {
    struct gs_ctx *ctx = problem->ctx;
    const char *why = _("operands keep their order, and each operator comes after both of its own");
    if (term->left) {
        add_postfix(problem, term->left, waiting);
        add_postfix(problem, term->right, term);
        why = gs_format(ctx, _("both operands of %s are written, so its sign is due"), term->text);
    } else if (waiting) {
        why = gs_format(ctx, _("the operator %c must wait for its right operand, %s"),
                        waiting->sign, waiting->right->text);
    }
    gs_add_part(problem, true, gs_format(ctx, "%c", term->sign), why);
}

bool gs_make_rpn(struct gs_ctx *ctx, struct gs_problem *problem) {
    char letter = 'a';
    const uint32_t operators = problem->level == 1 ? 3 : 1 + 2 * problem->level;
    const struct term *term = random_term(
        ctx, &problem->random, problem->level < 3 ? "+-*/" : "+-*/^", operators, &letter);
    const char *text = problem->text = term->text, *bracket = strchr(text, '(');
    if (!bracket || strstr(text, "((") || strstr(text, "))") || !strpbrk(text, "+-") ||
        !strpbrk(text, "*/") || (problem->level == 3 && !strchr(text, '^')))
        return false;
    problem->statement =
        problem->level < 3 ? _("* and / bind tighter than + and -. All of them group to the left.")
                           : _("^ binds tightest and groups to the right; then come * and /, and "
                               "then + and -, which group to the left.");
    gs_add_question(problem, GS_ANSWER_SEQUENCE,
                    gs_format(ctx, _("Write the postfix code of %s"), text),
                    _("Find the operator that is done last. Write its left operand, then its right "
                      "one, then the operator; and do the same inside each operand."));
    add_postfix(problem, term, NULL);
    gs_add_part(problem, false, "(", _("postfix needs no brackets"));
    gs_add_part(problem, false, ")", _("postfix needs no brackets"));
    GS_SOLVED_BY(problem, "rpn", "-e", text);
    return true;
}

static const char *random_statement(struct gs_ctx *ctx, struct gs_random *random,
                                    const char *pattern) {
    static const char *const conditions[] = {"a > b",  "a < 9",     "b = 0",
                                             "a <> b", "a + b > 5", "b < a * 2"};
    static const char *const actions[] = {"a := b",     "b := 1", "a := a + 1",
                                          "b := b - a", "a := 0", "write(a)"};
    struct gs_out out = gs_out_buffer(ctx);
    for (; *pattern; pattern++) {
        if (*pattern == 'C')
            gs_put(&out, GS_RANDOM_ITEM(random, conditions));
        else if (*pattern == 'A')
            gs_put(&out, GS_RANDOM_ITEM(random, actions));
        else
            gs_put_char(&out, *pattern);
    }
    return gs_out_text(&out);
}

static void draw_code(struct gs_trace *trace, const struct gs_problem *problem) {
    enum { PER_LINE = 10 };
    struct gs_ctx *ctx = trace->ctx;
    const struct gs_code *code = problem->data;
    struct gs_board *table = gs_board_open(trace, GS_BOARD_TABLE, GS_PLACE_MAIN, _("Postfix"));
    if (!table)
        return;
    table->blank = "";
    for (uint32_t i = 0; i < PER_LINE; i++)
        gs_column_add(table, gs_format(ctx, "+%u", i));
    for (uint32_t row = 0; row <= code->all.count / PER_LINE; row++)
        gs_item_add(table, gs_format(ctx, "%u", row * PER_LINE));
    for (uint32_t i = 0, label = 0; i < code->all.count; i++)
        gs_cell_set(table, (i + 1) / PER_LINE, (i + 1) % PER_LINE,
                    code->all.at[i].opcode == GS_CODE_LABEL
                        ? gs_format(ctx, "p%u", ++label)
                        : gs_instruction_text(ctx, &code->all.at[i]));
}

static void ask_label(struct gs_ctx *ctx, struct gs_problem *problem, const struct gs_code *code,
                      uint32_t index) {
    const uint32_t place = code->all.at[index].number;
    const bool conditional = code->all.at[index + 1].opcode == GS_CODE_JUMP_IF_FALSE;
    const char *purpose = place <= index ? _("this jump goes back to the first place of the loop")
                          : conditional ? _("a false condition skips what it guards, with any jump "
                                            "that ends it")
                                        : _("after the first branch, this jump skips the whole "
                                            "else-branch");
    gs_add_question(problem, GS_ANSWER_ONE,
                    gs_format(ctx, _("Which place does p%u stand for?"), problem->tasks.count + 1),
                    _("Find in the text what must run after the jump, and then the place where its "
                      "code begins. The end is the place after the last."));
    gs_add_part(problem, true, gs_format(ctx, "%u", place), purpose);
    for (uint32_t other = 0; other <= code->all.count + 2; other++)
        if (other != place)
            gs_add_part(problem, false, gs_format(ctx, "%u", other),
                        other + 1 == place && place > index
                            ? _("that is the last place to be skipped; the jump leads to the next")
                            : purpose);
}

bool gs_make_jumps(struct gs_ctx *ctx, struct gs_problem *problem) {
    static const char *const patterns[GS_LEVELS][3] = {
        {"if C then A else A", "while C do A; A", "A; while C do A"},
        {"while C do if C then A; A", "repeat if C then A else A until C",
         "if C then while C do A; A"},
        {"while C do if C then A else A; A", "if C then while C do A else A; A",
         "if C then A else if C then A else A"}};
    const char *pattern = GS_RANDOM_ITEM(&problem->random, patterns[problem->level - 1]);
    const char *text = problem->text = random_statement(ctx, &problem->random, pattern);
    const struct gs_source *source =
        gs_copy(ctx, &(struct gs_source){"<text>", text, strlen(text)}, 1, sizeof *source);
    const struct gs_code *code = &gs_postfix(ctx, source, (struct gs_dialect){0}, 0, NULL)->code;
    problem->data = code;
    problem->draw = draw_code;
    problem->statement = gs_format(ctx,
                                   _("This is the code of: %s\nA place is its row plus its column. "
                                     "'p !' jumps to place p, and 'B p !F' jumps if B is false."),
                                   text);
    for (uint32_t i = 0; i < code->all.count; i++)
        if (code->all.at[i].opcode == GS_CODE_LABEL)
            ask_label(ctx, problem, code, i);
    GS_SOLVED_BY(problem, "rpn", "-e", text);
    return true;
}

enum { MOST_DIMENSIONS = 3 };
struct element {
    uint32_t dimensions;
    int low[MOST_DIMENSIONS], count[MOST_DIMENSIONS], at[MOST_DIMENSIONS];
};

/* The elements before it. SHIFTED is false for the mistake of counting from 0, and SHORT_BY is 1
 * for that of taking high - low as the count. */
static int offset_of(const struct element *element, bool by_columns, bool shifted, int short_by) {
    int offset = 0;
    for (uint32_t i = 0; i < element->dimensions; i++) {
        const uint32_t d = by_columns ? element->dimensions - 1 - i : i;
        offset = offset * (element->count[d] - short_by) + element->at[d] -
                 (shifted ? element->low[d] : 0);
    }
    return offset;
}

bool gs_make_address(struct gs_ctx *ctx, struct gs_problem *problem) {
    struct gs_random *random = &problem->random;
    struct element element = {.dimensions = problem->level < 3 ? 2 : 3};
    gs_strings bounds = {0}, subscripts = {0};
    for (uint32_t d = 0; d < element.dimensions; d++) {
        element.low[d] = problem->level == 1 ? 1 : (int)gs_random_below(random, 7) - 3;
        element.count[d] = (int)gs_random_between(random, 3, 6);
        element.at[d] =
            element.low[d] + (int)gs_random_between(random, 1, (uint32_t)element.count[d] - 1);
        GS_PUSH(ctx, &bounds,
                gs_format(ctx, "%d..%d", element.low[d], element.low[d] + element.count[d] - 1));
        GS_PUSH(ctx, &subscripts, gs_format(ctx, "%d", element.at[d]));
    }
    const bool by_columns = problem->level > 1 && gs_random_chance(random, 50);
    const int base = 100 * (int)gs_random_between(random, 1, 9);
    const int size = 2 << gs_random_below(random, 3);
    const int offset = offset_of(&element, by_columns, true, 0);
    const char *array = gs_format(ctx, "a[%s]", gs_join(ctx, bounds.at, bounds.count, ", "));
    const char *name = gs_format(ctx, "a[%s]", gs_join(ctx, subscripts.at, subscripts.count, ", "));
    problem->text = gs_format(ctx, "%s %s", array, name);
    problem->statement = gs_format(
        ctx,
        by_columns ? _("The array %s lies by columns: its first subscript changes fastest. It "
                       "begins at address %d, and an element takes %d bytes.")
                   : _("The array %s lies by rows: its last subscript changes fastest. It begins "
                       "at address %d, and an element takes %d bytes."),
        array, base, size);
    gs_add_question(
        problem, GS_ANSWER_ONE, gs_format(ctx, _("What is the address of %s?"), name),
        _("Take its lower bound from each subscript, and multiply by the number of elements "
          "that one step of it passes. The sum, times the size, is added to the start."));
    gs_strings strides = {0};
    for (uint32_t d = 0; d < element.dimensions; d++) {
        struct element next = element;
        next.at[d]++;
        GS_PUSH(ctx, &strides,
                gs_format(ctx, "%d", offset_of(&next, by_columns, true, 0) - offset));
    }
    GS_LAST(&problem->tasks).question.takes_formula = true;
    GS_LAST(&problem->tasks).question.otherwise =
        gs_format(ctx, _("one step of each subscript passes this many elements: %s"),
                  gs_join(ctx, strides.at, strides.count, ", "));
    const struct {
        int address;
        const char *why;
    } answers[] = {
        {base + size * offset,
         gs_format(ctx, _("%d + %d*%d, where %d counts the elements before it"), base, size, offset,
                   offset)},
        {base + size * offset_of(&element, !by_columns, true, 0),
         _("that is its address in the other layout")},
        {base + size * offset_of(&element, by_columns, false, 0),
         _("subtract the lower bounds from the subscripts first")},
        {base + size * offset_of(&element, by_columns, true, 1),
         _("the bounds l..h hold h - l + 1 elements, not h - l")},
        {base + offset, _("multiply the number of elements before it by their size")},
        {size * offset, _("add the address at which the array begins")},
        {offset, _("that is the number of elements before it; now take their size and the start")},
        {base + size * (offset + 1),
         _("count only the elements before it, not the element itself")}};
    for (size_t i = 0; i < GS_COUNT(answers); i++) {
        if (i && answers[i].address == answers[0].address)
            return false;
        gs_add_part(problem, i == 0, gs_format(ctx, "%d", answers[i].address), answers[i].why);
    }
    GS_SOLVED_BY(problem, "address", array, name, "--base", gs_format(ctx, "%d", base), "--size",
                 gs_format(ctx, "%d", size), "--layout", by_columns ? "columns" : "rows");
    return true;
}
