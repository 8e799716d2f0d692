"""Times the Python package beside SciPy, in one process and on one thread. Install it first."""

import os
import statistics
import time
from collections.abc import Callable, Iterator

os.environ["RAYON_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
from harness import print_table
from scipy.interpolate import BSpline, CubicSpline, make_interp_spline

import chebspline

ROUNDS = 15
MILLION = 1_000_000


def race(
    work: str, ours: Callable[[], object], peer: str, theirs: Callable[[], object], calls: int = 1
) -> list[str]:
    """The two take turns, and each gets its median time for one call."""
    times: tuple[list[float], list[float]] = ([], [])
    for _ in range(ROUNDS):
        for function, taken in zip((ours, theirs), times, strict=True):
            start = time.perf_counter()
            for _ in range(calls):
                function()
            taken.append((time.perf_counter() - start) / calls)
    mine, other = map(statistics.median, times)
    scale, unit = (1e3, "ms") if calls == 1 else (1e6, "µs")
    return [
        work,
        f"{mine * scale:.3g} {unit}",
        f"`{peer}`, {other * scale:.3g} {unit}",
        f"{other / mine:.1f}",
    ]


def rows() -> Iterator[list[str]]:
    random = np.random.default_rng(0)
    x, y = np.cumsum(random.uniform(0.5, 1.5, MILLION)), random.normal(size=MILLION)
    yield race(
        "`fit(x, y)`, a million rows",
        lambda: chebspline.fit(x, y),
        "make_interp_spline",
        lambda: make_interp_spline(x, y),
    )

    few_x, few_y = x[:1001], y[:1001]
    tense, cubic = chebspline.fit(few_x, few_y, tension=2), CubicSpline(few_x, few_y)
    points = np.linspace(few_x[0], few_x[-1], MILLION)
    yield race(
        "A tension spline on 1,000 intervals, at a million sorted points",
        lambda: tense(points),
        "CubicSpline",
        lambda: cubic(points),
    )
    yield race(
        "The same at one point", lambda: tense(500.25), "CubicSpline", lambda: cubic(500.25), 2000
    )
    b_spline = make_interp_spline(few_x, few_y)
    yield race("The same", lambda: tense(500.25), "BSpline", lambda: b_spline(500.25), 2000)

    knots = np.r_[[few_x[0]] * 3, few_x, [few_x[-1]] * 3]
    weights, values = random.uniform(0.5, 2, 1003), y[:1003]
    nurbs = chebspline.Spline(chebspline.Space.from_knots(knots, weights=weights), values)
    above, below = BSpline(knots, weights * values, 3), BSpline(knots, weights, 3)
    yield race(
        "A cubic NURBS on 1,000 intervals, at a million sorted points",
        lambda: nurbs(points),
        "BSpline / BSpline",
        lambda: above(points) / below(points),
    )


if __name__ == "__main__":
    print_table(["Work", "chebspline", "SciPy", "Times faster"], rows())
