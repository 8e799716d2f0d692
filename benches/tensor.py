"""Hold splines of several variables against SciPy, interpn and mgcv, on one thread, in one run.

    python3 benches/tensor.py [grids] [scattered]

Needs the Python package, benches/requirements.txt, and Debian's r-base-core and r-cran-mgcv. With
no word it runs every part. Times are of the processor, and the least of several.
"""

import os

os.environ.update(RAYON_NUM_THREADS="1", OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import interpn  # type: ignore[import-untyped, import-not-found, unused-ignore]
import numpy as np
from harness import print_table
from numpy.typing import NDArray
from scipy.interpolate import NdBSpline, RectBivariateSpline

import chebspline

Array = NDArray[np.float64]
Rows = Iterator[list[str]]
POINTS = 1_000_000
BAM = """
library(mgcv)
load <- function(name) matrix(readBin(name, "double", 3e6), ncol = 3, byrow = TRUE)
rows <- setNames(data.frame(load("rows")), c("x", "y", "z"))
grid <- setNames(data.frame(load("grid")), c("x", "y", "z"))
spent <- system.time(fit <- bam(z ~ te(x, y, k = 20), data = rows, discrete = TRUE))
cat(spent[[1]] + spent[[2]], sqrt(mean((predict(fit, grid) - grid$z)^2)))
"""


def timed(call: Callable[[], object], rounds: int = 5) -> float:
    def once() -> float:
        start = time.process_time()
        call()
        return time.process_time() - start

    return min(once() for _ in range(rounds))


def row(work: str, own: float, peer: str, other: float) -> list[str]:
    return [work, f"{own:.3f} s", peer, f"{other:.3f} s", f"{other / own:.1f}"]


def franke(x: Array, y: Array) -> Array:
    x, y = 9 * x, 9 * y
    values: Array = (
        0.75 * np.exp(-((x - 2) ** 2 + (y - 2) ** 2) / 4)
        + 0.75 * np.exp(-((x + 1) ** 2) / 49 - (y + 1) / 10)
        + 0.5 * np.exp(-((x - 7) ** 2 + (y - 3) ** 2) / 4)
        - 0.2 * np.exp(-((x - 4) ** 2) - (y - 7) ** 2)
    )
    return values


def uneven(random: np.random.Generator, count: int) -> Array:
    line = np.cumsum(random.uniform(0.5, 1.5, count))
    scaled: Array = (line - line[0]) / (line[-1] - line[0])
    return scaled


def grids() -> Rows:
    random = np.random.default_rng(1)
    x, y = uneven(random, 1000), uneven(random, 1000)
    values, points = franke(x[:, None], y), random.uniform(0, 1, (POINTS, 2))
    columns, line = [np.ascontiguousarray(column) for column in points.T], np.linspace(0, 1, 3000)
    own, peer = chebspline.fit_grid((x, y), values), RectBivariateSpline(x, y, values)
    assert np.abs(own(points[:9999]) - peer.ev(*points[:9999].T)).max() < 1e-13
    rival = partial(interpn.interpn, columns, [x, y], values, method="cubic", max_threads=1)
    name = "`RectBivariateSpline`"

    fitting = timed(lambda: chebspline.fit_grid((x, y), values))
    other = timed(lambda: RectBivariateSpline(x, y, values))
    yield row("A cubic through a 1000 x 1000 grid", fitting, name, other)
    scattered = timed(lambda: own(points))
    yield row("It at a million random points", scattered, name, timed(lambda: peer.ev(*columns), 2))
    yield row("The same", scattered, "`interpn`", timed(rival))
    other = timed(lambda: peer(line, line))
    yield row("It on a 3000 x 3000 grid", timed(lambda: own.grid(line, line)), name, other)

    tense = partial(chebspline.fit_grid, (x, y), values, tension=500.0)
    yield row("The fit with hyperbolic axes, ωh = 0.5", timed(tense), "our cubic", fitting)
    yield row(
        "It at a million random points", timed(partial(tense(), points)), "our cubic", scattered
    )

    lines = [uneven(random, 100) for _ in range(3)]
    cube = chebspline.fit_grid(lines, random.uniform(0, 1, (100, 100, 100)))
    knots = tuple(np.pad(axis.breakpoints, 3, "edge") for axis in cube.axes)
    solid, points = NdBSpline(knots, cube.coefficients, 3), random.uniform(0, 1, (POINTS, 3))
    assert np.abs(cube(points[:9999]) - solid(points[:9999])).max() < 1e-13
    other = timed(lambda: solid(points), 2)
    yield row("A 100³ grid at a million points", timed(lambda: cube(points)), "`NdBSpline`", other)


def scattered() -> Rows:
    random, line = np.random.default_rng(1), np.linspace(0, 1, 101)
    grid = np.stack(np.meshgrid(line, line, indexing="ij"), axis=-1).reshape(-1, 2)
    exact = franke(*grid.T)
    for count in (10_000, 100_000, POINTS):
        points = random.uniform(0, 1, (count, 2))
        values = franke(*points.T) + random.normal(0, 0.05, count)
        smooth = partial(chebspline.fit_scattered, points, values, smooth="auto")
        own, error = (
            timed(smooth, 2),
            np.sqrt(np.mean((smooth()(grid, outside="linear") - exact) ** 2)),
        )
        with tempfile.TemporaryDirectory() as folder:
            np.column_stack([points, values]).tofile(Path(folder, "rows"))
            np.column_stack([grid, exact]).tofile(Path(folder, "grid"))
            answer = subprocess.check_output(["Rscript", "-"], input=BAM, text=True, cwd=folder)
        other, other_error = map(float, answer.split())
        figures = row(f"{count:,}", own, f"{error:.5f}", other)
        yield [*figures[:4], f"{other_error:.5f}", figures[4]]


if __name__ == "__main__":
    if "grids" in (sys.argv[1:] or ["grids"]):
        print_table(["Work", "chebspline", "Peer", "Its time", "Ratio"], grids())
    if "scattered" in (sys.argv[1:] or ["scattered"]):
        print_table(["Rows", "chebspline", "Error", "`bam`", "Its error", "Ratio"], scattered())
