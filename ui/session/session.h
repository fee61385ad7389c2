/* What the workbench and the prompt share: the objects at hand, the run on show, and the commands
 * that change them. Nothing here knows a terminal.
 *
 * A DOCUMENT is editable text. A RESULT is the object read from a document, or what one command
 * made of an earlier result; so results form chains that can be made again after an edit. The SCENE
 * is the run on show. Results and scenes are freed once nothing leads to them, after each
 * ui_attempt, so a failure half-way leaves the session as it was. */
#ifndef GS_UI_SESSION_H
#define GS_UI_SESSION_H

#include "command/call.h"
#include "session/config.h"

/* The name of the current object on a command line. */
#define UI_CURRENT "."

typedef GS_VEC(struct gs_diag) ui_diags;

struct ui_result {
    struct gs_ctx *ctx;
    const struct gs_object *object; /* NULL: a command that makes none, or text that never read */
    const char *text;               /* in place of an object, that of a plain document */
    const char *name;               /* NULL unless it is, or was, in the list of results */
    struct ui_document *document;   /* where its chain begins; NULL for a command with no SOURCE */
    /* The command without its first SOURCE; NULL for the object of a document. */
    const struct gs_invocation *invocation;
    gs_ids script; /* the choices that steer it */
    struct ui_result *source;
    GS_VEC(struct ui_result *) borrowed;  /* others whose memory it may point into */
    const char *captions[GS_LANG_RU + 1]; /* kept, as they take a pass over the whole object */
    bool reached;
};

typedef GS_VEC(struct ui_result *) ui_results;

/* Its positions are the steps and then, if the steps do not say it all, a page with the result. */
struct ui_scene {
    struct gs_ctx *ctx;
    uint64_t serial;
    struct ui_result *work;       /* NULL on a page of prose */
    struct gs_call *call;         /* NULL when it shows an object and no command */
    const struct gs_trace *steps; /* NULL if there are none */
    bool untraced;                /* it was run for its result alone, as the prompt does */
    bool in_lesson;
    uint32_t position, positions;
    ui_diags notes;
    const struct gs_trace *figures; /* the boards of the result page, once it has been shown */
    struct gs_dialogue *dialogue;
    bool practising; /* the dialogue is about these steps */
};

struct ui_entry {
    const char *label, *note;
    const char *detail; /* of the selected entry; may be NULL */
    const char *line; /* the command to run; with a final space, to finish first; NULL: a heading */
    char key;         /* chooses it at once, or 0 */
    const char *preview; /* in a gallery: the text that it opens */
    const char *word;    /* and a word to try on that, or NULL */
};

/* Something to pick from. The workbench shows it in a box, and the prompt as a numbered list. */
struct ui_menu {
    struct gs_ctx *ctx;
    const char *title;
    const char *question; /* may be NULL */
    GS_VEC(struct ui_entry) entries;
    uint32_t selected;
    bool gallery;                             /* it fills the screen, with a preview */
    bool searching;                           /* typing narrows it */
    void (*make)(struct ui_session *session); /* makes it again, in another language */
};

/* What a command leaves for the front end to do. */
enum ui_request {
    UI_NOTHING,
    UI_QUIT,
    UI_PLAY,
    UI_EDIT,
    UI_EXTERNAL_EDIT,
    UI_ASK_FILE_NAME,
    UI_SHOW_STEP,
    UI_SHOW_WORDS,
    UI_FIND,
};

struct ui_session {
    struct gs_ctx *ctx;
    struct gs_ctx *scratch; /* lives for one ui_attempt */
    struct gs_host host;
    const struct gs_sink *sink; /* the prompt's output; NULL in the workbench */
    bool started;               /* until then standard input may hold the first source */
    struct ui_config config;
    struct gs_settings settings; /* what holds when no command's options do */

    ui_results all, listed, earlier; /* EARLIER: what was current, for undo */
    struct ui_result *current;
    GS_VEC(struct ui_document *) documents;
    GS_VEC(struct ui_scene *) scenes;
    struct ui_scene *scene;
    uint64_t serial;
    struct ui_lesson *lesson;
    struct ui_drafts *drafts;

    /* For the front end to take. */
    struct gs_out message; /* a line or two */
    struct gs_out sheet;   /* a page, such as help */
    struct gs_out sought;  /* by UI_FIND */
    struct ui_menu *menu;
    enum ui_request request;
};

/* session.c */

struct ui_session *ui_session_new(struct gs_ctx *ctx, const struct gs_invocation *invocation,
                                  const struct gs_host *host);
/* Runs WORK with a scratch context, then frees what is no longer needed. Every other function here
 * is called under it. Diagnostics are left for the front end. Calls do not nest. */
enum gs_status ui_attempt(struct ui_session *session, void (*work)(struct gs_ctx *, void *),
                          void *data);
void ui_say(struct ui_session *session, const char *format, ...) GS_PRINTF(2, 3);
/* Moves the diagnostics after the first FROM into DIAGS. */
void ui_take_diags(struct gs_ctx *ctx, ui_diags *diags, uint32_t from);
/* Runs WORK and forgets its diagnostics. Only cancelling passes through. */
enum gs_status ui_quietly(struct gs_ctx *ctx, void (*work)(struct gs_ctx *, void *), void *data);

