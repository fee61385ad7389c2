/* Where a result goes, and in which format. */
#include <strings.h>

#include "base/display.h"
#include "base/text.h"
#include "command/call.h"
#include "write/object.h"

static bool has_extension(const struct gs_format *format, const char *extension) {
    const char *list = format->extensions ? format->extensions : "";
    for (size_t length; *list; list += length + (list[length] == ' ')) {
        length = strcspn(list, " ");
        if (length == strlen(extension) && strncasecmp(list, extension, length) == 0)
            return true;
    }
    return false;
}

/* The one that --format names, else that of EXTENSION, else NULL. */
static const struct gs_format *find_format(const struct gs_call *call, const char *extension) {
    const char *name = gs_option(call, "format");
    for (const struct gs_format *format = gs_formats; format->name; format++)
        if (name ? gs_same(format->name, name) : has_extension(format, extension))
            return format;
    return NULL;
}

static const struct gs_format *format_for(const struct gs_call *call, const char *path) {
    struct gs_ctx *ctx = call->ctx;
    const char *extension = path ? gs_path_extension(path) : "";
    const struct gs_format *format = find_format(call, extension);
    if (!format && *extension)
        gs_note(ctx, GS_NOWHERE, _("choose another with --format"),
                _("no format has the extension '%s', so the file is plain text"), extension);
    return format ? format : &gs_formats[0];
}

bool gs_writes_document(const struct gs_call *call) {
    const char *path = gs_option(call, "output");
    const struct gs_format *format = find_format(call, path ? gs_path_extension(path) : "");
    return format && format->write && format->write != gs_write_text;
}

static const char *option_of_call(const void *call, const char *name) {
    return gs_option(call, name);
}

static struct gs_write_options write_options(const struct gs_call *call, bool to_file) {
    const bool automatic = call->host.color && !to_file && !gs_option_is(call, "color", "never");
    return (struct gs_write_options){.color = automatic || gs_option_is(call, "color", "always"),
                                     .width = call->host.width,
                                     .option = option_of_call,
                                     .data = call};
}

static void spare_sources(const struct gs_call *call, const char *path) {
    struct gs_ctx *ctx = call->ctx;
    bool is_source = call->host.current_path && gs_same_file(call->host.current_path, path);
    for (uint32_t i = 0; i < call->paths.count; i++)
        is_source |= gs_same_file(call->paths.at[i], path);
    if (is_source && !gs_option(call, "force"))
        gs_fail(ctx, GS_NOWHERE, _("choose another name, or add --force"),
                _("writing '%s' would overwrite the source"), path);
}

struct job {
    struct gs_call *call;
    const struct gs_report *report; /* NULL: the call is still to be run */
    const struct gs_format *format;
    const struct gs_sink *sink;
    const char *path;
};

static uint32_t chosen_step(const struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    if (!gs_option(call, "step"))
        return GS_NONE;
    const uint64_t step = gs_option_number(call, "step", 0);
    if (step < 1 || step > call->trace->steps.count)
        gs_fail(ctx, GS_NOWHERE, _("--steps shows them all with their numbers"),
                _("there is no step %llu: the steps go from 1 to %u"), (unsigned long long)step,
                call->trace->steps.count);
    return (uint32_t)step - 1;
}

static void write_json(struct gs_out *out, const struct job *job) {
    struct gs_call *call = job->call;
    struct gs_json *json = gs_copy(call->ctx, &(struct gs_json){.out = out}, 1, sizeof *json);
    gs_json_object(json, NULL);
    if (!job->report) {
        call->json = json;
        gs_call_run(call);
        call->json = NULL;
    }
    const struct gs_report report = job->report ? *job->report : gs_call_report(call);
    if (report.object)
        gs_json_members(json, report.object);
    if (*report.text && !json->needs_comma)
        gs_json_string(json, "text", report.text);
    if (job->report ? report.steps != NULL : call->trace != NULL)
        gs_json_steps(json, job->report ? report.steps : call->trace,
                      job->report ? report.only_step : chosen_step(call));
    gs_json_end_object(json);
    gs_put_char(out, '\n');
}

