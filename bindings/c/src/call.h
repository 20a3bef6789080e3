/* Calls a static Java method, from any thread of the host, and turns an exception into a status. */
#ifndef HOLOR_CALL_H
#define HOLOR_CALL_H

#include <string.h>

#include "classes.h"

enum { MOST_ARGUMENTS = 8 };

/* type is JNI's letter, or V for a view. */
typedef struct {
  char type;
  union {
    jvalue value;
    const holor_view *view;
  };
} holor_argument;

#define INT(x)                                                                                     \
  { 'I', .value.i = (jint)(x) }
#define LONG(x)                                                                                    \
  { 'J', .value.j = (x) }
#define REAL(x)                                                                                    \
  { 'D', .value.d = (x) }
#define POINTER(x)                                                                                 \
  { 'J', .value.j = (jlong)(intptr_t)(x) }
#define VIEW(x)                                                                                    \
  { 'V', .view = &(x) }
#define TEXT(x) POINTER(x), INT((x) ? strlen(x) : 0)

/* If there is a result, the method returns a long. */
holor_status holor_call(holor_method *method, const holor_argument *arguments, int count,
                        int64_t *result);

/* Frees a handle of any kind. */
void holor_free(const void *handle);

#define CALL_INTO(result, java_class, java_method, ...)                                            \
  static holor_method method = {.class_name = #java_class, .name = #java_method};                  \
  const holor_argument arguments[] = {__VA_ARGS__};                                                \
  _Static_assert(sizeof arguments <= MOST_ARGUMENTS * sizeof *arguments, "too many arguments");    \
  holor_status status = holor_call(&method, arguments, sizeof arguments / sizeof *arguments, result)

/* The body of a function that returns a status. */
#define RETURN_STATUS(...)                                                                         \
  CALL_INTO(NULL, __VA_ARGS__);                                                                    \
  return status

/* The body of one that returns a number of this type, or -1. */
#define RETURN_NUMBER(number_type, ...)                                                            \
  int64_t number = 0;                                                                              \
  CALL_INTO(&number, __VA_ARGS__);                                                                 \
  return status == HOLOR_OK ? (number_type)number : -1

/* The body of one whose last argument gets a new handle. */
#define RETURN_HANDLE(handle, ...)                                                                 \
  if (handle) {                                                                                    \
    *(handle) = NULL;                                                                              \
  }                                                                                                \
  RETURN_STATUS(__VA_ARGS__)

#endif
