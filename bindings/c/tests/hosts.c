/* Hosts that are hard on a JVM. The argument names one. */
#include <dlfcn.h>
#include <fenv.h>
#include <locale.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

static long resident_megabytes(void) {
  long pages = 0;
  FILE *status = fopen("/proc/self/statm", "r");
  CHECK(status && fscanf(status, "%*d %ld", &pages) == 1);
  fclose(status);
  return pages * sysconf(_SC_PAGESIZE) >> 20;
}

/* Enough work for the JVM to compile, collect garbage and stop at safepoints, on two threads. */
static void work(void) {
  enum { CELLS = 30000 };
  static double u[3 * CELLS], v[3 * CELLS];
  holor_options *options;
  OK(holor_options_create(&options));
  OK(holor_options_threads(options, 2));
  OK(holor_options_monotone(options));
  for (int round = 0; round < 8; round++) {
    holor_transfer *transfer = onto_thirds(CELLS, options);
    OK(holor_restrict(transfer, u, 3 * CELLS, v, 3 * CELLS));
    OK(holor_prolong(transfer, v, 3 * CELLS, u, 3 * CELLS));
    holor_transfer_free(transfer);
  }
  check_thirds(onto_thirds(1, NULL));
}

static void leave_well(int signal_number) {
  (void)signal_number;
  _exit(0);
}

static volatile sig_atomic_t fault_is_due;

static void on_fault(int signal_number) {
  (void)signal_number;
  _exit(fault_is_due ? 0 : 3);
}

static void traps(void) {
  signal(SIGFPE, on_fault);
  feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
  work();
  double v[3];
  OK(holor_restrict(onto_thirds(1, NULL), (double[]){INFINITY, -INFINITY, 0}, 3, v, 3));
  CHECK(!fetestexcept(FE_INVALID));
  volatile double zero = 0;
  fault_is_due = 1;
  v[0] = 1 / zero;
  CHECK(v[0] < 0);
}

static void fault(void) {
  *(volatile char *)mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) = 1;
}

static void late_handler(void) {
  check_thirds(onto_thirds(1, NULL));
  signal(SIGSEGV, on_fault);
  work();
  fault_is_due = 1;
  fault();
  CHECK(0);
}

static int descend(const volatile char *above) {
  volatile char frame[512] = {*above};
  return fault_is_due ? descend(frame) + frame[0] : 0;
}

/* Only a handler on an alternate stack can run once the stack has overflowed. */
static void alternate_stack(void) {
  static char memory[1 << 16];
  CHECK(setrlimit(RLIMIT_STACK, &(struct rlimit){4 << 20, 4 << 20}) == 0);
  CHECK(sigaltstack(&(stack_t){.ss_sp = memory, .ss_size = sizeof memory}, NULL) == 0);
  sigaction(SIGSEGV, &(struct sigaction){.sa_handler = on_fault, .sa_flags = SA_ONSTACK}, NULL);
  work();
  fault_is_due = 1;
  descend("");
  CHECK(0);
}

static jmp_buf before_fault;

static void jump_back(int signal_number) {
  sigset_t blocked;
  pthread_sigmask(SIG_BLOCK, NULL, &blocked);
  CHECK(sigismember(&blocked, SIGUSR1) && !sigismember(&blocked, signal_number));
  CHECK(fault_is_due++ == 0);
  longjmp(before_fault, 1);
}

/* The handler runs once and under its own mask, so the second fault ends the child. */
static void handler_flags(void) {
  if (fork() == 0) {
    struct sigaction once = {.sa_handler = jump_back, .sa_flags = SA_RESETHAND | SA_NODEFER};
    sigaddset(&once.sa_mask, SIGUSR1);
    sigaction(SIGSEGV, &once, NULL);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    check_thirds(onto_thirds(1, NULL));
    if (setjmp(before_fault) == 0) {
      fault();
    }
    fault();
  }
  int status;
  CHECK(wait(&status) > 0 && WIFSIGNALED(status) && WTERMSIG(status) == SIGSEGV);
}

/* It blocks SIGUSR2 before the JVM starts and the others after, and waits for each. */
static void blocked_signals(void) {
  const int signals[] = {SIGUSR2, SIGUSR1, SIGTERM, SIGINT, SIGHUP, SIGQUIT, SIGALRM, SIGPIPE};
  for (size_t i = 0; i < sizeof signals / sizeof *signals; i++) {
    sigset_t one;
    int taken;
    sigemptyset(&one);
    sigaddset(&one, signals[i]);
    pthread_sigmask(SIG_BLOCK, &one, NULL);
    check_thirds(onto_thirds(1, NULL));
    kill(getpid(), signals[i]);
    CHECK(sigwait(&one, &taken) == 0 && taken == signals[i]);
  }
}

