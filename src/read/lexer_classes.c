/* The classes of a lexer: the lines that set them up, their types, and their checks. */
#include "read/lexer.h"

#include "base/text.h"

static struct gs_token_class *known_class(struct gs_lexer_reader *reader) {
    struct gs_ctx *ctx = reader->ctx;
    const struct gs_names *names = &reader->lexer->class_names;
    const struct gs_span span = gs_lexer_wanted_word(reader);
    const char *name = gs_lexer_text(reader, span);
    const gs_class_id id = gs_names_find(names, name);
    if (id == GS_NONE)
        gs_fail(ctx, span,
                gs_format(ctx, _("the classes are %s"), gs_list_and(ctx, names->at, names->count)),
                _("there is no class '%s'"), name);
    return &reader->lexer->classes.at[id];
}

static uint32_t take_number(struct gs_lexer_reader *reader, uint32_t most) {
    struct gs_ctx *ctx = reader->ctx;
    const struct gs_span span = gs_lexer_wanted_word(reader);
    uint64_t number;
    if (!gs_parse_number(gs_lexer_text(reader, span), &number) || number > most)
        gs_fail(ctx, span, _("'help lexers' shows the form of each line"),
                _("a number from 0 to %u is needed here"), most);
    return (uint32_t)number;
}

void gs_read_class_type(struct gs_lexer_reader *reader) {
    enum { LAST_TYPE = 30000 };
    do {
        const struct gs_span span = reader->rest;
        struct gs_token_class *class = known_class(reader);
        class->type = take_number(reader, LAST_TYPE);
        class->span = (struct gs_span){span.source, span.offset, (uint32_t)strlen(class->name)};
    } while (reader->rest.length);
}

void gs_read_class_from(struct gs_lexer_reader *reader) {
    const uint32_t first = take_number(reader, 1);
    for (uint32_t id = 0; !reader->rest.length && id < reader->lexer->classes.count; id++)
        reader->lexer->classes.at[id].first_number = first;
    while (reader->rest.length)
        known_class(reader)->first_number = first;
}

void gs_read_class_nocase(struct gs_lexer_reader *reader) {
    do
        known_class(reader)->ignores_case = true;
    while (reader->rest.length);
}

void gs_read_class_value(struct gs_lexer_reader *reader) {
    do
        known_class(reader)->by_value = true;
    while (reader->rest.length);
}

static void claim_type(struct gs_ctx *ctx, const struct gs_lexer *lexer, struct gs_names *types,
                       gs_ids *owners, gs_class_id id) {
    const struct gs_token_class *class = &lexer->classes.at[id];
    const uint32_t place = gs_names_add_bytes(ctx, types, &class->type, sizeof class->type);
    if (place == owners->count) {
        GS_PUSH(ctx, owners, id);
        return;
    }
    const struct gs_token_class *owner = &lexer->classes.at[owners->at[place]];
    gs_error(ctx, owner->span, _("give each of them its own number in a type line"),
             _("'%s' and '%s' both have type %u"), owner->name, class->name, class->type);
}

static void assign_types(struct gs_ctx *ctx, struct gs_lexer *lexer) {
    static const char *const standard[] = {"identifier", "keyword", "delimiter", "constant"};
    struct gs_names types = {0};
    gs_ids owners = {0};
    for (gs_class_id id = 0; id < lexer->classes.count; id++)
        if (lexer->classes.at[id].type != GS_NONE)
            claim_type(ctx, lexer, &types, &owners, id);
    for (uint32_t i = 0; i < GS_COUNT(standard); i++) {
        const gs_class_id id = gs_names_find(&lexer->class_names, standard[i]);
        if (id != GS_NONE && lexer->classes.at[id].type == GS_NONE) {
            lexer->classes.at[id].type = i + 1;
            claim_type(ctx, lexer, &types, &owners, id);
        }
    }
    uint32_t next = GS_COUNT(standard) + 1;
    for (gs_class_id id = 0; id < lexer->classes.count; id++) {
        while (gs_names_find_bytes(&types, &next, sizeof next) != GS_NONE)
            next++;
        if (lexer->classes.at[id].type == GS_NONE)
            lexer->classes.at[id].type = next++;
    }
}

/* A word listed twice would have two numbers. */
static void refuse_repeats(struct gs_ctx *ctx, const struct gs_lexer *lexer) {
    struct gs_names seen = {0};
    struct gs_out key = gs_out_buffer(ctx);
    for (uint32_t i = 0; i < lexer->rules.count; i++) {
        const struct gs_lex_rule *rule = &lexer->rules.at[i];
        for (uint32_t j = 0; j < rule->word_count; j++) {
            const struct gs_token_class *class = &lexer->classes.at[rule->class];
            const char *word = class->words.at[rule->first_word + j];
            const uint32_t before = seen.count;
            key.length = 0;
            gs_putf(&key, "%u ", rule->class);
            (class->ignores_case ? gs_put_folded : gs_put_bytes)(&key, word, strlen(word));
            if (gs_names_add(ctx, &seen, gs_out_text(&key)) < before)
                gs_error(ctx, lexer->lines.at[rule->line].span, _("remove one of the two"),
                         _("'%s' is listed twice in '%s'"), word, class->name);
        }
    }
}

static void require_digits(struct gs_ctx *ctx, const struct gs_lexer *lexer) {
    const gs_charset digits = gs_charset_range(ctx, '0', '9');
    for (uint32_t i = 0; i < lexer->rules.count; i++) {
        const struct gs_lex_rule *rule = &lexer->rules.at[i];
        if (rule->class != GS_NONE && lexer->classes.at[rule->class].by_value &&
            !(rule->pattern && gs_pattern_within(ctx, rule->pattern, &digits)))
            gs_error(ctx, lexer->lines.at[rule->line].span,
                     _("give these tokens a class of their own, or remove the value line"),
                     _("'%s' is numbered by value, so it needs a pattern of digits alone"),
                     lexer->classes.at[rule->class].name);
    }
}

void gs_finish_classes(struct gs_ctx *ctx, struct gs_lexer *lexer) {
    assign_types(ctx, lexer);
    refuse_repeats(ctx, lexer);
    require_digits(ctx, lexer);
}
