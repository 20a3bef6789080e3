#include "flags.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { LEAST_MEGABYTES = 320 };

static const char *const defaults[] = {
    "--add-modules=jdk.incubator.vector",
    "--enable-native-access=ALL-UNNAMED",
    /* Interrupts and termination stay the host's, and so does standard output. */
    "-Xrs",
    "-XX:-UsePerfData",
    "-XX:+DisplayVMOutputToStderr",
    "-Xlog:disable",
    "-Xlog:all=warning:stderr",
    /* Under -Xrs the socket for debugging tools would open at once, and outlast a kill. */
    "-XX:+DisableAttachMechanism",
    /* Or the JVM would put a guard page 1 MB down the stack of the host's main thread. */
    "-Dsun.java.launcher=SUN_STANDARD",
    /* The fields are not in the heap. It starts small, and makes little garbage. */
    "-XX:InitialRAMPercentage=0.1",
    "-XX:MaxRAMPercentage=75",
    "-XX:MaxNewSize=32m",
    "-XX:ParallelGCThreads=2",
};

static int chooses_collector(const char *variable) {
  const char *flags = getenv(variable);
  const char *use = flags ? strstr(flags, "-XX:+Use") : NULL;
  for (; use; use = strstr(use + 1, "-XX:+Use")) {
    if (strncmp(use + strcspn(use, " \t\n") - 2, "GC", 2) == 0) {
      return 1;
    }
  }
  return 0;
}

/* The megabytes of address space that ulimit -v leaves, or -1 if there is no limit. */
static long long address_space_left(void) {
  struct rlimit limit;
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) {
    return -1;
  }
  long long pages = 0;
  FILE *sizes = fopen("/proc/self/statm", "r");
  if (sizes) {
    pages = fscanf(sizes, "%lld", &pages) == 1 ? pages : 0;
    fclose(sizes);
  }
  long long left = (long long)(limit.rlim_cur >> 20) - (pages * sysconf(_SC_PAGESIZE) >> 20);
  return left > 0 ? left : 0;
}

char *holor_flags(void) {
  char *flags = NULL;
  size_t length;
  FILE *text = open_memstream(&flags, &length);
  if (!text) {
    return NULL;
  }
  for (size_t i = 0; i < sizeof defaults / sizeof *defaults; i++) {
    fprintf(text, "%s ", defaults[i]);
  }
  /* Under G1 the kernels' scratch is aligned. */
  if (!chooses_collector("HOLOR_OPTS") && !chooses_collector("JAVA_TOOL_OPTIONS")) {
    fputs("-XX:+UseG1GC ", text);
  }
  /* Left alone, the JVM reserves half of the limit for its heap, and 1.25 GB for classes and code.
   */
  long long left = address_space_left();
  if (left >= 0) {
    fprintf(text, "-XX:ErgoHeapSizeLimit=%lldm ", left / 4 + 1);
    fputs("-XX:CompressedClassSpaceSize=64m -XX:ReservedCodeCacheSize=96m ", text);
    /* glibc reserves 64 MB for each thread that allocates. */
    fputs("-XX:CICompilerCount=2 ", text);
  }
  const char *given = getenv("HOLOR_OPTS");
  fputs(given ? given : "", text);
  fclose(text);
  return flags;
}

int holor_flags_may_fit(void) {
  long long left = address_space_left();
  return left < 0 || left >= LEAST_MEGABYTES;
}

const char *holor_flags_advice(void) {
  return address_space_left() < 0
             ? "Check HOLOR_OPTS."
             : "Virtual memory is limited. Raise ulimit -v, or reserve less of it with "
               "MALLOC_ARENA_MAX=1 and HOLOR_OPTS='-Xmx128m -XX:CompressedClassSpaceSize=32m "
               "-XX:ReservedCodeCacheSize=32m'.";
}
