/* Text that can be edited: a file, an example, or something typed. A document lasts as long as the
 * session, so opening another loses nothing. */
#ifndef GS_UI_DOCUMENT_H
#define GS_UI_DOCUMENT_H

#include "session/buffer.h"
#include "session/session.h"

enum ui_verdict { UI_UNTRIED, UI_ACCEPTED, UI_REJECTED, UI_UNDECIDED };

struct ui_test_word {
    const char *text;
    enum ui_verdict verdict;
};

struct ui_document {
    struct gs_ctx *ctx;
    const char *name; /* for the reader, which goes by its extension */
    const char *path; /* NULL until it has a file */
    struct gs_read_options reading;
    bool plain; /* a program or an expression for rpn, and no object */
    struct ui_buffer buffer;
    char *saved;      /* the text that needs no saving */
    uint64_t stamp;   /* of the file as it was last read or written; 0 if there was none */
    uint64_t noticed; /* of the latest change outside that the user was told about */

    struct ui_result *result; /* the last object that read well */
    uint64_t read_version;    /* of the text that was tried last */
    bool broken;              /* that text has an error */
    struct gs_ctx *diag_ctx;
    ui_diags diags;

    GS_VEC(struct ui_test_word) words;
    const struct gs_invocation *stepper; /* the last command that stepped a word, or NULL */
    const struct ui_result *judged;      /* whose verdicts the words have */

    const char *draft; /* the file that keeps unsaved text, or NULL */
    uint64_t draft_version;
};

/* document.c */

/* LABEL names its object among the results; NULL numbers it. It is not read yet. */
struct ui_document *ui_document_new(struct ui_session *session, const char *label, const char *name,
                                    const char *text);
/* The document for a SOURCE argument whose text is SOURCE. One that is open is used again. */
struct ui_document *ui_document_for(struct ui_session *session, struct gs_argument argument,
                                    const struct gs_source *source,
                                    const struct gs_read_options *reading);
/* A new document that holds an object as text. */
struct ui_document *ui_document_of(struct ui_session *session, const struct gs_object *object);
/* The open document of the file at PATH, or NULL. */
struct ui_document *ui_document_at(const struct ui_session *session, const char *path);
/* That of the current object, or NULL; ui_require_document fails instead. */
struct ui_document *ui_current_document(const struct ui_session *session);
struct ui_document *ui_require_document(struct ui_session *session);
bool ui_is_unsaved(struct ui_document *document);
/* Gives the document a new object, which is listed in place of the old one. */
void ui_document_adopt(struct ui_session *session, struct ui_document *document,
                       struct ui_result *root);
/* Reads the text. An error is kept in the document, and the last good object stays. */
void ui_document_read(struct ui_session *session, struct ui_document *document);
/* The same, and the scene follows if it depends on the document. */
void ui_document_follow(struct ui_session *session, struct ui_document *document);
/* Reports the document's diagnostics again. */
void ui_document_report(struct ui_document *document);

/* storage.c */

/* Changes when the file does; 0 if there is none. */
uint64_t ui_file_stamp(const char *path);
/* PATH is NULL for the document's own file. */
void ui_save(struct ui_session *session, struct ui_document *document, const char *path,
             bool force);
void ui_reload(struct ui_session *session, struct ui_document *document);
/* Reloads the files that changed outside, or says why not. */
void ui_check_files(struct ui_session *session);
/* Runs the user's editor on the current document. The terminal must be in its ordinary mode. */
void ui_edit_outside(struct ui_session *session);

/* drafts.c: unsaved text, kept in the XDG state folder against a kill or a hang-up */

/* Brings the drafts up to date with the documents. */
void ui_keep_drafts(struct ui_session *session);
void ui_remove_draft(struct ui_document *document);
/* The names of the documents that ended runs left unsaved. */
gs_strings ui_lost_drafts(struct ui_session *session);
/* Opens those documents, or with DISCARD deletes them. */
void ui_recover(struct ui_session *session, bool discard);

/* samples.c */

/* A short word of the language, or NULL if none is quickly found. */
const char *ui_sample_word(struct gs_ctx *ctx, const struct gs_object *object);

/* words.c */

void ui_words_load(struct ui_document *document);
void ui_words_store(struct ui_document *document);
void ui_word_add(struct ui_document *document, const char *text);
/* NULL removes all. */
void ui_word_remove(struct ui_document *document, const char *text);
/* Notes the word and the options of a command, given without its first SOURCE, that steps one. */
void ui_words_notice(struct ui_document *document, const struct gs_invocation *invocation);
/* Whether COMMAND takes a word or a text after its SOURCE. */
bool ui_steps_words(const char *command);
/* The word stepped last, else the first test word, else a sample; its text may be NULL. */
struct gs_argument ui_word_at_hand(struct ui_session *session);
/* An argument as it is typed after a SOURCE. */
const char *ui_argument_text(struct gs_ctx *ctx, struct gs_argument argument);
/* Brings the verdicts up to date for SUBJECT. */
void ui_words_judge(struct ui_session *session, struct ui_result *subject);
const char *ui_verdict_name(struct gs_ctx *ctx, enum ui_verdict verdict);
/* The line that steps WORD on the current object; with NULL, the word at hand. NULL if there is
 * no word, or no object yet. */
const char *ui_word_line(struct ui_session *session, const char *word);

#endif
