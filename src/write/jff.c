/* Files for JFLAP 7. */
#include "write/jff.h"

#include <utf8proc.h>

#include "base/display.h"
#include "base/text.h"
#include "model/letters.h"
#include "read/jff.h"
#include "write/report.h"

bool gs_xml_can_hold(const char *text) {
    for (uint32_t character; (character = gs_utf8_next(&text));)
        if ((character < ' ' && !strchr("\t\n\r", (int)character)) || (character | 1) == 0xFFFF)
            return false;
    return true;
}

/* An accent would join the > before it when the file is read again. */
static bool needs_number(uint32_t character) {
    char buffer[12];
    const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)character);
    return character < ' ' || gs_stand_in(character, false, buffer) ||
           category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_MC;
}

void gs_put_jff_text(struct gs_out *out, const char *text) {
    for (uint32_t character; (character = gs_utf8_next(&text));) {
        const char *entity = character == '&'   ? "&amp;"
                             : character == '<' ? "&lt;"
                             : character == '>' ? "&gt;"
                             : character == '"' ? "&quot;"
                                                : NULL;
        if (entity)
            gs_put(out, entity);
        else if (needs_number(character))
            gs_putf(out, "&#%u;", character);
        else
            gs_put_utf8(out, character);
    }
}

void gs_put_jff_element(struct gs_out *out, uint32_t indent, const char *tag, const char *text) {
    gs_put_repeated(out, "\t", indent);
    gs_putf(out, *text ? "<%s>" : "<%s/>\n", tag);
    gs_put_jff_text(out, text);
    if (*text)
        gs_putf(out, "</%s>\n", tag);
}

void gs_jff_require_terminal(struct gs_ctx *ctx, const char *terminal, const char *special) {
    const char *remedy = _("rename it, or write text or JSON");
    if (gs_utf8_count(terminal) != 1)
        gs_fail(ctx, GS_NOWHERE, remedy,
                _("JFLAP cannot hold the terminal '%s': each of its symbols is one character"),
                terminal);
    if (!gs_xml_can_hold(terminal) || gs_among_words(terminal, strlen(terminal), special))
        gs_fail(ctx, GS_NOWHERE, remedy,
                _("JFLAP cannot hold the terminal '%s': it would read it as something else"),
                terminal);
}

/* The initial of NAME if that is free, else the first free capital; NULL if there is none. */
static const char *free_capital(struct gs_ctx *ctx, const struct gs_names *taken,
                                const char *name) {
    static const uint32_t capitals[] = U"ABCDEFGHIJKLMNOPQRSTUVWXYZБГДЖЗИЛПФЦЧШЩЭЮЯΔΘΞΣΨΩ";
    const uint32_t initial = (uint32_t)utf8proc_toupper((utf8proc_int32_t)gs_utf8_next(&name));
    for (uint32_t round = 0; round < 2; round++) {
        for (const uint32_t *capital = capitals; *capital; capital++) {
            char text[5];
            gs_utf8_encode(*capital, text);
            if ((round > 0 || *capital == initial) && gs_names_find(taken, text) == GS_NONE)
                return gs_strdup(ctx, text);
        }
    }
    return NULL;
}

void gs_jff_rename(struct gs_ctx *ctx, const struct gs_names *names, const char **short_names,
                   const char *reserved) {
    struct gs_names taken = {0};
    gs_names_add(ctx, &taken, reserved);
    for (uint32_t id = 0; id < names->count; id++)
        if (short_names[id])
            gs_names_add(ctx, &taken, short_names[id]);
    gs_strings changes = {0};
    for (uint32_t id = 0; id < names->count; id++) {
        if (!short_names[id])
            short_names[id] = free_capital(ctx, &taken, names->at[id]);
        if (!short_names[id])
            gs_fail(ctx, GS_NOWHERE, _("write text or JSON"),
                    _("JFLAP names each symbol by one letter, and none is left for '%s'"),
                    names->at[id]);
        gs_names_add(ctx, &taken, short_names[id]);
        if (!gs_same(short_names[id], names->at[id]))
            GS_PUSH(ctx, &changes, gs_format(ctx, "%s → %s", names->at[id], short_names[id]));
    }
    if (changes.count)
        gs_note(ctx, GS_NOWHERE, NULL, _("renamed for JFLAP: %s"),
                gs_join(ctx, changes.at, changes.count, ", "));
}

