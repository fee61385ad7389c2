/* Two searches among the names of a grammar that take no longer as the names grow in number. */
#ifndef GS_READ_LEXICON_H
#define GS_READ_LEXICON_H

#include "read/twins.h"

/* Start with a zeroed one, and set NAMES and the flags. The indexes are made on first use. */
struct gs_lexicon {
    struct gs_twins *names;
    uint32_t known;    /* the flags of the names that a run may be cut into */
    uint32_t intended; /* and of those that a slip may have been meant for */
    struct gs_names trie;
    GS_VEC(bool) ends_name;
    struct gs_names shortened;
    gs_ids shortened_from;
    bool has_trie, has_shortened;
};

/* Takes the longest known name from RUN, else one character; and then any primes. */
struct gs_piece gs_lexicon_cut(struct gs_lexicon *lexicon, struct gs_piece *run);
/* The entry of a name that is one edit or swap from WORD, or GS_NONE. */
uint32_t gs_lexicon_near(struct gs_lexicon *lexicon, struct gs_piece word);

#endif
