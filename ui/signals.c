#include "signals.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <time.h>
#include <unistd.h>

#include "base/ctx.h"

static const int numbers[UI_SIGNAL_COUNT] = {SIGINT, SIGTSTP, SIGWINCH, SIGCONT};
static volatile sig_atomic_t raised[UI_SIGNAL_COUNT], fatal;
/* A handler writes to this pipe, so a signal just before poll is not slept through. */
static int wake[2] = {-1, -1};

static void note_signal(int number) {
    const int error = errno;
    size_t which = 0;
    while (which < UI_SIGNAL_COUNT && numbers[which] != number)
        which++;
    if (which < UI_SIGNAL_COUNT)
        raised[which] = 1;
    else
        fatal = number;
    /* A full pipe wakes the reader just as well. */
    const ssize_t written = write(wake[1], "", 1);
    (void)written;
    errno = error;
}

static void handle(int number, void (*handler)(int)) {
    struct sigaction action = {.sa_handler = handler};
    action.sa_flags = number == SIGWINCH || number == SIGCONT || number == SIGTSTP ? SA_RESTART : 0;
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

void ui_signals_catch(bool full_screen) {
    if (pipe(wake) == 0)
        for (size_t i = 0; i < GS_COUNT(wake); i++) {
            fcntl(wake[i], F_SETFD, FD_CLOEXEC);
            fcntl(wake[i], F_SETFL, O_NONBLOCK);
        }
    for (size_t i = 0; i < (full_screen ? UI_SIGNAL_COUNT : UI_RESIZE); i++)
        handle(numbers[i], note_signal);
    handle(SIGHUP, note_signal);
    handle(SIGTERM, note_signal);
    if (full_screen)
        handle(SIGQUIT, note_signal);
}

bool ui_signal_waits(enum ui_signal which) {
    return raised[which];
}

bool ui_signal_take(enum ui_signal which) {
    if (!raised[which])
        return false;
    raised[which] = 0;
    return true;
}

int ui_fatal_signal(void) {
    return fatal;
}

void ui_obey_fatal_signal(void) {
    if (fatal) {
        handle(fatal, SIG_DFL);
        raise(fatal);
    }
}

void ui_suspend(void) {
    handle(SIGTSTP, SIG_DFL);
    kill(0, SIGTSTP);
    handle(SIGTSTP, note_signal);
}

enum ui_readiness ui_wait(int input, int other, int milliseconds) {
    struct pollfd watched[] = {{input, POLLIN, 0}, {other, POLLIN, 0}, {wake[0], POLLIN, 0}};
    if (poll(watched, GS_COUNT(watched), milliseconds) <= 0)
        return UI_QUIET;
    for (char drained[64]; watched[2].revents && read(wake[0], drained, sizeof drained) > 0;)
        continue;
    if (watched[0].revents & (POLLHUP | POLLERR | POLLNVAL))
        return UI_CLOSED;
    return watched[0].revents ? UI_READY : watched[1].revents ? UI_OTHER_READY : UI_QUIET;
}

int64_t ui_milliseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}
