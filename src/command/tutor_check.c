/* The command check: one answer, or a class's submissions, each in a context of its own. */
#include <sys/stat.h>

#include "base/display.h"
#include "base/limit.h"
#include "base/text.h"
#include "command/regular.h"
#include "command/tutor.h"
#include "model/word.h"
#include "tutor/check.h"
#include "write/csv.h"

/* Of one submission among many, unless the options say otherwise. */
enum { MOST_STATES = 200000, MOST_BYTES = 16 << 20, MOST_NOTES = 3, DEEPEST_FOLDER = 8 };

enum verdict { RIGHT, WRONG, UNDECIDED, UNREADABLE, TOO_LARGE };
static const char *const verdict_keys[] = {"right", "wrong", "undecided", "unreadable", "limit"};

static const char *verdict_name(struct gs_ctx *ctx, enum verdict verdict) {
    const char *const names[] = {C_("mark", "right"), C_("mark", "wrong"), C_("mark", "undecided"),
                                 C_("mark", "unreadable"), C_("mark", "too large")};
    return names[verdict];
}

struct submission {
    struct gs_argument argument;
    bool in_folder;
    const char *fault; /* known before it is read */
};
typedef GS_VEC(struct submission) submissions;

struct marking {
    struct gs_call *call;
    struct gs_criteria criteria;
    struct submission submission;
    struct gs_trace *trace;
    bool checked;
    struct gs_check check;
    enum verdict verdict;
    const char *reason, *notes;
};

/* Sorted, without the hidden ones. Gives the system's message if the folder cannot be read. */
static const char *list_folder(struct gs_ctx *ctx, const char *path, gs_strings *paths) {
    gs_strings names;
    const char *fault = gs_folder_list(ctx, path, &names);
    for (uint32_t i = 0; i < names.count; i++)
        if (names.at[i][0] != '.' && !gs_same(names.at[i], "__MACOSX"))
            GS_PUSH(ctx, paths,
                    gs_format(ctx, gs_ends_with(path, "/") ? "%s%s" : "%s/%s", path, names.at[i]));
    return fault;
}

/* The reference and the table of marks may lie among the submissions. */
static bool is_own_file(const struct gs_call *call, const char *path) {
    const char *output = gs_option(call, "output");
    if (output && gs_same_file(output, path) && gs_same(gs_path_extension(path), ".csv"))
        return true;
    return call->paths.count && gs_same_file(call->paths.at[0], path);
}

static void add_folder(struct gs_call *call, submissions *all, const char *path, uint32_t depth) {
    struct gs_ctx *ctx = call->ctx;
    gs_strings paths = {0};
    const char *fault =
        depth > DEEPEST_FOLDER ? _("the folders nest too deeply") : list_folder(ctx, path, &paths);
    if (!fault && !paths.count && depth)
        fault = _("the folder is empty");
    if (fault)
        GS_PUSH(ctx, all, (struct submission){{GS_ARG_PLAIN, path}, true, fault});
    for (uint32_t i = 0; i < paths.count; i++) {
        struct stat status;
        const bool known = lstat(paths.at[i], &status) == 0;
        /* A link could name the reference or a private file, and a pipe would never end. */
        fault = known && S_ISREG(status.st_mode) ? NULL : _("it is not a plain file");
        if (known && S_ISDIR(status.st_mode))
            add_folder(call, all, paths.at[i], depth + 1);
        else if (fault || !is_own_file(call, paths.at[i]))
            GS_PUSH(ctx, all, (struct submission){{GS_ARG_PLAIN, paths.at[i]}, true, fault});
    }
}

static bool is_folder(struct gs_argument argument) {
    struct stat status;
    return argument.kind == GS_ARG_PLAIN && stat(argument.text, &status) == 0 &&
           S_ISDIR(status.st_mode);
}

static void mark_submission(struct gs_ctx *ctx, void *data) {
    struct marking *marking = data;
    const struct gs_argument argument = marking->submission.argument;
    struct gs_call reader = *marking->call;
    reader.ctx = ctx;
    reader.paths.at = gs_copy(ctx, reader.paths.at, reader.paths.count, sizeof *reader.paths.at);
    reader.paths.capacity = reader.paths.count;
    const struct gs_object *answer =
        marking->submission.in_folder
            ? gs_read(ctx, argument.text, gs_file_read(ctx, argument.text), &reader.reading)
            : gs_load(&reader, argument, NULL);
    const struct gs_check check = gs_check(ctx, &marking->criteria, answer, marking->trace);
    const bool doubtful = check.comparison.likeness == GS_UNKNOWN && !check.unmet.count;
    marking->reason = gs_check_reason(ctx, &check);
    marking->verdict = check.right ? RIGHT : doubtful ? UNDECIDED : WRONG;
    marking->check = check;
    marking->checked = true;
}

