#include "tutor/marking.h"

#include "base/display.h"
#include "base/i18n.h"
#include "base/text.h"
#include "model/letters.h"
#include "tutor/phrasing.h"
#include "tutor/spelling.h"

enum { LONGEST_ANSWER = 2000, LONGEST_ECHO = 40 };

static const char yes_words[] = "yes y да д true +", no_words[] = "no n нет н false -";
/* Each action of a parser in either language. */
static const char *const actions[] = {"shift сдвиг перенос", "accept acc допуск принять",
                                      "error err ошибка"};
static const char reduce_words[] = "reduce reduction свёртка свертка свернуть";
/* A student may say what a number is the number of, or what is done with a rule. */
static const char labels[] = "rule production line type place round by using with apply use expand "
                             "правило правилу продукция строка тип позиция по № #";
static const char state_labels[] = "state to and go goto состояние в и";

bool gs_is_yes_or_no(struct gs_ctx *ctx, const struct gs_question *question) {
    static const char both[] = "yes no да нет";
    return question->form == GS_ANSWER_ONE && question->right.count == 1 &&
           question->wrong.count == 1 && gs_is_one_of(ctx, question->right.at[0].text, both) &&
           gs_is_one_of(ctx, question->wrong.at[0].text, both);
}

static struct gs_marking mark_yes_or_no(struct gs_ctx *ctx, const struct gs_question *question,
                                        const char *line) {
    const bool yes = gs_is_one_of(ctx, line, yes_words);
    if (!yes && !gs_is_one_of(ctx, line, no_words))
        return (struct gs_marking){.grade = GS_GRADE_UNREAD, .why = _("answer yes or no")};
    if (yes == gs_is_one_of(ctx, question->right.at[0].text, yes_words))
        return (struct gs_marking){.grade = GS_GRADE_RIGHT};
    return (struct gs_marking){.grade = GS_GRADE_WRONG, .why = question->wrong.at[0].why};
}

static bool is_wrapped(const char *text, const char *pairs) {
    const size_t length = strlen(text);
    for (; length > 2 && *pairs; pairs += 2)
        if (text[0] == pairs[0] && text[length - 1] == pairs[1])
            return true;
    return false;
}

static const char *unwrapped(struct gs_ctx *ctx, const char *text) {
    return gs_strndup(ctx, text + 1, strlen(text) - 2);
}

/* {B,A} names the same state as {A,B} and AB. */
static bool is_same_block(struct gs_ctx *ctx, const char *braced, const char *other) {
    if (!is_wrapped(braced, "{}"))
        return false;
    struct gs_question block = {.form = GS_ANSWER_SET};
    for (const char *at = unwrapped(ctx, braced); *at; at += *at == ',') {
        const size_t length = strcspn(at, ",");
        GS_PUSH(ctx, &block.right, (struct gs_answer_part){.text = gs_strndup(ctx, at, length)});
        at += length;
    }
    return gs_mark_members(ctx, &block, other).grade == GS_GRADE_RIGHT;
}

static bool is_loosely(struct gs_ctx *ctx, const char *line, const char *text) {
    const char *typed = gs_answer_key(ctx, line), *key = gs_answer_key(ctx, text);
    for (size_t i = 0; i < GS_COUNT(actions); i++)
        if (gs_is_one_of(ctx, text, actions[i]) && gs_is_one_of(ctx, line, actions[i]))
            return true;
    const bool tuple = is_wrapped(key, "()") && strchr(key, ',');
    if (is_wrapped(typed, "''\"\"[]") && gs_same(unwrapped(ctx, typed), key))
        return true;
    if ((tuple || is_wrapped(key, "''\"\"")) && gs_same(unwrapped(ctx, key), typed))
        return true;
    return is_same_block(ctx, typed, key) || is_same_block(ctx, key, gs_respell(ctx, line));
}

static uint32_t find_part(struct gs_ctx *ctx, const struct gs_answer_part *parts, uint32_t count,
                          const char *line, bool loosely) {
    const char *typed = gs_answer_key(ctx, line);
    for (uint32_t i = 0; i < count; i++)
        if (loosely ? is_loosely(ctx, line, parts[i].text)
                    : gs_same(typed, gs_answer_key(ctx, parts[i].text)))
            return i;
    return GS_NONE;
}

/* The text of each line that LINE is the number of, and the number of each that it is the text of.
 */
