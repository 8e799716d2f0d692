"""Rewrite the expected values under tests/data, none of which come from chebspline.

    python3 tests/peers/store_expected.py

B-splines come from the reference beside this file, digits from mpmath, and fits from SciPy and
GNU spline (Debian's plotutils).
"""

import subprocess
from pathlib import Path

import numpy as np
import tomllib
from mpmath import mp
from scipy.interpolate import make_interp_spline, make_lsq_spline
from space import Space

DATA = Path(__file__).resolve().parent.parent / "data"
FRACTIONS = (0, 1e-5, 1e-3, 0.21, 0.5, 0.93, 0.9998)
# The reference works in 1000 bits, but these need enough to hold exp(-omega h) beside 1.
BITS = {"hidden-bump": 30_000, "graded-layers": 30_000}


def write(path, header, rows):
    lines = [header, *([repr(float(v)).removesuffix(".0") for v in row] for row in rows)]
    path.write_text("".join(",".join(line) + "\n" for line in lines))


def tables():
    for path in sorted((DATA / "good").glob("*.toml")):
        mp.prec = BITS.get(path.stem, 1000)
        space = Space(tomllib.loads(path.read_text()))
        x, (low, high) = space.clamped.x, space.domain
        points = {float(x[j] + (x[j + 1] - x[j]) * u) for j in space.window for u in FRACTIONS}
        rows = [
            [derivative, p, *(mp.chop(v, 1e-100) for v in space.basis(mp.mpf(p), derivative))]
            for derivative in range(3)
            for p in sorted(points | {float(high)})
            if low <= p <= high
        ]
        header = ["derivative", "x", *(f"N{i}" for i in range(space.dimension))]
        write(DATA / "tables" / f"{path.stem}.csv", header, rows)


def digits():
    """Each value as a power of two, and then 44 pieces of 48 bits."""
    mp.prec = 2400
    arguments = {
        "exp": (0.3, -41.5, 200.25),
        "ln": (0.7, 1e10),
        "sqrt": (2, 1e-7),
        "sin": (0.5, 2.5, -100),
        "cos": (0.5, 4),
        "sinh": (1e-3, 3),
        "atan": (0.3, -7),
        "recip": (3, -1.7e20),
    }
    lines = []
    for name, values in arguments.items():
        for x in values:
            value = 1 / mp.mpf(x) if name == "recip" else getattr(mp, name)(x)
            rest, exponent = mp.frexp(value)
            pieces = []
            for _ in range(44):
                pieces.append(int(rest * 2**48))
                rest = rest * 2**48 - pieces[-1]
            lines.append(" ".join(map(str, [name, x, exponent, *pieces])) + "\n")
    (DATA / "digits.txt").write_text("".join(lines))


def fits():
    random = np.random.default_rng(5)
    x, y = np.cumsum(random.uniform(0.1, 2, 25)), random.uniform(-1, 1, 25)
    y[-1], weights = y[0], random.uniform(0.5, 2, 25)
    write(DATA / "uneven.csv", ["x", "y", "w"], zip(x, y, weights, strict=True))

    def gnu(tension):
        text = "".join(f"{a!r} {b!r}\n" for a, b in zip(x.tolist(), y.tolist(), strict=True))
        call = ["spline", "-k", "0", "-T", tension, "-P", "17", "-n", "60"]
        return np.loadtxt(subprocess.check_output(call, input=text, text=True).splitlines()).T

    grid = gnu("2")[0].clip(x[0], x[-1])
    knots = np.pad(np.linspace(x[0], x[-1], 6), 3, mode="edge")
    splines = {
        "": make_interp_spline(x, y),
        "--order 3": make_interp_spline(x, y, 2),
        "--order 6": make_interp_spline(x, y, 5),
        "--ends natural": make_interp_spline(x, y, bc_type="natural"),
        "--ends periodic": make_interp_spline(x, y, bc_type="periodic"),
        "--start-slope -1 --end-slope 2": make_interp_spline(x, y, bc_type=([(1, -1)], [(1, 2)])),
        "--intervals 5": make_lsq_spline(x, y, knots),
        "--intervals 5 --weights w": make_lsq_spline(x, y, knots, w=weights),
    }
    columns = {flags: spline(grid) for flags, spline in splines.items()}
    columns |= {f"--tension {w} --ends natural": gnu(w)[1] for w in ("0.5", "2", "30")}
    write(DATA / "uneven-fits.csv", ["x", *columns], zip(grid, *columns.values(), strict=True))


if __name__ == "__main__":
    tables()
    digits()
    fits()
