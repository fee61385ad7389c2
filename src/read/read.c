#include "read/read.h"

#include "base/text.h"
#include "model/letters.h"
#include "read/decode.h"
#include "read/pasted.h"
#include "read/readers.h"

static bool looks_like_json(const struct gs_source *source) {
    const char *at = source->text;
    while (*(at += strspn(at, "\n")) == '#')
        at += strcspn(at, "\n");
    at += strspn(at, " \t\n");
    if (*at++ != '{')
        return false;
    at += strspn(at, " \t\n");
    return *at == '"' && strstr(at, "\":") != NULL;
}

/* In the order in which they are tried on the content. */
static const struct notation {
    const char *names[2]; /* for --as; the last, after a dot, is the extension */
    gs_reader *read;
    bool (*claims)(const struct gs_source *source);
    bool container; /* holds any kind of object, and any character */
} notations[] = {
    {{"json", "json"}, gs_read_json, looks_like_json, true},
    {{"jff", "jff"}, gs_read_jff, gs_looks_like_jff, true},
    {{"yacc", "y"}, gs_read_yacc, gs_looks_like_yacc, false},
    {{"lexer", "lex"}, gs_read_lexer, gs_looks_like_lexer, false},
    {{"pda", "pda"}, gs_read_pda, gs_looks_like_pda, false},
    {{"att", "att"}, gs_read_att, gs_looks_like_att, false},
    {{"grammar", "gram"}, gs_read_grammar, NULL, false},
    {{"automaton", "fa"}, gs_read_automaton, NULL, false},
    {{"regex", "re"}, gs_read_regex, NULL, false},
};

static const struct notation *notation_named(struct gs_ctx *ctx, const char *name) {
    const char *names[GS_COUNT(notations)];
    for (size_t i = 0; i < GS_COUNT(notations); i++) {
        names[i] = notations[i].names[0];
        if (gs_same(name, names[i]) || gs_same(name, notations[i].names[1]))
            return &notations[i];
    }
    gs_fail(ctx, GS_NOWHERE,
            gs_format(ctx, _("--as takes %s"), gs_list_or(ctx, names, GS_COUNT(names))),
            _("'%s' is not a kind of object"), name);
}

/* The notation that a comment at the top names, or NULL. */
static const struct notation *notation_stated(const char *at) {
    for (; *(at += strspn(at, "\n")) == '#'; at += strcspn(at, "\n")) {
        if (!gs_starts_with(at, GS_KIND_COMMENT))
            continue;
        at += strlen(GS_KIND_COMMENT);
        for (size_t i = 0; i < GS_COUNT(notations); i++)
            if (gs_among_words(at, strcspn(at, " \n"), notations[i].names[0]))
                return &notations[i];
    }
    return NULL;
}

/* NULL where only the guesswork on pasted text can tell. */
static const struct notation *detect(struct gs_ctx *ctx, const struct gs_source *source,
                                     const char *as) {
    const struct notation *named = as ? notation_named(ctx, as) : NULL;
    const char *extension = gs_lower(ctx, gs_path_extension(source->name));
    for (size_t i = 0; i < GS_COUNT(notations) && !named && *extension; i++)
        if (gs_same(extension + 1, notations[i].names[1]))
            named = &notations[i];
    if (!named)
        named = notation_stated(source->text);
    for (size_t i = 0; i < GS_COUNT(notations); i++) {
        const struct notation *notation = &notations[i];
        const bool may_claim = !named || (notation->container && !named->container);
        if (may_claim && notation->claims && notation->claims(source))
            return notation;
    }
    return named;
}

/* A printed grammar or automaton leaves the guesswork no doubt; an expression may spell anything.
 */
bool gs_hides_kind(struct gs_ctx *ctx, const char *text, enum gs_kind kind) {
    const struct gs_source source = {"", text, strlen(text)};
    const struct notation *own = notation_named(ctx, gs_kind_key(kind));
    return detect(ctx, &source, NULL) != (own->claims ? own : NULL) ||
           (kind == GS_REGEX && gs_guess_kind(ctx, &source) != GS_REGEX);
}

/* Characters that show a binary file, or one that an earlier conversion has damaged. */
static void refuse_damage(struct gs_ctx *ctx, const struct gs_source *source) {
    for (const char *at = source->text; *at;) {
        if ((*at >= ' ' && *at < 0x7F) || *at == '\n' || *at == '\t' || *at == '\f') {
            at++;
            continue;
        }
        const struct gs_span span = {source, (uint32_t)(at - source->text), 1};
        const uint32_t character = gs_utf8_next(&at);
        if (character < 0xA0)
            gs_fail(ctx, span,
                    _("save the file as plain text, or name its encoding with --encoding"),
                    _("the control character U+%04X is no part of a text"), character);
        if (character == GS_REPLACEMENT)
            gs_fail(ctx, span, _("type the lost character again"),
                    _("a character was lost here when the text was copied or saved"));
        if ((character >= 0xE000 && character <= 0xF8FF) || character >= 0xF0000)
            gs_fail(ctx, span, _("type it again: -> for an arrow, eps for the empty word"),
                    _("the character U+%04X has a meaning only in the font it was copied from"),
                    character);
    }
}

const struct gs_object *gs_read(struct gs_ctx *ctx, const char *name, struct gs_bytes bytes,
                                const struct gs_read_options *options) {
    return gs_read_source(ctx, gs_decode(ctx, name, bytes, options->encoding), options);
}

const struct gs_object *gs_read_source(struct gs_ctx *ctx, const struct gs_source *source,
                                       const struct gs_read_options *options) {
    const struct notation *notation = detect(ctx, source, options->as);
    if (!notation || !notation->container)
        refuse_damage(ctx, source);
    return (notation ? notation->read : gs_read_pasted)(ctx, source, options);
}
