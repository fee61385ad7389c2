/* Signals, turned into flags that the front ends read between keys and during long work. */
#ifndef GS_UI_SIGNALS_H
#define GS_UI_SIGNALS_H

#include <stdbool.h>
#include <stdint.h>

enum ui_signal { UI_INTERRUPT, UI_SUSPEND, UI_RESIZE, UI_CONTINUE, UI_SIGNAL_COUNT };

/* Those of the window's size and of resuming are caught only for a FULL_SCREEN. */
void ui_signals_catch(bool full_screen);
/* Whether it came since it was last taken. */
bool ui_signal_take(enum ui_signal which);
bool ui_signal_waits(enum ui_signal which);
/* The signal that asks the program to end, or 0. */
int ui_fatal_signal(void);
/* Ends the program by that signal, if there was one. */
void ui_obey_fatal_signal(void);
/* Stops the job until it is continued. */
void ui_suspend(void);

enum ui_readiness { UI_QUIET, UI_READY, UI_OTHER_READY, UI_CLOSED };
/* Sleeps until INPUT or OTHER can be read, a signal comes, or the time is over. OTHER and
 * MILLISECONDS may be -1. */
enum ui_readiness ui_wait(int input, int other, int milliseconds);

int64_t ui_milliseconds(void);

#endif
