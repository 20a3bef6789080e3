"""Carries Ctrl-C into Java.

Python runs a signal's handler only when the main thread is back from Java. But it writes the signal's
number to its wakeup socket at once. A thread listens there, and interrupts the main thread's Java
side, on which the engine gives up a build. The handler then raises KeyboardInterrupt as always.
"""

import contextlib
import functools
import os
import selectors
import signal
import socket
import threading
from collections.abc import Callable, Iterator
from typing import Any, ParamSpec, TypeVar

import jpype

P = ParamSpec("P")
T = TypeVar("T")


class _Listener:
    """Holds the wakeup socket only during a call, since an event loop may need it otherwise."""

    def __init__(self) -> None:
        self.in_call = False
        self._java_threads = jpype.JClass("java.lang.Thread")
        self._main = self._java_threads.currentThread()
        self._inlet, self._outlet = socket.socketpair()
        self._inlet.setblocking(False)
        self._outlet.setblocking(False)
        self._lock = threading.Lock()
        self._displaced: list[int] = []
        self._has_interrupted = False
        threading.Thread(target=self._listen, name="holor-interrupts", daemon=True).start()

    def during(self, call: Callable[[], T]) -> T:
        displaced = self._displaced = []
        returned = False
        try:
            try:
                self.in_call = True
                # In one step of the interpreter, so that no KeyboardInterrupt can lose the result.
                displaced.extend(map(signal.set_wakeup_fd, [self._inlet.fileno()]))
                result = call()
            finally:
                self.in_call = False
                if displaced:
                    signal.set_wakeup_fd(displaced[0])
            returned = True
            return result
        finally:
            if not returned or self._has_interrupted or displaced != [-1]:
                self._settle()

    def _listen(self) -> None:
        with selectors.DefaultSelector() as selector:
            selector.register(self._outlet, selectors.EVENT_READ)
            while True:
                selector.select()
                with self._lock:
                    # Another handler may not raise, and then the call must go on.
                    raises = signal.getsignal(signal.SIGINT) is signal.default_int_handler
                    if signal.SIGINT in self._take_signals() and raises and self.in_call:
                        self._has_interrupted = True
                        self._main.interrupt()

    def _settle(self) -> None:
        """Leave no signal and no interrupt for the next call to meet."""
        with self._lock:
            self._take_signals()
            if self._has_interrupted:
                self._java_threads.interrupted()
                self._has_interrupted = False

    def _take_signals(self) -> bytes:
        """Return the numbers of the signals that came, and pass them on to the socket's owner."""
        numbers = b""
        with contextlib.suppress(OSError):
            numbers = self._outlet.recv(4096)
            if self._displaced and self._displaced[0] >= 0:
                os.write(self._displaced[0], numbers)
        return numbers


_listener: _Listener | None = None


def interruptibly(function: Callable[P, T], /, *arguments: P.args, **keywords: P.kwargs) -> T:
    """Make a call into a running JVM, which Ctrl-C interrupts if this is the main thread."""
    global _listener
    call = functools.partial(function, *arguments, **keywords)
    if threading.current_thread() is not threading.main_thread():
        return call()
    if _listener is None:
        _listener = _Listener()
    return call() if _listener.in_call else _listener.during(call)


@contextlib.contextmanager
def deferred() -> Iterator[None]:
    """Hold Ctrl-C back until the end of a step that cannot be taken up again."""
    handler = signal.getsignal(signal.SIGINT)
    if handler is None or threading.current_thread() is not threading.main_thread():
        yield
        return
    held: list[Any] = []
    signal.signal(signal.SIGINT, lambda *received: held.append(received))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
        if held:
            signal.raise_signal(signal.SIGINT)
