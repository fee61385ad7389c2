#include "read/json.h"

#include <stdlib.h>

#include "base/text.h"
#include "read/readers.h"

_Noreturn static void refuse(const struct gs_json_input *in, const char *key, const char *message) {
    struct gs_ctx *ctx = in->ctx;
    const char *quoted = gs_format(ctx, "\"%s\"", key);
    const char *found = strstr(in->source->text, quoted);
    const struct gs_span span = {in->source, found ? (uint32_t)(found - in->source->text) : 0,
                                 found ? (uint32_t)strlen(quoted) : 0};
    gs_fail(ctx, span, _("gramstep show SOURCE --format json prints the form that is read"), "%s",
            message);
}

const char *gs_json_text(const struct gs_json_input *in, const json_t *value, const char *key) {
    struct gs_ctx *ctx = in->ctx;
    if (!json_is_string(value))
        refuse(in, key, gs_format(ctx, _("a string is expected in \"%s\""), key));
    return gs_normalise(ctx, json_string_value(value));
}

const json_t *gs_json_list(const struct gs_json_input *in, const json_t *value, const char *key) {
    struct gs_ctx *ctx = in->ctx;
    if (!json_is_array(value))
        refuse(in, key, gs_format(ctx, _("a list is expected in \"%s\""), key));
    return value;
}

gs_strings gs_json_names(const struct gs_json_input *in, const json_t *object, const char *key) {
    struct gs_ctx *ctx = in->ctx;
    const json_t *list = gs_json_list(in, json_object_get(object, key), key);
    gs_strings names = {0};
    for (size_t i = 0; i < json_array_size(list); i++) {
        const char *name = gs_json_text(in, json_array_get(list, i), key);
        if (!*name)
            refuse(in, key, gs_format(ctx, _("\"%s\" holds an empty name"), key));
        GS_PUSH(ctx, &names, name);
    }
    return names;
}

uint32_t gs_json_declared(const struct gs_json_input *in, const struct gs_names *names,
                          const char *name, const char *key) {
    struct gs_ctx *ctx = in->ctx;
    const uint32_t id = gs_names_find(names, name);
    if (id == GS_NONE)
        refuse(in, key, gs_format(ctx, _("\"%s\" uses '%s', which is not declared"), key, name));
    return id;
}

uint32_t gs_json_member(const struct gs_json_input *in, const struct gs_names *names,
                        const json_t *object, const char *key) {
    return gs_json_declared(in, names, gs_json_text(in, json_object_get(object, key), key), key);
}

gs_ids gs_json_declared_ids(const struct gs_json_input *in, const struct gs_names *names,
                            const json_t *object, const char *key) {
    const gs_strings listed = gs_json_names(in, object, key);
    gs_ids ids = {0};
    for (uint32_t i = 0; i < listed.count; i++)
        GS_PUSH(in->ctx, &ids, gs_json_declared(in, names, listed.at[i], key));
    return ids;
}

static void declare_symbols(const struct gs_json_input *in, struct gs_grammar *grammar,
                            const char *key, bool terminal) {
    struct gs_ctx *ctx = in->ctx;
    const gs_strings names = gs_json_names(in, in->root, key);
    for (uint32_t i = 0; i < names.count; i++)
        if (gs_is_terminal(grammar, gs_grammar_symbol(ctx, grammar, names.at[i], terminal)) !=
            terminal)
            refuse(in, key,
                   gs_format(ctx, _("'%s' is both a terminal and a nonterminal"), names.at[i]));
}

/* "precedence": [{"symbol": "+", "level": 1, "associativity": "left"}, …] */
static void read_precedence(const struct gs_json_input *in, struct gs_grammar *grammar) {
    static const char *const kinds[] = {"left", "right", "nonassoc", "precedence"};
    struct gs_ctx *ctx = in->ctx;
    const json_t *list = json_object_get(in->root, "precedence");
    struct gs_names known = {0}, levels = {0};
    gs_ids kind_of_level = {0};
    for (size_t i = 0; list && i < GS_COUNT(kinds); i++)
        gs_names_add(ctx, &known, kinds[i]);
    for (size_t i = 0; list && i < json_array_size(gs_json_list(in, list, "precedence")); i++) {
        const json_t *item = json_array_get(list, i);
        const uint32_t kind = gs_json_member(in, &known, item, "associativity");
        const gs_symbol_id symbol = gs_json_member(in, &grammar->names, item, "symbol");
        const json_int_t level = json_integer_value(json_object_get(item, "level"));
        const uint32_t index = gs_names_add_bytes(ctx, &levels, &level, sizeof level);
        if (index == kind_of_level.count)
            GS_PUSH(ctx, &kind_of_level, kind);
        if (level < 1 || level > INT32_MAX || kind_of_level.at[index] != kind ||
            !gs_is_terminal(grammar, symbol))
            refuse(in, "precedence",
                   _("a precedence gives a terminal a level from 1, and a level has one "
                     "associativity"));
        grammar->symbols.at[symbol].precedence = (uint32_t)level;
        grammar->symbols.at[symbol].associativity = (enum gs_associativity)kind;
    }
}

