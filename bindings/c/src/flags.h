/* The flags with which the library starts a JVM. */
#ifndef HOLOR_FLAGS_H
#define HOLOR_FLAGS_H

/* Its own and then HOLOR_OPTS, between blanks. The caller frees them. Null if memory is short. */
char *holor_flags(void);

/* Whether ulimit -v leaves room to try. A JVM that cannot map its own modules crashes. */
int holor_flags_may_fit(void);

/* What to try if the JVM does not start with them. */
const char *holor_flags_advice(void);

#endif
