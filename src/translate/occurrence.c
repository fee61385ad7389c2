#include "translate/occurrence.h"

#include "base/text.h"

/* How often SYMBOL stands among the first COUNT of the right side. */
static uint32_t times_in(const struct gs_rule *rule, uint32_t count, gs_symbol_id symbol) {
    uint32_t times = 0;
    for (uint32_t i = 0; i < count; i++)
        times += rule->right[i] == symbol;
    return times;
}

uint32_t gs_occurrence_number(const struct gs_rule *rule, uint32_t occurrence) {
    return times_in(rule, occurrence, gs_occurrence_symbol(rule, occurrence));
}

const char *gs_occurrence_name(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                               const struct gs_rule *rule, uint32_t occurrence) {
    const gs_symbol_id symbol = gs_occurrence_symbol(rule, occurrence);
    const char *name = gs_symbol_name(grammar, symbol);
    if (times_in(rule, rule->right_count, symbol) + (rule->left[0] == symbol) == 1)
        return name;
    return gs_format(ctx, "%s%u", name, gs_occurrence_number(rule, occurrence));
}

/* With plain primes and digits, as the grammar's reader gives names. */
static char *plain_spelling(struct gs_ctx *ctx, const char *name) {
    struct gs_out out = gs_out_buffer(ctx);
    for (uint32_t character; (character = gs_utf8_next(&name));)
        if (character >= U'₀' && character <= U'₉')
            gs_put_utf8(&out, character - U'₀' + '0');
        else
            gs_put_utf8(&out, character == U'’' || character == U'′' ? '\'' : character);
    return gs_out_text(&out);
}

/* The symbol of that name if the rule has it, else GS_NONE. */
static gs_symbol_id symbol_in(const struct gs_grammar *grammar, const struct gs_rule *rule,
                              const char *name) {
    gs_symbol_id symbol = gs_names_find(&grammar->names, name);
    if (symbol == GS_NONE && *name == '<' && gs_ends_with(name, ">"))
        symbol = gs_names_find_bytes(&grammar->names, name + 1, strlen(name) - 2);
    return symbol == rule->left[0] || times_in(rule, rule->right_count, symbol) ? symbol : GS_NONE;
}

/* The occurrence of the NUMBERth SYMBOL, or GS_NONE. */
static uint32_t numbered(const struct gs_rule *rule, gs_symbol_id symbol, uint64_t number) {
    if (number == 0)
        return symbol == rule->left[0] ? 0 : GS_NONE;
    for (uint32_t i = 0; i < rule->right_count; i++)
        if (rule->right[i] == symbol && --number == 0)
            return i + 1;
    return GS_NONE;
}

/* E'1, E1' and E_1 all name an occurrence; so does A11 where A1 is the symbol. */
static uint32_t find_numbered(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                              const struct gs_rule *rule, const char *name) {
    size_t end = strlen(name);
    while (end && name[end - 1] == '\'')
        end--;
    for (size_t cut = end; cut-- > 1 && name[cut] >= '0' && name[cut] <= '9';) {
        const size_t stem = cut - (name[cut - 1] == '_');
        const gs_symbol_id symbol =
            symbol_in(grammar, rule, gs_format(ctx, "%.*s%s", (int)stem, name, name + end));
        uint64_t number;
        if (!gs_parse_number(gs_strndup(ctx, name + cut, end - cut), &number))
            break;
        if (symbol != GS_NONE)
            return numbered(rule, symbol, number);
    }
    return GS_NONE;
}

uint32_t gs_occurrence_find(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                            const struct gs_rule *rule, const char *name, struct gs_span span) {
    uint64_t place;
    if (gs_same(name, "$$"))
        return 0;
    if (*name == '$' && gs_parse_number(name + 1, &place) && place && place <= rule->right_count)
        return (uint32_t)place;
    const char *plain = plain_spelling(ctx, name);
    const gs_symbol_id symbol = symbol_in(grammar, rule, plain);
    if (symbol == rule->left[0])
        return 0;
    if (symbol != GS_NONE && times_in(rule, rule->right_count, symbol) > 1)
        gs_fail(ctx, span, gs_format(ctx, _("number them: %s1, %s2"), name, name),
                _("the rule has %s more than once"), name);
    const uint32_t found =
        symbol != GS_NONE ? numbered(rule, symbol, 1) : find_numbered(ctx, grammar, rule, plain);
    if (found != GS_NONE)
        return found;
    gs_strings names = {0};
    for (uint32_t i = 0; i <= rule->right_count; i++)
        GS_PUSH(ctx, &names, gs_occurrence_name(ctx, grammar, rule, i));
    gs_fail(ctx, span,
            gs_format(ctx, _("its symbols are %s"), gs_list_and(ctx, names.at, names.count)),
            _("the rule has no symbol %s"), name);
}

enum gs_token_attribute gs_token_attribute_find(struct gs_ctx *ctx, const char *name,
                                                struct gs_span span) {
    static const struct {
        const char *name;
        enum gs_token_attribute attribute;
    } known[] = {
        {"text", GS_OF_TOKEN_TEXT},   {"lexeme", GS_OF_TOKEN_TEXT},  {"name", GS_OF_TOKEN_TEXT},
        {"value", GS_OF_TOKEN_VALUE}, {"lexval", GS_OF_TOKEN_VALUE}, {"val", GS_OF_TOKEN_VALUE},
        {"v", GS_OF_TOKEN_VALUE},     {"line", GS_OF_TOKEN_LINE},    {"column", GS_OF_TOKEN_COLUMN},
    };
    for (size_t i = 0; i < GS_COUNT(known); i++)
        if (gs_same(name, known[i].name))
            return known[i].attribute;
    gs_fail(ctx, span, _("a terminal has text, value, line and column"),
            _("a terminal has no attribute '%s'"), name);
}