/* "actions": [{"position": n, "text": "…"}, …] */
static void read_actions(const struct gs_json_input *in, const json_t *list, struct gs_rule *rule) {
    struct gs_ctx *ctx = in->ctx;
    for (size_t i = 0; list && i < json_array_size(gs_json_list(in, list, "actions")); i++) {
        const json_t *item = json_array_get(list, i), *place = json_object_get(item, "position");
        const json_int_t position = json_is_integer(place) ? json_integer_value(place) : -1;
        if (position < (i ? GS_LAST(&rule->actions).position : 0) || position > rule->right_count)
            refuse(in, "actions",
                   _("the position of an action is out of order or outside its rule"));
        struct gs_source *own = GS_NEW(ctx, struct gs_source, 1);
        own->name = in->source->name;
        own->text = gs_json_text(in, json_object_get(item, "text"), "text");
        own->length = strlen(own->text);
        GS_PUSH(ctx, &rule->actions,
                (struct gs_action){(uint32_t)position, own->text, {own, 0, (uint32_t)own->length}});
    }
}

static void read_rule(const struct gs_json_input *in, struct gs_grammar *grammar,
                      const json_t *item) {
    struct gs_ctx *ctx = in->ctx;
    const gs_ids left = gs_json_declared_ids(in, &grammar->names, item, "left");
    const gs_ids right = gs_json_declared_ids(in, &grammar->names, item, "right");
    bool has_nonterminal = false;
    for (uint32_t i = 0; i < left.count; i++)
        has_nonterminal |= !gs_is_terminal(grammar, left.at[i]);
    if (!has_nonterminal)
        refuse(in, "rules",
               gs_format(ctx, _("rule %u has no nonterminal on its left side"),
                         grammar->rules.count + 1));
    gs_grammar_add_general(ctx, grammar, left.at, left.count, right.at, right.count);
    struct gs_rule *rule = &GS_LAST(&grammar->rules);
    if (json_object_get(item, "prec"))
        rule->precedence_of = gs_json_member(in, &grammar->names, item, "prec");
    read_actions(in, json_object_get(item, "actions"), rule);
}

static struct gs_object read_grammar(const struct gs_json_input *in) {
    struct gs_ctx *ctx = in->ctx;
    struct gs_grammar *grammar = gs_grammar_new(ctx);
    declare_symbols(in, grammar, "nonterminals", false);
    declare_symbols(in, grammar, "terminals", true);
    const char *start = gs_json_text(in, json_object_get(in->root, "start"), "start");
    grammar->start = gs_json_declared(in, &grammar->names, start, "start");
    if (gs_is_terminal(grammar, grammar->start))
        refuse(in, "start", gs_format(ctx, _("the start symbol '%s' is not a nonterminal"), start));
    read_precedence(in, grammar);
    const json_t *rules = gs_json_list(in, json_object_get(in->root, "rules"), "rules");
    for (size_t i = 0; i < json_array_size(rules); i++)
        read_rule(in, grammar, json_array_get(rules, i));
    return (struct gs_object){.kind = GS_GRAMMAR, .grammar = grammar};
}

static void read_move(const struct gs_json_input *in, struct gs_automaton *automaton,
                      const json_t *move) {
    struct gs_ctx *ctx = in->ctx;
    const char *key = "transitions";
    if (json_array_size(move) != 3)
        refuse(in, key, _("a transition is a list of three strings: state, symbol, state"));
    uint32_t ids[3];
    for (size_t i = 0; i < 3; i++) {
        char *name = (char *)gs_json_text(in, json_array_get(move, i), key);
        ids[i] = i != 1  ? gs_json_declared(in, &automaton->names, name, key)
                 : *name ? gs_json_declared(in, &automaton->alphabet, name, key)
                         : GS_EPSILON;
        gs_release(ctx, name);
    }
    gs_automaton_add(ctx, automaton, ids[0], ids[1], ids[2]);
}

