/* The command lex: tokens are written as they are found, so a text of any length can be scanned. */
#include "command/lex.h"

#include "base/display.h"
#include "lex/steps.h"

struct report {
    struct gs_call *call;
    struct gs_scanner *scanner;
    const struct gs_lexer *lexer;
    struct gs_out scratch;
    /* Lexemes above their pairs. */
    struct gs_out above, below;
    uint64_t line;
    uint32_t width;
    struct gs_json errors; /* held until the tokens are out */
    struct gs_board *board;
};

static void json_lexeme(struct report *report, const struct gs_lexeme *lexeme) {
    const bool token = lexeme->kind == GS_LEXEME_TOKEN;
    struct gs_json *json = token ? report->call->json : &report->errors;
    gs_json_object(json, NULL);
    if (token) {
        report->scratch.length = 0;
        gs_put_token_number(&report->scratch, lexeme);
        gs_json_string(json, "class", report->lexer->classes.at[lexeme->class].name);
        gs_json_number(json, "type", report->lexer->classes.at[lexeme->class].type);
        gs_json_raw(json, "number", gs_out_text(&report->scratch));
    } else {
        struct gs_ctx *scratch = gs_ctx_child(report->call->ctx);
        gs_json_string(json, "message", gs_fault_message(scratch, lexeme));
        gs_ctx_free(scratch);
    }
    gs_json_bytes(json, "text", lexeme->text, lexeme->length);
    gs_json_number(json, "line", (int64_t)lexeme->place.line);
    gs_json_number(json, "column", (int64_t)lexeme->place.column);
    gs_json_end_object(json);
}

static void json_tables(struct report *report) {
    struct gs_call *call = report->call;
    const gs_ids order = gs_classes_by_type(call->ctx, report->lexer);
    gs_json_object(call->json, "tables");
    for (uint32_t i = 0; i < order.count; i++) {
        const gs_strings *entries = &report->scanner->tables[order.at[i]].entries;
        gs_json_strings(call->json, report->lexer->classes.at[order.at[i]].name, entries->at,
                        entries->count);
    }
    gs_json_end_object(call->json);
    gs_json_end_array(&report->errors);
    gs_json_raw(call->json, "errors", gs_out_text(report->errors.out));
}

static void put_token_line(struct report *report, const struct gs_lexeme *token) {
    struct gs_out *out = &report->call->text;
    if (token->kind != GS_LEXEME_TOKEN)
        return;
    gs_put_number(out, token->place.line);
    gs_put_char(out, ':');
    gs_put_number(out, token->place.column);
    gs_put_char(out, '\t');
    gs_put_pair(out, report->lexer, token);
    gs_put_char(out, '\t');
    gs_put(out, report->lexer->classes.at[token->class].name);
    gs_put_char(out, '\t');
    gs_put_lexeme(out, token->text, token->length);
    gs_put_char(out, '\n');
}

/* The pair of a token, or the word for an error; valid until the scratch is used again. */
static const char *pair_text(struct report *report, const struct gs_lexeme *lexeme) {
    struct gs_ctx *ctx = report->call->ctx;
    if (lexeme->kind == GS_LEXEME_ERROR)
        return _("error");
    report->scratch.length = 0;
    gs_put_pair(&report->scratch, report->lexer, lexeme);
    return gs_out_text(&report->scratch);
}

static void end_row(struct report *report) {
    if (!report->width)
        return;
    struct gs_out *rows[] = {&report->above, &report->below};
    for (size_t i = 0; i < GS_COUNT(rows); i++) {
        while (rows[i]->length && rows[i]->bytes[rows[i]->length - 1] == ' ')
            rows[i]->length--;
        gs_put_bytes(&report->call->text, rows[i]->bytes, rows[i]->length);
        gs_put_char(&report->call->text, '\n');
        rows[i]->length = 0;
    }
    report->width = 0;
}

