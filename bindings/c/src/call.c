#include "call.h"

#include <fenv.h>
#include <stdlib.h>
#include <string.h>

#include "error.h"
#include "jvm.h"
#include "signals.h"

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

enum { KNOWN_VIEWS = 32, SMALL_FIELD = 4096, STACK_NEEDED = 384 << 10 };

#define FIELD "L" HOLOR_PACKAGE "HostField;"

/* What is kept for each of the host's threads. */
typedef struct {
  JavaVM *vm;
  int attached_here;
  uintptr_t stack_bottom;
  uintptr_t stack_top;
  /* The Java objects for the views that it has used last, so that a call need make none. */
  struct {
    holor_view view;
    jobject field;
    uint64_t used;
  } known[KNOWN_VIEWS];
  uint64_t uses;
} host_thread;

static _Thread_local host_thread self;
static pthread_once_t once = PTHREAD_ONCE_INIT;
static pthread_key_t at_thread_end;
static int forked;

static void leave_jvm(void *state) {
  host_thread *thread = state;
  JNIEnv *env;
  if (!forked && (*thread->vm)->GetEnv(thread->vm, (void **)&env, JNI_VERSION_10) == JNI_OK) {
    for (int i = 0; i < KNOWN_VIEWS; i++) {
      (*env)->DeleteGlobalRef(env, thread->known[i].field);
    }
    if (thread->attached_here) {
      (*thread->vm)->DetachCurrentThread(thread->vm);
    }
  }
  memset(thread, 0, sizeof *thread);
}

static void note_fork(void) { forked = 1; }

static void prepare(void) {
  pthread_key_create(&at_thread_end, leave_jvm);
  pthread_atfork(NULL, NULL, note_fork);
}

static holor_status enter_jvm(host_thread *thread, JNIEnv **env) {
  if (!thread->vm) {
    holor_status status = holor_jvm(&thread->vm);
    if (status != HOLOR_OK) {
      return status;
    }
    pthread_once(&once, prepare);
    pthread_setspecific(at_thread_end, thread);
  }

  JavaVM *vm = thread->vm;
  if ((*vm)->GetEnv(vm, (void **)env, JNI_VERSION_10) == JNI_OK) {
    return HOLOR_OK;
  }
  thread->attached_here = 1;
  return (*vm)->AttachCurrentThreadAsDaemon(vm, (void **)env, NULL) == JNI_OK
             ? HOLOR_OK
             : holor_fail(HOLOR_NO_JVM, "The JVM does not take this thread.");
}

static holor_status catch_exception(JNIEnv *env) {
  if (!(*env)->ExceptionCheck(env)) {
    return HOLOR_OK;
  }
  static holor_method describe = {.class_name = "Handles", .name = "describe"};
  jthrowable thrown = (*env)->ExceptionOccurred(env);
  (*env)->ExceptionClear(env);
  holor_status status = holor_look_up(env, &describe, "(Ljava/lang/Throwable;JI)I");
  if (status == HOLOR_OK) {
    status = (holor_status)(*env)->CallStaticIntMethod(env, describe.type, describe.id, thrown,
                                                       (jlong)(intptr_t)holor_message(),
                                                       (jint)HOLOR_MESSAGE_BYTES);
  }
  (*env)->DeleteLocalRef(env, thrown);
  if ((*env)->ExceptionCheck(env)) {
    (*env)->ExceptionClear(env);
    return holor_fail(HOLOR_OUT_OF_MEMORY,
                      "Java's heap is full. Raise it with -Xmx in HOLOR_OPTS.");
  }
  return status;
}

static int are_equal(const holor_view *a, const holor_view *b) {
  return a->data == b->data && a->size == b->size && a->components == b->components &&
         a->value_stride == b->value_stride && a->component_stride == b->component_stride;
}

static holor_status field_of(host_thread *thread, JNIEnv *env, const holor_view *view,
                             jobject *field) {
  int place = 0;
  for (int i = 0; i < KNOWN_VIEWS; i++) {
    if (thread->known[i].field && are_equal(&thread->known[i].view, view)) {
      thread->known[i].used = ++thread->uses;
      *field = thread->known[i].field;
      return HOLOR_OK;
    }
    place = thread->known[i].used < thread->known[place].used ? i : place;
  }
  static holor_method of = {.class_name = "HostField", .name = "of"};
  holor_status status = of.id ? HOLOR_OK : holor_look_up(env, &of, "(JJIJJ)" FIELD);
  if (status != HOLOR_OK) {
    return status;
  }
  jobject made = (*env)->CallStaticObjectMethod(
      env, of.type, of.id, (jlong)(intptr_t)view->data, (jlong)view->size, (jint)view->components,
      (jlong)view->value_stride, (jlong)view->component_stride);
  status = catch_exception(env);
  if (status == HOLOR_OK) {
    (*env)->DeleteGlobalRef(env, thread->known[place].field);
    thread->known[place].view = *view;
    thread->known[place].field = *field = (*env)->NewGlobalRef(env, made);
    thread->known[place].used = ++thread->uses;
    (*env)->DeleteLocalRef(env, made);
  }
  return status;
}

