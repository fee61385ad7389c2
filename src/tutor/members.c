/* Answers of several members. A member can itself hold a comma, a space or a brace, and members can
 * be glued, as in BA. So a line is first tried as a reading of the right answer, and only a wrong
 * one is cut into pieces, to find what to say about it. */
#include "base/display.h"
#include "base/i18n.h"
#include "base/names.h"
#include "base/text.h"
#include "tutor/marking.h"
#include "tutor/spelling.h"

enum { MOST_TRIES = 100000, MOST_DEPTH = 4000, LONGEST_ECHO = 40 };

static const char nothing[] = "∅ {} - none nothing empty нет ничего пусто никакие";

struct members {
    struct gs_ctx *ctx;
    const struct gs_question *question;
    struct gs_names keys; /* of the right parts, and then of the wrong ones */
    uint32_t right_count; /* of those keys */
    GS_VEC(const struct gs_answer_part *) parts; /* by key */
    gs_ids order;                                /* the key of each right part */
    bool is_set, glued, spaced, has_rules, has_tuples, numeric;
    bool run_together; /* the line being read is one run of members, as BA is */
    const char *separators;
    uint32_t *uses; /* by key, in the reading being tried */
    uint32_t tries;
};

static uint32_t add_part(struct members *members, const struct gs_answer_part *part) {
    struct gs_ctx *ctx = members->ctx;
    const uint32_t id = gs_names_add(ctx, &members->keys, gs_answer_key(ctx, part->text));
    if (id == members->parts.count)
        GS_PUSH(ctx, &members->parts, part);
    return id;
}

static struct members members_of(struct gs_ctx *ctx, const struct gs_question *question) {
    struct members members = {.ctx = ctx, .question = question, .glued = true};
    members.is_set = question->form == GS_ANSWER_SET;
    members.numeric = question->right.count > 0;
    for (uint32_t i = 0; i < question->right.count; i++) {
        const uint32_t id = add_part(&members, &question->right.at[i]);
        GS_PUSH(ctx, &members.order, id);
        members.glued &= !members.is_set || !*gs_after_symbol(members.keys.at[id]);
        members.spaced |= strchr(question->right.at[i].text, ' ') != NULL;
        members.has_tuples |= *members.keys.at[id] == '(' && strchr(members.keys.at[id], ',');
        members.numeric &= !members.keys.at[id][strspn(members.keys.at[id], "0123456789")];
        members.has_rules |= strstr(members.keys.at[id], "→") != NULL;
    }
    members.right_count = members.keys.count;
    for (uint32_t i = 0; i < question->wrong.count; i++)
        add_part(&members, &question->wrong.at[i]);
    members.separators = !members.is_set ? " ," : members.has_rules ? " ,;{}[]" : " ,;|{}";
    members.uses = GS_NEW(ctx, uint32_t, members.keys.count);
    return members;
}

static bool is_separator(const struct members *members, const char *text) {
    return *text &&
           (strchr(members->separators, *text) || (!members->is_set && gs_starts_with(text, "→")));
}

static const char *after_character(const char *text) {
    gs_utf8_next(&text);
    return text;
}

static bool ends_member(const struct members *members, const char *text) {
    return !*text || is_separator(members, text);
}

/* A space may stand inside a member, but not where the members are lexemes or numbers. */
static const char *after_member(const struct members *members, const char *text, uint32_t id) {
    const char *key = members->keys.at[id];
    const char *end = *key && *text != ' ' ? gs_after_key(text, key) : NULL;
    const bool whole = (!members->is_set && !members->spaced && !members->has_tuples) ||
                       !key[strspn(key, "0123456789")];
    return end && whole && !gs_starts_with(text, key) ? NULL : end;
}

/* Whether TEXT can be read as the rest of the right answer, of which FOUND members have come. */
static bool reads_right(struct members *members, const char *text, uint32_t found, uint32_t depth) {
    if (!*text)
        return found == (members->is_set ? members->right_count : members->order.count);
    if (++members->tries > MOST_TRIES || depth > MOST_DEPTH)
        return false;
    for (uint32_t id = 0; id < members->right_count; id++) {
        if (!members->is_set && (found == members->order.count || members->order.at[found] != id))
            continue;
        const char *end = after_member(members, text, id);
        if (!end || !(members->run_together || ends_member(members, end)) ||
            (members->is_set && members->run_together && members->uses[id]))
            continue;
        const bool counts = !members->uses[id]++ || !members->is_set;
        const bool right = reads_right(members, end, found + counts, depth + 1);
        members->uses[id]--;
        if (right)
            return true;
    }
    return is_separator(members, text) &&
           reads_right(members, after_character(text), found, depth + 1);
}

