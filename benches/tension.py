"""Times `fit --tension auto`, and measures its shape and its accuracy beside SciPy's interpolants.

Prints the tables of docs/shape.md. With CHEBSPLINE set, that binary is used and none is built.
"""

import io
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import numpy as np
from harness import BINARY, build, print_table
from numpy.typing import NDArray
from scipy.interpolate import Akima1DInterpolator, CubicSpline, PchipInterpolator

Array = NDArray[np.float64]
# Takes x and y of the rows, the points, and the derivative that is wanted at them.
Method = Callable[[Array, Array, Array, int], Array]

PROGRAM = os.environ.get("CHEBSPLINE", str(BINARY))
SIZES = (100_000, 1_000_000)


def rough_monotone(rows: int) -> Array:
    random = np.random.default_rng(1)
    steps = [random.uniform(0.2, 1.2, rows), random.uniform(0, 1, rows) ** 3]
    return np.cumsum(np.column_stack(steps), axis=0)


def noise(rows: int) -> Array:
    return np.column_stack([np.arange(rows), np.random.default_rng(2).uniform(0, 1, rows)])


def rough_outline(rows: int) -> Array:
    angle = np.linspace(0, 2 * np.pi, rows, endpoint=False)
    radius = rows + np.random.default_rng(3).uniform(0, 5, rows)
    return np.column_stack([radius * np.cos(angle), radius * np.sin(angle)])


def cost(arguments: Sequence[str]) -> tuple[float, float]:
    """The seconds of processor time and the megabytes that a run takes."""
    process = subprocess.Popen([PROGRAM, *arguments], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise RuntimeError(f"{arguments} failed")
    bytes_per_unit = 1 if sys.platform == "darwin" else 1024
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss * bytes_per_unit / 1e6


def speeds(folder: Path) -> Iterator[list[str]]:
    cases = [
        ("Rough and monotone", rough_monotone, ""),
        ("The same, with `--period`", rough_monotone, "--period {rows}"),
        ("Noise, with a peak at two rows in three", noise, ""),
        ("A rough outline, `--closed --peaks free`", rough_outline, "--closed --peaks free"),
    ]
    for name, make, flags in cases:
        row = [name]
        for rows in SIZES:
            table = folder / f"{make.__name__}-{rows}.csv"
            if not table.exists():
                np.savetxt(table, make(rows), delimiter=",", fmt="%.17g")
            command = ["fit", str(table), "--tension", "auto", *flags.format(rows=rows).split()]
            seconds, megabytes = cost(command)
            row.append(f"{seconds / rows * 1e6:.1f}")
        yield [*row, f"{megabytes:.0f}"]


def ours(folder: Path, flags: str) -> Method:
    def evaluate(x: Array, y: Array, points: Array, derivative: int) -> Array:
        table, spec, at = (str(folder / name) for name in ("rows.csv", "fit.toml", "at.csv"))
        np.savetxt(table, np.column_stack([x, y]), delimiter=",", fmt="%.17g")
        np.savetxt(at, points, fmt="%.17g")
        fit = [PROGRAM, "fit", table, "--tension", "auto", *flags.split(), "-o", spec]
        subprocess.run(fit, check=True)
        command = [PROGRAM, "eval", spec, "--at-file", at, "-d", str(derivative)]
        text = subprocess.run(command, check=True, capture_output=True, text=True).stdout
        return np.loadtxt(io.StringIO(text), delimiter=",", skiprows=1, usecols=1)

    return evaluate


def scipy(interpolator: Callable[[Array, Array], Callable[[Array, int], Array]]) -> Method:
    return lambda x, y, points, derivative: interpolator(x, y)(points, derivative)


def inside(x: Array) -> Array:
    """Points in each interval, from very near its start to very near its end."""
    shares = np.array([1e-7, 1e-3, *np.linspace(0.05, 0.95, 19), 1 - 1e-3, 1 - 1e-7])
    points: Array = (x[:-1, None] + np.diff(x)[:, None] * shares).ravel()
    return points


def quality(name: str, method: Method) -> list[str]:
    x, y = rough_monotone(10_000).T
    slopes, bends = (method(x, y, inside(x), order).reshape(len(x) - 1, -1) for order in (1, 2))
    turns = np.sign(np.diff(np.diff(y) / np.diff(x)))
    convexity = np.where(turns[:-1] == turns[1:], turns[1:], 0)[:, None]
    # Rounding the control points shows in s'' under high tension, at up to about this share.
    rounding = 1e-6 * np.abs(bends[1:-1]).max(axis=1, keepdims=True)
    falling = (slopes < -1e-9).any(axis=1).sum()
    bending = (convexity * bends[1:-1] < -rounding).any(axis=1).sum()

    x = np.arange(400) + np.random.default_rng(4).uniform(-0.3, 0.3, 400)
    error = np.abs(method(x, np.sin(x / 20), inside(x), 0) - np.sin(inside(x) / 20)).max()
    return [name, f"{falling:,}", f"{bending:,}", f"{error:.1e}"]


def main() -> None:
    if "CHEBSPLINE" not in os.environ:
        build()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        methods = {
            "`--tension auto`": ours(folder, ""),
            "`--tension auto --peaks free`": ours(folder, "--peaks free"),
            "SciPy's `CubicSpline`": scipy(CubicSpline),
            "SciPy's `PchipInterpolator`": scipy(PchipInterpolator),
            "SciPy's `Akima1DInterpolator`": scipy(Akima1DInterpolator),
        }
        print_table(
            ["Method", "Intervals that fall", "Intervals that bend wrongly", "Error on the sine"],
            (quality(*method) for method in methods.items()),
        )
        header = ["Data", *(f"µs a row, {rows:,} rows" for rows in SIZES), "Peak memory, MB"]
        print_table(header, speeds(folder))


if __name__ == "__main__":
    main()
