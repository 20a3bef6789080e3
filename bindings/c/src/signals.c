#include "signals.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { FAULTS = 4, OTHERS = 3 };

static const int faults[FAULTS] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL};

/* The JVM takes these too, but Holor gives it no use for them. */
static const int others[OTHERS] = {SIGPIPE, SIGXFSZ, SIGUSR2};

/* Names the signal with which the JVM suspends a thread. It unblocks that one in all of them. */
#define SUSPEND_VARIABLE "_JAVA_SR_SIGNUM"

static int chose_suspend_signal;
static struct sigaction host_faults[FAULTS];
static struct sigaction host_others[OTHERS];
static int (*offer_to_jvm)(int, siginfo_t *, void *, int);
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

/* The fault that this thread last passed on, by which a host's handler that passes it back is seen.
 */
static _Thread_local struct {
  const void *context;
  uintptr_t frame;
} passed;

/* Runs the host's handler as the kernel would have. Its mask ends when on_fault returns. */
static void deliver(struct sigaction *host, int number, siginfo_t *info, void *context) {
  const struct sigaction action = *host;
  if (action.sa_flags & SA_RESETHAND) {
    host->sa_handler = SIG_DFL;
  }
  if (action.sa_flags & SA_NODEFER) {
    sigset_t own;
    sigemptyset(&own);
    sigaddset(&own, number);
    pthread_sigmask(SIG_UNBLOCK, &own, NULL);
  }
  pthread_sigmask(SIG_BLOCK, &action.sa_mask, NULL);
  if (action.sa_flags & SA_SIGINFO) {
    action.sa_sigaction(number, info, context);
  } else {
    action.sa_handler(number);
  }
}

static void on_fault(int number, siginfo_t *info, void *context) {
  if (offer_to_jvm(number, info, context, 0)) {
    return;
  }
  struct sigaction *host = host_faults;
  for (int i = 0; faults[i] != number; i++) {
    host++;
  }
  uintptr_t frame = (uintptr_t)__builtin_frame_address(0);
  int is_back = context == passed.context && frame < passed.frame;
  passed.context = context;
  passed.frame = frame;
  if (is_back || host->sa_handler == SIG_DFL || host->sa_handler == SIG_IGN) {
    signal(number, SIG_DFL);
    raise(number);
  } else {
    deliver(host, number, info, context);
  }
}

static void take_faults(void) {
  struct sigaction ours = {.sa_sigaction = on_fault};
  sigemptyset(&ours.sa_mask);
  pthread_mutex_lock(&lock);
  for (int i = 0; i < FAULTS; i++) {
    struct sigaction found;
    if (sigaction(faults[i], NULL, &found) == 0 && found.sa_sigaction != on_fault) {
      host_faults[i] = found;
      ours.sa_flags = SA_SIGINFO | SA_RESTART | (found.sa_flags & SA_ONSTACK);
      sigaction(faults[i], &ours, NULL);
    }
  }
  pthread_mutex_unlock(&lock);
}

int holor_signals_before_start(void *libjvm) {
  for (int i = 0; i < OTHERS; i++) {
    sigaction(others[i], NULL, &host_others[i]);
  }
#ifdef SIGRTMAX
  /* It would be SIGUSR2, which a host may block. Java's I/O has SIGRTMAX - 2. */
  char number[16];
  snprintf(number, sizeof number, "%d", SIGRTMAX - 3);
  chose_suspend_signal = !getenv(SUSPEND_VARIABLE) && setenv(SUSPEND_VARIABLE, number, 0) == 0;
#endif
#ifdef __APPLE__
  *(void **)&offer_to_jvm = dlsym(libjvm, "JVM_handle_bsd_signal");
#else
  *(void **)&offer_to_jvm = dlsym(libjvm, "JVM_handle_linux_signal");
#endif
  if (offer_to_jvm) {
    take_faults();
  }
  return offer_to_jvm != NULL;
}

void holor_signals_after_start(void) {
  for (int i = 0; i < OTHERS; i++) {
    sigaction(others[i], &host_others[i], NULL);
  }
  if (chose_suspend_signal) {
    unsetenv(SUSPEND_VARIABLE);
  }
}

void holor_signals_block(sigset_t *before) {
  sigset_t blocked;
  sigfillset(&blocked);
  for (int i = 0; i < FAULTS; i++) {
    sigdelset(&blocked, faults[i]);
  }
  pthread_sigmask(SIG_BLOCK, &blocked, before);
}

void holor_signals_keep(int is_brief) {
#ifdef CLOCK_MONOTONIC_COARSE
  static _Atomic long last_tick;
  struct timespec now;
  if (is_brief && clock_gettime(CLOCK_MONOTONIC_COARSE, &now) == 0) {
    if (now.tv_nsec == last_tick) {
      return;
    }
    last_tick = now.tv_nsec;
  }
#else
  (void)is_brief;
#endif

  for (int i = 0; offer_to_jvm && i < FAULTS; i++) {
    struct sigaction found;
    if (sigaction(faults[i], NULL, &found) == 0 && found.sa_sigaction != on_fault) {
      take_faults();
    }
  }
}
