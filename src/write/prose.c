#include "write/prose.h"

#include <ctype.h>

#include "base/out.h"
#include "base/text.h"

/* How far a closing sign is looked for, which keeps a text of unclosed ones linear. */
enum { LONGEST_SPAN = 2000, CODE_INDENT = 4, MOST_DIGITS = 6 };

struct reader {
    struct gs_ctx *ctx;
    gs_strings lines;
    uint32_t at;
};

static const char *unindented(const char *line) {
    return line + strspn(line, " \t");
}

static const char *next_line(const struct reader *reader) {
    return reader->at < reader->lines.count ? reader->lines.at[reader->at] : "";
}

static size_t fence_length(const char *line) {
    const size_t length = strspn(line, *line == '~' ? "~" : "`");
    return length >= 3 && !strchr(line + length, '`') ? length : 0;
}

/* What LINE begins, and in *TEXT what follows its sign. */
static enum gs_block_kind kind_of(const char *line, const char **text) {
    const size_t digits = strspn(line, "0123456789");
    *text = line;
    if (*line == '>') {
        *text = line + 1;
        return GS_BLOCK_QUOTE;
    }
    if (*line && strchr("-*+", *line) && line[1] == ' ') {
        *text = line + 2;
        return GS_BLOCK_BULLETS;
    }
    if (digits && digits <= MOST_DIGITS &&
        (gs_starts_with(line + digits, ". ") || gs_starts_with(line + digits, ") "))) {
        *text = line + digits + 2;
        return GS_BLOCK_NUMBERS;
    }
    return fence_length(line) ? GS_BLOCK_CODE : GS_BLOCK_PARAGRAPH;
}

static bool table_begins(const struct reader *reader) {
    const char *rule = reader->at + 1 < reader->lines.count ? reader->lines.at[reader->at + 1] : "";
    return strchr(next_line(reader), '|') && strchr(rule, '|') && strchr(rule, '-') &&
           !rule[strspn(rule, "|-: ")];
}

static gs_strings cells_of(struct gs_ctx *ctx, const char *line) {
    gs_strings cells = {0};
    line = gs_trim(ctx, line);
    for (line += *line == '|'; *line; line += *line != '\0') {
        struct gs_out cell = gs_out_buffer(ctx);
        for (; *line && *line != '|'; line++) {
            line += gs_starts_with(line, "\\|");
            gs_put_char(&cell, *line);
        }
        GS_PUSH(ctx, &cells, gs_trim(ctx, gs_out_text(&cell)));
    }
    return cells;
}

static struct gs_block read_table(struct reader *reader) {
    struct gs_block block = {GS_BLOCK_TABLE, cells_of(reader->ctx, next_line(reader)), 0, 0};
    block.columns = block.texts.count;
    for (reader->at += 2; strchr(next_line(reader), '|'); reader->at++) {
        const gs_strings cells = cells_of(reader->ctx, next_line(reader));
        for (uint32_t i = 0; i < block.columns; i++)
            GS_PUSH(reader->ctx, &block.texts, i < cells.count ? cells.at[i] : "");
    }
    return block;
}

static struct gs_block read_code(struct reader *reader) {
    const char *opening = unindented(next_line(reader));
    const size_t fence = fence_length(opening);
    struct gs_out code = gs_out_buffer(reader->ctx);
    for (reader->at += fence > 0; reader->at < reader->lines.count; reader->at++) {
        const char *line = next_line(reader);
        if (fence ? strncmp(unindented(line), opening, fence) == 0
                  : strspn(line, " ") < CODE_INDENT)
            break;
        gs_putf(&code, "%s\n", line + (fence ? 0 : CODE_INDENT));
    }
    reader->at += fence > 0;
    struct gs_block block = {.kind = GS_BLOCK_CODE};
    GS_PUSH(reader->ctx, &block.texts, gs_out_text(&code));
    return block;
}

static struct gs_block read_text(struct reader *reader) {
    const char *line = unindented(next_line(reader)), *text;
    struct gs_block block = {.kind = kind_of(line, &text)};
    for (; isdigit((unsigned char)*line) && block.kind == GS_BLOCK_NUMBERS; line++)
        block.first_number = block.first_number * 10 + (uint32_t)(*line - '0');
    do {
        struct gs_out item = gs_out_buffer(reader->ctx);
        enum gs_block_kind next;
        do {
            gs_putf(&item, "%s%s", item.length ? " " : "", gs_trim(reader->ctx, text));
            reader->at++;
            line = unindented(next_line(reader));
            next = kind_of(line, &text);
        } while (*line && !table_begins(reader) &&
                 (next == GS_BLOCK_PARAGRAPH || (next == GS_BLOCK_QUOTE && next == block.kind)));
        GS_PUSH(reader->ctx, &block.texts, gs_out_text(&item));
    } while ((block.kind == GS_BLOCK_BULLETS || block.kind == GS_BLOCK_NUMBERS) &&
             kind_of(line, &text) == block.kind);
    return block;
}

