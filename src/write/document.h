/* What a report holds, in reading order. A format supplies how each kind of thing is written. */
#ifndef GS_WRITE_DOCUMENT_H
#define GS_WRITE_DOCUMENT_H

#include "write/figure.h"
#include "write/report.h"

/* Of one board in a document; CSV and text have no bound. */
#define GS_MOST_PRINTED_ROWS 1000

typedef GS_VEC(const struct gs_view *) gs_views;

/* The boards that are there, in the order of their places. */
gs_views gs_views_at(struct gs_ctx *ctx, const struct gs_trace *trace, struct gs_moment moment);
/* For a format of boards alone: those of the report's one step, else of its result. Of these it
 * gives the one that --board names, else the WANTED ones if there are any, else all. */
gs_views gs_chosen_views(struct gs_ctx *ctx, const struct gs_report *report,
                         const struct gs_write_options *options,
                         bool (*wanted)(const struct gs_board *board));

/* Whether a graph or tree is small enough for a page, and what to put in its place if not. */
bool gs_is_drawable(struct gs_ctx *ctx, const struct gs_view *view);
const char *gs_too_large_sentence(struct gs_ctx *ctx, const struct gs_view *view);
void gs_warn_of_cut(struct gs_ctx *ctx, uint32_t steps_kept, uint32_t steps);
const char *gs_write_option(const struct gs_write_options *options, const char *name);

/* The writer of a thing may allocate in CTX, which is freed after it. */
struct gs_document {
    struct gs_ctx *ctx;
    struct gs_out *out;
    const struct gs_document_format *format;
};

struct gs_document_format {
    /* Level 0 is a report's title. */
    void (*heading)(const struct gs_document *document, uint32_t level, const char *text);
    void (*paragraph)(const struct gs_document *document, const char *text);
    void (*prose)(const struct gs_document *document, const char *markdown);
    void (*step)(const struct gs_document *document, uint32_t number, const char *text);
    /* TITLE may be NULL. */
    void (*sheet)(const struct gs_document *document, const char *title,
                  const struct gs_sheet *sheet);
    void (*figure)(const struct gs_document *document, const struct gs_view *view);
    /* NULL: syntax diagrams stay text. */
    void (*rails)(const struct gs_document *document, const struct gs_rail_diagram *diagram);
};

/* The demonstrations on one page of a lesson share its prose. PREVIOUS may be NULL. */
bool gs_repeats_prose(const struct gs_report *report, const struct gs_report *previous);
/* Prose, unless PREVIOUS had the same, with its command, and the statement. */
void gs_put_opening(const struct gs_document *document, const struct gs_report *report,
                    const struct gs_report *previous);
void gs_put_source(const struct gs_document *document, const struct gs_report *report);
void gs_put_steps(const struct gs_document *document, const struct gs_report *report);
bool gs_has_result(const struct gs_report *report);
void gs_put_result(const struct gs_document *document, const struct gs_report *report);
void gs_put_preformatted(const struct gs_document *document, const char *text);
/* All of these under their headings, for REPORT and those that follow it. */
void gs_put_document(const struct gs_document *document, const struct gs_report *report);

#endif
