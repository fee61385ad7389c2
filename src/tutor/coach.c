#include "tutor/coach.h"

#include "base/i18n.h"
#include "base/text.h"
#include "tutor/spelling.h"

enum { MOST_WRONG = 3 };

const char *gs_refusal(struct gs_ctx *ctx, const struct gs_marking *marking) {
    if (!marking->why)
        return _("No.");
    return gs_format(ctx, marking->grade == GS_GRADE_UNREAD ? _("Try again: %s.") : _("No: %s."),
                     marking->why);
}

const char *gs_coach(struct gs_ctx *ctx, struct gs_attempts *attempts,
                     const struct gs_marking *marking, const char *hint) {
    if (marking && marking->grade == GS_GRADE_UNREAD)
        return gs_refusal(ctx, marking);
    if (marking ? ++attempts->wrong == MOST_WRONG : attempts->hinted || !hint)
        return NULL;
    if (marking && (!hint || attempts->hinted || (attempts->wrong == 1 && !marking->vague)))
        return gs_refusal(ctx, marking);
    attempts->hinted = true;
    const char *help = gs_format(ctx, _("Hint: %s"), hint);
    return marking ? gs_format(ctx, "%s\n%s", gs_refusal(ctx, marking), help) : help;
}

bool gs_asks_for_help(struct gs_ctx *ctx, const char *line) {
    return !*gs_trim(ctx, line) ||
           gs_is_one_of(ctx, line,
                        "? hint help idk dunno idon'tknow idontknow don'tknow подсказка помощь "
                        "незнаю янезнаю");
}