static struct gs_object read_automaton(const struct gs_json_input *in) {
    struct gs_ctx *ctx = in->ctx;
    struct gs_automaton *automaton = gs_automaton_new(ctx);
    const gs_strings alphabet = gs_json_names(in, in->root, "alphabet");
    for (uint32_t i = 0; i < alphabet.count; i++)
        gs_names_add(ctx, &automaton->alphabet, alphabet.at[i]);
    const gs_strings states = gs_json_names(in, in->root, "states");
    for (uint32_t i = 0; i < states.count; i++)
        gs_automaton_state(ctx, automaton, states.at[i]);
    const gs_ids start = gs_json_declared_ids(in, &automaton->names, in->root, "start");
    for (uint32_t i = 0; i < start.count; i++)
        automaton->states.at[start.at[i]] |= GS_START;
    const gs_ids final = gs_json_declared_ids(in, &automaton->names, in->root, "final");
    for (uint32_t i = 0; i < final.count; i++)
        automaton->states.at[final.at[i]] |= GS_FINAL;
    const json_t *moves = gs_json_list(in, json_object_get(in->root, "transitions"), "transitions");
    for (size_t i = 0; i < json_array_size(moves); i++)
        read_move(in, automaton, json_array_get(moves, i));
    gs_automaton_finish(ctx, automaton);
    return (struct gs_object){.kind = GS_AUTOMATON, .automaton = automaton};
}

/* An object whose JSON form holds its own notation under "text". */
static struct gs_object read_embedded(const struct gs_json_input *in, gs_reader *reader) {
    struct gs_source *own = GS_NEW(in->ctx, struct gs_source, 1);
    own->name = in->source->name;
    own->text = gs_json_text(in, json_object_get(in->root, "text"), "text");
    own->length = strlen(own->text);
    return *reader(in->ctx, own, &(struct gs_read_options){.regex = "posix"});
}

static struct gs_object read_object(const struct gs_json_input *in) {
    struct gs_ctx *ctx = in->ctx;
    const char *kind = gs_json_text(in, json_object_get(in->root, "kind"), "kind");
    if (gs_same(kind, gs_kind_key(GS_GRAMMAR)))
        return read_grammar(in);
    if (gs_same(kind, gs_kind_key(GS_AUTOMATON)))
        return read_automaton(in);
    if (gs_same(kind, gs_kind_key(GS_REGEX)))
        return read_embedded(in, gs_read_regex);
    if (gs_same(kind, gs_kind_key(GS_LEXER)))
        return read_embedded(in, gs_read_lexer);
    if (gs_same(kind, gs_kind_key(GS_PDA)))
        return gs_read_json_pda(in);
    refuse(in, "kind", gs_format(ctx, _("'%s' is not a kind of object"), kind));
}

static void release_json(void *resource) {
    json_decref(*(json_t **)resource);
}

/* Jansson takes some failed allocations for syntax errors and overlooks others, and its allocator
 * hook has no argument to report through. */
static _Thread_local bool starved;

static void *watched_malloc(size_t size) {
    void *block = malloc(size);
    starved |= !block;
    return block;
}

/* No string of JSON runs over a line end, so a # that begins a line is a comment. */
static const char *without_comments(struct gs_ctx *ctx, const struct gs_source *source) {
    if (*source->text != '#' && !strstr(source->text, "\n#"))
        return source->text;
    char *const text = gs_strdup(ctx, source->text);
    for (char *line = text; *line; line += *line == '\n') {
        const size_t length = strcspn(line, "\n");
        if (*line == '#')
            memset(line, ' ', length);
        line += length;
    }
    return text;
}

const struct gs_object *gs_read_json(struct gs_ctx *ctx, const struct gs_source *source,
                                     const struct gs_read_options *options) {
    (void)options;
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    json_t **root = GS_NEW(scratch, json_t *, 1);
    gs_defer(scratch, release_json, root);
    json_error_t error;
    starved = false;
    json_set_alloc_funcs(watched_malloc, free);
    *root = json_loadb(without_comments(scratch, source), source->length, JSON_REJECT_DUPLICATES,
                       &error);
    if (starved)
        gs_out_of_memory(ctx);
    if (!*root) {
        uint32_t at = (uint32_t)GS_MIN((size_t)GS_MAX(error.position - 1, 0), source->length);
        while (at > 0 && (source->text[at] & 0xC0) == 0x80)
            at--;
        gs_fail(ctx, (struct gs_span){source, at, 1},
                _("mend it here; if it is not meant as JSON, name its kind with --as"),
                _("this is not valid JSON: %s"), gs_normalise(ctx, error.text));
    }
    struct gs_object object = read_object(&(struct gs_json_input){ctx, source, *root});
    object.source = source;
    gs_ctx_free(scratch);
    return gs_object_new(ctx, object);
}
