/*
 * Shares the signals of faults between the JVM and the host. The JVM raises SIGSEGV as a matter of
 * course, in null checks and at safepoints, and a host's handler would take that for a crash. So
 * one handler offers each fault to the JVM, and passes on to the host what the JVM does not know.
 */
#ifndef HOLOR_SIGNALS_H
#define HOLOR_SIGNALS_H

#include <signal.h>

/* Call these round the start of the JVM in this library. The first tells whether it can share. */
int holor_signals_before_start(void *libjvm);
void holor_signals_after_start(void);

/* Blocks all signals but faults in this thread, and gives the mask that it had. */
void holor_signals_block(sigset_t *before);

/*
 * Steps in front of any handlers that the host has put in since. Looking takes a system call, so
 * before brief work it does that only once in a tick of the clock.
 */
void holor_signals_keep(int is_brief);

#endif
