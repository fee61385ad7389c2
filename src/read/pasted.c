#include "read/pasted.h"

#include "read/draft.h"
#include "read/sketch.h"
#include "read/useless.h"

static const struct gs_grammar *read_grammar(struct gs_ctx *ctx, struct gs_pasted *pasted,
                                             struct gs_directives directives, uint64_t errors) {
    struct gs_draft draft = {.ctx = pasted->ctx,
                             .pasted = pasted,
                             .directives = directives,
                             .names = gs_twins_new(pasted)};
    const uint32_t said = gs_diag_count(ctx);
    gs_draft_layout(&draft);
    gs_draft_headers(&draft);
    gs_draft_lines(&draft);
    if (draft.rules.count == 0) {
        gs_diag_rewind(ctx, said);
        gs_fail(ctx, (struct gs_span){pasted->source, 0, 0},
                _("a rule is written A -> a B | b; see 'gramstep help notation'"),
                _("there is no rule in this text"));
    }
    gs_draft_tokens(&draft);
    gs_draft_numbers(&draft);
    gs_draft_punctuation(&draft);
    gs_draft_bars(&draft);
    gs_draft_ebnf(&draft);
    gs_draft_foreign_signs(&draft);
    gs_draft_ranges(&draft);
    gs_draft_left_sides(&draft);
    gs_stop_on_errors(ctx, errors);
    gs_draft_empty_words(&draft);
    gs_draft_runs(&draft);
    gs_stop_on_errors(ctx, errors);
    struct gs_grammar *grammar = gs_draft_symbols(&draft, ctx);
    const uint32_t written = grammar->symbols.count;
    gs_draft_rules(&draft, ctx, grammar);
    gs_stop_on_errors(ctx, errors);
    gs_warn_of_useless(ctx, grammar, written);
    return grammar;
}

static bool is_rule(struct gs_piece line) {
    const struct gs_piece arrow = gs_find_arrow(line);
    const struct gs_piece lead = gs_piece_trim((struct gs_piece){line.at, arrow.at});
    const uint32_t last = gs_piece_last(lead);
    if (gs_piece_empty(arrow) || *arrow.at == ':')
        return !gs_piece_empty(arrow);
    return gs_is_run_character(last) || last == '>' || last == U'⊥' || last == GS_MARK_QUOTED;
}

/* "δ ->p *q": the only arrow of the text marks the start among states across the top. */
static bool is_marked_header(struct gs_piece line, struct gs_piece below) {
    const struct gs_piece arrow = gs_find_arrow(line);
    struct gs_piece next;
    return *arrow.at == '-' && gs_is_blank(arrow.at[-1]) && !gs_is_blank(*arrow.end) &&
           gs_piece_has(line, "*") && gs_piece_empty(gs_find_arrow(below)) &&
           gs_take_line(&below, &next) && gs_is_run_character(gs_piece_first(next));
}

/* The first line that only one kind can have decides; failing that, the lines are counted. */
static enum gs_kind guess_kind(struct gs_piece text) {
    uint32_t lines = 0, weak_rules = 0, others = 0, declarations = 0;
    const bool has_arrow = !gs_piece_empty(gs_find_arrow(text));
    for (struct gs_piece line; gs_take_line(&text, &line); lines++) {
        bool start;
        const bool declaration = gs_is_declaration(line, &start);
        declarations += declaration && !gs_piece_has(line, "=");
        const bool lone_word = lines == 0 && gs_piece_empty(gs_piece_trim(text)) &&
                               !gs_piece_has(gs_piece_trim(line), " \t");
        if ((start && !lone_word) || gs_begins_with_move(line, true) ||
            gs_find_move_set(line, text.end) ||
            (declarations >= 2 && gs_begins_with_move(line, false)))
            return GS_AUTOMATON;
        if (is_rule(line))
            return lines == 0 && is_marked_header(line, text) ? GS_AUTOMATON : GS_GRAMMAR;
        uint32_t weak = 0;
        line = gs_piece_trim(line);
        if (!declaration && !gs_weak_arrow_of(line, &weak))
            weak = lines > 0 && gs_is_one_of(*line.at, ":=") && gs_piece_length(line) > 2 &&
                   line.at[1] == ' ';
        weak |= !declaration && !gs_piece_empty(gs_find_font_arrow(line));
        weak_rules += weak;
        others += !declaration && !weak && gs_is_run_character(gs_piece_first(line));
    }
    if (!has_arrow && weak_rules > 0 && 2 * weak_rules >= others)
        return GS_GRAMMAR;
    return lines == 1 ? GS_REGEX : GS_AUTOMATON;
}