static bool is_variable(const char *name) {
    return gs_jff_is_variable(gs_utf8_next(&name)) && !*name;
}

static const char **letters_of(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    bool *used = GS_NEW(ctx, bool, grammar->symbols.count);
    used[grammar->start] = true;
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        const struct gs_rule *rule = &grammar->rules.at[id];
        for (uint32_t i = 0; i < rule->left_count + rule->right_count; i++)
            used[i < rule->left_count ? rule->left[i] : rule->right[i - rule->left_count]] = true;
    }
    const char **letters = GS_NEW(ctx, const char *, grammar->symbols.count);
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++) {
        const char *name = gs_symbol_name(grammar, symbol);
        const bool terminal = gs_is_terminal(grammar, symbol);
        if (used[symbol] && terminal)
            gs_jff_require_terminal(ctx, name, is_variable(name) ? name : "");
        if (!used[symbol] || terminal || is_variable(name))
            letters[symbol] = name;
    }
    gs_jff_rename(ctx, &grammar->names, letters, "");
    return letters;
}

static void put_production(struct gs_out *out, const char *const *letters,
                           const struct gs_rule *rule) {
    struct gs_out side = gs_out_buffer(out->ctx);
    gs_put(out, "\t<production>\n");
    for (uint32_t i = 0; i < rule->left_count; i++)
        gs_put(&side, letters[rule->left[i]]);
    gs_put_jff_element(out, 2, "left", gs_out_text(&side));
    side.length = 0;
    for (uint32_t i = 0; i < rule->right_count; i++)
        gs_put(&side, letters[rule->right[i]]);
    gs_put_jff_element(out, 2, "right", gs_out_text(&side));
    gs_put(out, "\t</production>\n");
    gs_release(out->ctx, side.bytes);
}

/* JFLAP takes the first left side for the start symbol. */
static void put_grammar(struct gs_out *out, const struct gs_grammar *grammar) {
    struct gs_ctx *ctx = out->ctx;
    const char *const *letters = letters_of(ctx, grammar);
    const struct gs_rule *rules = grammar->rules.at;
    gs_rule_id first = 0;
    while (first < grammar->rules.count &&
           (rules[first].left_count != 1 || rules[first].left[0] != grammar->start))
        first++;
    const struct gs_rule idle = {&grammar->start, &grammar->start, .left_count = 1,
                                 .right_count = 1};
    if (first == grammar->rules.count)
        gs_note(ctx, GS_NOWHERE, NULL,
                _("JFLAP knows the start symbol by its rule, so %1$s → %1$s is added"),
                letters[grammar->start]);
    put_production(out, letters, first < grammar->rules.count ? &rules[first] : &idle);
    bool annotated = false;
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        annotated |= rules[id].actions.count > 0;
        if (id != first)
            put_production(out, letters, &rules[id]);
    }
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        annotated |= grammar->symbols.at[symbol].precedence > 0;
    if (annotated)
        gs_note(ctx, GS_NOWHERE, NULL, _("JFLAP has no place for actions and precedence"));
}

void gs_write_jff(struct gs_out *out, const struct gs_report *report,
                  const struct gs_write_options *options) {
    static const char *const types[GS_KIND_COUNT] = {
        [GS_GRAMMAR] = "grammar", [GS_AUTOMATON] = "fa", [GS_REGEX] = "re", [GS_PDA] = "pda"};
    struct gs_ctx *ctx = out->ctx;
    const struct gs_object *object = report->object;
    (void)options;
    if (!object || !types[object->kind])
        gs_fail(ctx, GS_NOWHERE, _("use a command that makes one, such as show, table or dfa"),
                _("a JFLAP file holds only an automaton, a grammar or a regular expression"));
    gs_put(out, "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n");
    gs_put_jff_element(out, 1, "type", types[object->kind]);
    if (object->kind == GS_GRAMMAR)
        put_grammar(out, object->grammar);
    else if (object->kind == GS_AUTOMATON)
        gs_put_jff_automaton(out, object->automaton);
    else if (object->kind == GS_PDA)
        gs_put_jff_pda(out, object->pda);
    else
        gs_put_jff_regex(out, object->regex);
    gs_put(out, "</structure>\n");
}
