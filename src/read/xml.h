/* An XML document as a tree of elements, seen as JFLAP sees it. Entities other than the five of XML
 * itself are refused, so a document can neither name another file nor grow as it is read. */
#ifndef GS_READ_XML_H
#define GS_READ_XML_H

#include "base/diag.h"

struct gs_xml {
    const char *name;
    const char *text;              /* the first stretch of text, not trimmed; "" if there is none */
    const char *const *attributes; /* names and values in turn, then NULL */
    struct gs_span span; /* of that text in an element that holds no other, else the tag */
    struct gs_xml *parent, *first, *next;
};

/* The root. Whatever encoding SOURCE declares, it is decoded already. */
const struct gs_xml *gs_read_xml(struct gs_ctx *ctx, const struct gs_source *source);

/* The last child of that name, or NULL. In all of these PARENT may be NULL. */
const struct gs_xml *gs_xml_child(const struct gs_xml *parent, const char *name);
/* The first child of that name after AFTER, or the very first if that is NULL. */
const struct gs_xml *gs_xml_next(const struct gs_xml *parent, const struct gs_xml *after,
                                 const char *name);
/* The text of gs_xml_child, or "". */
const char *gs_xml_text(const struct gs_xml *parent, const char *name);
/* The value, or "". */
const char *gs_xml_attribute(const struct gs_xml *element, const char *name);

#define GS_EACH_CHILD(child, parent, name)                                                         \
    for (const struct gs_xml *(child) = gs_xml_next(parent, NULL, name); child;                    \
         (child) = gs_xml_next(parent, child, name))

#endif