static void guess_object(struct gs_ctx *ctx, void *data) {
    struct gs_object *object = data;
    object->kind = guess_kind(gs_clean(ctx, object->source, false)->text);
}

enum gs_kind gs_guess_kind(struct gs_ctx *ctx, const struct gs_source *source) {
    const uint32_t said = gs_diag_count(ctx);
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    struct gs_object object = {.kind = GS_KIND_COUNT, .source = source};
    const enum gs_status status = gs_try(scratch, guess_object, &object);
    if (status != GS_OK && status != GS_BAD_INPUT)
        gs_stop(ctx, status);
    gs_diag_rewind(ctx, said);
    gs_ctx_free(scratch);
    return object.kind;
}

/* Spreadsheets put double quotes around cells. */
static bool has_wrapped_cells(const struct gs_pasted *pasted) {
    if (!pasted->has_double_quotes)
        return false;
    struct gs_piece text = pasted->text, line;
    for (uint32_t seen = 0; seen < 8 && gs_take_line(&text, &line); seen++) {
        bool start;
        if (gs_begins_with_move(line, false) || gs_piece_has(line, "|"))
            return false;
        if (!gs_is_declaration(line, &start) &&
            gs_table_separator((struct gs_piece){line.at, text.end}) != ' ')
            return true;
    }
    return false;
}

static void warn_of_broken_arrow(const struct gs_pasted *pasted) {
    struct gs_ctx *ctx = pasted->ctx;
    struct gs_piece rest = gs_piece_trim(pasted->text);
    if (gs_is_capital(gs_piece_first(gs_take_run(&rest))) && gs_take_blanks(&rest) &&
        gs_is_one_of(*rest.at, "-><~"))
        gs_warn(ctx, gs_pasted_span(pasted, (struct gs_piece){rest.at, rest.at + 1}),
                _("a rule is written with ->; --as regex confirms the expression"),
                _("this line has no arrow, so it is read as a regular expression"));
}

/* GS_KIND_COUNT is whichever the text looks like. */
static const struct gs_object *read_as(struct gs_ctx *ctx, const struct gs_source *source,
                                       const struct gs_read_options *options, enum gs_kind kind) {
    const uint32_t said = gs_diag_count(ctx);
    const uint64_t errors = gs_error_count(ctx);
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    struct gs_pasted *pasted = gs_clean(scratch, source, false);
    struct gs_directives directives = gs_read_directives(pasted, options);
    struct gs_object object = {.kind = kind == GS_KIND_COUNT ? guess_kind(pasted->text) : kind,
                               .source = source};
    if (object.kind == GS_REGEX &&
        gs_same(gs_lower(scratch, gs_path_extension(source->name)), ".csv"))
        object.kind = GS_AUTOMATON;
    if (object.kind == GS_REGEX) {
        gs_diag_rewind(ctx, said);
        warn_of_broken_arrow(pasted);
        gs_ctx_free(scratch);
        return gs_read_regex(ctx, source, options);
    }
    if (object.kind == GS_AUTOMATON && has_wrapped_cells(pasted)) {
        gs_diag_rewind(ctx, said);
        pasted = gs_clean(scratch, source, true);
        directives = gs_read_directives(pasted, options);
    }
    if (object.kind == GS_GRAMMAR)
        object.grammar = read_grammar(ctx, pasted, directives, errors);
    else
        object.automaton = gs_sketch_automaton(ctx, pasted, directives);
    gs_stop_on_errors(ctx, errors);
    gs_ctx_free(scratch);
    return gs_object_new(ctx, object);
}

const struct gs_object *gs_read_grammar(struct gs_ctx *ctx, const struct gs_source *source,
                                        const struct gs_read_options *options) {
    return read_as(ctx, source, options, GS_GRAMMAR);
}

const struct gs_object *gs_read_automaton(struct gs_ctx *ctx, const struct gs_source *source,
                                          const struct gs_read_options *options) {
    return read_as(ctx, source, options, GS_AUTOMATON);
}

const struct gs_object *gs_read_pasted(struct gs_ctx *ctx, const struct gs_source *source,
                                       const struct gs_read_options *options) {
    return read_as(ctx, source, options, GS_KIND_COUNT);
}