typedef struct {
  holor_method *method;
  const holor_argument *arguments;
  int count;
  int64_t *result;
  holor_status status;
  char *message;
} request;

static holor_status look_up(JNIEnv *env, const request *call) {
  char signature[MOST_ARGUMENTS * sizeof FIELD + 4] = "(";
  for (int i = 0; i < call->count; i++) {
    const char letter[] = {call->arguments[i].type, '\0'};
    strcat(signature, *letter == 'V' ? FIELD : letter);
  }
  return holor_look_up(env, call->method, strcat(signature, call->result ? ")J" : ")V"));
}

/* Whether it only asks for a number, or moves small fields. */
static int is_brief(const request *call) {
  int brief = call->result != NULL;
  for (int i = 0; i < call->count; i++) {
    if (call->arguments[i].type == 'V') {
      if (call->arguments[i].view->size > SMALL_FIELD) {
        return 0;
      }
      brief = 1;
    }
  }
  return brief;
}

static holor_status run(host_thread *thread, const request *call) {
  JNIEnv *env = NULL;
  holor_status status = enter_jvm(thread, &env);
  holor_signals_keep(is_brief(call));
  if (status == HOLOR_OK && !call->method->id) {
    status = look_up(env, call);
  }
  jvalue values[MOST_ARGUMENTS];
  for (int i = 0; i < call->count && status == HOLOR_OK; i++) {
    if (call->arguments[i].type == 'V') {
      status = field_of(thread, env, call->arguments[i].view, &values[i].l);
    } else {
      values[i] = call->arguments[i].value;
    }
  }
  if (status != HOLOR_OK) {
    return status;
  }
  if (call->result) {
    *call->result =
        (*env)->CallStaticLongMethodA(env, call->method->type, call->method->id, values);
  } else {
    (*env)->CallStaticVoidMethodA(env, call->method->type, call->method->id, values);
  }
  return catch_exception(env);
}

/* The host may trap floating-point exceptions, or flush to zero. It gets its flags back as they
 * were. */
static holor_status run_untrapped(host_thread *thread, const request *call) {
#ifdef __x86_64__
  enum { DEFAULT_CONTROL = 0x1f80, FLAGS = 0x3f };
  unsigned host = _mm_getcsr();
  _mm_setcsr(DEFAULT_CONTROL | (host & FLAGS));
  holor_status status = run(thread, call);
  _mm_setcsr(host);
#else
  fenv_t host;
  fegetenv(&host);
  fesetenv(FE_DFL_ENV);
  holor_status status = run(thread, call);
  fesetenv(&host);
#endif
  return status;
}

static void *run_for_host(void *argument) {
  request *call = argument;
  call->status = run(&self, call);
  if (call->status != HOLOR_OK) {
    strcpy(call->message, holor_message());
  }
  return NULL;
}

/* Whether Java can run on this stack. It cannot on a small one, or on a coroutine's. */
static int has_room(host_thread *thread) {
  if (!thread->stack_top) {
#ifdef __APPLE__
    thread->stack_top = (uintptr_t)pthread_get_stackaddr_np(pthread_self());
    thread->stack_bottom = thread->stack_top - pthread_get_stacksize_np(pthread_self());
#else
    pthread_attr_t attributes;
    void *bottom = NULL;
    size_t size = 0;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
      pthread_attr_getstack(&attributes, &bottom, &size);
      pthread_attr_destroy(&attributes);
    }
    thread->stack_bottom = (uintptr_t)bottom;
    thread->stack_top = thread->stack_bottom + size;
#endif
  }
  uintptr_t here = (uintptr_t)__builtin_frame_address(0);
  return here > thread->stack_bottom + STACK_NEEDED && here < thread->stack_top;
}

holor_status holor_call(holor_method *method, const holor_argument *arguments, int count,
                        int64_t *result) {
  if (forked) {
    return holor_fail(HOLOR_NO_JVM,
                      "A JVM does not survive fork. Fork before the first call of Holor, or exec.");
  }
  request call = {method, arguments, count, result, HOLOR_OK, NULL};
  host_thread *thread = &self;
  if (has_room(thread)) {
    return run_untrapped(thread, &call);
  }
  call.message = holor_message();
  pthread_t helper;
  int failure = holor_thread(run_for_host, &call, &helper);
  if (failure) {
    return holor_fail(HOLOR_NO_JVM, "Cannot start a thread: %s.", strerror(failure));
  }
  pthread_join(helper, NULL);
  return call.status;
}

static holor_status free_handle(const void *handle) {
  RETURN_STATUS(Handles, free, POINTER(handle));
}

void holor_free(const void *handle) {
  if (handle) {
    free_handle(handle);
  }
}
