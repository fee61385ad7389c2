/* Boards: what an algorithm shows. Panes and writers know these, and never an algorithm.
 *
 * Every board is two ordered lists of elements, ITEMS and LINKS, whose meaning depends on its kind.
 * An element has an id that never changes and a history of looks, each stamped with its step. So a
 * step stores only its change, and any step can be read at once (trace/view.h), with no replay.
 *
 * A change belongs to the step that the next gs_step closes. Text is copied. Every function here
 * does nothing for a NULL board, an id of GS_NONE or a spent trace; those that give an id then give
 * GS_NONE. So only work done for the sake of the trace needs a gs_tracing guard. */
#ifndef GS_TRACE_BOARD_H
#define GS_TRACE_BOARD_H

#include "base/vec.h"

struct gs_trace;
typedef uint32_t gs_item_id;

enum gs_board_kind {
    GS_BOARD_RULES, /* items are lines: LABEL, TEXT, NOTE; rules, item sets, code */
    GS_BOARD_LOG,   /* the same, and the view follows the last line */
    GS_BOARD_TEXT,  /* items are lines of a source text, marked by gs_mark_text */
    GS_BOARD_TAPE,  /* items side by side, NOTE under TEXT: input, a stack, a sentential form */
    GS_BOARD_TABLE, /* items are rows and links are columns, TEXT being the head */
    GS_BOARD_TREE,  /* items are nodes of a forest; siblings and roots go in list order */
    GS_BOARD_GRAPH, /* items are nodes and links are arcs */
};

/* Where a board wants to be. The screen at 80×24 has room for one SIDE board, one or two MAIN ones
 * and about four STAGE lines. */
enum gs_board_place {
    GS_PLACE_SIDE,  /* left: the grammar or lexer */
    GS_PLACE_MAIN,  /* right: the table being built or used */
    GS_PLACE_STAGE, /* the top rows of the trace pane: tapes and stacks */
    GS_PLACE_EXTRA, /* beside these where there is room, else a key away: tree, diagram */
};

enum gs_item_flag {
    GS_ITEM_START = 1,    /* a row or node: → */
    GS_ITEM_FINAL = 2,    /* a row or node: * */
    GS_ITEM_STRUCK = 4,   /* crossed out but still shown: read input, a dropped rule or row */
    GS_ITEM_TERMINAL = 8, /* a leaf that is a terminal */
    GS_ITEM_HEADING = 16, /* a line that heads the lines below it */
    GS_ITEM_GONE = 128,   /* set by gs_item_remove */
};

struct gs_look {
    const char *text, *note; /* never NULL */
    gs_item_id parent;       /* in a tree, or GS_NONE */
    uint32_t step;           /* from which it holds */
    uint32_t earlier;        /* the look that it replaced, or GS_NONE */
    uint8_t flags;
};

struct gs_element {
    const char *label;         /* a line's number or name; never NULL */
    uint32_t look;             /* the latest */
    gs_item_id previous, next; /* list order, among all that ever were */
    gs_item_id from, to;       /* of an arc */
    uint32_t last_cell;        /* of a row: its latest cell change, or GS_NONE */
};

struct gs_elements {
    GS_VEC(struct gs_element) all;
    gs_item_id first, last;
};

struct gs_cell_change {
    const char *text;
    gs_item_id column;
    uint32_t step, earlier; /* EARLIER: the change before it in the same row */
};

/* The rows of a table that is too large to record. They never change. */
struct gs_lazy_rows {
    uint32_t count;
    /* Sets the text and flags of HEAD and the text of any CELLS (by column id, NULL at first). */
    void (*fill)(struct gs_ctx *ctx, const void *data, gs_item_id row, struct gs_look *head,
                 const char **cells);
    const void *data;
};

struct gs_board {
    struct gs_trace *trace;
    enum gs_board_kind kind;
    enum gs_board_place place;
    const char *title;
    const char *corner;      /* of a table; may be NULL. The caller sets this and the next three. */
    const char *legend;      /* a line under the board; may be NULL */
    const char *blank;       /* shown in a cell with no text; may be NULL */
    bool only_when_marked;   /* a worked solution prints this STAGE board only if a step marks it */
    uint32_t opened, closed; /* it is there from step OPENED up to step CLOSED */
    struct gs_elements items, links;
    GS_VEC(struct gs_look) looks;
    GS_VEC(struct gs_cell_change) cells;
    struct gs_lazy_rows lazy;
    gs_ids stack; /* appended items, for gs_item_top */
};

/* NULL if TRACE is NULL or spent. TITLE is translated already. */
struct gs_board *gs_board_open(struct gs_trace *trace, enum gs_board_kind kind,
                               enum gs_board_place place, const char *title);
/* Takes a finished phase's board away. */
void gs_board_close(struct gs_board *board);
/* Takes away every board, as a phase begins that needs the room. */
void gs_wipe_boards(struct gs_trace *trace);

/* Ids count from 0 in order of adding. */
gs_item_id gs_item_add(struct gs_board *board, const char *text);
/* BEFORE may be a removed item; GS_NONE appends. */
gs_item_id gs_item_insert(struct gs_board *board, gs_item_id before, const char *text);
gs_item_id gs_item_insert_after(struct gs_board *board, gs_item_id after, const char *text);
gs_item_id gs_line_add(struct gs_board *board, const char *label, const char *text);
void gs_item_label(struct gs_board *board, gs_item_id item, const char *label);
void gs_item_text(struct gs_board *board, gs_item_id item, const char *text);
void gs_item_note(struct gs_board *board, gs_item_id item, const char *note);
void gs_item_flag(struct gs_board *board, gs_item_id item, unsigned flags, bool on);
void gs_item_remove(struct gs_board *board, gs_item_id item);

/* For stacks: the last appended item that is still there, or GS_NONE; its removal; all of them. */
gs_item_id gs_item_top(struct gs_board *board);
void gs_item_pop(struct gs_board *board);
void gs_items_clear(struct gs_board *board);

/* Top-down: a new last child of PARENT, or a root if that is GS_NONE. */
gs_item_id gs_node_add(struct gs_board *board, gs_item_id parent, const char *text);
/* Bottom-up: a new parent of these roots, in the place of the first. */
gs_item_id gs_node_join(struct gs_board *board, const gs_item_id *children, uint32_t count,
                        const char *text);

gs_item_id gs_column_add(struct gs_board *board, const char *head);
void gs_cell_set(struct gs_board *board, gs_item_id row, gs_item_id column, const char *text);

/* Arcs between the same two nodes are drawn as one, with their labels merged. */
gs_item_id gs_edge_add(struct gs_board *board, gs_item_id from, gs_item_id to, const char *label);
/* For a column or an arc. */
void gs_link_text(struct gs_board *board, gs_item_id link, const char *text);
void gs_link_remove(struct gs_board *board, gs_item_id link);

#endif
