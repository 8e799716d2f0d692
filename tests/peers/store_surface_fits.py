"""Store mgcv's smoothing of scattered rows in tests/data/surface-fits.csv.

    python3 tests/peers/store_surface_fits.py

The B-splines and the penalties come from SciPy. Needs Debian's r-base-core and r-cran-mgcv.
"""

import subprocess
import tempfile
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import BSpline

Array = NDArray[np.float64]
SCRIPT = """
library(mgcv)
load <- function(name) unname(as.matrix(read.table(name)))
X <- load("X"); rows <- load("rows"); y <- rows[, 3]; w <- rows[, 4]^2
S <- list(load("S0"), load("S1"))
given <- gam(y ~ X - 1, weights = w, paraPen = list(X = c(S, list(sp = c(0.02, 30)))))
chosen <- gam(y ~ X - 1, weights = w, paraPen = list(X = S), method = "REML")
found <- cbind(fitted(given), given$hat, fitted(chosen), predict(chosen, se.fit = TRUE)$se.fit)
write.table(format(found, digits = 17), "found", quote = F, row.names = F, col.names = F)
"""


def axis(x: Array, intervals: int) -> tuple[Array, Array, Array]:
    """The B-splines at x, their Gram matrix, and that of their second derivatives."""
    breakpoints = np.linspace(x.min(), x.max(), intervals + 1)
    splines = BSpline(np.pad(breakpoints, 3, "edge"), np.eye(intervals + 3), 3)
    nodes, weights = np.polynomial.legendre.leggauss(4)
    radius = (breakpoints[1] - breakpoints[0]) / 2
    sites = (breakpoints[:-1, None] + radius * (1 + nodes)).ravel()
    roots = np.sqrt(np.tile(radius * weights, intervals))[:, None]
    values, bends = roots * splines(sites), roots * splines(sites, 2)
    return splines(x), values.T @ values, bends.T @ bends


def main() -> None:
    random = np.random.default_rng(1)
    x, y, weights = (random.uniform(*ends, 120).round(3) for ends in [(0, 3), (10, 50), (1, 2)])
    values = (np.sin(2 * x) * np.cos(y / 9) + random.normal(0, 0.1, 120) / weights).round(4)
    rows = np.column_stack([x, y, values, weights])
    (left, gram_x, penalty_x), (right, gram_y, penalty_y) = axis(x, 5), axis(y, 4)
    files = {
        "rows": rows,
        "X": np.einsum("ri,rj->rij", left, right).reshape(len(x), -1),
        "S0": np.kron(penalty_x, gram_y),
        "S1": np.kron(gram_x, penalty_y),
    }
    with tempfile.TemporaryDirectory() as folder:
        for name, array in files.items():
            np.savetxt(Path(folder, name), array)
        subprocess.run(["Rscript", "-"], input=SCRIPT, text=True, cwd=folder, check=True)
        table = np.column_stack([rows, np.loadtxt(Path(folder, "found"))])
    path = Path(__file__).resolve().parent.parent / "data" / "surface-fits.csv"
    header = "x0,x1,y,weight,fit,leverage,reml_fit,reml_standard_error"
    np.savetxt(path, table, fmt="%.15g", delimiter=",", header=header, comments="")


if __name__ == "__main__":
    main()
