#include "translate/listing.h"

#include "base/text.h"
#include "trace/figures.h"
#include "translate/scan.h"

enum { MOST_IN_LINE = 12, MOST_MARKED_LINES = 8 };

static bool recording(const struct gs_board *board) {
    return board && gs_tracing(board->trace);
}

static void write_line(const struct gs_listing *listing, uint32_t line) {
    const uint32_t end = line + 1 < listing->line_start.count ? listing->line_start.at[line + 1]
                                                              : listing->line_of.count;
    struct gs_ctx *scratch = gs_ctx_child(listing->board->trace->ctx);
    gs_item_text(listing->board, line,
                 gs_code_text(scratch, listing->code, listing->line_start.at[line], end));
    gs_ctx_free(scratch);
}

static bool begins_line(const struct gs_listing *listing, uint32_t index) {
    const struct gs_instruction *instruction = &listing->code->all.at[index];
    if (index == 0 || instruction->phrase.source || instruction[-1].opcode >= GS_CODE_JUMP)
        return true;
    return index - GS_LAST(&listing->line_start) >= MOST_IN_LINE &&
           instruction->opcode < GS_CODE_COUNT && instruction->opcode != GS_CODE_LABEL;
}

static void add_instruction(struct gs_listing *listing, uint32_t index) {
    struct gs_board *board = listing->board;
    struct gs_ctx *ctx = board->trace->ctx;
    const struct gs_instruction *instruction = &listing->code->all.at[index];
    if (board->kind == GS_BOARD_TAPE) {
        GS_PUSH(ctx, &listing->line_of, 0);
        gs_item_add(board, gs_instruction_text(ctx, instruction));
        if (listing->numbered)
            gs_item_note(board, index, gs_format(ctx, "%u", index + 1));
        return;
    }
    if (begins_line(listing, index)) {
        GS_PUSH(ctx, &listing->line_start, index);
        const gs_item_id line = gs_line_add(board, gs_format(ctx, "%u", index + 1), "");
        if (listing->remarks && instruction->phrase.source)
            gs_item_note(board, line, gs_span_excerpt(ctx, instruction->phrase));
    }
    GS_PUSH(ctx, &listing->line_of, listing->line_start.count - 1);
}

static void rewrite(const struct gs_listing *listing, uint32_t index) {
    if (listing->board->kind != GS_BOARD_TAPE)
        write_line(listing, listing->line_of.at[index]);
    else
        gs_item_text(
            listing->board, index,
            gs_instruction_text(listing->board->trace->ctx, &listing->code->all.at[index]));
}

/* FIRST up to END, which are on one line. */
static void mark(const struct gs_listing *listing, uint32_t first, uint32_t end,
                 enum gs_role role) {
    if (role == GS_ROLE_NONE)
        return;
    if (listing->board->kind == GS_BOARD_TAPE) {
        gs_mark_run(listing->board, first, end - 1, role);
        return;
    }
    struct gs_ctx *scratch = gs_ctx_child(listing->board->trace->ctx);
    const uint32_t line = listing->line_of.at[first];
    const size_t through =
        strlen(gs_code_text(scratch, listing->code, listing->line_start.at[line], end));
    const size_t length = strlen(gs_code_text(scratch, listing->code, first, end));
    gs_mark_text(listing->board, line, (uint32_t)(through - length), (uint32_t)length, role);
    gs_ctx_free(scratch);
}

void gs_listing_update(struct gs_listing *listing, enum gs_role role) {
    const struct gs_code *code = listing->code;
    const uint32_t old = listing->line_of.count;
    if (!listing->board || !gs_trace_admits(listing->board->trace, code->all.count - old))
        return;
    for (uint32_t i = old; i < code->all.count; i++)
        add_instruction(listing, i);
    for (; listing->fills_shown < code->filled.count; listing->fills_shown++) {
        const uint32_t index = code->filled.at[listing->fills_shown];
        if (index < old) {
            rewrite(listing, index);
            mark(listing, index, index + 1, role);
        }
    }
    for (uint32_t first = old, end; first < code->all.count; first = end) {
        end = first + 1;
        while (end < code->all.count && listing->line_of.at[end] == listing->line_of.at[first])
            end++;
        rewrite(listing, first);
        mark(listing, first, end, role);
    }
}

void gs_listing_mark(const struct gs_listing *listing, uint32_t index, enum gs_role role) {
    if (recording(listing->board) && index < listing->line_of.count)
        mark(listing, index, index + 1, role);
}

struct gs_source_board gs_source_board(struct gs_trace *trace, enum gs_board_place place,
                                       const char *title, const struct gs_source *source) {
    struct gs_source_board text = {gs_text_board(trace, place, title, source->text), source, {0}};
    for (const char *line = source->text; line && recording(text.board);) {
        GS_PUSH(trace->ctx, &text.line_start, (uint32_t)(line - source->text));
        line = strchr(line, '\n');
        line = line ? line + 1 : NULL;
    }
    return text;
}

void gs_mark_span(const struct gs_source_board *text, struct gs_span span, enum gs_role role) {
    if (!recording(text->board) || span.source != text->source)
        return;
    const gs_ids *starts = &text->line_start;
    uint32_t line = 0;
    for (uint32_t after = starts->count; after - line > 1;) {
        const uint32_t middle = line + (after - line) / 2;
        *(starts->at[middle] <= span.offset ? &line : &after) = middle;
    }
    const uint32_t end = span.offset + span.length;
    const uint32_t last = GS_MIN(starts->count, line + MOST_MARKED_LINES);
    for (; line < last && starts->at[line] < end; line++) {
        uint32_t from = GS_MAX(span.offset, starts->at[line]);
        from += (uint32_t)strspn(text->source->text + from, " \t");
        const uint32_t to = line + 1 < starts->count ? GS_MIN(end, starts->at[line + 1] - 1) : end;
        if (from < to)
            gs_mark_text(text->board, line, from - starts->at[line], to - from, role);
    }
}