static void put_above_pair(struct report *report, const struct gs_lexeme *lexeme) {
    enum { MARGIN = 5 };
    struct gs_ctx *ctx = report->call->ctx;
    const uint32_t pair_width = gs_width(ctx, pair_text(report, lexeme));
    report->scratch.length = 0;
    gs_put_lexeme(&report->scratch, lexeme->text, lexeme->length);
    const uint32_t text_width = gs_width(ctx, gs_out_text(&report->scratch));
    const uint32_t width = GS_MAX(text_width, pair_width) + 1;
    if (lexeme->place.line != report->line || report->width + width > report->call->host.width)
        end_row(report);
    if (!report->width) {
        if (lexeme->place.line != report->line)
            gs_putf(&report->above, "%*llu  ", MARGIN - 2, (unsigned long long)lexeme->place.line);
        else
            gs_put_repeated(&report->above, " ", MARGIN);
        report->width = (uint32_t)report->above.length;
        gs_put_repeated(&report->below, " ", report->width);
    }
    report->line = lexeme->place.line;
    report->width += width;
    gs_put(&report->above, gs_out_text(&report->scratch));
    gs_put_repeated(&report->above, " ", width - text_width);
    gs_put(&report->below, pair_text(report, lexeme));
    gs_put_repeated(&report->below, " ", width - pair_width);
}

static void put_table(struct report *report, gs_class_id id) {
    enum { WIDEST_ALIGNED = 24, NUMBER_WIDTH = 3 };
    struct gs_ctx *ctx = report->call->ctx;
    struct gs_out *out = &report->call->text;
    const struct gs_token_class *class = &report->lexer->classes.at[id];
    const gs_strings *entries = &report->scanner->tables[id].entries;
    gs_putf(out,
            class->by_value  ? _("\nType %u, %s: numbered by value\n")
            : entries->count ? _("\nTable %u, %s\n")
                             : _("\nTable %u, %s: empty\n"),
            class->type, class->name);
    const int digits = GS_MAX((int)strlen(gs_format(ctx, "%u", entries->count)), NUMBER_WIDTH);
    uint32_t cell = 0, used = 0, width = 0;
    for (uint32_t i = 0; i < entries->count; i++)
        cell = GS_MAX(cell, GS_MIN(gs_width(ctx, entries->at[i]), WIDEST_ALIGNED));
    cell += (uint32_t)digits + 3;
    for (uint32_t i = 0; i < entries->count; i++, used += width) {
        report->scratch.length = 0;
        gs_putf(&report->scratch, "%*u  ", digits, i + class->first_number);
        gs_put_lexeme(&report->scratch, entries->at[i], strlen(entries->at[i]));
        width = gs_width(ctx, gs_out_text(&report->scratch));
        const uint32_t next = used ? (used / cell + 1) * cell : 0;
        const bool fits = !used || next + GS_MAX(width, cell) <= report->call->host.width;
        gs_put_repeated(out, fits ? " " : "\n", fits ? next - used : 1);
        used = fits ? next : 0;
        gs_put(out, gs_out_text(&report->scratch));
    }
    gs_put(out, entries->count ? "\n" : "");
}

static void add_row(struct report *report, const struct gs_lexeme *lexeme) {
    struct gs_ctx *ctx = report->call->ctx;
    const gs_item_id row = gs_item_add(
        report->board, gs_format(ctx, "%llu:%llu", (unsigned long long)lexeme->place.line,
                                 (unsigned long long)lexeme->place.column));
    gs_cell_set(report->board, row, 0, gs_strndup(ctx, lexeme->text, lexeme->length));
    gs_cell_set(report->board, row, 1,
                lexeme->kind == GS_LEXEME_TOKEN ? report->lexer->classes.at[lexeme->class].name
                                                : gs_fault_message(ctx, lexeme));
    gs_cell_set(report->board, row, 2, pair_text(report, lexeme));
}

static void report_tokens(struct report *report) {
    struct gs_call *call = report->call;
    struct gs_ctx *ctx = call->ctx;
    struct gs_out errors = gs_out_buffer(ctx);
    void (*put)(struct report *, const struct gs_lexeme *) =
        gs_option(call, "lines") ? put_token_line : put_above_pair;
    if (call->json) {
        put = json_lexeme;
        report->errors.out = &errors;
        gs_json_array(&report->errors, NULL);
        gs_json_array(call->json, "tokens");
    } else if (gs_writes_document(call)) {
        put = add_row;
        report->board = gs_board_open(gs_summary(call), GS_BOARD_TABLE, GS_PLACE_MAIN, _("Tokens"));
        gs_column_add(report->board, _("lexeme"));
        gs_column_add(report->board, _("class"));
        gs_column_add(report->board, _("pair"));
    }
    struct gs_stepper *stepper = gs_stepper_new(report->scanner, call->trace);
    for (struct gs_lexeme lexeme; gs_stepper_scan(stepper, &lexeme);)
        if (lexeme.kind != GS_LEXEME_SKIPPED)
            put(report, &lexeme);
    if (call->json) {
        gs_json_end_array(call->json);
        json_tables(report);
    } else if (report->board) {
        gs_tables_board(call->summary, report->scanner);
    } else if (put == put_above_pair) {
        end_row(report);
        const gs_ids order = gs_classes_by_type(ctx, report->lexer);
        for (uint32_t i = 0; i < order.count; i++)
            put_table(report, order.at[i]);
    }
}