/* The members of a set run together only if all do, and once each: "1, 2, 12" and "112" are not
 * {1, 2}. */
static bool is_right(struct members *members, const char *text) {
    const char *first = text + strspn(text, members->separators);
    const char *rest = first + strcspn(first, members->separators);
    const bool one_run = !rest[strspn(rest, members->separators)];
    members->run_together = members->glued && (one_run || !members->is_set);
    members->tries = 0;
    return reads_right(members, text, 0, 0);
}

/* A → a | b is two rules where rules are asked for, and two right sides where those are. */
static const char *written_out(const struct members *members, const char *text) {
    struct gs_ctx *ctx = members->ctx;
    const char *arrow = strstr(text, "→");
    if (!arrow || !members->is_set)
        return text;
    if (!members->has_rules)
        return arrow[strlen("→")] ? arrow + strlen("→") : GS_EPSILON_TEXT;
    struct gs_out out = gs_out_buffer(ctx);
    const char *rule = text, *left = "";
    for (const char *at = text; *at; at++) {
        if (*at == ',' || *at == ';')
            rule = at + 1;
        if (gs_starts_with(at, "→"))
            left = gs_strndup(ctx, rule, (size_t)(at - rule));
        if (*at == '|')
            gs_putf(&out, "; %s→", left);
        else
            gs_put_char(&out, *at);
    }
    return gs_respell(ctx, gs_out_text(&out));
}

struct piece {
    const char *text;
    uint32_t id; /* of its key, or GS_NONE */
};
typedef GS_VEC(struct piece) piece_list;

static const char *after_unknown(const struct members *members, const char *text, bool by_spaces) {
    if (members->glued && !members->has_tuples && (members->is_set || !by_spaces))
        return gs_after_symbol(text);
    const char *end = text;
    for (int32_t depth = 0; *end; end++) {
        depth += (*end == '(') - (*end == ')');
        const bool inside = (depth > 0 && members->has_tuples) || (*end == ' ' && !by_spaces);
        if (members->has_tuples && !depth && *end == ')')
            return end + 1;
        if (end > text && !inside && is_separator(members, end))
            break;
    }
    return end;
}

static piece_list cut(const struct members *members, const char *text) {
    struct gs_ctx *ctx = members->ctx;
    const bool by_spaces =
        members->is_set ? !members->spaced && !strpbrk(text, ",;|") : strchr(text, ' ') != NULL;
    piece_list pieces = {0};
    while (*text) {
        const char *unknown = after_unknown(members, text, by_spaces), *end = text;
        uint32_t best = GS_NONE;
        for (uint32_t id = 0; id < members->keys.count; id++) {
            const char *after = after_member(members, text, id);
            if (after && after > end && after + (*after == ' ') >= unknown &&
                (members->glued || ends_member(members, after)))
                end = after, best = id;
        }
        if (is_separator(members, text) && (best == GS_NONE || end == text + 1) &&
            (members->is_set || best == GS_NONE)) {
            if (best != GS_NONE)
                GS_PUSH(ctx, &pieces, (struct piece){members->keys.at[best], best});
            text = after_character(text);
            continue;
        }
        end = best == GS_NONE ? unknown : end;
        const char *typed = gs_trim(ctx, gs_strndup(ctx, text, (size_t)(end - text)));
        GS_PUSH(ctx, &pieces, (struct piece){gs_shorten(ctx, typed, LONGEST_ECHO), best});
        text = end;
    }
    return pieces;
}

static const char *with_reason(struct gs_ctx *ctx, const char *fault, const char *why) {
    return why ? gs_format(ctx, "%s: %s", fault, why) : fault;
}

