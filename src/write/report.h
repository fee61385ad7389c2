/* What one command has to show, and the formats that it can be written in. */
#ifndef GS_WRITE_REPORT_H
#define GS_WRITE_REPORT_H

#include "base/json.h"
#include "model/object.h"
#include "model/railroad.h"
#include "trace/view.h"

/* A diagram of the result that a terminal has no room for. It is made only for a format that draws.
 */
struct gs_large_figure {
    void (*draw)(struct gs_trace *trace, const void *data); /* NULL if there is none */
    const void *data;
    uint32_t nodes;
};

struct gs_report {
    const char *title;              /* "Block states", translated */
    const char *command;            /* as typed, without the options of output */
    const struct gs_object *source; /* the first SOURCE, or NULL */
    const struct gs_trace *steps;   /* the worked solution, or NULL if it was not asked for */
    uint32_t only_step;             /* one step of it to write alone, or GS_NONE */
    /* The result is any of these three, in this order. */
    const struct gs_object *object;
    const struct gs_trace *summary;     /* boards, to be read at gs_last_moment */
    const char *text;                   /* preformatted lines; never NULL */
    bool text_is_code;                  /* generated source, to be written byte for byte */
    const struct gs_railroad *railroad; /* what TEXT draws, for the formats that draw better */
    struct gs_large_figure figure;
    /* For a part of a longer document, such as a page of a lesson or an exam ticket. */
    const char *prose;     /* Markdown under the title, or NULL */
    const char *statement; /* plain paragraphs, one a line, or NULL */
    bool shows_source;
    const struct gs_report *next;
};

struct gs_write_options {
    bool color;
    uint32_t width; /* of text */
    /* The value of a command-line option, "" for a flag, or NULL if it was not given. */
    const char *(*option)(const void *data, const char *name);
    const void *data;
};

typedef void gs_writer(struct gs_out *out, const struct gs_report *report,
                       const struct gs_write_options *options);

struct gs_format {
    const char *name;
    const char *extensions; /* each with its dot, separated by spaces */
    gs_writer *write;       /* NULL for JSON, which a command writes as it runs */
    bool binary;            /* not for a terminal */
    bool stepped;           /* it holds the steps even without --steps */
};

/* A NULL name ends the table. */
extern const struct gs_format gs_formats[];

/* The "steps" of a JSON result. */
void gs_json_steps(struct gs_json *json, const struct gs_trace *trace, uint32_t only_step);

gs_writer gs_write_text, gs_write_att, gs_write_jff, gs_write_dot, gs_write_svg, gs_write_png,
    gs_write_pdf, gs_write_tikz, gs_write_latex, gs_write_markdown, gs_write_csv, gs_write_html;

#endif
