"""Smoothing and constrained fits, against SciPy's splines and its active-set solver."""

import json

import numpy as np
import pytest
from scipy.interpolate import BSpline, make_interp_spline, make_smoothing_spline
from scipy.linalg import solve_triangular
from scipy.optimize import nnls
from test_read_back import run

GRID = np.linspace(0, 10, 8001)
SHAPES = {
    "--shape increasing": (1, 1, 0),
    "--shape decreasing": (1, -1, 0),
    "--shape convex": (2, 1, 0),
    "--shape concave": (2, -1, 0),
    "--min -0.5": (0, 1, -0.5),
    "--max 0.5": (0, -1, 0.5),
}


def sample(seed, rows):
    random = np.random.default_rng(seed)
    x = np.cumsum(random.uniform(0.2, 1, rows))
    x = (x - x[0]) / (x[-1] - x[0]) * 10
    return x, np.tanh(x - 5) + 0.3 * np.sin(x * seed) + random.normal(0, 0.2, rows)


def fit(x, y, flags):
    table = "".join(f"{a!r},{b!r}\n" for a, b in zip(x.tolist(), y.tolist(), strict=True))
    return run("fit", "-", "--format", "json", *flags.split(), stdin=table).decode()


def values(spec):
    table = run("eval", "-", "-n", len(GRID), "--no-header", stdin=spec).decode()
    return np.loadtxt(table.splitlines(), delimiter=",")[:, 1]


def least_squares_with_inequalities(a, b, g, h):
    """Minimise |a c - b| with g c ≥ h, by Lawson and Hanson's reduction to NNLS."""
    q, r = np.linalg.qr(a)
    free = solve_triangular(r, q.T @ b)
    dual = np.vstack([solve_triangular(r, g.T, trans="T"), h - g @ free])
    last = np.eye(len(dual))[-1]
    residual = dual @ nnls(dual, last, maxiter=100_000)[0] - last
    return free + solve_triangular(r, -residual[:-1] / residual[-1])


@pytest.mark.parametrize("lam", [1e-4, 0.1, 30])
def test_cubic_smoothing_is_that_of_scipy(lam):
    x, y = sample(1, 60)
    expected = make_smoothing_spline(x, y, lam=lam)(GRID)
    assert np.abs(values(fit(x, y, f"--smooth {lam}")) - expected).max() < 1e-10


@pytest.mark.parametrize("order", [4, 6])
def test_a_long_period_is_that_of_scipy(order):
    x, y = sample(2, 3000)
    y[-1] = y[0]
    expected = make_interp_spline(x, y, order - 1, bc_type="periodic")(GRID)
    assert np.abs(values(fit(x, y, f"--order {order} --ends periodic")) - expected).max() < 1e-11


@pytest.mark.parametrize("lam", [0, 0.05])
@pytest.mark.parametrize("seed", range(15))
def test_a_shape_gives_the_solution_of_the_quadratic_program(seed, lam):
    x, y = sample(seed, 50)
    flags = [list(SHAPES)[seed % 6], *([list(SHAPES)[seed // 6 + 3]] * (seed % 2))]
    spec = fit(x, y, " ".join(["--intervals 8", *flags, f"--smooth {lam}" * (lam > 0)]))

    breakpoints = np.linspace(0, 10, 9)
    basis = BSpline(np.pad(breakpoints, 3, mode="edge"), np.eye(11), 3)
    nodes = (breakpoints[:-1, None] + 0.625 * (1 + np.array([-1, 1]) / np.sqrt(3))).ravel()
    a = np.vstack([basis(x), np.sqrt(lam * 0.625) * basis(nodes, 2)])
    b = np.append(y, np.zeros(len(nodes)))
    bounds = [SHAPES[flag] for flag in flags]
    g = np.vstack([sign * basis(GRID, derivative) for derivative, sign, _ in bounds])
    h = np.repeat([sign * level for _, sign, level in bounds], len(GRID))
    expected = least_squares_with_inequalities(a, b, g, h)

    # The peer holds the shape on the grid alone, so it may do a little better.
    found = np.array(json.loads(spec)["curve"]["coefficients"])
    assert (g @ found - h).min() > -1e-14
    assert np.sum((a @ found - b) ** 2) == pytest.approx(np.sum((a @ expected - b) ** 2), rel=1e-6)
    assert np.abs(found - expected).max() < 1e-3
