#include "tutor/phrasing.h"

#include <ctype.h>

#include "base/out.h"
#include "base/text.h"
#include "model/letters.h"
#include "tutor/spelling.h"

static const char small_letters[] = "abcdefghijklmnopqrstuvwxyz";
static const char capitals[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

struct gs_asked gs_asked(struct gs_ctx *ctx, const struct gs_question *question,
                         const struct gs_trace *boards, struct gs_moment moment) {
    struct gs_out out = gs_out_buffer(ctx);
    for (uint32_t i = 0; i < question->right.count; i++)
        gs_putf(&out, "%s\n", question->right.at[i].text);
    for (uint32_t i = 0; i < question->wrong.count; i++)
        gs_putf(&out, "%s\n", question->wrong.at[i].text);
    const gs_board_list list = boards ? gs_boards_at(ctx, boards, moment) : (gs_board_list){0};
    for (uint32_t i = 0; i < list.count; i++) {
        if (list.at[i]->kind == GS_BOARD_LOG || list.at[i]->lazy.fill)
            continue;
        const struct gs_view *view = gs_view(ctx, list.at[i], moment);
        for (uint32_t j = 0; j < view->items.count; j++)
            gs_putf(&out, "%s\n", view->items.at[j].look->text);
    }
    return (struct gs_asked){ctx, question, gs_out_text(&out)};
}

static bool is_symbol(const struct gs_asked *asked, const char *sign) {
    return strstr(asked->symbols, sign) != NULL;
}

static bool is_alphanumeric(char byte) {
    return gs_is_digit((unsigned char)byte) ||
           (byte && strchr(small_letters, byte | 0x20) && byte >= 'A');
}

static const char *between(struct gs_ctx *ctx, const char *begin, const char *end) {
    return gs_trim(ctx, gs_strndup(ctx, begin, (size_t)(end - begin)));
}

static const char *last_arrow(const char *text) {
    const char *last = NULL;
    for (const char *at = text; (at = strstr(at, "→")); at++)
        last = at;
    return last;
}

bool gs_prompt_names(struct gs_ctx *ctx, const struct gs_question *question, const char *phrase) {
    const char *prompt = gs_respell(ctx, question->prompt), *key = gs_answer_key(ctx, phrase);
    for (const char *at = prompt; *key && *at; at++) {
        const bool begins = *at != ' ' && (at == prompt || !is_alphanumeric(at[-1]));
        const char *end = begins ? gs_after_key(at, key) : NULL;
        if (end && !is_alphanumeric(*end) && *end != '\'')
            return true;
    }
    return false;
}

/* The dot that ends A → a. belongs to the item, but not the one that ends A → .a. */
static const char *without_full_stop(const struct gs_asked *asked, const char *line) {
    struct gs_ctx *ctx = asked->ctx;
    if (is_symbol(asked, ".") && !gs_asks_for_number(asked->question) &&
        !gs_is_yes_or_no(ctx, asked->question))
        return line;
    const char *shorter = gs_without_full_stop(ctx, line);
    const char *arrow = last_arrow(gs_respell(ctx, shorter));
    const bool of_items = strstr(gs_model_answer(ctx, asked->question), "•") != NULL;
    return of_items && arrow && !strchr(arrow, '.') ? line : shorter;
}

/* What follows the name of a transition function in TEXT. */
static const char *after_delta(const char *text) {
    static const char *const names[] = {"δ", "\\delta", "delta", "d", "f", "t", "F"};
    for (size_t i = 0; i < GS_COUNT(names); i++) {
        const char *end = gs_after_key(text, names[i]);
        if (end && end[*end == ' '] == '(')
            return end + (*end == ' ');
    }
    return text;
}

/* Cuts δ(x, y) into x and y, and gives what follows; NULL if TEXT begins otherwise. */
static const char *after_arguments(struct gs_ctx *ctx, const char *text, const char *pair[2]) {
    text = after_delta(text);
    const char *comma = strchr(text, ','), *close = strrchr(text, ')');
    if (*text != '(' || !comma || !close || close < comma)
        return NULL;
    pair[0] = between(ctx, text + 1, comma);
    pair[1] = between(ctx, comma + 1, close);
    return close + 1 + (close[1] == ' ');
}

/* δ(B, a) = S, (B, a) → S and B -a→ S are B a S. */
static const char *move_in_order(struct gs_ctx *ctx, const char *text) {
    const char *pair[2], *rest = after_arguments(ctx, text, pair);
    const char *dash = strchr(text, '-'), *arrow = last_arrow(text);
    if (rest && (*rest == '=' || gs_starts_with(rest, "→"))) {
        gs_utf8_next(&rest);
        rest += *rest == ' ';
        if (*rest == '{' && gs_ends_with(rest, "}"))
            rest = between(ctx, rest + 1, strrchr(rest, '}'));
        return gs_format(ctx, "%s %s %s", pair[0], pair[1], rest);
    }
    if (!dash || dash == text || !arrow || arrow < dash)
        return text;
    const char *symbol = between(ctx, dash + 1, arrow);
    return gs_format(ctx, "%s %s %s", between(ctx, text, dash),
                     symbol + (symbol[0] == '-' && symbol[1]), arrow + strlen("→"));
}

/* Whether SUBJECT is what the prompt asks for, as FIRST(S), p1 and δ(AB, a) may be. */
static bool is_asked_for(const struct gs_asked *asked, const char *subject) {
    struct gs_ctx *ctx = asked->ctx;
    char *capitalised = gs_respell(ctx, subject);
    const char *pair[2], *rest = after_arguments(ctx, capitalised, pair);
    if (rest && !*rest)
        return gs_prompt_names(ctx, asked->question, pair[0]) &&
               gs_prompt_names(ctx, asked->question, pair[1]);
    for (char *at = capitalised; is_alphanumeric(*at); at++)
        *at = (char)toupper(*at);
    return gs_prompt_names(ctx, asked->question, subject) ||
           (strchr(subject, '(') ? gs_prompt_names(ctx, asked->question, capitalised)
                                 : gs_prompt_names(ctx, asked->question, gs_lower(ctx, subject)));
}

/* FIRST(S) = {a} is {a}, and NULL if the question is about something else. */
static const char *without_subject(const struct gs_asked *asked, const char *line) {
    struct gs_ctx *ctx = asked->ctx;
    const char *equals = line + strcspn(line, is_symbol(asked, ":") ? "=" : ":=");
    if (!*equals || !equals[1] || strchr(">=:", equals[1]) || equals == line || equals[-1] == ':')
        return line;
    const char *subject = between(ctx, line, equals);
    if (gs_after_word(line) == line && !gs_starts_with(line, "δ"))
        return line;
    const bool of_number = gs_asks_for_number(asked->question);
    const bool applied = gs_ends_with(subject, ")") && asked->question->form == GS_ANSWER_SET;
    if (is_symbol(asked, "=") && !of_number && !applied)
        return line;
    if (is_asked_for(asked, subject) &&
        (asked->question->form == GS_ANSWER_SET || of_number || subject[1]))
        return gs_trim(ctx, equals + 1);
    return applied && !is_symbol(asked, "=") ? NULL : line;
}

/* {a} = FIRST(S) is FIRST(S) = {a}. */
static const char *subject_first(struct gs_ctx *ctx, const char *line) {
    const char *equals = strrchr(line, '=');
    if (!equals || *line != '{' || !gs_ends_with(line, ")"))
        return line;
    const char *set = between(ctx, line, equals);
    return gs_ends_with(set, "}") ? gs_format(ctx, "%s = %s", gs_trim(ctx, equals + 1), set) : line;
}

/* p1 → 20 is p1 = 20, unless the problem has rules and this may be one. */
static const char *label_as_equation(const struct gs_asked *asked, const char *line) {
    struct gs_ctx *ctx = asked->ctx;
    const char *text = gs_respell(ctx, line), *arrow = last_arrow(text);
    if (!arrow || is_symbol(asked, "→") || *text != 'p' || !gs_is_digit((unsigned char)text[1]))
        return line;
    return gs_format(ctx, "%s = %s", between(ctx, text, arrow), gs_trim(ctx, arrow + strlen("→")));
}

/* Unless SIGN is a symbol of the problem. */
static const char *replaced(const struct gs_asked *asked, const char *text, const char *sign,
                            const char *meant) {
    if (is_symbol(asked, gs_trim(asked->ctx, sign)))
        return text;
    struct gs_out out = gs_out_buffer(asked->ctx);
    for (const char *at; (at = strstr(text, sign)); text = at + strlen(sign)) {
        gs_put_bytes(&out, text, (size_t)(at - text));
        gs_put(&out, meant);
    }
    gs_put(&out, text);
    return gs_out_text(&out);
}

static bool all_parts_within(const struct gs_question *question, const char *bytes) {
    for (uint32_t i = 0; i < question->right.count; i++)
        if (question->right.at[i].text[strspn(question->right.at[i].text, bytes)])
            return false;
    return question->right.count > 0;
}

/* <2,1>, [2;1] and (2 1) are (2,1). */
static const char *with_round_pairs(struct gs_ctx *ctx, const char *text) {
    char *result = gs_strdup(ctx, text);
    bool inside = false;
    for (char *at = result; *at; at++) {
        if (strchr("(<[", *at))
            *at = '(', inside = true;
        else if (strchr(")>]", *at))
            *at = ')', inside = false;
        else if (*at == ';' || (inside && *at == ' ' && gs_is_digit((unsigned char)at[-1]) &&
                                gs_is_digit((unsigned char)at[1])))
            *at = ',';
    }
    return result;
}

/* 1-3-2, 1; 3; 2 and (1)(3)(2), where the members are names or numbers. In a set, 1-3 would be a
 * range. */
static const char *with_plain_separators(const struct gs_asked *asked, const char *text) {
    static const char *const signs[] = {"(", ")", "[", "]", "<", ">", ";"};
    const bool dashed =
        asked->question->form == GS_ANSWER_SEQUENCE && *text != '-' && !gs_ends_with(text, "-");
    if (!strpbrk(text, "0123456789") && !strpbrk(text, capitals))
        return text;
    for (size_t i = 0; i < GS_COUNT(signs); i++)
        text = replaced(asked, text, signs[i], " ");
    return dashed ? replaced(asked, replaced(asked, text, "-", " "), ".", " ") : text;
}

/* An answer wholly in the other case, unless one of its letters means something as typed. */
static const char *in_case_of_parts(const struct gs_asked *asked, const char *text) {
    const char *model = gs_model_answer(asked->ctx, asked->question);
    const bool small = strpbrk(model, small_letters) != NULL;
    const char *meant = small ? small_letters : capitals, *other = small ? capitals : small_letters;
    if (!strpbrk(model, meant) || strpbrk(model, other) || strpbrk(text, meant))
        return text;
    char *result = gs_strdup(asked->ctx, text);
    for (char *at = result; (at = strpbrk(at, other));) {
        if (strchr(asked->symbols, *at))
            return text;
        *at = meant[strchr(other, *at) - other];
    }
    return result;
}

static const char *plain_members(const struct gs_asked *asked, const char *text) {
    static const char *const operators[][2] = {
        {"×", "*"}, {"∗", "*"}, {"⋅", "*"}, {"÷", "/"}, {"↑", "^"}};
    struct gs_ctx *ctx = asked->ctx;
    const struct gs_question *question = asked->question;
    const bool of_names = all_parts_within(question, gs_format(ctx, "%s'0123456789", capitals));
    for (size_t i = 0; i < GS_COUNT(operators); i++)
        text = replaced(asked, text, operators[i][0], operators[i][1]);
    /* A raised dot has been respelled as the dot of an item. */
    if (question->form == GS_ANSWER_SEQUENCE && is_symbol(asked, "*") && !of_names)
        text = replaced(asked, text, ".", "*");
    if (question->form == GS_ANSWER_SET || of_names) {
        const char *comma = strpbrk(text, ",;") || strstr(text, "→") ? ", " : " ";
        text = replaced(asked, replaced(asked, text, " and ", comma), " и ", comma);
    }
    text = in_case_of_parts(asked, text);
    return of_names ? with_plain_separators(asked, text) : text;
}

static bool asks_for_pairs(const struct gs_question *question) {
    return all_parts_within(question, "(,)0123456789") && *question->right.at[0].text == '(' &&
           strchr(question->right.at[0].text, ',');
}

const char *gs_plain_answer(const struct gs_asked *asked, const char *line) {
    struct gs_ctx *ctx = asked->ctx;
    const struct gs_question *question = asked->question;
    line = without_full_stop(asked, line);
    if (question->form == GS_ANSWER_SEQUENCE && question->right.count == 3) {
        const char *text = gs_respell(ctx, line), *move = move_in_order(ctx, text);
        line = move == text ? line : move;
    }
    if (gs_asks_for_number(question))
        line = label_as_equation(asked, line);
    if (question->form == GS_ANSWER_SET)
        line = subject_first(ctx, line);
    if (!(line = without_subject(asked, line)))
        return NULL;
    if (asks_for_pairs(question))
        return with_round_pairs(ctx, gs_respell(ctx, line));
    return question->form == GS_ANSWER_ONE ? line : plain_members(asked, gs_respell(ctx, line));
}
