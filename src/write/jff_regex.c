/* An expression for JFLAP, which has only union, concatenation, * and the empty word. */
#include "base/limit.h"
#include "base/text.h"
#include "write/jff.h"

/* How tightly a text holds together. ∅ has no spelling, and ! may not follow a symbol, so both are
 * simplified away wherever they can be. */
enum binding { NOTHING, EMPTY, SUM, PRODUCT, ATOM };

struct term {
    enum binding binding;
    struct gs_out text;
};

static void put_term(struct term *into, const struct term *part, enum binding least) {
    struct gs_out *out = &into->text;
    const bool bracketed = part->binding != EMPTY && part->binding < least;
    gs_put(out, bracketed ? "(" : "");
    gs_put_bytes(out, part->text.bytes, part->text.length);
    gs_put(out, bracketed ? ")" : "");
    gs_check_limit(out->ctx, GS_LIMIT_STATES, out->length);
}

static struct term term_of_text(struct gs_ctx *ctx, enum binding binding, const char *text) {
    struct term term = {binding, gs_out_buffer(ctx)};
    gs_put(&term.text, text);
    return term;
}

static void enclose(struct term *term) {
    struct term whole = term_of_text(term->text.ctx, ATOM, "");
    put_term(&whole, term, ATOM);
    gs_release(term->text.ctx, term->text.bytes);
    *term = whole;
}

static void add(struct term *sum, const struct term *part) {
    if (part->binding == NOTHING)
        return;
    gs_put(&sum->text, sum->binding == NOTHING ? "" : "+");
    put_term(sum, part, SUM);
    sum->binding = sum->binding == NOTHING ? part->binding : SUM;
}

static void multiply(struct term *product, const struct term *part) {
    if (product->binding == NOTHING || part->binding == EMPTY)
        return;
    if (product->binding == SUM)
        enclose(product);
    const bool alone = product->binding == EMPTY || part->binding == NOTHING;
    if (alone)
        product->text.length = 0;
    put_term(product, part, alone ? NOTHING : PRODUCT);
    product->binding = alone ? part->binding : PRODUCT;
}

static struct term symbol_term(struct gs_ctx *ctx, const char *symbol) {
    gs_jff_require_terminal(ctx, symbol, "+ * ( ) ! [ λ");
    /* To JFLAP a character past U+FFFF is two. */
    return term_of_text(ctx, strlen(symbol) < 4 ? ATOM : PRODUCT, symbol);
}

static struct term class_term(struct gs_ctx *ctx, const gs_charset *set) {
    if (GS_LAST(set).last == GS_LAST_CHARACTER)
        gs_fail(ctx, GS_NOWHERE, _("list the characters, or write the automaton that 'dfa' makes"),
                _("JFLAP has nothing for . or [^…]"));
    struct term sum = term_of_text(ctx, NOTHING, "");
    for (uint32_t i = 0; i < set->count; i++) {
        for (uint32_t character = set->at[i].first; character <= set->at[i].last; character++) {
            if (!gs_is_composed(character))
                continue;
            char symbol[5];
            gs_utf8_encode(character, symbol);
            const struct term part = symbol_term(ctx, symbol);
            add(&sum, &part);
            gs_release(ctx, part.text.bytes);
        }
    }
    return sum;
}

static struct term repeat_term(struct gs_ctx *ctx, struct term *part, uint32_t least,
                               uint32_t most) {
    struct term product = term_of_text(ctx, EMPTY, "!");
    if (part->binding <= EMPTY)
        return least > 0 ? term_of_text(ctx, part->binding, gs_out_text(&part->text)) : product;
    for (uint32_t i = 0; i < least; i++)
        multiply(&product, part);
    if (most == GS_NONE) {
        enclose(part);
        gs_put_char(&part->text, '*');
        multiply(&product, part);
        return product;
    }
    gs_put(&part->text, "+!");
    part->binding = SUM;
    for (uint32_t i = least; i < most; i++)
        multiply(&product, part);
    return product;
}

static struct term term_of(struct gs_ctx *ctx, const struct gs_regex *regex) {
    if (regex->kind == GS_RE_SYMBOL)
        return symbol_term(ctx, regex->symbol);
    if (regex->kind == GS_RE_CLASS)
        return class_term(ctx, &regex->characters);
    const bool sum = regex->kind == GS_RE_UNION || regex->kind == GS_RE_NOTHING;
    struct term whole = term_of_text(ctx, sum ? NOTHING : EMPTY, sum ? "" : "!");
    for (uint32_t i = 0; i < regex->parts.count; i++) {
        struct term part = term_of(ctx, regex->parts.at[i]);
        if (regex->kind == GS_RE_REPEAT)
            whole = repeat_term(ctx, &part, regex->least, regex->most);
        else
            (sum ? add : multiply)(&whole, &part);
        gs_release(ctx, part.text.bytes);
    }
    return whole;
}

void gs_put_jff_regex(struct gs_out *out, const struct gs_regex *regex) {
    struct gs_ctx *ctx = gs_ctx_child(out->ctx);
    gs_check_limit(ctx, GS_LIMIT_STATES, regex->size);
    struct term term = term_of(ctx, regex);
    if (term.binding == NOTHING)
        gs_fail(ctx, GS_NOWHERE, _("write the automaton that 'dfa' makes"),
                _("JFLAP has no expression for the empty language"));
    gs_put_jff_element(out, 1, "expression", gs_out_text(&term.text));
    gs_ctx_free(ctx);
}
