#include "classes.h"

#include <limits.h>
#include <pthread.h>
#include <string.h>
#include <unistd.h>

#include "error.h"
#include "jvm.h"

enum { JARS = 3, LOCAL_REFERENCES = 48 };

static const char *const jars[JARS] = {"holor-bindings.jar", "holor-engine.jar", "holor-mpi.jar"};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

/* The jars have a loader of their own, so that they work in a JVM that someone else has started. */
static jobject loader;

static jobject JNICALL wrap(JNIEnv *env, jclass type, jlong address, jint bytes) {
  (void)type;
  return (*env)->NewDirectByteBuffer(env, (void *)(intptr_t)address, bytes);
}

/* NewStringUTF would garble a character past U+FFFF, and bytes that are not UTF-8. */
static jbyteArray bytes_of(JNIEnv *env, const char *text) {
  jsize length = (jsize)strlen(text);
  jbyteArray bytes = (*env)->NewByteArray(env, length);
  if (bytes) {
    (*env)->SetByteArrayRegion(env, bytes, 0, length, (const jbyte *)text);
  }
  return bytes;
}

static jbyteArray JNICALL working_directory(JNIEnv *env, jclass type) {
  (void)type;
  char path[PATH_MAX];
  return getcwd(path, sizeof path) ? bytes_of(env, path) : NULL;
}

static jdouble JNICALL evaluate(JNIEnv *env, jclass type, jlong function, jlong context,
                                jdoubleArray point) {
  (void)type;
  double x[3] = {0};
  (*env)->GetDoubleArrayRegion(env, point, 0, (*env)->GetArrayLength(env, point), x);
  return ((holor_function)(intptr_t)function)(x, (void *)(intptr_t)context);
}

static void JNICALL map(JNIEnv *env, jclass type, jlong function, jlong context, jdoubleArray point,
                        jdoubleArray image) {
  (void)type;
  double x[3] = {0};
  double y[3] = {0};
  jsize dimension = (*env)->GetArrayLength(env, point);
  (*env)->GetDoubleArrayRegion(env, point, 0, dimension, x);
  ((holor_map)(intptr_t)function)(x, y, (void *)(intptr_t)context);
  (*env)->SetDoubleArrayRegion(env, image, 0, dimension, y);
}

/* Calls a method that returns an object. It gives null once anything has been thrown. */
static jobject send(JNIEnv *env, jobject receiver, const char *name, const char *signature,
                    jobject argument) {
  if (!receiver || (*env)->ExceptionCheck(env)) {
    return NULL;
  }
  jmethodID method =
      (*env)->GetMethodID(env, (*env)->GetObjectClass(env, receiver), name, signature);
  jobject result = method ? (*env)->CallObjectMethod(env, receiver, method, argument) : NULL;
  return (*env)->ExceptionCheck(env) ? NULL : result;
}

static jobject construct(JNIEnv *env, const char *class_name, const char *signature, jobject first,
                         jobject second) {
  jclass type = first && !(*env)->ExceptionCheck(env) ? (*env)->FindClass(env, class_name) : NULL;
  jmethodID method = type ? (*env)->GetMethodID(env, type, "<init>", signature) : NULL;
  return method ? (*env)->NewObject(env, type, method, first, second) : NULL;
}

static jclass load(JNIEnv *env, jobject from, const char *simple_name) {
  char name[128];
  snprintf(name, sizeof name, "org.holor.bindings.c.%s", simple_name);
  return from ? send(env, from, "loadClass", "(Ljava/lang/String;)Ljava/lang/Class;",
                     (*env)->NewStringUTF(env, name))
              : NULL;
}

static jobject make_loader(JNIEnv *env) {
  jobjectArray urls =
      (*env)->NewObjectArray(env, JARS, (*env)->FindClass(env, "java/net/URL"), NULL);
  for (int i = 0; urls && i < JARS; i++) {
    char path[PATH_MAX];
    holor_jar(jars[i], path, sizeof path);
    jstring charset = (*env)->NewStringUTF(env, "UTF-8");
    jobject name = construct(env, "java/lang/String", "([BLjava/lang/String;)V",
                             charset ? bytes_of(env, path) : NULL, charset);
    jobject file = construct(env, "java/io/File", "(Ljava/lang/String;)V", name, NULL);
    jobject url = send(env, send(env, file, "toURI", "()Ljava/net/URI;", NULL), "toURL",
                       "()Ljava/net/URL;", NULL);
    if (!url) {
      return NULL;
    }
    (*env)->SetObjectArrayElement(env, urls, i, url);
  }
  /* With no parent but the JDK's own, another Holor on the host's class path does not get in. */
  jobject made = construct(env, "java/net/URLClassLoader",
                           "([Ljava/net/URL;Ljava/lang/ClassLoader;)V", urls, NULL);
  jclass pointers = load(env, made, "Pointers");
  const JNINativeMethod natives[] = {
      {"wrap", "(JI)Ljava/nio/ByteBuffer;", __extension__(void *) wrap},
      {"workingDirectory", "()[B", __extension__(void *) working_directory},
      {"evaluate", "(JJ[D)D", __extension__(void *) evaluate},
      {"map", "(JJ[D[D)V", __extension__(void *) map},
  };
  return pointers && (*env)->RegisterNatives(env, pointers, natives,
                                             sizeof natives / sizeof *natives) == JNI_OK
             ? (*env)->NewGlobalRef(env, made)
             : NULL;
}

holor_status holor_look_up(JNIEnv *env, holor_method *method, const char *signature) {
  pthread_mutex_lock(&lock);
  if (!method->id && (*env)->PushLocalFrame(env, LOCAL_REFERENCES) == JNI_OK) {
    loader = loader ? loader : make_loader(env);
    jclass type = load(env, loader, method->class_name);
    jmethodID id = type ? (*env)->GetStaticMethodID(env, type, method->name, signature) : NULL;
    if (id) {
      method->type = (*env)->NewGlobalRef(env, type);
      method->id = id;
    }
    (*env)->PopLocalFrame(env, NULL);
  }
  pthread_mutex_unlock(&lock);
  if (method->id) {
    return HOLOR_OK;
  }
  (*env)->ExceptionClear(env);
  char path[PATH_MAX];
  holor_jar(jars[0], path, sizeof path);
  return holor_fail(
      HOLOR_NO_JVM,
      "Cannot load %s.%s from %s. Install libholor again with its jars, and use JDK 17 or later.",
      method->class_name, method->name, path);
}
