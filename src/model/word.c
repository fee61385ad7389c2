#include "model/word.h"

#include "base/text.h"
#include "model/letters.h"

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

/* By place in TEXT: the length of the longest terminal there after which the rest is terminals
 * too, or 0. */
static size_t *finishing_matches(struct gs_ctx *ctx, const struct gs_alphabet *alphabet,
                                 const char *text, size_t size) {
    size_t *lengths = GS_NEW(ctx, size_t, size);
    for (size_t at = size; at-- > 0;) {
        const size_t marker = typed_end(alphabet, text + at);
        size_t length = GS_MIN(GS_MAX(alphabet->longest, marker), size - at);
        while (length > 0 && ((at + length < size && !lengths[at + length]) ||
                              (length != marker && find(alphabet, text + at, length) == GS_NONE)))
            length--;
        lengths[at] = length;
    }
    return lengths;
}

/* Cuts by LENGTHS if there are any, else by longest match. Says whether it found only terminals. */
static bool cut_by(struct gs_ctx *ctx, struct gs_word *word, const struct gs_alphabet *alphabet,
                   const char *text, size_t size, const size_t *lengths) {
    bool all_terminals = true;
    for (size_t at = 0, length; at < size; at += length) {
        const char *const from = text + at, *next = from;
        const size_t marker = typed_end(alphabet, from);
        length = lengths ? lengths[at] : GS_MAX(longest_match(alphabet, from, size - at), marker);
        if (length == 0) {
            gs_utf8_next(&next);
            length = (size_t)(next - from);
            all_terminals = false;
        }
        if (length == marker && find(alphabet, from, length) == GS_NONE)
            append_text(ctx, word, alphabet, GS_END_TEXT, strlen(GS_END_TEXT));
        else
            append_text(ctx, word, alphabet, from, length);
    }
    return all_terminals;
}

/* Over a, ab and bc, the longest match leaves the c of abc; then a shorter one is taken. */
static bool cut(struct gs_ctx *ctx, struct gs_word *word, const struct gs_alphabet *alphabet,
                const char *text, size_t size) {
    const uint32_t before = word->symbols.count;
    const bool all_terminals = cut_by(ctx, word, alphabet, text, size, NULL);
    if (all_terminals || !*alphabet->separator)
        return all_terminals;
    size_t *lengths = finishing_matches(ctx, alphabet, text, size);
    const bool possible = lengths[0] > 0;
    if (possible) {
        word->symbols.count = word->texts.count = before;
        cut_by(ctx, word, alphabet, text, size, lengths);
    }
    gs_release(ctx, lengths);
    return possible;
}

/* A piece between spaces is one symbol. One that is no terminal is cut if it consists of terminals,
 * so that "id + (id)" and a word wrapped over lines read as meant. */
static void add_piece(struct gs_ctx *ctx, struct gs_word *word, const struct gs_alphabet *alphabet,
                      const char *text, size_t length) {
    const uint32_t before = word->symbols.count;
    if (cut(ctx, word, alphabet, text, length))
        return;
    word->symbols.count = word->texts.count = before;
    append_text(ctx, word, alphabet, text, length);
}

/* A spelling other than ε counts only if no terminal is part of it. */
static bool spells_empty_word(const struct gs_alphabet *alphabet, const char *text) {
    if (gs_same(text, GS_EPSILON_TEXT) || gs_same(text, "''"))
        return true;
    if (!gs_among_words(text, strlen(text), GS_EPSILON_WORDS " ϵ ɛ"))
        return false;
    while (*text && !longest_match(alphabet, text, strlen(text)))
        text++;
    return !*text;
}

struct gs_word gs_word_read(struct gs_ctx *ctx, const struct gs_alphabet *alphabet,
                            const char *text) {
    struct gs_word word = {0};
    text = gs_trim(ctx, gs_normalise(ctx, text));
    if (spells_empty_word(alphabet, text))
        return word;
    if (!strpbrk(text, blanks)) {
        cut(ctx, &word, alphabet, text, strlen(text));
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
