/* Preloaded into gramstep, this forks at each allocation: in the child that allocation fails, and
 * the parent waits, reports how the child ended, and goes on. So one run tries them all.
 *
 * Each child writes to the files "out" and "err". It has done well if it stops with status 3 and a
 * message, or gives the status STARVE_STATUS and the output in the file "expected". With
 * STARVE_FOR_GOOD set, every later allocation in the child fails as well. It needs glibc. */
#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);

enum { LONGEST_OUTPUT = 1 << 16 };

static bool armed, is_child;
static unsigned allocations;

__attribute__((constructor)) static void arm(void) {
    unsetenv("LD_PRELOAD"); /* Graphviz is not on trial */
    armed = true;
}

__attribute__((destructor)) static void report(void) {
    armed = false;
    if (!is_child)
        fprintf(stderr, "tried %u\n", allocations);
}

static const char *content(const char *path, char buffer[static LONGEST_OUTPUT]) {
    const int file = open(path, O_RDONLY);
    const ssize_t length = read(file, buffer, LONGEST_OUTPUT - 1);
    close(file);
    buffer[length > 0 ? length : 0] = '\0';
    return buffer;
}

static bool ended_well(int status) {
    static char first[LONGEST_OUTPUT], second[LONGEST_OUTPUT];
    if (!WIFEXITED(status))
        return false;
    if (WEXITSTATUS(status) == 3)
        return strstr(content("err", first), "memory");
    const char *wanted = getenv("STARVE_STATUS");
    return wanted && WEXITSTATUS(status) == *wanted - '0' &&
           strcmp(content("out", first), content("expected", second)) == 0;
}

/* A new file each time, as truncating makes some file systems wait for the disk. */
static void redirect(int stream, const char *path) {
    unlink(path);
    dup2(open(path, O_WRONLY | O_CREAT, 0600), stream);
}

static bool fails(void) {
    if (is_child || !armed)
        return is_child && getenv("STARVE_FOR_GOOD");
    allocations++;
    const pid_t child = fork();
    if (child == 0) {
        is_child = true;
        redirect(STDOUT_FILENO, "out");
        redirect(STDERR_FILENO, "err");
        errno = ENOMEM;
        return true;
    }
    int status = 0;
    armed = false;
    if (waitpid(child, &status, 0) != child || !ended_well(status))
        fprintf(stderr, "fault at allocation %u: wait status %d\n", allocations, status);
    armed = true;
    return false;
}

void *malloc(size_t size) {
    return fails() ? NULL : __libc_malloc(size);
}

void *calloc(size_t nmemb, size_t size) {
    return fails() ? NULL : __libc_calloc(nmemb, size);
}

void *realloc(void *ptr, size_t size) {
    return fails() ? NULL : __libc_realloc(ptr, size);
}
