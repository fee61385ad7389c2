/* The exam topics. Each has a card, data/topics/NAME.en.md, which is a short lesson. */
#ifndef GS_TUTOR_TOPICS_H
#define GS_TUTOR_TOPICS_H

#include "base/vec.h"

struct gs_topic {
    const char *name;
    const char *drills; /* their names, with spaces between; "" where none fits */
};

/* In the order of the course. A NULL name ends them. */
extern const struct gs_topic gs_topics[];

/* Adds the places in gs_drills of the drills that NAME stands for: a drill, or a topic. Fails if
 * there is none. */
void gs_add_drills(struct gs_ctx *ctx, gs_ids *drills, const char *name);
/* Every name that gs_add_drills takes. */
gs_strings gs_drill_names(struct gs_ctx *ctx);

#endif
