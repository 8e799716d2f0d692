"""Roots, Galerkin matrices and digits against SciPy and the reference; and the manual's recipe."""

import io
import json
import os
import re
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest
import tomllib
from mpmath import mp
from mpmath.calculus.quadrature import GaussLegendre
from scipy.interpolate import BSpline, PPoly
from scipy.io import mmread
from space import Space

# mpmath writes numbers of thousands of digits through Python's integers.
sys.set_int_max_str_digits(0)

ROOT = Path(__file__).resolve().parent.parent.parent
BINARY = Path(os.environ.get("CHEBSPLINE", ROOT / "target" / "debug" / "chebspline")).resolve()
CASES = sorted((ROOT / "tests" / "data" / "good").glob("*.toml"))
# These need enough bits to hold exp(-omega h) beside 1.
BITS = {"hidden-bump": 30_000, "graded-layers": 30_000, "high-tension": 70_000}


def run(*arguments, stdin=""):
    call = [BINARY, *map(str, arguments)]
    return subprocess.run(call, input=stdin, stdout=subprocess.PIPE, text=True, check=True).stdout


def table(*arguments, stdin=""):
    return np.loadtxt(io.StringIO(run(*arguments, stdin=stdin)), delimiter=",", skiprows=1, ndmin=2)


def reference(path, bits):
    mp.prec = bits
    return Space(tomllib.loads(path.read_text()))


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("derivative", range(3))
def test_roots_of_random_cubics_are_those_of_ppoly(seed, derivative):
    random = np.random.default_rng(seed)
    x, c = np.cumsum(random.uniform(0.1, 2, 2001)), random.normal(size=2003)
    section = {"kind": "polynomial", "order": 4}
    spec = {"breakpoints": x.tolist(), "section": section, "curve": {"coefficients": c.tolist()}}
    function = PPoly.from_spline(BSpline(np.pad(x, 3, mode="edge"), c, 3)).derivative(derivative)
    expected = np.unique(function.solve(0.1, discontinuity=False, extrapolate=False))
    found = table("find", "-", "--value", 0.1, "-d", derivative, stdin=json.dumps(spec))[:, 0]
    assert len(found) == len(expected) > 500
    assert np.all(abs(found - expected) <= 1e-13 / abs(function(found, 1)) + np.spacing(found))


def graded_rule(space, halvings):
    """Gauss rules of 24 points, on parts that halve towards each end of an interval."""
    nodes = GaussLegendre(mp).calc_nodes(4, 200)
    half = [mp.zero] + [mp.ldexp(1, -k) for k in range(halvings, 0, -1)]
    cuts = half + [1 - cut for cut in reversed(half[:-1])]
    for j in space.window:
        left = max(space.clamped.x[j], space.domain[0])
        width = min(space.clamped.x[j + 1], space.domain[1]) - left
        for start, end in zip(cuts, cuts[1:], strict=False):
            radius = width * (end - start) / 2
            yield from ((left + width * start + radius * (1 + s), radius * w) for s, w in nodes)


# The reference cannot hold two layers at one end in a precision that is quick.
@pytest.mark.parametrize(
    "path",
    [c for c in CASES if c.stem not in ("hidden-bump", "graded-layers")],
    ids=lambda p: p.stem,
)
def test_galerkin_matrices_keep_their_promise(path):
    space = reference(path, 400)
    has_layers = path.stem in ("high-tension", "hyperbolic-wide", "rational-zero-multiplicity")
    points, shares = zip(*graded_rule(space, 12 if has_layers else 3), strict=True)
    values = [list(zip(*(space.basis(x, d) for x in points), strict=True)) for d in range(3)]
    norms = [[mp.sqrt(mp.fdot(shares, (v * v for v in row))) for row in rows] for rows in values]
    low, high = map(float, space.domain)
    weight = f"cos(3*(x-({low!r}))/{high - low!r})"
    weighted = [
        w * mp.cos(3 * (x - low) / (high - low)) for x, w in zip(points, shares, strict=True)
    ]

    for a, b, flags, rule in [
        (0, 0, [], shares),
        (1, 1, [], shares),
        (0, 2, ["--weight", weight], weighted),
    ]:
        text = run("galerkin", path, "-d", f"{a},{b}", "--format", "mtx", *flags)
        found = mmread(io.StringIO(text)).toarray()
        for i, row in enumerate(values[a]):
            factors = [w * value for w, value in zip(rule, row, strict=True)]
            for j, other in enumerate(values[b]):
                error = abs(found[i, j] - mp.fdot(factors, other))
                assert error <= 1e-14 * norms[a][i] * norms[b][j], (a, b, i, j)


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_every_digit_is_right(path):
    # The reference takes minutes for 500 digits of these.
    digits = 30 if path.stem in ("polynomial-order-20", "graded-layers") else 500
    space = reference(path, BITS.get(path.stem, 4000))
    low, high = map(float, space.domain)
    points = [low + (high - low) * share for share in (1e-7, 0.1713, 0.4321, 0.9999)]
    for derivative in range(2):
        at = ",".join(map(repr, points))
        expected = [value for x in points for value in space.basis(mp.mpf(x), derivative)]
        for count in {30, digits}:
            lines = run("basis", path, "--at", at, "-d", derivative, "--digits", count).split()
            found = [Decimal(field) for line in lines[1:] for field in line.split(",")[1:]]
            assert found == [Decimal(mp.nstr(value, count)) for value in expected]


def test_the_boundary_layer_recipe(tmp_path, monkeypatch):
    page = (ROOT / "docs" / "calculus.md").read_text()
    (recipe,) = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "chebspline").symlink_to(BINARY)
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
    names = {}
    exec(recipe, names)
    assert names["errors"]["exponential"] < 1e-12
    assert round(names["errors"]["cubic"], 1) == 6.4
    assert (tmp_path / "boundary-layer.svg").stat().st_size > 0
