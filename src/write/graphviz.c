#include "write/graphviz.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "base/diag.h"
#include "base/text.h"

extern char **environ;

enum { STREAMS = 3, NOT_FOUND_STATUS = 127, NAP_NANOSECONDS = 2000000, BLOCK = 1 << 16 };

/* Its standard streams are nameless files, which unlike pipes cannot block either side. */
struct process {
    FILE *streams[STREAMS];
    pid_t id; /* 0 unless it runs */
};

static void end_process(void *data) {
    struct process *process = data;
    if (process->id > 0) {
        kill(process->id, SIGKILL);
        while (waitpid(process->id, NULL, 0) < 0 && errno == EINTR)
            ;
    }
    for (int i = 0; i < STREAMS; i++)
        if (process->streams[i])
            fclose(process->streams[i]);
}

/* Gives 0 or an error number. */
static int start(struct gs_ctx *ctx, struct process *process, const char *format) {
    char *const arguments[] = {gs_strdup(ctx, "dot"), gs_format(ctx, "-T%s", format), NULL};
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error)
        return error;
    for (int i = 0; i < STREAMS && !error; i++)
        error = posix_spawn_file_actions_adddup2(&actions, fileno(process->streams[i]), i);
    pid_t id = 0;
    if (!error)
        error = posix_spawnp(&id, arguments[0], &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    process->id = error ? 0 : id;
    return error;
}

/* The exit status, or -1 if it was killed. */
static int await(struct gs_ctx *ctx, struct process *process) {
    int status = 0;
    pid_t ended;
    while ((ended = waitpid(process->id, &status, WNOHANG)) == 0) {
        nanosleep(&(struct timespec){.tv_nsec = NAP_NANOSECONDS}, NULL);
        gs_poll(ctx, 0);
    }
    process->id = 0;
    return ended > 0 && WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static struct gs_bytes read_back(struct gs_ctx *ctx, FILE *stream) {
    struct gs_out out = gs_out_buffer(ctx);
    rewind(stream);
    for (size_t got; (got = fread(gs_out_room(&out, BLOCK), 1, BLOCK, stream));)
        out.length += got;
    return (struct gs_bytes){gs_out_text(&out), out.length};
}

struct gs_bytes gs_run_graphviz(struct gs_ctx *ctx, const char *format, const char *graph,
                                const char **complaint) {
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    struct process *process = GS_NEW(scratch, struct process, 1);
    gs_defer(scratch, end_process, process);
    for (int i = 0; i < STREAMS; i++) {
        if ((process->streams[i] = tmpfile()))
            continue;
        if (errno == ENOMEM)
            gs_out_of_memory(ctx);
        gs_fail(ctx, GS_NOWHERE, NULL, _("cannot make a temporary file for Graphviz: %s"),
                strerror(errno));
    }
    const int input = fileno(process->streams[STDIN_FILENO]);
    gs_write_all(ctx, input, "dot", graph, strlen(graph));
    lseek(input, 0, SEEK_SET);

    struct gs_bytes made = {0};
    const int error = start(scratch, process, format);
    if (error == ENOMEM)
        gs_out_of_memory(ctx);
    const int status = error ? NOT_FOUND_STATUS : await(ctx, process);
    *complaint = NULL;
    if (status == 0) {
        made = read_back(ctx, process->streams[STDOUT_FILENO]);
    } else if (status != NOT_FOUND_STATUS) {
        const char *said = read_back(scratch, process->streams[STDERR_FILENO]).at;
        *complaint = *said ? gs_normalise(ctx, gs_strndup(scratch, said, strcspn(said, "\n")))
                           : _("it ended without a message");
    } else if (error && error != ENOENT && error != EACCES && error != ENOTDIR) {
        *complaint = gs_strdup(ctx, strerror(error));
    }
    gs_ctx_free(scratch);
    return made;
}
