/* Arrays of any dimensions and bounds, laid out in a line of memory. */
#ifndef GS_TRANSLATE_ARRAY_H
#define GS_TRANSLATE_ARRAY_H

#include "trace/trace.h"
#include "translate/scan.h"

enum gs_array_order {
    GS_BY_ROWS,    /* the last subscript changes fastest */
    GS_BY_COLUMNS, /* the first one does */
};

struct gs_bounds {
    int64_t low, high; /* LOW is not above HIGH */
};

/* No dimensions make a plain variable. The count of elements fits in int64_t. */
typedef GS_VEC(struct gs_bounds) gs_shape;

struct gs_array {
    const char *name;
    gs_shape shape;
    enum gs_array_order order;
    int64_t base, size; /* the address of the first element; the size of each, at least 1 */
};

/* Reads "[1..3, -2..2]", also with : for .. and ][ for the comma. */
gs_shape gs_shape_read(struct gs_cursor *cursor);
/* Reads "a[1..3, -2..2]" or "a: array [1..3, -2..2] of int": by rows, from 0, of size 1. */
struct gs_array gs_array_read(struct gs_ctx *ctx, const struct gs_source *source);
/* Reads "a[2, -1]" or "2, -1", and fails unless that is an element of ARRAY. */
const int64_t *gs_subscripts_read(struct gs_ctx *ctx, const struct gs_array *array,
                                  const struct gs_source *source);

int64_t gs_element_count(const gs_shape *shape);
/* By how many elements one step of that subscript moves. */
int64_t gs_array_stride(const struct gs_array *array, uint32_t dimension);
/* NULL if every subscript is within its bounds, else the message. */
const char *gs_subscripts_fault(struct gs_ctx *ctx, const struct gs_array *array,
                                const int64_t *subscripts);
/* The message for an element written with COUNT subscripts, which is not the array's number. */
const char *gs_rank_fault(struct gs_ctx *ctx, const struct gs_array *array, uint32_t count);
/* How many elements lie before that one. */
int64_t gs_element_offset(const struct gs_array *array, const int64_t *subscripts);
/* i, j and k, or i1, i2, … where there are more. */
const char *gs_subscript_letter(struct gs_ctx *ctx, const struct gs_array *array,
                                uint32_t dimension);
/* "(2 - 1)*5 + (-1 + 2)*1"; with no SUBSCRIPTS, in letters. */
const char *gs_offset_formula(struct gs_ctx *ctx, const struct gs_array *array,
                              const int64_t *subscripts);
/* "a[2,-1]", or just the name of a plain variable. */
const char *gs_element_name(struct gs_ctx *ctx, const struct gs_array *array, int64_t offset);
/* "a[1..3, -2..2]" */
const char *gs_array_text(struct gs_ctx *ctx, const struct gs_array *array);

/* The address of an element is CONSTANT plus each subscript times its factor. */
struct gs_addressing {
    int64_t constant;
    const int64_t *factors;
    const char *formula; /* "97 + 5*i + 1*j" */
    int64_t address;     /* of the element asked for */
};

/* Works out the formula, and the address of one element unless SUBSCRIPTS is NULL. Fails if the
 * addresses do not fit in 64 bits. */
struct gs_addressing gs_array_address(struct gs_ctx *ctx, const struct gs_array *array,
                                      const int64_t *subscripts, struct gs_trace *trace);
/* The elements in order of address, those far from the ends and from SUBSCRIPTS (may be NULL) left
 * out. *ROW is the row of that element. Call gs_array_address first. */
struct gs_board *gs_memory_board(struct gs_trace *trace, const struct gs_array *array,
                                 const int64_t *subscripts, gs_item_id *row);

#endif
