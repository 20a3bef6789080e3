"""How the JVM lives in Python's process. Each test has a process of its own."""

import os
import subprocess
import sys
import textwrap

import pytest

BUILD = """
import holor, numpy as np
mesh = holor.Mesh.box(48, 48)
high, low = holor.Space.continuous(mesh, 3), holor.Space.discontinuous(mesh.subdivide(4), 0)
transfer = holor.Transfer(high, low, threads=2)
v = np.random.default_rng(1).random(low.size)
"""
JOIN = """
import jpype
jars = ["/usr/share/java/org.jpype.jar"] if "dist-packages" in jpype.__file__ else []
jpype.startJVM("--add-modules=jdk.incubator.vector", classpath=jars, convertStrings=True)
"""


def run(*parts, **variables):
    program = "\n".join(map(textwrap.dedent, parts))
    done = subprocess.run(
        [sys.executable, "-c", program],
        env={**os.environ, **variables},
        capture_output=True,
        text=True,
        timeout=120,
        check=False,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


def test_the_jvm_starts_on_first_use_with_the_vector_module_and_our_flags():
    program = """
        import holor, jpype
        print(jpype.isJVMStarted(), holor.Transfer.kernel()[:4])
        print(jpype.JClass("java.lang.Runtime").getRuntime().maxMemory() >> 20)
    """
    assert run(program, HOLOR_OPTS="-Xmx200m") == ["False", "simd", "200"]


def test_a_running_jvm_is_joined():
    assert run(
        JOIN, BUILD, "print(round(transfer.restrict(np.ones(high.size))[0], 9), transfer.kernel()[:4])"
    ) == ["1.0", "simd"]


def test_the_first_call_may_come_from_another_thread():
    program = """
        import concurrent.futures, holor
        with concurrent.futures.ThreadPoolExecutor() as pool:
            print(pool.submit(lambda: holor.Mesh.box(2, 3).element_count).result())
    """
    assert run(program) == ["6"]


def test_without_a_jdk_it_says_what_to_install(tmp_path):
    program = """
        import holor
        try:
            holor.Mesh.box(1)
        except RuntimeError as error:
            print(error)
    """
    assert "openjdk," in run(program, JAVA_HOME=str(tmp_path))


def test_other_threads_run_during_a_transfer_and_ctrl_c_is_survived():
    program = """
        import os, signal, threading

        def interrupt_a_call():
            while True:
                try:
                    transfer.normal_operator()
                except RuntimeError as error:
                    print("another" in str(error))
                    return os.kill(os.getpid(), signal.SIGINT)

        transfer.prolong(v)
        try:
            threading.Thread(target=interrupt_a_call, daemon=True).start()
            while True:
                try:
                    transfer.prolong(v)
                except RuntimeError:
                    pass
        except KeyboardInterrupt:
            print(round(high.integral(transfer.prolong(v)) / low.integral(v), 9))
    """
    assert run(BUILD, program) == ["True", "1.0"]


@pytest.mark.skipif(not hasattr(os, "fork"), reason="There is no fork.")
def test_a_forked_child_is_told_what_to_do():
    program = """
        import os
        if os.fork() == 0:
            try:
                transfer.prolong(v)
            except RuntimeError as error:
                print(error, flush=True)
            os._exit(0)
        os.wait()
    """
    assert "'spawn'." in run(BUILD, program)


@pytest.mark.skipif(not hasattr(os, "fork"), reason="There is no fork.")
def test_a_spawned_worker_takes_a_space_and_a_forked_one_is_told_what_to_do():
    program = """
        import holor, multiprocessing
        space = holor.Space.discontinuous(holor.Mesh.rectilinear([0, 1, 4]), 0)
        for method in ("spawn", "fork"):
            pool = multiprocessing.get_context(method).Pool(1)
            try:
                print(pool.apply_async(holor.Space.integral, (space, [2, 5])).get(60))
            except RuntimeError as error:
                print(str(error).split()[-1])
            pool.close()
            pool.join()
    """
    assert run(program) == ["17.0", "'spawn'."]


@pytest.mark.skipif(not hasattr(os, "fork"), reason="There is no fork.")
def test_a_forked_child_ends_with_its_status_even_if_java_was_collecting():
    program = """
        import gc, jpype, os, signal, sys, threading

        def collect():
            while not done.is_set():
                jpype.JClass("java.lang.System").gc()

        done = threading.Event()
        collector = threading.Thread(target=collect)
        collector.start()
        for status in (3, 4, 5):
            with holor.Transfer(high, low):
                if os.fork() == 0:
                    signal.alarm(30)
                    garbage = [[] for _ in range(1 << 18)]
                    gc.collect()
                    sys.exit(status)
            print(os.waitstatus_to_exitcode(os.wait()[1]), flush=True)
        done.set()
        collector.join()
    """
    assert run(BUILD, program) == ["3", "4", "5"]


@pytest.mark.skipif(os.name != "posix", reason="It takes POSIX threads.")
def test_threads_that_end_leave_the_jvm():
    program = """
        import holor, jpype, threading, time
        mesh, own = holor.Mesh.box(2), threading.local()

        def work(n):
            own.mesh = None
            own.mesh = holor.Mesh.box(1) if n % 2 else mesh.volume

        count = jpype.JClass("java.lang.Thread").activeCount
        before = count()
        for n in range(300):
            thread = threading.Thread(target=work, args=[n])
            thread.start()
            thread.join()
        deadline = time.monotonic() + 10
        while count() > before and time.monotonic() < deadline:
            time.sleep(0.01)
        print(count() - before)
    """
    assert run(program) == ["0"]


def test_flags_with_which_java_cannot_start_raise_an_error_and_can_be_mended():
    program = """
        import holor, os
        for name, flags in [
            ("HOLOR_OPTS", "-Xmx1k"),
            ("HOLOR_OPTS", "-Xms2g -Xmx1g"),
            ("HOLOR_OPTS", "-Xlog:help"),
            ("HOLOR_OPTS", "-Dopen='quote"),
            ("JAVA_TOOL_OPTIONS", "-XX:+UseSerialGC -XX:+UseParallelGC"),
        ]:
            os.environ[name] = flags
            try:
                holor.Mesh.box(1)
            except RuntimeError as error:
                print(f"{name}={flags!r}" in str(error))
            del os.environ[name]
        print(holor.Mesh.box(7).element_count)
    """
    assert run(program) == [*["True"] * 5, "7"]


@pytest.mark.parametrize("start", ["", JOIN], ids=["started", "joined"])
def test_a_path_of_any_characters_opens_with_no_locale(start, tmp_path):
    program = r"""
        import holor, os
        space = holor.Space.discontinuous(holor.Mesh.box(2), 0)
        for name in ["\xe9 #%41?", "\u7f51\U0001f600", "\udcff"]:
            folder = os.path.join(os.environ["FOLDER"], name)
            os.mkdir(folder)
            os.chdir(folder)
            space.mesh.write(name + ".mesh")
            holor.write_field(name + ".gf", space, [1, 2])
            field = holor.read_field(name + ".gf", holor.Mesh.read(name + ".mesh"))[1]
            print(list(field) == [1, 2] and sorted(os.listdir()) == [name + ".gf", name + ".mesh"])
        print(os.environ["LC_ALL"])
    """
    assert run(start, program, LC_ALL="C", FOLDER=str(tmp_path)) == ["True", "True", "True", "C"]


def test_a_missing_file_is_named_as_given_with_no_locale():
    program = r"""
        import holor
        try:
            holor.Mesh.read("\xe9\U0001f600.mesh")
        except FileNotFoundError as error:
            print("\xe9\U0001f600.mesh" in str(error))
    """
    assert run(program, LC_ALL="C") == ["True"]


def test_ctrl_c_in_any_callback_is_a_keyboard_interrupt():
    program = """
        import signal
        signal.signal(signal.SIGALRM, signal.default_int_handler)

        def after_a_while(function):
            # The signal must also come between two calls of the function, where JPype runs.
            for microseconds in range(200, 5000, 240):
                try:
                    signal.setitimer(signal.ITIMER_REAL, microseconds / 1e6)
                    while True:
                        function()
                except KeyboardInterrupt:
                    pass
            print(mesh.element_count)

        for function in [
            lambda: high.interpolate(len),
            lambda: mesh.curved(3, np.exp),
            lambda: mesh.adapt([True] * 48**2, [False] * 48**2),
        ]:
            function()
            after_a_while(function)
    """
    assert run(BUILD, program) == ["2304"] * 3


def test_ctrl_c_ends_a_long_build_and_the_next_one_is_whole():
    # The build is long enough to be caught in its course.
    program = """
        import holor, jpype, numpy as np, os, signal, socket, threading, time
        signal.signal(signal.SIGINT, signal.default_int_handler)
        signal.signal(signal.SIGUSR1, lambda *_: None)
        loop, wakeup = socket.socketpair()
        wakeup.setblocking(False)
        signal.set_wakeup_fd(wakeup.fileno())

        def bent(n, by):
            return holor.Mesh.box(n, n, n).curved(2, lambda x: x + by * np.prod(np.sin(np.pi * x)))

        def press():
            while "build" not in [str(frame.getMethodName()) for frame in main.getStackTrace()]:
                time.sleep(0.01)
            os.kill(os.getpid(), signal.SIGUSR1)
            time.sleep(0.3)
            pressed.append(time.monotonic())
            os.kill(os.getpid(), signal.SIGINT)

        source, target = (holor.Space.discontinuous(bent(n, by), 4) for n, by in [(12, 0.05), (11, -0.05)])
        main, pressed = jpype.JClass("java.lang.Thread").currentThread(), []
        threading.Thread(target=press, daemon=True).start()
        try:
            holor.Transfer.across(source, target)
        except KeyboardInterrupt:
            print(time.monotonic() - pressed[0] < 10, main.isInterrupted())
        print(list(loop.recv(9)) == [signal.SIGUSR1, signal.SIGINT])
        print(signal.set_wakeup_fd(-1) == wakeup.fileno())
        source, target = (holor.Space.discontinuous(holor.Mesh.box(n), 0) for n in (2, 1))
        print(round(holor.Transfer.across(source, target).restrict([1, 3])[0], 9))
    """
    assert run(program) == ["True", "False", "True", "True", "2.0"]


def test_a_handler_of_ctrl_c_that_does_not_raise_lets_the_build_finish():
    program = """
        import holor, os, signal, time
        heard = []
        signal.signal(signal.SIGINT, lambda *_: heard.append(True))

        def weight(x):
            if not heard:
                os.kill(os.getpid(), signal.SIGINT)
                time.sleep(0.2)
            return 1

        source, target = (holor.Space.discontinuous(holor.Mesh.box(n), 0) for n in (200, 1))
        transfer = holor.Transfer.across(source, target, weight=weight)
        print(round(transfer.restrict([1, 3] * 100)[0], 9), *heard)
    """
    assert run(program) == ["2.0", "True"]
