"""Threads, signals, forks, optional packages and the command."""

import multiprocessing
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from numpy.testing import assert_array_equal

from chebspline import Space, fit


def python(source):
    return subprocess.Popen([sys.executable, "-c", source], stdout=subprocess.PIPE, text=True)


def slow_space(intervals):
    lengths = np.random.default_rng(4).uniform(0.5, 1.5, intervals + 1)
    return Space(np.cumsum(lengths), "harmonic", 15, omega=0.1)


def test_other_threads_run_during_long_work():
    # With no switches by the clock, this thread goes on only when the other gives up the lock.
    space, has_finished, usual = slow_space(200), threading.Event(), sys.getswitchinterval()
    worker = threading.Thread(target=lambda: (space.verdict(), has_finished.set()))
    sys.setswitchinterval(1000)
    try:
        worker.start()
        assert not has_finished.is_set()
    finally:
        sys.setswitchinterval(usual)
    worker.join()


def test_one_spline_serves_many_threads():
    x = np.arange(20_000.0)
    expected = fit(x, np.sin(x), tension=1)(x[:-1] + 0.5)
    shared = fit(x, np.sin(x), tension=1)
    with ThreadPoolExecutor(4) as pool:
        assert_array_equal(
            np.concatenate(list(pool.map(shared, np.array_split(x[:-1] + 0.5, 40)))), expected
        )


def test_ctrl_c_stops_work_that_would_take_an_hour():
    child = python(
        "import numpy as np, chebspline, os, signal, threading\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "x = np.cumsum(np.random.default_rng(4).uniform(0.5, 1.5, 500_000))\n"
        "space = chebspline.Space(x, 'harmonic', 15, omega=0.1)\n"
        "threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()\n"
        "try: space.verdict()\n"
        "except KeyboardInterrupt: print('stopped', chebspline.fit([0, 2], [0, 4])(1))"
    )
    try:
        assert child.communicate(timeout=300)[0] == "stopped 2.0\n"
    finally:
        child.kill()


def integral(count):
    x = np.arange(count + 1.0)
    return float(fit(x, np.ones_like(x), kind="harmonic", omega=0.1).integral(count))


def test_a_fork_has_workers_of_its_own():
    expected = integral(5000)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(integral, [5000]).get(timeout=300) == expected


def test_scipy_is_optional():
    child = python(
        "import sys; sys.modules['scipy'] = None\n"
        "import chebspline\n"
        "line = chebspline.fit([0, 2], [0, 4])\n"
        "try: line.space.galerkin()\n"
        "except ImportError as error: print(line(1), error)"
    )
    assert child.communicate()[0].startswith("2.0 sparse matrices need SciPy")


def test_the_command_is_installed(tmp_path):
    command = Path(sys.executable).with_name("chebspline")
    spec = subprocess.run([command, "example", "circle"], capture_output=True, check=True).stdout
    assert (
        subprocess.run([command, "eval", "-", "--at", "0"], input=spec, capture_output=True).stdout
        == b"x,s0,s1\n0,1,0\n"
    )
    assert subprocess.run([command, "eval", "-"], input=b"", capture_output=True).returncode == 2
    (tmp_path / "circle.toml").write_bytes(spec)
    endless = subprocess.Popen(
        [command, "eval", tmp_path / "circle.toml", "-n", "1e11"],
        stdout=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    endless.stdout.readline()
    endless.send_signal(signal.SIGINT)
    assert endless.wait(timeout=300) == -signal.SIGINT