/* An e with an accent, and a character past U+FFFF. */
#define WIDE "\xc3\xa9\xf0\x9f\x8c\x8a"

static void round_trip(const char *name) {
  holor_mesh *mesh, *again;
  OK(holor_mesh_box(1, (int[]){3}, &mesh));
  OK(holor_mesh_write(mesh, name));
  OK(holor_mesh_read(name, &again));
  CHECK(holor_mesh_element_count(again) == 3 && unlink(name) == 0);
}

static void names_without_locale(void) {
  setenv("LC_ALL", "C", 1);
  char directory[] = WIDE "XXXXXX";
  CHECK(mkdtemp(directory) && chdir(directory) == 0);
  round_trip(WIDE " %41?#.mesh");
  round_trip(".//latin-\xe9.mesh");
  holor_mesh *mesh;
  REFUSED(holor_mesh_read(WIDE ".mesh", &mesh), HOLOR_BAD_FILE, "/" WIDE ".mesh: no such");

  holor_space *means;
  double value = 0;
  FILE *file = fopen("one.vtk", "w");
  fputs("# vtk DataFile Version 3.0\none\nASCII\nDATASET UNSTRUCTURED_GRID\n"
        "POINTS 2 double\n0 0 0 1 0 0\nCELLS 1 3\n2 0 1\nCELL_TYPES 1\n3\n"
        "CELL_DATA 1\nSCALARS " WIDE " double\nLOOKUP_TABLE default\n5\n",
        file);
  fclose(file);
  OK(holor_mesh_read("one.vtk", &mesh));
  OK(holor_space_discontinuous(mesh, 0, &means));
  OK(holor_field_read_array("one.vtk", WIDE, means, holor_blocks(&value, 1, 1)));
  NEAR(value, 5);

  /* Wherever the cut falls, a message that is too long ends with a whole character. */
  for (int shift = 0; shift < 4; shift++) {
    char name[3000] = "xxx";
    for (name[shift] = '\0'; strlen(name) < 2900;) {
      strcat(name, "\xf0\x9f\x8c\x8a");
    }
    REFUSED(holor_mesh_read(name, &mesh), HOLOR_BAD_FILE, WIDE);
    CHECK(strchr(holor_last_error(), '\0')[-1] == '\x8a');
  }
}

static void limit_address_space(rlim_t megabytes) {
  CHECK(setrlimit(RLIMIT_AS, &(struct rlimit){megabytes << 20, megabytes << 20}) == 0);
}

/* The JVM starts under ulimit -v, and leaves the host room. */
static void four_gigabytes(void) {
  limit_address_space(4096);
  work();
  CHECK(mmap(NULL, 512 << 20, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) != MAP_FAILED);
}

static void too_little_memory(void) {
  holor_mesh *mesh;
  limit_address_space(200);
  REFUSED(holor_mesh_box(1, (int[]){1}, &mesh), HOLOR_NO_JVM, "-XX:ReservedCodeCacheSize");
}

static void no_socket(void) {
  check_thirds(onto_thirds(1, NULL));
  for (int descriptor = STDERR_FILENO + 1; descriptor < 256; descriptor++) {
    int listens = 0;
    getsockopt(descriptor, SOL_SOCKET, SO_ACCEPTCONN, &listens, &(socklen_t){sizeof listens});
    CHECK(!listens);
  }
}

static void settings(void) {
  signal(SIGINT, leave_well);
  setenv("LC_ALL", "C.UTF-8", 1);
  work();
  CHECK(strcmp(setlocale(LC_ALL, NULL), "C") == 0);
  CHECK(signal(SIGPIPE, SIG_DFL) == SIG_DFL && signal(SIGTERM, SIG_DFL) == SIG_DFL);
  int status;
  if (fork() == 0) {
    holor_options *options;
    REFUSED(holor_options_create(&options), HOLOR_NO_JVM, "fork");
    _exit(0);
  }
  CHECK(wait(&status) > 0 && status == 0);
  raise(SIGINT);
  CHECK(0);
}

static void deep_stack(void) {
  check_thirds(onto_thirds(1, NULL));
  volatile char automatic[6 << 20];
  for (size_t i = sizeof automatic; i > 0; i -= 1024) {
    automatic[i - 1] = 1;
  }
  check_thirds(onto_thirds(1, NULL));
}

static void *on_thread(void *shared) {
  holor_transfer *own = onto_thirds(1, NULL);
  double v[3];
  for (int i = 0; i < 50; i++) {
    check_thirds(own);
    holor_status status = shared ? holor_restrict(shared, square, 3, v, 3) : HOLOR_OK;
    CHECK(status == HOLOR_OK ||
          (status == HOLOR_BAD_STATE && strstr(holor_last_error(), "another call")));
  }
  REFUSED(holor_restrict(own, square, 2, v, 3), HOLOR_BAD_ARGUMENT, "is 2");
  holor_transfer_free(own);
  return NULL;
}

