/* Each test gets a root context as its state, and may use the name ctx for it. */
#ifndef GS_TESTS_UNIT_H
#define GS_TESTS_UNIT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/ctx.h"

static inline int open_context(void **state) {
    *state = gs_ctx_new();
    return *state ? 0 : -1;
}

static inline int close_context(void **state) {
    gs_ctx_free(*state);
    return 0;
}

#define UNIT(test) cmocka_unit_test_setup_teardown(test, open_context, close_context)

#endif
