#include "jvm.h"

#include <dlfcn.h>
#include <fenv.h>
#include <limits.h>
#include <locale.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

#include "error.h"
#include "flags.h"
#include "jdk.h"
#include "signals.h"

enum { STACK_BYTES = 8 << 20, MOST_OPTIONS = 128 };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t settled = PTHREAD_COND_INITIALIZER;
static enum { UNTRIED, STARTING, RUNNING, FAILED } state;
static JavaVM *running;

/* What the JVM has printed while it started. */
static char said[1024];

void holor_jar(const char *name, char *path, size_t room) {
  /* The library's own path may be relative, so it is resolved as the library is loaded. */
  static char directory[PATH_MAX];
  Dl_info library;
  if (!*directory && dladdr(&running, &library) && realpath(library.dli_fname, directory)) {
    *strrchr(directory, '/') = '\0';
  }
  if (snprintf(path, room, "%s/" HOLOR_JARS "/%s", directory, name) < 0) {
    *path = '\0';
  }
}

__attribute__((constructor)) static void find_jars(void) {
  char path[PATH_MAX];
  holor_jar("", path, sizeof path);
}

int holor_thread(void *(*work)(void *), void *argument, pthread_t *thread) {
  pthread_attr_t attributes;
  fenv_t host;
  sigset_t mask;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, STACK_BYTES);
  /* A thread inherits these settings, and the JVM's threads from it. */
  fegetenv(&host);
  fesetenv(FE_DFL_ENV);
  holor_signals_block(&mask);
  int failure = pthread_create(thread, &attributes, work, argument);
  pthread_sigmask(SIG_SETMASK, &mask, NULL);
  fesetenv(&host);
  pthread_attr_destroy(&attributes);
  return failure;
}

static int is_starting(void) {
  pthread_mutex_lock(&lock);
  int starting = state == STARTING;
  pthread_mutex_unlock(&lock);
  return starting;
}

static void settle(JavaVM *vm) {
  pthread_mutex_lock(&lock);
  running = vm;
  state = vm ? RUNNING : FAILED;
  pthread_cond_broadcast(&settled);
  pthread_mutex_unlock(&lock);
}

__attribute__((format(printf, 2, 0))) static jint JNICALL on_print(FILE *stream, const char *format,
                                                                   va_list arguments) {
  if (is_starting()) {
    va_list copy;
    va_copy(copy, arguments);
    size_t used = strlen(said);
    vsnprintf(said + used, sizeof said - used, format, copy);
    va_end(copy);
  }
  return vfprintf(stream, format, arguments);
}

/* A JVM that cannot start ends the process once this returns. So it does not return. */
static void JNICALL on_abort(void) {
  if (is_starting()) {
    settle(NULL);
    for (;;) {
      pause();
    }
  }
}

static void JNICALL on_exit_call(jint status) {
  (void)status;
  on_abort();
}

/* Java takes the encoding of file names from the locale of the thread that starts it. */
static locale_t use_utf8(void) {
  locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
  utf8 = utf8 ? utf8 : newlocale(LC_CTYPE_MASK, "en_US.UTF-8", (locale_t)0);
  uselocale(utf8);
  return utf8;
}

static void *start(void *libjvm) {
  JavaVMOption options[MOST_OPTIONS] = {
      {"vfprintf", __extension__(void *) on_print},
      {"abort", __extension__(void *) on_abort},
      {"exit", __extension__(void *) on_exit_call},
  };
  int count = 3;
  if (holor_signals_before_start(libjvm)) {
    options[count++].optionString = "-XX:+AllowUserSignalHandlers";
  }
  char *flags = holor_flags();
  char *rest = flags;
  for (char *flag; count < MOST_OPTIONS && (flag = strsep(&rest, " \t\n"));) {
    if (*flag) {
      options[count++].optionString = flag;
    }
  }

  locale_t utf8 = use_utf8();
  jint (*create)(JavaVM **, void **, void *);
  *(void **)&create = dlsym(libjvm, "JNI_CreateJavaVM");
  JavaVMInitArgs arguments = {JNI_VERSION_10, count, options, JNI_FALSE};
  JavaVM *vm = NULL;
  JNIEnv *env;
  if (flags && create && create(&vm, (void **)&env, &arguments) == JNI_OK) {
    /* Or its thread would start from one of the host's, and inherit that signal mask. */
    (*env)->FindClass(env, "jdk/internal/ref/CleanerFactory");
    (*env)->ExceptionClear(env);
    (*vm)->DetachCurrentThread(vm);
  } else {
    vm = NULL;
  }
  if (utf8) {
    uselocale(LC_GLOBAL_LOCALE);
    freelocale(utf8);
  }
  free(flags);
  settle(vm);
  return NULL;
}

static JavaVM *existing(void) {
  void *libjvm = dlopen(HOLOR_LIBJVM, RTLD_NOW | RTLD_NOLOAD);
  jint (*list)(JavaVM **, jsize, jsize *);
  *(void **)&list = dlsym(libjvm ? libjvm : RTLD_DEFAULT, "JNI_GetCreatedJavaVMs");
  JavaVM *vm = NULL;
  jsize count = 0;
  return list && list(&vm, 1, &count) == JNI_OK && count > 0 ? vm : NULL;
}

static holor_status not_started(void) {
  return holor_fail(HOLOR_NO_JVM, "Java did not start. %s %s", holor_flags_advice(), said);
}

/* It is called under the lock, and leaves the state untried if it may be tried again. */
static holor_status join_or_start(void) {
  running = existing();
  if (running) {
    state = RUNNING;
    return HOLOR_OK;
  }
  if (!holor_flags_may_fit()) {
    return not_started();
  }
  void *libjvm;
  holor_status status = holor_load_jvm(&libjvm);
  if (status != HOLOR_OK) {
    return status;
  }
  /* The JVM sets the locale from the environment, which would change how the host prints numbers.
   */
  char *locale = strdup(setlocale(LC_ALL, NULL));
  pthread_t thread;
  int failure = holor_thread(start, libjvm, &thread);
  if (!failure) {
    pthread_detach(thread);
    for (state = STARTING; state == STARTING;) {
      pthread_cond_wait(&settled, &lock);
    }
    holor_signals_after_start();
    setlocale(LC_ALL, locale);
  }
  free(locale);
  return failure ? holor_fail(HOLOR_NO_JVM, "Cannot start a thread: %s.", strerror(failure))
                 : HOLOR_OK;
}

holor_status holor_jvm(JavaVM **vm) {
  pthread_mutex_lock(&lock);
  holor_status status = state == UNTRIED ? join_or_start() : HOLOR_OK;
  while (state == STARTING) {
    pthread_cond_wait(&settled, &lock);
  }
  if (state == FAILED) {
    status = not_started();
  }
  *vm = running;
  pthread_mutex_unlock(&lock);
  return status;
}
