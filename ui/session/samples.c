/* The search for a word to try, kept short and silent. */
#include "cfg/sample.h"
#include "session/document.h"

enum { MOST_WORK = 20000 };

struct search {
    const struct gs_object *object;
    const char *word;
};

static void search_briefly(struct gs_ctx *ctx, void *data) {
    struct search *search = data;
    uint64_t *limits = gs_settings(ctx)->limits;
    limits[GS_LIMIT_STATES] = limits[GS_LIMIT_STEPS] = MOST_WORK;
    gs_find_sample(ctx, search->object, &search->word);
}

const char *ui_sample_word(struct gs_ctx *ctx, const struct gs_object *object) {
    struct search search = {object, NULL};
    ui_quietly(ctx, search_briefly, &search);
    return search.word;
}
