#include "read/xml.h"

#include <expat.h>

#include "base/limit.h"
#include "base/names.h"
#include "base/text.h"

enum { BLOCK = 1 << 20 };

struct parsing {
    struct gs_ctx *ctx;
    const struct gs_source *source;
    XML_Parser parser;
    size_t skipped; /* white space before the document */
    struct gs_names strings;
    struct gs_xml *root, *open;
    struct gs_xml *closed; /* the last child of OPEN */
    struct gs_out text;
    struct gs_span text_span;
    uint32_t depth;
    bool in_cdata;
    /* The event at hand. */
    const char *string; /* a name, or LENGTH bytes of text */
    size_t length;
    const char **attributes;
    enum gs_status status;
};

static struct gs_span current_span(const struct parsing *parsing) {
    const XML_Index at = XML_GetCurrentByteIndex(parsing->parser);
    size_t offset = GS_MIN(parsing->skipped + (size_t)GS_MAX(at, 0), parsing->source->length);
    while (offset > 0 && (parsing->source->text[offset] & 0xC0) == 0x80)
        offset--;
    return (struct gs_span){parsing->source, (uint32_t)offset,
                            (uint32_t)XML_GetCurrentByteCount(parsing->parser)};
}

/* Names and labels repeat all through a document, so each is kept once. */
static const char *kept(struct parsing *parsing, const char *text) {
    const uint32_t id = gs_names_add(parsing->ctx, &parsing->strings, text);
    return parsing->strings.at[id];
}

static void end_text(struct parsing *parsing) {
    if (parsing->text.length)
        parsing->open->text = kept(parsing, gs_out_text(&parsing->text));
    parsing->text.length = 0;
}

static void add_text(struct gs_ctx *ctx, void *data) {
    struct parsing *parsing = data;
    (void)ctx;
    if (parsing->in_cdata || *parsing->open->text)
        return;
    const struct gs_span span = current_span(parsing);
    if (parsing->text.length == 0)
        parsing->text_span = span;
    parsing->text_span.length = span.offset + span.length - parsing->text_span.offset;
    gs_put_bytes(&parsing->text, parsing->string, parsing->length);
}

static const char *const *copy_attributes(struct parsing *parsing, const char **attributes) {
    size_t count = 0;
    while (attributes[count])
        count++;
    const char **copy = count ? GS_NEW(parsing->ctx, const char *, count + 1) : NULL;
    for (size_t i = 0; i < count; i++)
        copy[i] = kept(parsing, attributes[i]);
    return copy;
}

static void open_element(struct gs_ctx *ctx, void *data) {
    struct parsing *parsing = data;
    end_text(parsing);
    if (++parsing->depth > gs_limit(ctx, GS_LIMIT_DEPTH))
        gs_limit_reached(ctx, GS_LIMIT_DEPTH, current_span(parsing));
    struct gs_xml *element = GS_NEW(ctx, struct gs_xml, 1);
    *element = (struct gs_xml){.name = kept(parsing, parsing->string),
                               .text = "",
                               .attributes = copy_attributes(parsing, parsing->attributes),
                               .span = current_span(parsing),
                               .parent = parsing->open};
    *(parsing->closed ? &parsing->closed->next
      : parsing->open ? &parsing->open->first
                      : &parsing->root) = element;
    parsing->open = element;
    parsing->closed = NULL;
}

static void close_element(struct gs_ctx *ctx, void *data) {
    struct parsing *parsing = data;
    (void)ctx;
    end_text(parsing);
    if (*parsing->open->text && !parsing->open->first)
        parsing->open->span = parsing->text_span;
    parsing->depth--;
    parsing->closed = parsing->open;
    parsing->open = parsing->open->parent;
}

static void skip_comment(struct gs_ctx *ctx, void *data) {
    (void)ctx;
    end_text(data);
}

static void skip_cdata(struct gs_ctx *ctx, void *data) {
    struct parsing *parsing = data;
    end_text(parsing);
    parsing->in_cdata = true;
    gs_warn(ctx, current_span(parsing),
            _("write it as plain text, with &lt; for < and &amp; for &"),
            _("this CDATA section is skipped, as it is in JFLAP"));
}