static void add_line_readings(struct gs_ctx *ctx, gs_strings *readings, const char *line,
                              const struct gs_trace *boards, struct gs_moment moment) {
    const char *typed = gs_answer_key(ctx, line);
    const gs_board_list list = gs_boards_at(ctx, boards, moment);
    for (uint32_t i = 0; i < list.count; i++) {
        if (list.at[i]->kind != GS_BOARD_RULES)
            continue;
        const struct gs_view *view = gs_view(ctx, list.at[i], moment);
        for (uint32_t j = 0; j < view->items.count; j++) {
            const char *label = list.at[i]->items.all.at[view->items.at[j].id].label;
            const char *text = view->items.at[j].look->text;
            if (*label && gs_same(label, typed) && strstr(text, "→"))
                GS_PUSH(ctx, readings, text);
            else if (*label && strstr(typed, "→") && gs_same(gs_answer_key(ctx, text), typed))
                GS_PUSH(ctx, readings, label);
        }
    }
}

/* The row that LINE names with its letters in another order, as BA does AB; or NULL. */
static const char *reordered_row(struct gs_ctx *ctx, const char *line,
                                 const struct gs_trace *boards, struct gs_moment moment) {
    const char *typed = gs_answer_key(ctx, line), *found = NULL;
    const size_t length = strlen(typed);
    if (length < 2 || strspn(typed, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") != length)
        return NULL;
    const gs_board_list list = gs_boards_at(ctx, boards, moment);
    for (uint32_t i = 0; i < list.count; i++) {
        const struct gs_view *view =
            list.at[i]->kind == GS_BOARD_TABLE ? gs_view(ctx, list.at[i], moment) : NULL;
        for (uint32_t j = 0; view && j < view->items.count; j++) {
            const char *row = view->items.at[j].look->text;
            if (gs_same(row, typed))
                return NULL;
            if (strlen(row) == length && strspn(row, typed) == length &&
                strspn(typed, row) == length)
                found = row;
        }
    }
    return found;
}

/* "reduce by rule 6" is 6, and so is "to state 6" if that may be meant. */
static const char *after_labels(struct gs_ctx *ctx, const char *line, bool of_state) {
    for (;;) {
        const size_t length = strcspn(line, " :");
        const char *word = gs_strndup(ctx, line, length);
        const char *rest = line + length + strspn(line + length, " :");
        if (!*rest || !length ||
            !(gs_is_one_of(ctx, word, labels) || gs_is_one_of(ctx, word, reduce_words) ||
              (of_state && gs_is_one_of(ctx, word, state_labels))))
            return line;
        line = rest;
    }
}

/* №6, #6 and (6) are 6. */
static const char *bare_number(struct gs_ctx *ctx, const char *line) {
    const char *number = is_wrapped(line, "()")      ? unwrapped(ctx, line)
                         : gs_starts_with(line, "№") ? line + strlen("№")
                                                     : line + (*line == '#');
    return *number && !number[strspn(number, "0123456789")] ? number : line;
}

/* Such a question has the action as the table spells it, such as r6, among its answers. */
static bool asks_for_action(struct gs_ctx *ctx, const struct gs_question *question) {
    const char *text = question->right.count > 1 ? question->right.at[1].text : "";
    return *text && (gs_is_one_of(ctx, question->right.at[0].text, actions[0]) ||
                     gs_is_one_of(ctx, question->right.at[0].text, actions[1]) ||
                     gs_is_one_of(ctx, question->right.at[0].text, actions[2]) ||
                     (*text == 'r' && gs_is_digit((unsigned char)text[1]) && !strstr(text, "→")));
}

/* Where the prompt names the left side of the rule, the right side is enough. */
static void add_whole_rule(struct gs_ctx *ctx, gs_strings *readings,
                           const struct gs_question *question, const char *line) {
    const char *rule = question->right.count ? question->right.at[0].text : "";
    const char *arrow = strstr(rule, "→");
    const char *left = gs_strndup(ctx, rule, arrow ? (size_t)(arrow - rule) : 0);
    if (*line && gs_prompt_names(ctx, question, left) && !asks_for_action(ctx, question))
        GS_PUSH(ctx, readings, gs_format(ctx, "%s→ %s", left, line));
}

/* LINE, and then what else it can mean. */
static gs_strings readings_of(struct gs_ctx *ctx, const struct gs_question *question,
                              const char *line, const struct gs_trace *boards,
                              struct gs_moment moment) {
    gs_strings readings = {0};
    GS_PUSH(ctx, &readings, line);
    const size_t first = strcspn(line, " ");
    const char *word = gs_strndup(ctx, line, first), *rest = line + first + (line[first] == ' ');
    if (*rest && gs_is_one_of(ctx, word, actions[0]))
        GS_PUSH(ctx, &readings, gs_format(ctx, "s%s", after_labels(ctx, rest, true)));
    const bool of_action = asks_for_action(ctx, question);
    if (of_action && !strstr(gs_respell(ctx, line), "→"))
        GS_PUSH(ctx, &readings, gs_lower(ctx, line));
    /* "s", and "shift n" with the symbol that is next */
    if (of_action &&
        (*rest ? gs_is_one_of(ctx, word, actions[0]) && !gs_is_digit((unsigned char)*rest) &&
                     gs_prompt_names(ctx, question, rest)
               : gs_is_one_of(ctx, word, "s")))
        GS_PUSH(ctx, &readings, "shift");
    const char *whole = line;
    if ((line = after_labels(ctx, line, !of_action)) != whole)
        GS_PUSH(ctx, &readings, line);
    if (!boards)
        return readings;
    const uint32_t count = readings.count;
    add_line_readings(ctx, &readings, bare_number(ctx, line), boards, moment);
    if (readings.count == count)
        add_whole_rule(ctx, &readings, question, whole);
    const char *row = reordered_row(ctx, line, boards, moment);
    if (row)
        GS_PUSH(ctx, &readings, row);
    return readings;
}

/* UNREAD if no reading is a part of the question. */
static struct gs_marking mark_known(struct gs_ctx *ctx, const struct gs_question *question,
                                    gs_strings readings) {
    for (uint32_t i = 0; i < 2 * readings.count; i++) {
        const char *line = readings.at[i / 2];
        uint32_t part = find_part(ctx, question->right.at, question->right.count, line, i % 2);
        if (part != GS_NONE)
            return (struct gs_marking){.grade = GS_GRADE_RIGHT, .part = part};
        part = find_part(ctx, question->wrong.at, question->wrong.count, line, i % 2);
        if (part != GS_NONE && question->wrong.at[part].why)
            return (struct gs_marking){.grade = GS_GRADE_WRONG,
                                       .why = question->wrong.at[part].why};
    }
    return (struct gs_marking){.grade = GS_GRADE_UNREAD};
}

/* Cuts "1. E → a", "(1) E → a" or "E → a (1)" into the rule and *NUMBER; else gives NULL. */
static const char *numbered_rule(struct gs_ctx *ctx, const char *line, const char **number) {
    static const char digits[] = "0123456789";
    const char *start = line + (*line == '('), *end = start + strspn(start, digits);
    const char *rule = end + strspn(end, ".):, ");
    if (end == start && (start = strrchr(line, '('))) {
        rule = gs_trim(ctx, gs_strndup(ctx, line, (size_t)(start++ - line)));
        end = start + strspn(start, digits);
        if (!gs_same(end, ")"))
            return NULL;
    }
    if (!start || end == start)
        return NULL;
    *number = gs_strndup(ctx, start, (size_t)(end - start));
    const char *key = gs_answer_key(ctx, rule), *arrow = strstr(key, "→");
    return arrow && arrow > key ? rule : NULL;
}

/* Also "r6 F → n". That reading comes second, as R1 may be a nonterminal. */
static const char *cited_rule(struct gs_ctx *ctx, const char *line, const char **number) {
    const char *rule = numbered_rule(ctx, line, number);
    if (rule || (*line != 'r' && *line != 'R'))
        return rule;
    line += 1 + (line[1] == ' ');
    return gs_is_digit((unsigned char)*line) ? numbered_rule(ctx, line, number) : NULL;
}

static bool is_number_of(struct gs_ctx *ctx, const char *number, const char *rule,
                         const struct gs_trace *boards, struct gs_moment moment) {
    gs_strings numbers = {0};
    add_line_readings(ctx, &numbers, rule, boards, moment);
    for (uint32_t i = 0; i < numbers.count; i++)
        if (gs_same(numbers.at[i], number))
            return true;
    return false;
}

static struct gs_marking mark_one(struct gs_ctx *ctx, const struct gs_question *question,
                                  const char *line, const struct gs_trace *boards,
                                  struct gs_moment moment) {
    struct gs_marking marking =
        mark_known(ctx, question, readings_of(ctx, question, line, boards, moment));
    const char *text = gs_respell(ctx, line), *number = NULL;
    const bool of_number = gs_asks_for_number(question) && !strstr(text, "→");
    /* Spacing does matter in a number: 1 2 is not 12. */
    const bool several = of_number && strchr(text, ' ') && !text[strspn(text, "0123456789 ")];
    if (marking.grade != GS_GRADE_UNREAD && !several)
        return marking;
    const char *rule = boards ? cited_rule(ctx, after_labels(ctx, line, false), &number) : NULL;
    if (rule && !is_number_of(ctx, number, rule, boards, moment))
        return (struct gs_marking){.grade = GS_GRADE_WRONG,
                                   .why = gs_format(ctx, _("rule %s is not %s"),
                                                    gs_shorten(ctx, number, LONGEST_ECHO),
                                                    gs_shorten(ctx, rule, LONGEST_ECHO))};
    if (gs_is_one_of(ctx, line, reduce_words) && asks_for_action(ctx, question))
        return (struct gs_marking){.grade = GS_GRADE_UNREAD, .why = _("say by which rule")};
    line = rule ? rule : line;
    if (of_number && (marking = gs_read_number(ctx, question, line, &line)).grade != GS_GRADE_RIGHT)
        return marking;
    marking = mark_known(ctx, question, readings_of(ctx, question, line, boards, moment));
    if (marking.grade != GS_GRADE_UNREAD)
        return marking;
    const char *why = gs_format(ctx, _("it is not %s"), gs_shorten(ctx, line, LONGEST_ECHO));
    if (question->otherwise)
        return (struct gs_marking){.grade = GS_GRADE_WRONG,
                                   .why = gs_format(ctx, "%s: %s", why, question->otherwise)};
    return (struct gs_marking){.grade = GS_GRADE_WRONG, .why = why, .vague = true};
}

static struct gs_marking mark_as_typed(struct gs_ctx *ctx, const struct gs_question *question,
                                       const char *line, const struct gs_trace *boards,
                                       struct gs_moment moment) {
    if (gs_is_yes_or_no(ctx, question))
        return mark_yes_or_no(ctx, question, line);
    if (question->form == GS_ANSWER_ONE)
        return mark_one(ctx, question, line, boards, moment);
    return gs_mark_members(ctx, question, line);
}

struct gs_marking gs_mark_answer(struct gs_ctx *ctx, const struct gs_question *question,
                                 const char *line, const struct gs_trace *boards,
                                 struct gs_moment moment) {
    line = gs_trim(ctx, line);
    if (strlen(line) > LONGEST_ANSWER + 4 * strlen(gs_model_answer(ctx, question)))
        return (struct gs_marking){.grade = GS_GRADE_UNREAD,
                                   .why = _("that is far longer than the answer")};
    const struct gs_marking marking = mark_as_typed(ctx, question, line, boards, moment);
    if (marking.grade == GS_GRADE_RIGHT)
        return marking;
    const struct gs_asked asked = gs_asked(ctx, question, boards, moment);
    const char *plain = gs_plain_answer(&asked, line);
    if (!plain)
        return (struct gs_marking){.grade = GS_GRADE_UNREAD,
                                   .why = _("what stands before = is not what is asked for")};
    if (gs_same(plain, line) || gs_same(plain, gs_respell(ctx, line)))
        return marking;
    return mark_as_typed(ctx, question, plain, boards, moment);
}

const char *gs_model_answer(struct gs_ctx *ctx, const struct gs_question *question) {
    const bool set = question->form == GS_ANSWER_SET;
    if (!question->right.count)
        return set ? "∅" : GS_EPSILON_TEXT;
    if (question->form == GS_ANSWER_ONE)
        return question->right.at[0].text;
    gs_strings texts = {0};
    bool has_comma = false;
    for (uint32_t i = 0; i < question->right.count; i++) {
        GS_PUSH(ctx, &texts, question->right.at[i].text);
        has_comma |= strchr(GS_LAST(&texts), ',') != NULL;
    }
    return gs_join(ctx, texts.at, texts.count, !set ? " " : has_comma ? "; " : ", ");
}