/* The diagnostics from FIRST on that have SEVERITY, on one line. */
static const char *diagnostics_text(struct gs_ctx *ctx, uint32_t first, enum gs_severity severity) {
    gs_strings texts = {0};
    for (uint32_t i = first; i < gs_diag_count(ctx) && texts.count < MOST_NOTES; i++) {
        const struct gs_diag *diag = gs_diag_at(ctx, i);
        if ((diag->severity == GS_ERROR) != (severity == GS_ERROR))
            continue;
        GS_PUSH(ctx, &texts,
                diag->place.file ? gs_format(ctx, _("line %llu: %s"),
                                             (unsigned long long)diag->place.line, diag->message)
                                 : diag->message);
    }
    return gs_join(ctx, texts.at, texts.count, "; ");
}

/* Whatever goes wrong becomes the verdict. What it allocates in WORK can be freed afterwards. */
static void mark_guarded(struct gs_ctx *work, struct marking *marking) {
    const struct gs_call *call = marking->call;
    struct gs_ctx *ctx = call->ctx;
    marking->verdict = UNREADABLE;
    marking->reason = marking->submission.fault;
    if (marking->reason)
        return;
    const struct gs_settings before = *gs_settings(ctx);
    if (!gs_option(call, "max-states"))
        gs_settings(ctx)->limits[GS_LIMIT_STATES] = MOST_STATES;
    if (!gs_option(call, "max-size"))
        gs_settings(ctx)->limits[GS_LIMIT_SIZE] = MOST_BYTES;
    const uint32_t first = gs_diag_count(ctx);
    struct gs_ctx *attempt = gs_ctx_child(work);
    const enum gs_status status = gs_try(attempt, mark_submission, marking);
    *gs_settings(ctx) = before;
    if (status == GS_CANCELLED)
        gs_stop(ctx, status);
    if (status != GS_OK) {
        gs_ctx_free(attempt);
        const enum gs_shortage shortage = gs_take_shortage(ctx);
        marking->verdict = status == GS_LIMIT ? TOO_LARGE : UNREADABLE;
        marking->reason =
            shortage ? gs_shortage_text(ctx, shortage) : diagnostics_text(work, first, GS_ERROR);
    }
    marking->notes = diagnostics_text(work, first, GS_WARNING);
    gs_diag_rewind(ctx, first);
}

static void put_json(struct gs_json *json, const struct marking *marking, const char *name) {
    const struct gs_comparison *found = &marking->check.comparison;
    gs_json_object(json, NULL);
    gs_json_string(json, "answer", name);
    gs_json_bool(json, "right", marking->verdict == RIGHT);
    gs_json_string(json, "verdict", verdict_keys[marking->verdict]);
    gs_json_string(json, "reason", marking->reason);
    if (*marking->notes)
        gs_json_string(json, "notes", marking->notes);
    if (marking->checked) {
        if (found->likeness == GS_UNKNOWN)
            gs_json_raw(json, "equivalent", "null");
        else
            gs_json_bool(json, "equivalent", found->likeness == GS_ALIKE);
        gs_json_bool(json, "exact", marking->check.exact);
        if (!marking->check.exact)
            gs_json_number(json, "length", found->length);
        if (found->likeness == GS_UNLIKE) {
            gs_json_string(json, "word", found->word);
            gs_json_string(json, "in", found->in_first ? "reference" : "answer");
        }
        gs_json_array(json, "unmet");
        for (uint32_t i = 0; i < marking->check.unmet.count; i++)
            gs_json_string(json, NULL, marking->check.unmet.at[i].name);
        gs_json_end_array(json);
    }
    gs_json_end_object(json);
}

enum shape { AS_LINES, AS_CSV, AS_TABLE };
enum { COLUMNS = 5 };

static enum shape shape_of(const struct gs_call *call, bool has_folder) {
    const char *output = gs_option(call, "output");
    const char *extension = output ? gs_path_extension(output) : "";
    if (gs_option(call, "format"))
        return gs_option_is(call, "format", "text") ? AS_LINES : AS_TABLE;
    if (*extension)
        return gs_same(extension, ".txt") ? AS_LINES : AS_TABLE;
    return !has_folder ? AS_LINES : call->host.in_session && !output ? AS_TABLE : AS_CSV;
}

