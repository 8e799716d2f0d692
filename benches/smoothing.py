"""Hold smoothing against SciPy, csaps and R, for speed and for accuracy, in one run.

    python3 benches/smoothing.py [speed] [scaling] [accuracy]

Needs benches/requirements.txt, and Debian's r-base-core. With no word it runs every part.
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
from csaps import csaps
from harness import BINARY, build, print_table
from mpmath import mp
from numpy.typing import NDArray
from scipy.interpolate import make_smoothing_spline

Array = NDArray[np.float64]
Rows = Iterator[list[str]]
ROWS = 100_000
ROUNDS = 7


def signal(x: Array) -> Array:
    return np.sin(2 * np.pi * x) * np.exp(-x)


def noisy(rows: int) -> tuple[Array, Array]:
    """Random x in [0, 1] and the signal with noise, which also go to data.csv."""
    random = np.random.default_rng(1)
    x = np.sort(random.uniform(0, 1, rows))
    y = signal(x) + random.normal(0, 0.1, rows)
    np.savetxt("data.csv", np.column_stack([x, y]), fmt="%.17g", delimiter=",")
    return x, y


def timed(call: Callable[[], object]) -> float:
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def fit(flags: str) -> tuple[float, float]:
    """The time of a whole run, and its peak memory in MB."""
    # GNU time starts the run, since a child of this process would inherit its peak.
    call = ["time", "-f", "%M", "-o", "peak", str(BINARY), "fit", "data.csv", "-o", "fit.toml"]
    seconds = timed(lambda: subprocess.run(call + flags.split(), capture_output=True, check=True))
    return seconds, int(Path("peak").read_text()) * 1024 / 1e6


def fitted() -> Array:
    """The last fit, at the rows."""
    call = [str(BINARY), "eval", "fit.toml", "--at-file", "data.csv", "--columns", "1"]
    subprocess.run([*call, "-o", "fit.npy"], check=True)
    values: Array = np.load("fit.npy")[:, 1]
    return values


def smooth_spline() -> tuple[float, Array]:
    """The time of R's call alone, and its fit at the rows."""
    script = """d <- read.csv("data.csv", header = FALSE)
        cat(system.time(s <- smooth.spline(d$V1, d$V2))[3], predict(s, d$V1)$y)"""
    said = subprocess.run(["Rscript", "-e", script], capture_output=True, text=True, check=True)
    numbers = np.array(said.stdout.split(), dtype=float)
    return float(numbers[0]), numbers[1:]


def race(flags: str, peer: str, measure: Callable[[], float]) -> list[str]:
    """The two take turns, so that a busy spell slows both alike. Every figure is a median."""
    ours, theirs = np.transpose([(fit(flags)[0], measure()) for _ in range(ROUNDS)])
    times = [f"{np.median(each):.2f} s" for each in (ours, theirs)]
    return [f"`{flags}`", times[0], peer, times[1], f"{np.median(theirs / ours):.2g}"]


def speed() -> Rows:
    x, y = noisy(ROWS)

    def miss(values: Array) -> str:
        return f"{np.sqrt(np.mean((values - signal(x)) ** 2)):.2e}"

    given, scipy = "--smooth 1e-3", partial(timed, partial(make_smoothing_spline, x, y, lam=1e-3))
    for flags in (given, f"{given} --threads 1"):
        yield race(flags, "SciPy's `make_smoothing_spline`", scipy)
    row = race("--smooth gcv --intervals 200", "R's `smooth.spline`", lambda: smooth_spline()[0])
    row[2] += f"; {miss(smooth_spline()[1])} from the signal, against {miss(fitted())}"
    yield row
    for flags in ("--smooth auto", "--smooth gcv"):
        yield race(flags, f"`{given}`", lambda: fit(given)[0])


def scaling() -> Rows:
    for rows, flags in [
        (10 * ROWS, "--smooth 1e-3"),
        (10 * ROWS, "--smooth auto"),
        (10 * ROWS, "--smooth gcv --intervals 200"),
        (ROWS // 10, "--smooth auto --season 0.01"),
        (ROWS // 10, "--smooth 1e-3 --min 0"),
    ]:
        noisy(rows)
        seconds, megabytes = fit(flags)
        yield [f"`{flags}`", f"{rows:,}", f"{seconds:.2f} s", f"{megabytes:.0f} MB"]


def reinsch(x: Array, y: Array, lam: float) -> Array:
    """The cubic smoothing spline at the rows, in 300 bits: (R + λ QᵀQ) γ = Qᵀy, s = y - λ Q γ."""
    mp.prec = 300
    wide = np.vectorize(mp.mpf, otypes=[object])
    values, steps = wide(y), np.diff(wide(x))
    left, right = 1 / steps[:-1], 1 / steps[1:]
    middle, padding = -left - right, [mp.zero] * 2
    main = [*((steps[:-1] + steps[1:]) / 3 + lam * (left**2 + middle**2 + right**2)), *padding]
    near = [*(steps[1:-1] / 6 + lam * (middle[:-1] * left[1:] + right[:-1] * middle[1:])), *padding]
    far = [*(lam * right[:-2] * left[2:]), *padding]
    gamma = [*(left * values[:-2] + middle * values[1:-1] + right * values[2:]), *padding]
    for i in range(len(left)):
        for offset, entry in ((1, near[i]), (2, far[i])):
            main[i + offset] -= entry**2 / main[i]
            gamma[i + offset] -= entry * gamma[i] / main[i]
        near[i + 1] -= near[i] * far[i] / main[i]
    for i in reversed(range(len(left))):
        gamma[i] = (gamma[i] - near[i] * gamma[i + 1] - far[i] * gamma[i + 2]) / main[i]
    for offset, column in enumerate((left, middle, right)):
        values[offset : offset + len(left)] -= lam * column * gamma[:-2]
    return np.array(values, dtype=float)


def accuracy() -> Rows:
    for rows, lam in [(1000, 1.0), (ROWS, 1e-3), (ROWS, 1.0)]:
        x, y = noisy(rows)
        fit(f"--smooth {lam}")
        exact = reinsch(x, y, lam)
        fits = [fitted(), make_smoothing_spline(x, y, lam=lam)(x)]
        fits.append(np.asarray(csaps(x, y, x, smooth=1 / (1 + lam))))
        yield [f"{rows:,}", f"{lam:g}", *(f"{np.abs(values - exact).max():.1e}" for values in fits)]


PARTS: dict[str, tuple[list[str], Callable[[], Rows]]] = {
    "speed": (["Flags", "chebspline", "Beside", "Its time", "Ratio"], speed),
    "scaling": (["Flags", "Rows", "Time", "Peak memory"], scaling),
    "accuracy": (["Rows", "λ", "chebspline", "SciPy", "csaps"], accuracy),
}

if __name__ == "__main__":
    build()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for header, part in (PARTS[word] for word in sys.argv[1:] or PARTS):
            print_table(header, part())