gs_blocks gs_prose_blocks(struct gs_ctx *ctx, const char *markdown) {
    struct reader reader = {.ctx = ctx};
    for (size_t length; *markdown; markdown += length + (markdown[length] != '\0')) {
        length = strcspn(markdown, "\n");
        GS_PUSH(ctx, &reader.lines, gs_strndup(ctx, markdown, length));
    }
    gs_blocks blocks = {0};
    while (reader.at < reader.lines.count) {
        const char *line = next_line(&reader);
        if (!*unindented(line))
            reader.at++;
        else if (fence_length(unindented(line)) || strspn(line, " ") >= CODE_INDENT)
            GS_PUSH(ctx, &blocks, read_code(&reader));
        else
            GS_PUSH(ctx, &blocks, table_begins(&reader) ? read_table(&reader) : read_text(&reader));
    }
    return blocks;
}

struct spanner {
    struct gs_ctx *ctx;
    gs_prose_spans spans;
    struct gs_prose_span style;
    struct gs_out text;
    const char *strong_end, *emphasis_end, *link_end; /* where the closing signs are */
};

static void end_span(struct spanner *spanner) {
    if (!spanner->text.length)
        return;
    spanner->style.text = gs_out_text(&spanner->text);
    GS_PUSH(spanner->ctx, &spanner->spans, spanner->style);
    spanner->text = gs_out_buffer(spanner->ctx);
}

static bool is_wordy(char byte) {
    return (unsigned char)byte >= 0x80 || isalnum((unsigned char)byte);
}

/* The next run of as many signs as the run of LENGTH at OPENING, or NULL. */
static const char *closing_run(const char *opening, size_t length) {
    const char sign[] = {*opening, '\0'};
    for (const char *at = opening + length; *at && at < opening + LONGEST_SPAN;) {
        const size_t run = strspn(at, sign);
        if (run == length && (*sign == '`' || (at[-1] != ' ' && at[-1] != '\\')) &&
            (*sign != '_' || !is_wordy(at[run])))
            return at;
        at += run ? run : 1;
    }
    return NULL;
}

static const char *take_run(struct spanner *spanner, const char *at, bool after_word) {
    const size_t length = strspn(at, (const char[]){*at, '\0'});
    const char *end = closing_run(at, length);
    if (end && *at == '`') {
        const size_t padding =
            end - at > (ptrdiff_t)length + 1 && at[length] == ' ' && end[-1] == ' ';
        end_span(spanner);
        gs_put_bytes(&spanner->text, at + length + padding,
                     (size_t)(end - at) - length - 2 * padding);
        spanner->style.code = true;
        end_span(spanner);
        spanner->style.code = false;
        return end + length;
    }
    /* A star after a word is far more often Kleene's than emphasis. */
    if (!end || length > 3 || at[length] == ' ' || after_word) {
        gs_put_bytes(&spanner->text, at, length);
        return at + length;
    }
    end_span(spanner);
    if (length >= 2)
        spanner->strong_end = end;
    if (length % 2)
        spanner->emphasis_end = end;
    return at + length;
}

static bool open_link(struct spanner *spanner, const char *at) {
    const char *middle = memchr(at, ']', strnlen(at, LONGEST_SPAN));
    if (!middle || !(gs_starts_with(middle, "](http://") || gs_starts_with(middle, "](https://")))
        return false;
    const char *end = memchr(middle, ')', strnlen(middle, LONGEST_SPAN));
    if (!end || memchr(middle, ' ', (size_t)(end - middle)))
        return false;
    end_span(spanner);
    spanner->style.link = gs_strndup(spanner->ctx, middle + 2, (size_t)(end - middle) - 2);
    spanner->link_end = middle;
    return true;
}

gs_prose_spans gs_spans_of(struct gs_ctx *ctx, const char *text) {
    struct spanner spanner = {
        .ctx = ctx, .text = gs_out_buffer(ctx), .strong_end = text, .emphasis_end = text};
    for (const char *at = text; *at;) {
        if (at > text && (at == spanner.strong_end || at == spanner.emphasis_end)) {
            end_span(&spanner);
            at += strspn(at, (const char[]){*at, '\0'});
        } else if (at == spanner.link_end) {
            end_span(&spanner);
            at += strlen(spanner.style.link) + strlen("]()");
            spanner.style.link = NULL;
        } else if (strchr("`*_", *at)) {
            at = take_run(&spanner, at,
                          at > text && (isalnum((unsigned char)at[-1]) || at[-1] == ')'));
        } else if (*at == '[' && !spanner.style.link && open_link(&spanner, at)) {
            at++;
        } else {
            at += *at == '\\' && ispunct((unsigned char)at[1]);
            gs_put_char(&spanner.text, *at++);
        }
        spanner.style.strong = at <= spanner.strong_end;
        spanner.style.emphasis = at <= spanner.emphasis_end;
    }
    end_span(&spanner);
    return spanner.spans;
}
