/* Answers that are one number, with the words and the working that may stand around it. */
#include "base/display.h"
#include "base/i18n.h"
#include "base/out.h"
#include "base/text.h"
#include "model/letters.h"
#include "tutor/phrasing.h"
#include "tutor/spelling.h"

enum { MOST_NESTING = 20, LONGEST_ECHO = 40 };
/* The product of two such values still fits. */
static const int64_t LARGEST = 2000000000;

static const char idle_words[] =
    "rule line state type place position round address number at to byte bytes st nd rd th "
    "правило строка состояние тип позиция проход адрес номер байт байта байтов й я ый ой ий ая ья";

static bool is_whole_number(const char *text) {
    text += *text == '-';
    return *text && !text[strspn(text, "0123456789")];
}

bool gs_asks_for_number(const struct gs_question *question) {
    bool numbers = question->form == GS_ANSWER_ONE && question->right.count;
    for (uint32_t i = 0; i < question->right.count; i++)
        numbers &= is_whole_number(question->right.at[i].text);
    for (uint32_t i = 0; i < question->wrong.count; i++)
        numbers &= is_whole_number(question->wrong.at[i].text);
    return numbers;
}

/* A hyphen that touches such a word goes with it, as in 2-й and type-2. */
static const char *without_idle_words(struct gs_ctx *ctx, const char *text) {
    struct gs_out out = gs_out_buffer(ctx);
    while (*text) {
        const char *start = text, *word = text + (*text == '-'), *end = gs_after_word(word);
        if (end > word &&
            gs_is_one_of(ctx, gs_strndup(ctx, word, (size_t)(end - word)), idle_words)) {
            text = end + (*end == '-' || *end == ':');
            gs_put_char(&out, ' ');
        } else if (end > word) {
            gs_put_bytes(&out, start, (size_t)((text = end) - start));
        } else {
            const uint32_t sign = gs_utf8_next(&text);
            if (sign == U'×' || sign == U'·' || sign == U'⋅')
                gs_put_char(&out, '*');
            else if (sign != '#' && sign != U'№')
                gs_put_bytes(&out, start, (size_t)(text - start));
        }
    }
    return gs_respell(ctx, gs_out_text(&out));
}

struct formula {
    const char *at;
    bool broken;
};

static bool takes(struct formula *formula, char sign) {
    formula->at += *formula->at == ' ';
    const bool found = *formula->at == sign;
    formula->at += found;
    return found;
}

static int64_t bounded(struct formula *formula, int64_t value) {
    formula->broken |= value > LARGEST || value < -LARGEST;
    return formula->broken ? 0 : value;
}

static int64_t read_sum(struct formula *formula, uint32_t depth);

static int64_t read_factor(struct formula *formula, uint32_t depth) {
    const int64_t sign = takes(formula, '-') ? -1 : 1;
    int64_t value = 0;
    if (depth < MOST_NESTING && takes(formula, '(')) {
        value = read_sum(formula, depth + 1);
        formula->broken |= !takes(formula, ')');
        return sign * value;
    }
    formula->broken |= !gs_is_digit((unsigned char)*formula->at);
    while (gs_is_digit((unsigned char)*formula->at))
        value = bounded(formula, 10 * value + (*formula->at++ - '0'));
    return sign * value;
}

static int64_t read_product(struct formula *formula, uint32_t depth) {
    int64_t value = read_factor(formula, depth);
    while (takes(formula, '*'))
        value = bounded(formula, value * read_factor(formula, depth));
    return value;
}

static int64_t read_sum(struct formula *formula, uint32_t depth) {
    int64_t value = read_product(formula, depth);
    for (bool plus; (plus = takes(formula, '+')) || takes(formula, '-');)
        value = bounded(formula, value + (plus ? 1 : -1) * read_product(formula, depth));
    return value;
}

struct gs_marking gs_read_number(struct gs_ctx *ctx, const struct gs_question *question,
                                 const char *line, const char **number) {
    struct formula formula = {.at = without_idle_words(ctx, line)};
    const char *side = NULL, *slip = NULL;
    int64_t value = 0;
    takes(&formula, '=');
    do {
        const char *start = formula.at, *before = side;
        const int64_t next = read_sum(&formula, 0);
        side = gs_trim(ctx, gs_strndup(ctx, start, (size_t)(formula.at - start)));
        if (before && next != value && !slip)
            slip =
                gs_format(ctx, _("%s is not the same as %s"), gs_shorten(ctx, before, LONGEST_ECHO),
                          gs_shorten(ctx, side, LONGEST_ECHO));
        value = next;
    } while (takes(&formula, '='));
    const bool worked_out = !strpbrk(side + (*side == '-'), "+-*");
    if (formula.broken || *formula.at || !(worked_out || question->takes_formula))
        return (struct gs_marking){.grade = GS_GRADE_UNREAD, .why = _("answer with one number")};
    *number = gs_format(ctx, "%lld", (long long)value);
    return (struct gs_marking){.grade = slip ? GS_GRADE_WRONG : GS_GRADE_RIGHT, .why = slip};
}
