/* The bundled examples and lessons.
 *
 * An example is data/examples/NAME.EXT, known as @NAME. It begins with lines "#: KEY: VALUE" for
 * the keys title, title.ru, about, about.ru and try, which are not part of its text. A lesson is
 * data/lessons/NAME.en.md with NAME.ru.md. */
#ifndef GS_COMMAND_EXAMPLES_H
#define GS_COMMAND_EXAMPLES_H

#include "base/diag.h"
#include "base/file.h"
#include "base/vec.h"

struct gs_example {
    const char *name, *file;   /* "blocks", "blocks.gram" */
    const char *title, *about; /* in the current language */
    const char *command;       /* a whole line to try, such as "run @blocks aab" */
    struct gs_bytes text;
};

typedef GS_VEC(struct gs_example) gs_example_list;

gs_example_list gs_examples(struct gs_ctx *ctx);
/* NAME has no @. Fails, with the nearest name, if there is none. */
struct gs_example gs_example(struct gs_ctx *ctx, const char *name);

/* The names of the files FOLDER/NAME.en.md of the bundle. */
gs_strings gs_bundled_pages(struct gs_ctx *ctx, const char *folder);
/* One of them in the current language, or NULL. */
const struct gs_source *gs_bundled_page(struct gs_ctx *ctx, const char *folder, const char *name);

#endif