static struct gs_marking fault_of_set(const struct members *members, piece_list pieces) {
    struct gs_ctx *ctx = members->ctx;
    const struct piece *extra = NULL;
    for (uint32_t i = 0; i < pieces.count; i++) {
        const struct piece *piece = &pieces.at[i];
        if (piece->id < members->right_count)
            members->uses[piece->id]++;
        else if (!extra || (extra->id == GS_NONE && piece->id != GS_NONE))
            extra = piece;
    }
    const struct gs_answer_part *missing = NULL;
    uint32_t more = 0;
    for (uint32_t id = 0; id < members->right_count; id++) {
        more += missing && !members->uses[id];
        missing = missing || members->uses[id] ? missing : members->parts.at[id];
    }
    gs_strings faults = {0};
    const char *reason = !extra                 ? NULL
                         : extra->id != GS_NONE ? members->parts.at[extra->id]->why
                                                : members->question->otherwise;
    if (extra)
        GS_PUSH(ctx, &faults,
                with_reason(ctx, gs_format(ctx, _("%s does not belong"), extra->text), reason));
    if (missing && !reason) {
        reason = missing->why;
        GS_PUSH(ctx, &faults,
                with_reason(ctx, gs_format(ctx, _("you left out %s"), missing->text), reason));
    } else if (missing) {
        more++;
    }
    if (more)
        GS_PUSH(ctx, &faults,
                gs_format(ctx, P_("%u more is missing", "%u more are missing", more), more));
    if (extra && gs_same(extra->text, "e") &&
        gs_names_find(&members->keys, GS_EPSILON_TEXT) < members->right_count)
        GS_PUSH(ctx, &faults, _("the empty word is typed eps"));
    if (!faults.count)
        return (struct gs_marking){.grade = GS_GRADE_UNREAD,
                                   .why = _("put commas between the members")};
    return (struct gs_marking){.grade = GS_GRADE_WRONG,
                               .why = gs_join(ctx, faults.at, faults.count, "; "),
                               .vague = !reason};
}

static struct gs_marking fault_of_sequence(const struct members *members, piece_list pieces) {
    struct gs_ctx *ctx = members->ctx;
    const gs_ids order = members->order;
    gs_strings good = {0};
    while (good.count < GS_MIN(pieces.count, order.count) &&
           pieces.at[good.count].id == order.at[good.count]) {
        const char *text = pieces.at[good.count].text;
        GS_PUSH(ctx, &good, text);
    }
    const uint32_t at = good.count;
    const char *why = at < order.count ? members->question->right.at[at].why : NULL;
    const char *before = gs_join(ctx, good.at, good.count, " "), *fault;
    if (at < pieces.count) {
        const struct piece piece = pieces.at[at];
        if (piece.id != GS_NONE && piece.id >= members->right_count)
            why = members->parts.at[piece.id]->why;
        fault = !order.count        ? gs_format(ctx, _("it is not %s"), piece.text)
                : at == order.count ? gs_format(ctx, _("nothing comes after %s"), before)
                : at ? gs_format(ctx, _("it is right as far as %s, but the next is not %s"), before,
                                 piece.text)
                     : gs_format(ctx, _("it does not begin with %s"), piece.text);
    } else {
        fault = at ? gs_format(ctx, _("it is right as far as %s, but it is not finished"), before)
                   : _("the answer is not empty");
    }
    return (struct gs_marking){
        .grade = GS_GRADE_WRONG, .why = with_reason(ctx, fault, why), .vague = !why};
}

/* The mistake that the whole of TEXT is, such as a sequence in reverse. */
static const char *known_mistake(const struct members *members, const char *text) {
    struct gs_ctx *ctx = members->ctx;
    const uint32_t id = gs_names_find(&members->keys, gs_answer_key(ctx, text));
    return id != GS_NONE && id >= members->right_count ? members->parts.at[id]->why : NULL;
}

struct gs_marking gs_mark_members(struct gs_ctx *ctx, const struct gs_question *question,
                                  const char *line) {
    struct members members = members_of(ctx, question);
    const char *text = gs_respell(ctx, line);
    const bool names_member = gs_names_find(&members.keys, gs_answer_key(ctx, text)) != GS_NONE;
    const bool empty =
        gs_is_one_of(ctx, text, nothing) || (!members.is_set && gs_same(text, GS_EPSILON_TEXT));
    if (empty && !names_member)
        text = "";
    if (is_right(&members, text))
        return (struct gs_marking){.grade = GS_GRADE_RIGHT};
    text = written_out(&members, text);

    if (is_right(&members, text))
        return (struct gs_marking){.grade = GS_GRADE_RIGHT};
    if (members.numeric && *text && !names_member && !strpbrk(text, "0123456789"))
        return (struct gs_marking){.grade = GS_GRADE_UNREAD, .why = _("answer with numbers")};
    if (members.is_set)
        return fault_of_set(&members, cut(&members, text));
    const char *mistake = known_mistake(&members, text);
    return mistake ? (struct gs_marking){.grade = GS_GRADE_WRONG, .why = mistake}
                   : fault_of_sequence(&members, cut(&members, text));
}