static void refuse_doctype(struct gs_ctx *ctx, void *data) {
    gs_fail(ctx, current_span(data), _("remove the DOCTYPE; JFLAP never writes one"),
            _("a DOCTYPE that declares entities or names another file is not read"));
}

/* A failure must not unwind through expat, which would then refuse to free itself. */
static void handle(struct parsing *parsing, void (*work)(struct gs_ctx *, void *)) {
    if (parsing->status == GS_OK && (parsing->status = gs_try(parsing->ctx, work, parsing)))
        XML_StopParser(parsing->parser, XML_FALSE);
}

static void on_text(void *data, const char *text, int length) {
    struct parsing *parsing = data;
    parsing->string = text;
    parsing->length = (size_t)length;
    handle(parsing, add_text);
}

static void on_start(void *data, const char *name, const char **attributes) {
    struct parsing *parsing = data;
    parsing->string = name;
    parsing->attributes = attributes;
    handle(parsing, open_element);
}

static void on_end(void *data, const char *name) {
    (void)name;
    handle(data, close_element);
}

static void on_comment(void *data, const char *text) {
    (void)text;
    handle(data, skip_comment);
}

static void on_cdata_start(void *data) {
    handle(data, skip_cdata);
}

static void on_cdata_end(void *data) {
    ((struct parsing *)data)->in_cdata = false;
}

static void on_doctype(void *data, const char *name, const char *system, const char *public,
                       int has_subset) {
    (void)name;
    if (system || public || has_subset)
        handle(data, refuse_doctype);
}

static void free_parser(void *resource) {
    XML_ParserFree(((struct parsing *)resource)->parser);
}

const struct gs_xml *gs_read_xml(struct gs_ctx *ctx, const struct gs_source *source) {
    struct parsing *parsing = GS_NEW(ctx, struct parsing, 1);
    *parsing = (struct parsing){.ctx = ctx,
                                .source = source,
                                .skipped = strspn(source->text, " \t\n"),
                                .text = gs_out_buffer(ctx)};
    gs_defer(ctx, free_parser, parsing);
    XML_Parser parser = parsing->parser = XML_ParserCreate("UTF-8");
    if (!parser)
        gs_out_of_memory(ctx);
    XML_SetUserData(parser, parsing);
    XML_SetElementHandler(parser, on_start, on_end);
    XML_SetCharacterDataHandler(parser, on_text);
    XML_SetCommentHandler(parser, on_comment);
    XML_SetCdataSectionHandler(parser, on_cdata_start, on_cdata_end);
    XML_SetStartDoctypeDeclHandler(parser, on_doctype);
    for (size_t at = parsing->skipped, length = BLOCK; length == BLOCK; at += length) {
        length = GS_MIN(source->length - at, BLOCK);
        gs_poll(ctx, at);
        if (XML_Parse(parser, source->text + at, (int)length, length < BLOCK) == XML_STATUS_OK)
            continue;
        if (parsing->status != GS_OK)
            gs_stop(ctx, parsing->status);
        if (XML_GetErrorCode(parser) == XML_ERROR_NO_MEMORY)
            gs_out_of_memory(ctx);
        gs_fail(ctx, current_span(parsing),
                _("the file may be cut short or damaged: save it again from JFLAP"),
                _("this is not valid XML: %s"), XML_ErrorString(XML_GetErrorCode(parser)));
    }
    return parsing->root;
}

const struct gs_xml *gs_xml_next(const struct gs_xml *parent, const struct gs_xml *after,
                                 const char *name) {
    const struct gs_xml *child = after ? after->next : parent ? parent->first : NULL;
    while (child && !gs_same(child->name, name))
        child = child->next;
    return child;
}

const struct gs_xml *gs_xml_child(const struct gs_xml *parent, const char *name) {
    const struct gs_xml *last = NULL;
    GS_EACH_CHILD(child, parent, name)
    last = child;
    return last;
}

const char *gs_xml_text(const struct gs_xml *parent, const char *name) {
    const struct gs_xml *child = gs_xml_child(parent, name);
    return child ? child->text : "";
}

const char *gs_xml_attribute(const struct gs_xml *element, const char *name) {
    for (const char *const *pair = element->attributes; pair && *pair; pair += 2)
        if (gs_same(pair[0], name))
            return pair[1];
    return "";
}