static struct gs_board *open_marks(struct gs_call *call, enum shape shape) {
    struct gs_ctx *ctx = call->ctx;
    const char *const heads[COLUMNS] = {C_("column", "answer"), C_("column", "mark"),
                                        C_("column", "verdict"), C_("column", "reason"),
                                        C_("column", "notes")};
    if (shape == AS_CSV) {
        call->text_is_code = true;
        gs_put_csv_start(&call->text);
        gs_put_csv_row(&call->text, heads, COLUMNS);
    }
    if (shape != AS_TABLE)
        return NULL;
    struct gs_board *table =
        gs_board_open(gs_summary(call), GS_BOARD_TABLE, GS_PLACE_MAIN, _("Marks"));
    table->corner = heads[0];
    table->blank = "";
    for (uint32_t i = 1; i < COLUMNS; i++)
        gs_column_add(table, heads[i]);
    return table;
}

static void put_mark(struct gs_ctx *ctx, const struct marking *marking, enum shape shape,
                     struct gs_board *table, bool alone) {
    struct gs_call *call = marking->call;
    const char *name = gs_normalise(ctx, marking->submission.argument.text);
    const char *verdict = verdict_name(ctx, marking->verdict);
    /* An answer that the program could not judge is left for the lecturer to mark. */
    const char *points = marking->verdict == RIGHT ? "1" : marking->verdict == WRONG ? "0" : "";
    const char *const fields[COLUMNS] = {name, points, verdict, gs_normalise(ctx, marking->reason),
                                         gs_normalise(ctx, marking->notes)};
    if (call->json) {
        put_json(call->json, marking, name);
    } else if (shape == AS_CSV) {
        gs_put_csv_row(&call->text, fields, COLUMNS);
    } else if (shape == AS_TABLE) {
        const gs_item_id row = gs_item_add(table, name);
        for (uint32_t i = 1; i < COLUMNS; i++)
            gs_cell_set(table, row, i - 1, fields[i]);
    } else {
        gs_putf(&call->text, "%s%s%s: %s%s%s%s\n", alone ? "" : gs_display(ctx, name),
                alone ? "" : ": ", verdict, fields[3], *fields[4] ? " (" : "", fields[4],
                *fields[4] ? ")" : "");
    }
}

static struct gs_criteria criteria_of(struct gs_call *call) {
    struct gs_criteria criteria = {.reference = call->sources[0],
                                   .longest = gs_max_length(call, GS_NONE)};
    gs_require_language(call->ctx, criteria.reference);
    criteria.alphabet = gs_given_alphabet(call, criteria.reference);
    for (uint32_t i = 0; i < call->invocation->options.count; i++) {
        const struct gs_given_option *option = &call->invocation->options.at[i];
        if (gs_same(option->name, "require"))
            criteria.required |= gs_requirements_read(call->ctx, option->value);
    }
    return criteria;
}

void gs_run_check(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_criteria criteria = criteria_of(call);
    submissions all = {0};
    bool has_folder = false;
    for (uint32_t i = 0; i < call->argument_count; i++) {
        has_folder |= is_folder(call->arguments[i]);
        if (is_folder(call->arguments[i]))
            add_folder(call, &all, call->arguments[i].text, 0);
        else
            GS_PUSH(ctx, &all, (struct submission){.argument = call->arguments[i]});
    }
    if (!all.count)
        gs_fail(ctx, GS_NOWHERE, _("put one file for each student into it"),
                _("'%s' holds no answers"), call->arguments[0].text);
    const bool alone = all.count == 1 && !has_folder;
    const enum shape shape = shape_of(call, has_folder);
    struct gs_board *table = call->json ? NULL : open_marks(call, shape);
    if (call->json)
        gs_json_array(call->json, "results");
    for (uint32_t i = 0; i < all.count; i++) {
        struct marking marking = {
            .call = call, .criteria = criteria, .submission = all.at[i], .notes = ""};
        struct gs_ctx *work = gs_ctx_child(ctx);
        marking.trace = alone ? call->trace : NULL;
        if (alone)
            mark_submission(ctx, &marking);
        else
            mark_guarded(work, &marking);
        gs_step(marking.trace, _("The verdict is “%s”: %s."), verdict_name(ctx, marking.verdict),
                marking.reason);
        put_mark(work, &marking, shape, table, alone);
        if (marking.verdict != RIGHT)
            call->status = GS_NO;
        if (all.at[i].argument.kind == GS_ARG_PLAIN)
            GS_PUSH(ctx, &call->paths, all.at[i].argument.text);
        gs_ctx_free(work);
        gs_poll(ctx, i);
    }
    if (call->json)
        gs_json_end_array(call->json);
}