/* commands.c */

void ui_run_line(struct ui_session *session, const char *line);
void ui_run(struct ui_session *session, const struct gs_invocation *invocation);
/* Whether a command that converses, such as lesson, is asked for a file or a format instead. */
bool ui_is_printed(const struct gs_invocation *invocation);
const struct gs_invocation *ui_parse(struct gs_ctx *ctx, const char *line);
/* The answer to the dialogue on show, or a command after a colon. */
void ui_answer(struct ui_session *session, const char *line);
/* As gs_complete, with the names of results and settings too. */
gs_strings ui_complete(struct gs_ctx *ctx, const struct ui_session *session, const char *line,
                       size_t *start);

/* result.c */

struct ui_result *ui_result_new(struct ui_session *session);
/* The listed result of that name, or NULL; ui_result_named fails instead. */
struct ui_result *ui_result_find(const struct ui_session *session, const char *name);
struct ui_result *ui_result_named(struct ui_session *session, const char *name);
/* Lists RESULT under a new name, or in the place of one that the same command made. */
void ui_result_list(struct ui_session *session, struct ui_result *result);
/* Puts FRESH wherever OLD is listed or current, under the same name. */
void ui_result_replace(struct ui_session *session, struct ui_result *old, struct ui_result *fresh);
void ui_result_drop(struct ui_session *session, struct ui_result *result);
void ui_make_current(struct ui_session *session, struct ui_result *result);
/* "left-linear grammar" */
const char *ui_result_kind(struct ui_result *result);
/* "left-linear grammar, 7 rules" */
const char *ui_result_caption(struct gs_ctx *ctx, struct ui_result *result);
/* "Made from dfa1 by: min"; NULL unless a command made it of another result. */
const char *ui_result_origin(struct gs_ctx *ctx, const struct ui_result *result);
void ui_collect(struct ui_session *session);

/* work.c */

/* A copy without the first DROPPED arguments, and with FIRST before the rest if it is not NULL. */
struct gs_invocation *ui_invocation_copy(struct gs_ctx *ctx, const struct gs_invocation *invocation,
                                         uint32_t dropped, const char *first);
/* Whether its first argument is a text that is no object, as a program is for rpn. */
bool ui_takes_plain_text(const struct gs_command *command);
/* A call of a command as the user typed it. WORK learns its command and source; a SOURCE that is
 * new to the session becomes a document. */
struct gs_call *ui_call_typed(struct ui_session *session, struct ui_result *work,
                              const struct gs_invocation *invocation);
/* A call of a command without its first SOURCE, on SOURCE, which may be NULL if it takes none. */
struct gs_call *ui_call_on(struct ui_session *session, struct ui_result *work,
                           const struct gs_invocation *invocation, struct ui_result *source);

/* scene.c */

/* Runs a command of the engine and puts it on show. */
void ui_perform(struct ui_session *session, const struct gs_invocation *invocation);
/* Shows an object, or with NULL nothing. */
void ui_show(struct ui_session *session, struct ui_result *result);
/* Shows an object and makes it current. */
void ui_use(struct ui_session *session, struct ui_result *result);
/* Makes SCENE a page of the lesson, which ends with its last step and needs no result page. */
void ui_put_in_lesson(struct ui_scene *scene);
/* Runs the scene's command again, at the same step: steered by SCRIPT, or in another language. */
void ui_rerun(struct ui_session *session, gs_ids script);
/* Makes the scene's chain of results again, from the new object of its document. */
void ui_replay(struct ui_session *session, struct ui_result *root);
/* The scene, with its steps recorded; fails if there is none. */
struct ui_scene *ui_traced_scene(struct ui_session *session);

static inline uint32_t ui_step_count(const struct ui_scene *scene) {
    return scene->steps ? scene->steps->steps.count : 0;
}

/* The step on show; NULL on the result page. */
static inline const struct gs_step *ui_step(const struct ui_scene *scene) {
    return scene->position < ui_step_count(scene) ? &scene->steps->steps.at[scene->position] : NULL;
}

/* figures.c */

/* The boards of the result page, or NULL: those of the result, else of the last step, else of the
 * source. */
const struct gs_trace *ui_figures(struct ui_session *session, struct ui_scene *scene);
/* The object that the scene made or shows, else the one that it works on; may be NULL. */
struct ui_result *ui_scene_subject(const struct ui_scene *scene);

/* stepping.c */

/* By steps, and in a lesson on through its pages. Says whether anything moved. */
bool ui_move(struct ui_session *session, int64_t steps);
void ui_go_to(struct ui_session *session, uint64_t position);
/* To the start of the next phase, or of this or the one before. */
void ui_move_phase(struct ui_session *session, bool forward);
void ui_choose(struct ui_session *session, uint64_t alternative);
void ui_practise(struct ui_session *session);
void ui_stop_dialogue(struct ui_session *session);

/* export.c */

void ui_export(struct ui_session *session, struct gs_call *call);

#endif