/* Threads race to start the JVM, and end before others call. Half have small stacks. */
static void threads(void) {
  for (int round = 0; round < 2; round++) {
    holor_transfer *shared = round ? onto_thirds(1, NULL) : NULL;
    pthread_t team[6];
    for (int i = 0; i < 6; i++) {
      pthread_attr_t attributes;
      pthread_attr_init(&attributes);
      pthread_attr_setstacksize(&attributes, i % 2 ? 1 << 20 : 128 << 10);
      CHECK(pthread_create(&team[i], &attributes, on_thread, shared) == 0);
    }
    for (int i = 0; i < 6; i++) {
      pthread_join(team[i], NULL);
    }
  }
  CHECK(*holor_last_error() == '\0');
}

/* It runs in a heap of 32 MB, which a leak in Java would fill. */
static void leaks(void) {
  static double fields[3 * 100];
  holor_transfer *transfer = onto_thirds(1, NULL);
  long before = 0;
  for (int round = 0; round < 2; round++) {
    before = resident_megabytes();
    for (int i = 0; i < 1000000; i++) {
      holor_status status =
          holor_restrict(transfer, square, 3, fields + i % 100 * 3, i % 50 ? 3 : 4);
      CHECK((status == HOLOR_OK) == (i % 50 != 0));
    }
    for (int i = 0; i < 1000; i++) {
      holor_transfer_free(onto_thirds(5000, NULL));
    }
  }
  CHECK(resident_megabytes() - before < 16);
}

/* A field whose three values span more than 2 GB. */
static void large(int is_possible) {
  const int64_t stride = 150000000;
  double *u = mmap(NULL, 17 * (size_t)stride, PROT_READ | PROT_WRITE,
                   MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  CHECK(u != MAP_FAILED);
  holor_transfer *transfer = onto_thirds(1, NULL);
  holor_view sparse = {u, 3, 1, stride, 0};
  holor_status status = holor_prolong_view(transfer, holor_blocks(thirds, 3, 1), sparse, NULL);
  if (!is_possible) {
    REFUSED(status, HOLOR_BAD_ARGUMENT, "JDK 22");
    return;
  }
  OK(status);
  NEAR(u[2 * stride], 1);
  holor_view apart = {u, 3, 2, 1, 2 * stride};
  memcpy(u + 2 * stride, square, sizeof square);
  OK(holor_restrict_view(transfer, apart, apart, NULL));
  NEAR(u[2 * stride + 2], thirds[2]);
}

/* The host has started a JVM of its own. */
static void joined(void) {
  struct {
    int version, count;
    void *options;
    unsigned char lenient;
  } defaults = {0xa0000, 0, NULL, 0};
  char path[4096];
  snprintf(path, sizeof path, "%s/lib/server/libjvm.so", getenv("JAVA_HOME"));
  int (*create)(void **, void **, void *);
  *(void **)&create = dlsym(dlopen(path, RTLD_NOW), "JNI_CreateJavaVM");
  void *vm, *env;
  CHECK(create && create(&vm, &env, &defaults) == 0);
  check_thirds(onto_thirds(1, NULL));
}

static void no_jvm(const char *words) {
  holor_mesh *mesh;
  for (int i = 0; i < 2; i++) {
    REFUSED(holor_mesh_box(1, (int[]){1}, &mesh), HOLOR_NO_JVM, words);
  }
}

int main(int count, char **arguments) {
  const struct {
    const char *name;
    void (*run)(void);
  } hosts[] = {{"traps", traps},
               {"late-handler", late_handler},
               {"settings", settings},
               {"deep-stack", deep_stack},
               {"threads", threads},
               {"leaks", leaks},
               {"joined", joined},
               {"alternate-stack", alternate_stack},
               {"handler-flags", handler_flags},
               {"blocked-signals", blocked_signals},
               {"names", names_without_locale},
               {"four-gigabytes", four_gigabytes},
               {"too-little-memory", too_little_memory},
               {"no-socket", no_socket}};
  CHECK(count >= 2);
  for (size_t i = 0; i < sizeof hosts / sizeof *hosts; i++) {
    if (strcmp(arguments[1], hosts[i].name) == 0) {
      hosts[i].run();
      return 0;
    }
  }
  CHECK(count == 3);
  if (strcmp(arguments[1], "large") == 0) {
    large(atoi(arguments[2]) >= 22);
  } else {
    no_jvm(arguments[2]);
  }
  return 0;
}
