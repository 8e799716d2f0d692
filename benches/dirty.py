"""Time the fits of dirty data, and the costliest options, each beside its yardstick in one run.

    python3 benches/dirty.py

Needs SciPy. Every figure is processor time on one thread, from one run.
"""

import os
import resource
import subprocess
import tempfile
import time
from collections.abc import Iterator

import numpy as np
from harness import BINARY, build, print_table
from numpy.typing import NDArray
from scipy.interpolate import make_smoothing_spline

Array = NDArray[np.float64]
RANDOM = np.random.default_rng(1)


def seconds(line: str, *more: str) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    call = [str(BINARY), *line.split(), *more, "--threads", "1"]
    subprocess.run(call, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def row(work: str, ours: float, beside: str, theirs: float) -> list[str]:
    return [work, f"{ours:.2f} s", beside, f"{theirs:.2f} s", f"{ours / theirs:.3g}"]


def save(*columns: Array) -> None:
    np.save("data.npy", np.column_stack(columns))


def fits(size: str, flags: str, plain: str, *more: str) -> list[str]:
    ours, theirs = seconds(f"fit data.npy {flags}", *more), seconds(f"fit data.npy {plain}")
    return row(f"`{flags}`, {size}", ours, f"`{plain}`", theirs)


def noisy(signal: Array) -> Array:
    return signal + RANDOM.normal(0, 0.1, signal.shape)


def dirty() -> Iterator[list[str]]:
    x = np.sort(RANDOM.uniform(0, 10, 50_000))
    save(x, noisy(np.sin(x)) + 5 * (RANDOM.random(len(x)) < 0.05))
    for flags in ("--robust", "--percentile 90", "--smooth auto --errors"):
        yield fits("50,000 rows", flags, "--smooth auto")

    x = np.arange(100.0)
    series = noisy(np.sin(x[:, None] / 10 + np.arange(10_000)))
    save(x, series)
    ours = seconds("fit data.npy --separately --smooth gcv -o series/{}.toml")
    # SciPy takes minutes for them all, and the same time for each.
    start = time.process_time()
    for values in series.T[:200]:
        make_smoothing_spline(x, values)
    theirs = (time.process_time() - start) * 50
    work = "`--separately --smooth gcv`, 10,000 series of 100 rows"
    yield row(work, ours, "SciPy's `make_smoothing_spline`, from 200 of them", theirs)

    x = np.arange(1000.0)
    save(x, x + np.sin(x) / 2)
    seconds("fit data.npy -o rising.toml")
    np.save("values.npy", RANDOM.uniform(1, 998, 1_000_000))
    ours = seconds("find rising.toml --value-file values.npy -o out.npy")
    theirs = seconds("eval rising.toml --at-file values.npy -o out.npy")
    yield row("`find --value-file`, a million values", ours, "`eval --at-file`", theirs)


def costly() -> Iterator[list[str]]:
    x = np.arange(2000.0)
    save(x, noisy(x / 100 + np.sin(2 * np.pi * x / 365) + np.sin(2 * np.pi * x / 7) / 100))
    one = "--smooth auto --season 365"
    yield fits("2,000 rows", f"{one},7", one)
    yield fits("2,000 rows", f"{one} --shape increasing", one)

    x = np.arange(7000.0)
    save(x, noisy(np.sin(2 * np.pi * x / 24) + np.sin(2 * np.pi * x / 8766)))
    yield fits("7,000 rows", "--smooth auto --season 24,8766", "--smooth auto --season 24")

    x = np.linspace(-6, 6, 50_000)
    save(x, noisy(1 + np.tanh(x)))
    yield fits("50,000 rows", "--smooth auto --shape increasing --min 0", "--smooth auto")

    x = np.arange(1000.0)
    save(x, x + 1, RANDOM.exponential(1, 1000) * (RANDOM.random(1000) < 0.5))
    yield fits("1,000 rows, half of them 0", "--means --min 0", "--means")

    x = np.arange(9.0)
    save(x, np.maximum(x - 4, 0) + x**2 / 100)
    yield fits("9 rows", "--smooth 0 --penalty 4 --shape convex", "--smooth 0 --penalty 4")

    x = np.arange(5000.0)
    save(x, noisy(np.sin(x / 100)))
    required = [f"--require=s({at + 0.5})={np.sin(at / 100)}" for at in range(0, 5000, 5)]
    yield fits("5,000 rows, with 1,000 of `--require`", "--smooth 1", "--smooth 1", *required)

    seconds("fit data.npy --tension auto -o tension.toml")
    seconds("fit data.npy -o cubic.toml")
    times = [seconds(f"find {name}.toml --extrema") for name in ("tension", "cubic")]
    yield row("`find --extrema` under automatic tension", times[0], "The same of a cubic", times[1])


if __name__ == "__main__":
    build()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for part in (dirty, costly):
            print_table(["Work", "Time", "Beside", "Its time", "Ratio"], part())
