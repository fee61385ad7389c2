#include "model/word.h"

#include "base/text.h"

static const char blanks[] = " \t\r\n";

static bool counts(const struct gs_alphabet *alphabet, gs_symbol_id symbol) {
    return symbol != GS_NONE && (!alphabet->grammar || gs_is_terminal(alphabet->grammar, symbol));
}

static struct gs_alphabet measure(struct gs_alphabet alphabet) {
    alphabet.separator = "";
    for (gs_symbol_id symbol = 0; symbol < alphabet.names->count; symbol++) {
        if (!counts(&alphabet, symbol))
            continue;
        alphabet.longest = GS_MAX(alphabet.longest, gs_names_length(alphabet.names, symbol));
        if (gs_utf8_count(alphabet.names->at[symbol]) != 1)
            alphabet.separator = " ";
    }
    return alphabet;
}

struct gs_alphabet gs_alphabet_of_names(const struct gs_names *names) {
    return measure((struct gs_alphabet){.names = names});
}

struct gs_alphabet gs_alphabet_of_grammar(const struct gs_grammar *grammar) {
    return measure((struct gs_alphabet){.names = &grammar->names, .grammar = grammar});
}

static gs_symbol_id find(const struct gs_alphabet *alphabet, const char *text, size_t length) {
    const gs_symbol_id symbol = gs_names_find_bytes(alphabet->names, text, length);
    return counts(alphabet, symbol) ? symbol : GS_NONE;
}

gs_symbol_id gs_alphabet_find(const struct gs_alphabet *alphabet, const char *name) {
    return find(alphabet, name, strlen(name));
}

void gs_word_append(struct gs_ctx *ctx, struct gs_word *word, const struct gs_alphabet *alphabet,
                    gs_symbol_id symbol) {
    GS_PUSH(ctx, &word->symbols, symbol);
    GS_PUSH(ctx, &word->texts, alphabet->names->at[symbol]);
}

static void append_text(struct gs_ctx *ctx, struct gs_word *word,
                        const struct gs_alphabet *alphabet, const char *text, size_t length) {
    const gs_symbol_id symbol = find(alphabet, text, length);
    const char *name =
        symbol == GS_NONE ? gs_strndup(ctx, text, length) : alphabet->names->at[symbol];
    GS_PUSH(ctx, &word->symbols, symbol);
    GS_PUSH(ctx, &word->texts, name);
}

/* The length of a typed end marker at TEXT, or 0. Without ⊥ in the alphabet it is plain text. */
static size_t typed_end(const struct gs_alphabet *alphabet, const char *text) {
    static const char *const spellings[] = {"_|_", "\\bot", "\\perp", "⟂"};
    for (size_t i = 0; i < GS_COUNT(spellings); i++)
        if (*text == *spellings[i] && gs_starts_with(text, spellings[i]) &&
            gs_alphabet_find(alphabet, GS_END_TEXT) != GS_NONE)
            return strlen(spellings[i]);
    return 0;
}

static size_t longest_match(const struct gs_alphabet *alphabet, const char *text, size_t left) {
    size_t length = GS_MIN(alphabet->longest, left);
    while (length > 0 && find(alphabet, text, length) == GS_NONE)
        length--;
    return length;
}

static void cut(struct gs_ctx *ctx, struct gs_word *word, const struct gs_alphabet *alphabet,
                const char *text, const char *end) {
    while (text < end) {
        const char *next = text + longest_match(alphabet, text, (size_t)(end - text));
        const size_t marker = typed_end(alphabet, text);
        if (text + marker > next) {
            append_text(ctx, word, alphabet, GS_END_TEXT, strlen(GS_END_TEXT));
            text += marker;
            continue;
        }
        if (next == text)
            gs_utf8_next(&next);
        append_text(ctx, word, alphabet, text, (size_t)(next - text));
        text = next;
    }
}

/* A piece between spaces is one symbol. One that is no terminal is cut if it consists of terminals,
 * so that "id + (id)" and a word wrapped over lines read as meant. */
static void add_piece(struct gs_ctx *ctx, struct gs_word *word, const struct gs_alphabet *alphabet,
                      const char *text, size_t length) {
    const uint32_t before = word->symbols.count;
    cut(ctx, word, alphabet, text, text + length);
    for (uint32_t i = before; i < word->symbols.count; i++) {
        if (word->symbols.at[i] == GS_NONE) {
            word->symbols.count = word->texts.count = before;
            append_text(ctx, word, alphabet, text, length);
            return;
        }
    }
}

struct gs_word gs_word_read(struct gs_ctx *ctx, const struct gs_alphabet *alphabet,
                            const char *text) {
    struct gs_word word = {0};
    text = gs_trim(ctx, gs_normalise(ctx, text));
    const bool lambda = gs_same(text, "λ") && gs_alphabet_find(alphabet, text) == GS_NONE;
    if (lambda || gs_same(text, GS_EPSILON_TEXT) || gs_same(text, "''"))
        return word;
    if (!strpbrk(text, blanks)) {
        cut(ctx, &word, alphabet, text, text + strlen(text));
        return word;
    }
    while (*text) {
        /* A terminal may have spaces of its own. */
        const size_t piece = strcspn(text, blanks);
        const size_t whole = longest_match(alphabet, text, strnlen(text, alphabet->longest));
        const size_t length = whole > piece && strchr(blanks, text[whole]) ? whole : piece;
        add_piece(ctx, &word, alphabet, text, length);
        text += length + strspn(text + length, blanks);
    }
    return word;
}

bool gs_word_add_end(struct gs_ctx *ctx, struct gs_word *word, const struct gs_alphabet *alphabet) {
    const gs_symbol_id end = gs_alphabet_find(alphabet, GS_END_TEXT);
    if (end == GS_NONE || (word->symbols.count && GS_LAST(&word->symbols) == end))
        return false;
    gs_word_append(ctx, word, alphabet, end);
    return true;
}

uint32_t gs_word_first_foreign(const struct gs_word *word) {
    for (uint32_t i = 0; i < word->symbols.count; i++)
        if (word->symbols.at[i] == GS_NONE)
            return i;
    return GS_NONE;
}

char *gs_word_text(struct gs_ctx *ctx, const struct gs_alphabet *alphabet,
                   const struct gs_word *word) {
    return gs_join(ctx, word->texts.at, word->texts.count, alphabet->separator);
}

const char *gs_or_epsilon(const char *text) {
    return *text ? text : GS_EPSILON_TEXT;
}