static struct gs_board *open_counts(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    struct gs_board *table =
        gs_board_open(gs_summary(call), GS_BOARD_TABLE, GS_PLACE_MAIN, _("Tokens"));
    table->corner = _("class");
    gs_column_add(table, C_("tokens", "type"));
    gs_column_add(table, C_("tokens", "count"));
    return table;
}

static void report_counts(const struct report *report) {
    struct gs_call *call = report->call;
    const uint64_t *counts = gs_count_tokens(report->scanner);
    const gs_ids order = gs_classes_by_type(call->ctx, report->lexer);
    if (call->json)
        gs_json_object(call->json, "counts");
    struct gs_board *table = gs_writes_document(call) ? open_counts(call) : NULL;
    for (uint32_t i = 0; i < order.count; i++) {
        const struct gs_token_class *class = &report->lexer->classes.at[order.at[i]];
        const unsigned long long count = counts[order.at[i]];
        if (call->json) {
            gs_json_number(call->json, class->name, (int64_t)count);
        } else if (table) {
            gs_item_add(table, class->name);
            gs_cell_set(table, i, 0, gs_format(call->ctx, "%u", class->type));
            gs_cell_set(table, i, 1, gs_format(call->ctx, "%llu", count));
        } else {
            gs_putf(&call->text, "%s %llu\n", class->name, count);
        }
    }
    if (call->json) {
        gs_json_end_object(call->json);
        gs_json_number(call->json, "error_count", (int64_t)report->scanner->errors);
    }
}

static void report_reads(const struct report *report) {
    struct gs_call *call = report->call;
    if (call->json) {
        gs_json_object(call->json, "reads");
        gs_json_number(call->json, "indirect", (int64_t)report->scanner->reads);
        gs_json_number(call->json, "direct", (int64_t)report->scanner->direct_reads);
        gs_json_end_object(call->json);
    } else if (!gs_option(call, "lines")) {
        gs_putf(&call->text, "\n%s\n", gs_compare_reads(call->ctx, report->scanner));
    }
}

void gs_run_lex(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_lexer *lexer = gs_source_of_kind(call, 0, GS_LEXER)->lexer;
    const bool counts = gs_option(call, "count");
    if (lexer->diagram && gs_option(call, "method"))
        gs_fail(ctx, gs_object_span(call->sources[0]), _("leave out --method"),
                _("a state diagram is run as it is written"));
    if (counts && gs_option(call, "steps"))
        gs_note(ctx, GS_NOWHERE, _("leave out --count to see them"), _("counting has no steps"));
    struct gs_compiled_lexer *compiled = gs_compile_lexer(ctx, lexer);
    const struct gs_argument text = gs_text_argument(call->arguments[0]);
    const bool whole = (gs_tracing(call->trace) && !counts) || text.text[0] == '@';
    const enum gs_lex_method method =
        gs_option_is(call, "method", "indirect") ? GS_INDIRECT : GS_DIRECT;
    struct report report = {
        .call = call,
        .lexer = lexer,
        .scanner = gs_scanner_new(
            ctx, compiled, method,
            whole ? gs_window_on_source(ctx, gs_load_text(call, text))
                  : gs_window_on_input(ctx, gs_open_text(call, text), call->reading.encoding))};
    report.scratch = report.above = report.below = gs_out_buffer(ctx);
    if (counts)
        report_counts(&report);
    else
        report_tokens(&report);
    if (method == GS_INDIRECT)
        report_reads(&report);
    call->status = report.scanner->errors ? GS_NO : GS_OK;
}
