#include "tutor/practice.h"

#include "base/i18n.h"
#include "base/text.h"
#include "tutor/coach.h"
#include "tutor/spelling.h"

struct practice {
    struct gs_dialogue dialogue;
    struct gs_ctx *ctx;
    struct gs_ctx *turn_ctx; /* holds the texts of the turn */
    struct gs_rerun rerun;
    struct gs_attempts attempts;
    uint32_t asked, unaided; /* questions done; those of them right at once */
};

static uint32_t next_question(const struct gs_trace *trace, uint32_t after) {
    for (uint32_t step = after + 1; step < trace->steps.count; step++) {
        const struct gs_question *question = trace->steps.at[step].question;
        if (question && (question->form != GS_ANSWER_ONE || question->right.count))
            return step;
    }
    return GS_NONE;
}

/* The turn for the first question after step AFTER, or the last turn. */
static struct gs_turn turn_after(struct gs_ctx *ctx, const struct practice *practice,
                                 const struct gs_trace *trace, uint32_t after, const char *reply) {
    const uint32_t step = next_question(trace, after);
    if (step == GS_NONE) {
        const struct gs_moment last = gs_last_moment(trace);
        const char *score = gs_format(ctx, _("Right at the first try: %u of %u."),
                                      practice->unaided, practice->asked);
        if (last.step != after)
            reply = gs_format(ctx, "%s\n%s", reply, trace->steps.at[last.step].text);
        return (struct gs_turn){.title = _("practice"),
                                .trace = trace,
                                .moment = last,
                                .reply = gs_format(ctx, "%s\n%s", reply, score)};
    }
    uint32_t count = practice->asked;
    for (uint32_t next = step; next != GS_NONE; next = next_question(trace, next))
        count++;
    return (struct gs_turn){
        .title = gs_format(ctx, "%s · %u/%u", _("practice"), practice->asked + 1, count),
        .trace = trace,
        .moment = {.step = step, .asked = true},
        .reply = reply,
        .prompt = trace->steps.at[step].question->prompt};
}

/* The trace in which the step goes the way of the right answer PART. A part that is no alternative
 * is another spelling of the one before it. */
static const struct gs_trace *steered(struct gs_ctx *ctx, const struct practice *practice,
                                      uint32_t part) {
    const struct gs_trace *trace = practice->dialogue.turn.trace;
    const uint32_t at = practice->dialogue.turn.moment.step;
    const struct gs_step *step = &trace->steps.at[at];
    if (!step->choice || step->question->form != GS_ANSWER_ONE || !practice->rerun.run)
        return trace;
    for (part++; part-- > 0;) {
        const char *key = gs_answer_key(ctx, step->question->right.at[part].text);
        for (uint32_t i = 0; i < step->choice->alternatives.count; i++) {
            if (!gs_same(key, gs_answer_key(ctx, step->choice->alternatives.at[i])))
                continue;
            if (i == step->choice->taken)
                return trace;
            const struct gs_trace *other = practice->rerun.run(
                practice->rerun.data, gs_script_with(practice->ctx, trace, step->choice, i));
            return other && at < other->steps.count ? other : trace;
        }
    }
    return trace;
}

/* Changes PRACTICE, which is a copy, so that a failure on the way leaves the turn as it was. */
static void take(struct gs_ctx *ctx, struct practice *practice, const char *line) {
    struct gs_turn *turn = &practice->dialogue.turn;
    const uint32_t step = turn->moment.step;
    const struct gs_trace *trace = turn->trace;
    const struct gs_question *question = trace->steps.at[step].question;
    const struct gs_marking marking = gs_mark_answer(ctx, question, line, trace, turn->moment);
    const bool right = *line && marking.grade == GS_GRADE_RIGHT;
    const bool tried = right || !gs_asks_for_help(ctx, line);
    const char *reply = _("Right.");
    if (right) {
        trace = steered(ctx, practice, marking.part);
        practice->unaided += !practice->attempts.wrong && !practice->attempts.hinted;
    } else {
        const bool decided =
            tried && marking.grade == GS_GRADE_WRONG && gs_is_yes_or_no(ctx, question);
        reply = gs_coach(ctx, &practice->attempts, tried ? &marking : NULL, question->hint);
        if (reply && !decided) {
            turn->title = gs_strdup(ctx, turn->title);
            turn->reply = reply;
            turn->tone = tried ? GS_ROLE_FAULT : GS_ROLE_NONE;
            return;
        }
        reply = gs_format(ctx, tried ? _("Not so. The answer: %s") : _("The answer: %s"),
                          gs_model_answer(ctx, question));
    }
    practice->asked++;
    practice->attempts = (struct gs_attempts){0};
    *turn =
        turn_after(ctx, practice, trace, step,
                   gs_format(ctx, right ? "%s %s" : "%s\n%s", reply, trace->steps.at[step].text));
    turn->tone = right ? GS_ROLE_RESULT : tried ? GS_ROLE_FAULT : GS_ROLE_NONE;
}

static void answer(struct gs_dialogue *dialogue, const char *line) {
    struct practice *practice = (struct practice *)dialogue;
    if (!dialogue->turn.prompt)
        return;
    struct practice next = *practice;
    next.turn_ctx = gs_ctx_child(practice->ctx);
    take(next.turn_ctx, &next, gs_trim(next.turn_ctx, line));
    gs_ctx_free(practice->turn_ctx);
    *practice = next;
}

struct gs_dialogue *gs_practice(struct gs_ctx *ctx, const struct gs_trace *trace, uint32_t after,
                                struct gs_rerun rerun) {
    if (after == GS_NONE || next_question(trace, after) == GS_NONE)
        return NULL;
    struct practice *practice = GS_NEW(ctx, struct practice, 1);
    *practice = (struct practice){.dialogue.answer = answer, .ctx = ctx, .rerun = rerun};
    practice->dialogue.turn =
        turn_after(ctx, practice, trace, after,
                   _("Predict each step. Type eps for ε, -> for →, _|_ for ⊥, - for an empty set. "
                     "An empty line gives a hint."));
    return &practice->dialogue;
}
