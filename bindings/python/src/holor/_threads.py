"""Detaches a thread from the JVM when it ends. JPype attaches it at its first call, and leaves it so.

The POSIX thread does that as its last act. Python's own hooks come too early: a Java object that is
freed after them, such as a transfer in a `threading.local`, would attach the thread again.
"""

import ctypes
import functools
import os
from collections.abc import Callable

DETACH_CURRENT_THREAD = 5
"""Its place in JNI's table of a JavaVM's functions."""


@functools.cache
def _marker() -> Callable[[], object]:
    """Return what sets a thread's key to the JavaVM, with which the key's destructor is then called."""
    native = ctypes.PyDLL(None)
    if not hasattr(native, "JNI_GetCreatedJavaVMs"):
        return lambda: None
    vm, key = ctypes.POINTER(ctypes.POINTER(ctypes.c_void_p))(), ctypes.c_ulong()
    native.JNI_GetCreatedJavaVMs(ctypes.byref(vm), 1, ctypes.byref(ctypes.c_int()))
    if native.pthread_key_create(ctypes.byref(key), ctypes.c_void_p(vm[0][DETACH_CURRENT_THREAD])) != 0:
        return lambda: None
    # In a forked child there is no JVM to leave.
    os.register_at_fork(after_in_child=lambda: native.pthread_setspecific(key, None))
    return functools.partial(native.pthread_setspecific, key, vm)


def detach_at_end() -> None:
    """Have the calling thread leave the running JVM when it ends."""
    if os.name == "posix":
        _marker()()
