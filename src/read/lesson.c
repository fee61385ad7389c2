#include "read/lesson.h"

#include "base/file.h"
#include "base/text.h"

struct line {
    const char *at;
    size_t length;
};

struct cutter {
    struct gs_ctx *ctx;
    const struct gs_source *source;
    struct gs_lesson *lesson;
    const char *cursor;
    uint32_t lines_read;
    struct gs_lesson_page page;
    struct gs_out prose;
    bool demonstrated; /* PROSE has been shown above a command */
};

static bool next_line(struct cutter *cutter, struct line *line) {
    if (!*cutter->cursor)
        return false;
    *line = (struct line){cutter->cursor, strcspn(cutter->cursor, "\n")};
    cutter->cursor += line->length + (line->at[line->length] == '\n');
    cutter->lines_read++;
    return true;
}

static struct gs_span span_of(const struct cutter *cutter, struct line line) {
    return (struct gs_span){cutter->source, (uint32_t)(line.at - cutter->source->text),
                            (uint32_t)line.length};
}

static const char *trimmed(const struct cutter *cutter, struct line line, size_t skipped) {
    return gs_trim(cutter->ctx, gs_strndup(cutter->ctx, line.at + skipped, line.length - skipped));
}

static void emit(struct cutter *cutter) {
    cutter->page.prose = gs_trim(cutter->ctx, gs_out_text(&cutter->prose));
    GS_PUSH(cutter->ctx, &cutter->lesson->pages, cutter->page);
    cutter->page.object = NULL;
    cutter->page.command = NULL;
}

static bool has_prose(struct cutter *cutter) {
    const char *prose = gs_out_text(&cutter->prose);
    return !cutter->demonstrated && prose[strspn(prose, " \t\n")];
}

static void finish_page(struct cutter *cutter) {
    if (has_prose(cutter) || cutter->page.object)
        emit(cutter);
    cutter->prose.length = 0;
    cutter->demonstrated = false;
}

static void add_prose(struct cutter *cutter, struct line line) {
    if (cutter->demonstrated) {
        if (strspn(line.at, " \t") >= line.length)
            return;
        cutter->prose.length = 0;
        cutter->demonstrated = false;
        cutter->page.span = span_of(cutter, line);
    }
    gs_put_bytes(&cutter->prose, line.at, line.length);
    gs_put_char(&cutter->prose, '\n');
}

/* The run of backticks or tildes that makes LINE a fence; empty if it is none. */
static struct line fence_of(struct line line) {
    const char *at = line.at + strspn(line.at, " ");
    const size_t length = strspn(at, *at == '~' ? "~" : "`");
    return (struct line){at, length >= 3 ? length : 0};
}

/* Gives the next line inside the fence opened by OPENING, or false with its closing line. */
static bool inside(struct cutter *cutter, struct line opening, struct line *line) {
    struct gs_ctx *ctx = cutter->ctx;
    const struct line wanted = fence_of(opening);
    if (!next_line(cutter, line))
        gs_fail(ctx, span_of(cutter, opening),
                gs_format(ctx, _("end it with a line of %.*s"), (int)wanted.length, wanted.at),
                _("this block is never closed"));
    const struct line fence = fence_of(*line);
    if (fence.length < wanted.length || *fence.at != *wanted.at)
        return true;
    const char *rest = fence.at + fence.length;
    return rest + strspn(rest, " \t") < line->at + line->length;
}

static void read_object(struct cutter *cutter, struct line opening, enum gs_kind kind) {
    if (cutter->page.object)
        finish_page(cutter);
    /* Empty lines stand for all that is above, so that a message gives the lesson's own line. */
    struct gs_out text = gs_out_buffer(cutter->ctx);
    memset(gs_out_room(&text, cutter->lines_read), '\n', cutter->lines_read);
    text.length = cutter->lines_read;
    for (struct line line; inside(cutter, opening, &line);) {
        gs_put_bytes(&text, line.at, line.length);
        gs_put_char(&text, '\n');
    }
    const struct gs_source object = {cutter->source->name, gs_out_text(&text), text.length};
    cutter->page.object = gs_copy(cutter->ctx, &object, 1, sizeof object);
    cutter->page.kind = kind;
}

static void read_commands(struct cutter *cutter, struct line opening) {
    for (struct line line; inside(cutter, opening, &line);) {
        const char *command = trimmed(cutter, line, 0);
        if (!*command || *command == '#')
            continue;
        cutter->page.command = command + (gs_starts_with(command, "gramstep ") ? 9 : 0);
        cutter->page.span = span_of(cutter, line);
        emit(cutter);
        cutter->demonstrated = true;
    }
}

static void read_block(struct cutter *cutter, struct line opening) {
    const struct line fence = fence_of(opening);
    const char *language = trimmed(cutter, opening, (size_t)(fence.at - opening.at) + fence.length);
    if (gs_same(language, "gramstep")) {
        read_commands(cutter, opening);
        return;
    }
    for (enum gs_kind kind = 0; kind < GS_KIND_COUNT; kind++)
        if (gs_same(language, gs_kind_key(kind))) {
            read_object(cutter, opening, kind);
            return;
        }
    struct line line = opening;
    do
        add_prose(cutter, line);
    while (inside(cutter, opening, &line));
    add_prose(cutter, line);
}

const struct gs_lesson *gs_read_lesson(struct gs_ctx *ctx, const struct gs_source *source) {
    struct cutter cutter = {
        .ctx = ctx,
        .source = source,
        .lesson = GS_NEW(ctx, struct gs_lesson, 1),
        .cursor = source->text,
        .page = {.heading = gs_path_base(source->name), .span = {.source = source}},
        .prose = gs_out_buffer(ctx),
    };
    for (struct line line; next_line(&cutter, &line);) {
        const size_t level = strspn(line.at, "#");
        if (level && line.at[level] == ' ') {
            finish_page(&cutter);
            cutter.page.heading = trimmed(&cutter, line, level);
            cutter.page.span = span_of(&cutter, line);
            if (!cutter.lesson->title)
                cutter.lesson->title = cutter.page.heading;
        } else if (fence_of(line).length) {
            read_block(&cutter, line);
        } else {
            add_prose(&cutter, line);
        }
    }
    finish_page(&cutter);
    if (!cutter.lesson->pages.count)
        gs_fail(ctx, (struct gs_span){.source = source},
                _("write Markdown with blocks of the language gramstep"), _("the lesson is empty"));
    if (!cutter.lesson->title)
        cutter.lesson->title = gs_path_base(source->name);
    return cutter.lesson;
}
