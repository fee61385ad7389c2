/* Which kind of JFLAP file it is. */
#include "read/jff.h"

#include "base/text.h"
#include "model/letters.h"

bool gs_looks_like_jff(const struct gs_source *source) {
    const char *text = source->text + strspn(source->text, " \t\n");
    return gs_starts_with(text, "<?xml") || gs_starts_with(text, "<!DOCTYPE structure") ||
           ((gs_starts_with(text, "<structure") || gs_starts_with(text, "<!--")) &&
            strstr(text, "</structure>"));
}

bool gs_jff_doubt(struct gs_jff *jff, struct gs_span span, const char *literal, const char *meant) {
    struct gs_ctx *ctx = jff->scratch;
    const uint32_t before = jff->said.count;
    if (gs_names_add(ctx, &jff->said, literal) < before)
        return jff->options->as_meant;
    if (jff->options->as_meant)
        gs_note(ctx, span, gs_format(ctx, _("JFLAP differs: there %s"), literal),
                _("read as meant: %s"), meant);
    else
        gs_warn(ctx, span, gs_format(ctx, _("--as-meant reads it as %s"), meant),
                _("as in JFLAP, %s"), literal);
    return jff->options->as_meant;
}

bool gs_jff_is_lambda(const char *text, size_t length) {
    return gs_among_words(text, length, GS_EPSILON_WORDS " ϵ ɛ lambda \\lambda \\epsilon");
}

const struct gs_xml *gs_jff_part(const struct gs_xml *structure, const char *type) {
    GS_EACH_CHILD(child, structure, "structure")
    if (gs_same(gs_xml_attribute(child, "type"), type))
        return child;
    return NULL;
}

_Noreturn static void refuse_type(const struct gs_jff *jff, const char *type, struct gs_span span) {
    static const struct {
        const char *types, *name;
    } others[] = {
        {"turing turingbb", N_("a Turing machine")},
        {"mealy mealy_machine", N_("a Mealy machine")},
        {"moore moore_machine", N_("a Moore machine")},
        {"lsystem l_system", N_("an L-system")},
    };
    struct gs_ctx *ctx = jff->ctx;
    const char *remedy =
        jff->version_8 ? _("of JFLAP 8's files only finite automata are read; type this one in, or "
                           "make it in JFLAP 7")
                       : _("the types that are read are fa, pda, grammar and re");
    for (size_t i = 0; i < GS_COUNT(others); i++)
        if (gs_among_words(type, strlen(type), others[i].types))
            gs_fail(ctx, span, remedy, _("this JFLAP file holds %s ('%s'), which is not read"),
                    _(others[i].name), type);
    gs_fail(ctx, span, remedy, _("a JFLAP file of the type '%s' is not read"), type);
}

/* JFLAP 8 wraps the object in structures that hold its layout. */
static const struct gs_xml *unwrapped(const struct gs_xml *structure) {
    for (;;) {
        const char *type = gs_xml_attribute(structure, "type");
        const struct gs_xml *inner = gs_xml_next(structure, NULL, "structure");
        if (!inner || !(gs_ends_with(type, "_panel") || gs_ends_with(type, "_graph")))
            return structure;
        structure = inner;
    }
}

static struct gs_object read_structure(struct gs_jff *jff, const struct gs_xml *root) {
    struct gs_ctx *ctx = jff->ctx;
    const struct gs_xml *named = gs_xml_child(root, "type");
    jff->version_8 = !named && *gs_xml_attribute(root, "type");
    if (!gs_same(root->name, "structure") || !(named || jff->version_8))
        gs_fail(ctx, root->span, _("a JFLAP file is a <structure> that holds a <type>"),
                _("this XML document is not a JFLAP file"));
    if (!named) {
        const struct gs_xml *machine = unwrapped(root);
        if (!gs_same(gs_xml_attribute(machine, "type"), "fsa"))
            refuse_type(jff, gs_xml_attribute(machine, "type"), machine->span);
        return (struct gs_object){GS_AUTOMATON, .automaton = gs_jff_automaton(jff, machine)};
    }
    const struct gs_xml *wrapper = gs_xml_child(root, "automaton");
    const struct gs_xml *machine = wrapper ? wrapper : root;
    jff->ranges = gs_same(named->text, "fa");
    if (gs_same(named->text, "fa"))
        return (struct gs_object){GS_AUTOMATON, .automaton = gs_jff_automaton(jff, machine)};
    if (gs_same(named->text, "pda"))
        return (struct gs_object){GS_PDA, .pda = gs_jff_pda(jff, machine)};
    if (gs_same(named->text, "grammar"))
        return (struct gs_object){GS_GRAMMAR, .grammar = gs_jff_grammar(jff, root)};
    if (gs_same(named->text, "re"))
        return (struct gs_object){GS_REGEX, .regex = gs_jff_regex(jff, root)};
    refuse_type(jff, named->text, named->span);
}

const struct gs_object *gs_read_jff(struct gs_ctx *ctx, const struct gs_source *source,
                                    const struct gs_read_options *options) {
    const uint64_t errors = gs_error_count(ctx);
    struct gs_jff jff = {.ctx = ctx, .scratch = gs_ctx_child(ctx), .options = options};
    struct gs_object object = read_structure(&jff, gs_read_xml(jff.scratch, source));
    gs_stop_on_errors(ctx, errors);
    gs_ctx_free(jff.scratch);
    object.source = source;
    return gs_object_new(ctx, object);
}
