/* The process's JVM. */
#ifndef HOLOR_JVM_H
#define HOLOR_JVM_H

#include <jni.h>
#include <pthread.h>

#include "holor.h"

/* Gives the JVM that the process has, or starts one. */
holor_status holor_jvm(JavaVM **vm);

/* Writes the path of one of the jars, which are installed beside the library. */
void holor_jar(const char *name, char *path, size_t room);

/*
 * Starts a thread with room for Java's frames, with no floating-point traps, and to which none of
 * the host's signals go. Returns errno.
 */
int holor_thread(void *(*work)(void *), void *argument, pthread_t *thread);

#endif
