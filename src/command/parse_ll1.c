/* ll1: the table and its conflicts. */
#include "base/display.h"
#include "base/text.h"
#include "command/parse.h"
#include "parse/ll1_conflicts.h"
#include "parse/ll1_steps.h"
#include "trace/figures.h"

enum { MOST_PRINTED_SYMBOLS = 80 };

static void json_rules(struct gs_json *json, const char *key, struct gs_ll1_cell cell) {
    gs_json_array(json, key);
    for (uint32_t i = 0; i < cell.count; i++)
        gs_json_number(json, NULL, cell.at[i].rule + 1);
    gs_json_end_array(json);
}

static void json_table(struct gs_ctx *ctx, struct gs_json *json, const struct gs_ll1 *table) {
    const gs_ids nonterminals = gs_nonterminals(ctx, table->grammar);
    gs_json_string(json, "end", table->sets->end_name);
    gs_json_object(json, "table");
    for (uint32_t i = 0; i < nonterminals.count; i++) {
        const gs_symbol_id symbol = nonterminals.at[i];
        gs_json_object(json, gs_symbol_name(table->grammar, symbol));
        for (uint32_t at = table->first[symbol]; at < table->first[symbol + 1];) {
            const gs_symbol_id lookahead = table->entries.at[at].lookahead;
            const struct gs_ll1_cell cell = gs_ll1_cell(table, symbol, lookahead);
            json_rules(json, gs_terminal_name(table->sets, lookahead), cell);
            at += cell.count;
        }
        gs_json_end_object(json);
    }
    gs_json_end_object(json);
}

static void json_conflict(struct gs_ctx *ctx, struct gs_json *json, const struct gs_ll1 *table,
                          const struct gs_ll1_conflict *conflict,
                          const struct gs_ll1_diagnosis *diagnosis) {
    gs_json_object(json, NULL);
    gs_json_string(json, "kind", diagnosis->kind);
    gs_json_string(json, "nonterminal", gs_symbol_name(table->grammar, conflict->nonterminal));
    gs_json_string(json, "symbol", gs_terminal_name(table->sets, conflict->cell.at->lookahead));
    json_rules(json, "rules", conflict->cell);
    gs_json_string(json, "why", diagnosis->condition);
    gs_json_string(json, "try", diagnosis->command);
    gs_json_array(json, "examples");
    for (uint32_t i = 0; i < GS_COUNT(diagnosis->samples) && diagnosis->samples[i].found; i++)
        gs_json_string(json, NULL,
                       gs_spell_sample(ctx, table->dotted, diagnosis->samples[i], false));
    gs_json_end_array(json);
    if (diagnosis->samples[0].found)
        gs_json_number(json, "position", diagnosis->samples[0].point + 1);
    gs_json_end_object(json);
}

static void put_conflict(struct gs_ctx *ctx, struct gs_out *out, const struct gs_ll1 *table,
                         const struct gs_ll1_clash *clash,
                         const struct gs_ll1_diagnosis *diagnosis) {
    const struct gs_ll1_conflict *conflict = clash->first;
    gs_putf(out, _("Conflict at %s on %s."), gs_symbol_name(table->grammar, conflict->nonterminal),
            gs_terminal_name(table->sets, conflict->cell.at->lookahead));
    gs_putf(out, "\n  %s", diagnosis->condition);
    for (uint32_t i = 0; i < conflict->cell.count; i++) {
        const gs_rule_id rule = conflict->cell.at[i].rule;
        gs_putf(out, "\n  %-4u %s", rule + 1,
                gs_spell_rule(ctx, table->dotted->speller, &table->grammar->rules.at[rule]));
        if (i < GS_COUNT(diagnosis->samples) && diagnosis->samples[i].found) {
            gs_put(out, "\n       ");
            gs_putf(out, _("needed in %s"),
                    gs_spell_sample(ctx, table->dotted, diagnosis->samples[i], true));
        }
    }
    if (clash->others.count)
        gs_putf(out, "\n  %s", gs_ll1_other_cells(ctx, clash));
    gs_putf(out, "\n  %s\n\n", diagnosis->remedy);
}

static void json_conflicts(struct gs_call *call, const struct gs_ll1 *table) {
    const uint32_t count = table->conflicts.count;
    struct gs_ll1_doctor *doctor = count ? gs_ll1_doctor_new(call->ctx, table) : NULL;
    gs_json_array(call->json, "conflicts");
    for (uint32_t i = 0; i < count; i++) {
        struct gs_ctx *scratch = gs_ctx_child(call->ctx);
        const struct gs_ll1_conflict *conflict = &table->conflicts.at[i];
        const struct gs_ll1_diagnosis diagnosis = gs_ll1_diagnose(scratch, doctor, conflict);
        json_conflict(scratch, call->json, table, conflict, &diagnosis);
        gs_ctx_free(scratch);
        gs_poll(call->ctx, i);
    }
    gs_json_end_array(call->json);
}

static void put_conflicts(struct gs_call *call, const struct gs_ll1 *table) {
    const gs_ll1_clashes clashes = gs_ll1_group_conflicts(call->ctx, table);
    struct gs_ll1_doctor *doctor = clashes.count ? gs_ll1_doctor_new(call->ctx, table) : NULL;
    uint32_t unexplained = table->conflicts.count;
    for (uint32_t i = 0; i < gs_explained(call, clashes.count); i++) {
        struct gs_ctx *scratch = gs_ctx_child(call->ctx);
        const struct gs_ll1_clash *clash = &clashes.at[i];
        const struct gs_ll1_diagnosis diagnosis = gs_ll1_diagnose(scratch, doctor, clash->first);
        put_conflict(scratch, &call->text, table, clash, &diagnosis);
        unexplained -= 1 + clash->others.count;
        gs_ctx_free(scratch);
        gs_poll(call->ctx, i);
    }
    gs_put_unexplained(call, unexplained);
}

void gs_run_ll1(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_ll1 *table = gs_ll1(ctx, gs_source_cfg(call));
    gs_ll1_steps(call->trace, table);
    call->status = table->conflicts.count ? GS_NO : GS_OK;
    if (call->json) {
        json_conflicts(call, table);
        json_table(ctx, call->json, table);
        return;
    }
    if (!gs_shows_board(call, table->grammar->symbols.count <= MOST_PRINTED_SYMBOLS)) {
        gs_putf(&call->text, "%s\n\n", _("The table is large; --full prints it."));
    } else {
        if (gs_ll1_shows_numbers(ctx, table))
            gs_grammar_board(gs_summary(call), GS_PLACE_SIDE, _("Grammar"), table->grammar);
        gs_ll1_board(ctx, gs_summary(call), table);
    }
    put_conflicts(call, table);
    gs_putf(&call->text, "%s\n", gs_ll1_verdict(ctx, table));
}
