/* CSV that opens rightly in a spreadsheet: UTF-8 with its mark, and no field read as a formula. */
#ifndef GS_WRITE_CSV_H
#define GS_WRITE_CSV_H

#include "base/out.h"

void gs_put_csv_start(struct gs_out *out);
void gs_put_csv_row(struct gs_out *out, const char *const *fields, size_t count);

#endif