/* Long plain text is passed on as it comes. Whatever must be printed before it holds it back. */
struct early_text {
    struct gs_sink sink;
    const struct gs_call *call;
    const struct gs_sink *display;
    struct gs_out held;
};

static void pass_early(struct gs_ctx *ctx, void *data, const char *bytes, size_t length) {
    struct early_text *early = data;
    const struct gs_call *call = early->call;
    if (call->trace || call->object || call->summary || call->text_is_code || early->held.length)
        gs_put_bytes(&early->held, bytes, length);
    else
        early->display->write(ctx, early->display->data, bytes, length);
}

static void run_streaming(struct gs_out *out, struct gs_call *call) {
    struct early_text *early = GS_NEW(call->ctx, struct early_text, 1);
    *early = (struct early_text){
        {pass_early, early}, call, gs_display_sink(out), gs_out_buffer(call->ctx)};
    call->text = gs_out_stream(call->ctx, &early->sink);
    gs_call_run(call);
    gs_out_flush(&call->text);
    call->text = early->held;
}

static void write_report(struct gs_out *out, const struct job *job) {
    struct gs_call *call = job->call;
    if (!job->report && job->format->write == gs_write_text)
        run_streaming(out, call);
    else if (!job->report)
        gs_call_run(call);
    struct gs_report report = job->report ? *job->report : gs_call_report(call);
    if (!job->report && !call->document)
        report.only_step = chosen_step(call);
    const struct gs_write_options options = write_options(call, job->path != NULL);
    job->format->write(out, &report, &options);
}

static void write_out(struct gs_ctx *ctx, void *data) {
    const struct job *job = data;
    if (job->path)
        spare_sources(job->call, job->path);
    struct gs_output *output = job->path ? gs_output_create(ctx, job->path) : NULL;
    struct gs_out out = gs_out_stream(job->call->ctx, output ? gs_output_sink(output) : job->sink);
    (job->format->write ? write_report : write_json)(&out, job);
    gs_out_flush(&out);
    if (output) {
        spare_sources(job->call, job->path); /* the command may have read more files */
        gs_output_commit(ctx, output);
    }
}

static void deliver(struct job job) {
    struct gs_ctx *ctx = job.call->ctx;
    job.format = format_for(job.call, job.path);
    const bool slides =
        gs_same(job.format->name, "latex") && gs_option_is(job.call, "latex", "beamer");
    if (!job.report && !job.call->trace && (job.format->stepped || slides))
        job.call->trace = gs_trace_new(ctx);
    if (job.format->binary && !job.path && (job.call->host.terminal || job.call->host.in_session))
        gs_fail(ctx, GS_NOWHERE, gs_format(ctx, _("add -o FILE.%s"), job.format->name),
                _("a terminal cannot show the format '%s'"), job.format->name);
    /* What the terminal cannot show is no reason to impoverish a file. */
    struct gs_settings *settings = gs_settings(ctx);
    const bool ascii = settings->ascii;
    if (job.path || job.format->write != gs_write_text)
        settings->ascii = job.format->write == gs_write_text && gs_option(job.call, "ascii");
    struct gs_ctx *writing = gs_ctx_child(ctx);
    const enum gs_status status = gs_try(writing, write_out, &job);
    gs_ctx_free(writing);
    settings->ascii = ascii;
    if (status != GS_OK)
        gs_stop(ctx, status);
}

void gs_call_print(struct gs_call *call, const struct gs_sink *sink) {
    if (!call->trace && (gs_option(call, "steps") || gs_option(call, "step")))
        call->trace = gs_trace_new(call->ctx);
    const char *path = gs_option(call, "output");
    deliver((struct job){
        .call = call, .sink = sink, .path = path && !gs_same(path, "-") ? path : NULL});
}

void gs_call_export(struct gs_call *call, const struct gs_report *report, const char *path) {
    deliver((struct job){.call = call, .report = report, .path = path});
}
